// The bulk paths of `:global`. The first and the last few lines still go the plain way, which leaves the registers,
// the marks and the cursor just as if all had.
import { shiftedLine } from '../../editing/indent.ts';
import type { MarkedLines } from '../../editing/marked-lines.ts';
import { rewriteChosen, rewrittenText } from '../../editing/rewrite-chosen.ts';
import { substituteInBulk } from '../../editing/substitute/bulk.ts';
import { Substitution } from '../../editing/substitute/job.ts';
import { bufferReplacer } from '../../editing/substitute/replacer.ts';
import { hasAutocommands } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { ClosedFolds } from '../../editor/closed-folds.ts';
import { insertLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { Register, storeYank } from '../../editor/registers.ts';
import { type Bytes, trim } from '../../base/bytes.ts';
import { parseSubstitute } from './substitute-syntax.ts';
import { BULK_LINES, canRunInBulk, recordSubstitution, Substitutions } from './substitute.ts';

/** Two, since `:move 0` does nothing with line 1, and the first change decides where undo puts the cursor. */
export const PLAIN_HEAD = 2;
/** As many as there are numbered registers. */
const PLAIN_TAIL = 9;

const SUBSTITUTE = /^[ \t:]*s(?:ubstitute)?(?=[^\w \t"|])/;

/** A command that can take many lines at once. */
interface BulkForm {
  /** `run` gets its one group. */
  readonly syntax: RegExp;
  readonly isAllowed?: (editor: Editor) => boolean;
  run(buffer: TextBuffer, lines: number[], argument: Bytes): void;
}

const textsOf = (buffer: TextBuffer, lines: readonly number[]): Bytes[] =>
  lines.map((line) => (buffer.editor.checkInterrupt(), buffer.line(line)));

/** Only a register that is appended to keeps anything of the middle lines. */
function yank(buffer: TextBuffer, lines: number[], name: Bytes): void {
  if (/[A-Z]/.test(name)) storeYank(buffer.editor, trim(name), new Register(textsOf(buffer, lines), 'line'));
}

function remove(buffer: TextBuffer, lines: number[], name: Bytes): void {
  yank(buffer, lines, name);
  rewriteChosen(buffer, { lines, linesEach: 0 });
}

function shift(buffer: TextBuffer, lines: number[], signs: Bytes): void {
  const steps = signs[0] === '<' ? -signs.length : signs.length;
  rewriteChosen(buffer, { lines, linesEach: 1, rewrite: (text) => `${shiftedLine(buffer, text, steps)}\n` });
}

function copy(buffer: TextBuffer, lines: number[], address: Bytes): void {
  if (address === '.') rewriteChosen(buffer, { lines, linesEach: 2, rewrite: (text) => `${text}\n${text}\n` });
  else if (address === '$') insertLines(buffer, buffer.lineCount, textsOf(buffer, lines));
  else insertLines(buffer, 0, textsOf(buffer, lines).reverse());
}

/** As `:move` does, it copies first, and the deletion tells the marks where their lines went. */
function move(buffer: TextBuffer, lines: number[], address: Bytes): void {
  const { length } = lines;
  const firstAtEnd = buffer.lineCount - length + 1;
  const rest = rewrittenText(buffer, { lines, linesEach: 0 });
  copy(buffer, lines, address);
  const isToEnd = address === '$';
  const movedTo = (index: number): number => (isToEnd ? firstAtEnd + index : length - index);
  rewriteChosen(buffer, { lines: isToEnd ? lines : lines.map((line) => line + length), linesEach: 0, movedTo }, rest);
}

const yanksQuietly = (editor: Editor): boolean => !hasAutocommands(editor, 'TextYankPost');

const FORMS: readonly BulkForm[] = [
  { syntax: /^d(?:e(?:l(?:e(?:te?)?)?)?)?( *_| +[a-zA-Z]|)$/, isAllowed: yanksQuietly, run: remove },
  { syntax: /^y(?:a(?:nk?)?)?( +[a-zA-Z]|)$/, isAllowed: yanksQuietly, run: yank },
  { syntax: /^(>+|<+)$/, run: shift },
  { syntax: /^(?:t|co(?:py?)?) *([0.$])$/, run: copy },
  // What becomes of a fold depends on the order in which its lines leave.
  { syntax: /^m(?:o(?:ve?)?)? *([0$])$/, isAllowed: ({ state }) => !state.get(ClosedFolds).provider, run: move },
];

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

/** After the first lines: does most of the remaining work at once, if the command allows that. */
export function runMiddleInBulk(editor: Editor, marked: MarkedLines, command: Bytes): void {
  if (marked.remaining < BULK_LINES) return;
  const name = SUBSTITUTE.exec(command)?.[0];
  if (name) return substituteMarked(editor, marked, command.slice(name.length));
  for (const { syntax, isAllowed, run } of FORMS) {
    const found = syntax.exec(trim(command.replace(/^[ \t:]+/, '')));
    if (found && (isAllowed?.(editor) ?? true)) return run(editor.buffer, marked.takeAllBut(PLAIN_TAIL), found[1]);
  }
}
