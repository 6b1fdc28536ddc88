// `:move` and `:copy`
import { reportAddedLines, reportLines } from '../../editing/report.ts';
import { ClosedFolds } from '../../editor/closed-folds.ts';
import { moveToLine } from '../../layout/cursor.ts';
import { applyEdit } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { fail } from '../../base/errors.ts';
import { Lines } from '../../text/lines.ts';
import type { LineRange } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { INVALID_RANGE, readAddress } from '../../interpreter/range.ts';
import { printIfAsked } from './print.ts';
import { LineMoves } from '../../text/line-moves.ts';

/** Each gives the line in which the cursor ends. */
type Transfer = (editor: Editor, range: LineRange, below: number) => number;

const copyLines: Transfer = (editor, { first, last }, below) => {
  const { buffer } = editor;
  const end = below + last - first + 1;
  applyEdit(buffer, below + 1, 0, buffer.text.passage(first, last));
  setChangeMarks(buffer, { line: below + 1, col: 0 }, { line: end, col: 0 });
  reportAddedLines(editor, end - below);
  return end;
};

/** The lines are copied and then deleted, and the deletion tells marks where they went. */
const moveLines: Transfer = (editor, { first, last }, below) => {
  const { buffer } = editor;
  if (below >= first && below < last) fail('E134: Cannot move a range of lines into itself');
  const count = last - first + 1;
  const end = below >= last ? below : below + count;
  if (end === last) return end;
  const start = end - count + 1;
  const old = below < first ? first + count : first;
  const edit = (): void => {
    applyEdit(buffer, below + 1, 0, buffer.text.passage(first, last));
    applyEdit(
      buffer,
      old,
      count,
      Lines.EMPTY,
      undefined,
      LineMoves.away(old, count, (line) => line - old + start),
    );
  };
  const folds = editor.state.get(ClosedFolds).provider;
  if (!folds) edit();
  else if (below < first) folds.duringSwap(buffer, { first: start, middle: first, end: last + 1 }, edit);
  else folds.duringSwap(buffer, { first, middle: last + 1, end: below + 1 }, edit);
  noteChange(buffer, { line: Math.min(first, start), col: 0 });
  setChangeMarks(buffer, { line: start, col: 0 }, { line: end, col: 0 });
  if (!editor.context.inGlobal) reportLines(editor, count, 'moved');
  return end;
};

function transfer(call: CommandArguments, editor: Editor, work: Transfer): void {
  const { line, rest } = readAddress(editor, call.arg);
  if (line === undefined || line < 0 || line > editor.buffer.lineCount) fail(INVALID_RANGE);
  moveToLine(editor.window, work(editor, call, line));
  printIfAsked(editor, /^[lp#][lp# \t]*/.exec(rest)?.[0] ?? '');
}

const row = (name: string, help: string, work: Transfer): Command => ({
  name,
  help,
  range: 'line',
  arg: 'optional',
  edits: true,
  run: (call, editor) => transfer(call, editor, work),
});

export const MOVE_COMMANDS: readonly Command[] = [
  row('m[ove]', 'move lines to below another line', moveLines),
  row('co[py]', 'copy lines to below another line', copyLines),
  row('t', 'the same as :copy', copyLines),
];
