// The bulk paths of `:g//d` and `:g//s`. The first line and the last few still go the plain way, which leaves the
// registers, the marks and the cursor just as if all had.
import type { MarkedLines } from '../../editing/marked-lines.ts';
import { substituteInBulk } from '../../editing/substitute/bulk.ts';
import { Substitution } from '../../editing/substitute/job.ts';
import { bufferReplacer } from '../../editing/substitute/replacer.ts';
import { hasAutocommands } from '../../editor/autocommands.ts';
import { applyEdit } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { noteChange } from '../../editor/jumps.ts';
import { chunkFrom } from '../../pattern/scan.ts';
import { lineEndAt, type Subject } from '../../pattern/subject.ts';
import type { Bytes } from '../../text/bytes.ts';
import { PassageBuilder } from '../../text/passage.ts';
import { Piece } from '../../text/piece.ts';
import { countBelow } from '../../text/sorted.ts';
import { Splicer } from '../../text/splicer.ts';
import { parseSubstitute } from './substitute-syntax.ts';
import { BULK_LINES, canRunInBulk, recordSubstitution, Substitutions } from './substitute.ts';

/** As many as there are numbered registers. */
const PLAIN_TAIL = 9;

const DELETE = /^[ \t:]*d(?:e(?:l(?:e(?:te?)?)?)?)?(?:[ \t]*_|[ \t]+[a-z])?[ \t]*$/;
const SUBSTITUTE = /^[ \t:]*s(?:ubstitute)?(?=[^\w \t"|])/;

/** Adds a chunk without the lines from `doomed[index]` on, and gives the index of the first one beyond it. */
function addRest(
  builder: PassageBuilder,
  splicer: Splicer,
  chunk: Subject,
  doomed: readonly number[],
  index: number,
): number {
  const { text, firstLine, lineCount } = chunk;
  let next = index;
  let copied = 0;
  splicer.start(text);
  for (let line = firstLine, at = 0; next < doomed.length && doomed[next] < firstLine + lineCount; next++, line++) {
    for (; line < doomed[next]; line++) at = lineEndAt(text, at) + 1;
    splicer.keep(copied, at);
    copied = at = lineEndAt(text, at) + 1;
  }
  const endsWithBreak = copied > text.length;
  if (!endsWithBreak) splicer.keep(copied, text.length);
  const kept = lineCount - (next - index);
  if (kept > 0) builder.addPiece(Piece.of(splicer.finish().slice(0, endsWithBreak ? -1 : undefined), kept));
  return next;
}

function deleteInBulk({ buffer }: Editor, lines: readonly number[]): void {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const builder = new PassageBuilder();
  const splicer = new Splicer();
  for (let line = first, next = 0; line <= last;) {
    buffer.editor.poll();
    const chunk = chunkFrom(buffer.text, line, last - line + 1);
    next = addRest(builder, splicer, chunk, lines, next);
    line += chunk.lineCount;
  }
  applyEdit(buffer, first, last - first + 1, builder.finish(), undefined, (line) => {
    const before = countBelow(lines, line);
    return lines[before] === line ? undefined : line - before;
  });
}

function substituteMarked(editor: Editor, marked: MarkedLines, argument: Bytes): void {
  const { plan } = editor.state.get(Substitutions);
  const { end, count, flags, replacement = '' } = parseSubstitute(argument, true, editor.options.magic);
  // With `~`, the flag `&` or 'edcompatible', each run of the command depends on the one before.
  const isSteady = !argument.includes('~') && !editor.options.edcompatible && !flags.startsWith('&');
  if (!plan || plan.replacement !== replacement || end < argument.length || count !== '' || !isSteady) return;
  if (!canRunInBulk(plan) || plan.flags.print !== '' || plan.flags.countsOnly) return;
  const lines = marked.takeAllBut(1);
  const job = new Substitution(
    plan.pattern,
    bufferReplacer(editor, replacement, plan.magic),
    plan.flags.all,
    lines[lines.length - 1],
  );
  let next = 0;
  substituteInBulk(editor.window, job, lines[0], (line) => {
    while (lines[next] < line) next++;
    return lines[next] === line;
  });
  if (job.count === 0) return;
  recordSubstitution(editor, job, { first: job.lastChanged, last: editor.window.cursor.line });
  noteChange(editor.buffer, { line: job.lastChanged, col: 0 });
}

/** After the first line: does most of the remaining work at once, if the command allows that. */
export function runMiddleInBulk(editor: Editor, marked: MarkedLines, command: Bytes): void {
  if (marked.remaining < BULK_LINES) return;
  const name = SUBSTITUTE.exec(command)?.[0];
  if (name) substituteMarked(editor, marked, command.slice(name.length));
  else if (DELETE.test(command) && !hasAutocommands(editor, 'TextYankPost'))
    deleteInBulk(editor, marked.takeAllBut(PLAIN_TAIL));
}
