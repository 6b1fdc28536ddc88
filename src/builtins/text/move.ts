// `:move` and `:copy`
import { E, fail } from '../../base/errors.ts';
import { reportAddedLines, reportLines } from '../../editing/report.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { ClosedFolds } from '../../editor/closed-folds.ts';
import { applyEdit } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { countAsChanges, transact } from '../../editor/transaction.ts';
import type { Command, CommandArguments } from '../../interpreter/command.ts';
import { parseAddress } from '../../vimscript/statements/range.ts';
import { readAddress } from '../../interpreter/range.ts';
import { moveToLine } from '../../layout/cursor.ts';
import { LineSet } from '../../text/line-set.ts';
import { Lines } from '../../text/lines.ts';
import type { Line } from '../../text/position.ts';
import { Reader } from '../../vimscript/reader.ts';
import { printIfAsked } from './print.ts';
import { gatherLineSet } from '../../editing/line-sets.ts';

/**
 * Several runs go to the top, to the bottom, or each below itself; `below` is where the first one goes.
 * Gives the last line of the last run, where that is now.
 */
type Transfer = (editor: Editor, lines: LineSet, below: Line) => Line;

function markLastRun(buffer: TextBuffer, lines: LineSet, end: Line): Line {
  setChangeMarks(buffer, { line: end - lines.size + 1, col: 0 }, { line: end, col: 0 });
  return end;
}

const copyLines: Transfer = (editor, lines, below) => {
  const { buffer } = editor;
  const { changedTick } = buffer;
  const total = lines.length * lines.size;
  const staysBeside = below === lines.last(0);
  transact(buffer, (edit) => {
    if (!staysBeside) return edit.replaceLines(below + 1, 0, gatherLineSet(buffer, lines, below === 0));
    for (let run = 0; run < lines.length; run++) {
      // Undo takes its `]` mark from the last change.
      if (run === lines.length - 1) edit.flush();
      edit.replaceLines(lines.last(run) + 1, 0, edit.lines(lines.first(run), lines.last(run)));
      editor.checkInterrupt();
    }
  });
  const end = below === 0 ? lines.size : (staysBeside ? lines.last(lines.length - 1) : below) + total;
  countAsChanges(buffer, changedTick, lines.length);
  noteChange(buffer, { line: end - lines.size + 1, col: 0 });
  reportAddedLines(editor, total);
  return markLastRun(buffer, lines, end);
};

/** The lines are copied and then deleted, and the deletion tells anchors where they went. CTRL-C cannot part the two. */
function relocate(buffer: TextBuffer, lines: LineSet, below: Line): void {
  const { length, size } = lines;
  const isUp = below < lines.first(0);
  const [shift, start] = isUp ? [length * size, below + 1] : [0, below + 1 - length * size];
  applyEdit(buffer, below + 1, 0, gatherLineSet(buffer, lines, isUp));
  transact(buffer, (edit) => {
    edit.movedTo = (line) => {
      const run = lines.runAt(line - shift);
      return start + (isUp ? length - 1 - run : run) * size + line - shift - lines.first(run);
    };
    for (let run = 0; run < length; run++) edit.replaceLines(lines.first(run) + shift, size, Lines.EMPTY);
  });
}

const moveLines: Transfer = (editor, lines, below) => {
  const { buffer, window } = editor;
  const { changedTick } = buffer;
  const [first, last] = [lines.first(0), lines.last(0)];
  if (below >= first && below < last) fail(E.moveIntoItself);
  const end = below >= last ? below : below + lines.size;
  if (end === last && lines.length === 1) return end;
  if (end === last && below === 0) {
    window.cursor = { line: lines.first(1), col: 0 };
    return moveLines(editor, lines.slice(1), below);
  }
  // Undo finds its way back by the first change, so a first run that goes up is one of its own.
  const parts = below < first && lines.length > 1 ? [lines.slice(0, 1), lines.slice(1)] : [lines];
  const edit = (): void => parts.forEach((part) => relocate(buffer, part, below));
  const folds = editor.state.get(ClosedFolds).provider;
  if (!folds) edit();
  else if (below < first) folds.duringSwap(buffer, { first: below + 1, middle: first, end: last + 1 }, edit);
  else folds.duringSwap(buffer, { first, middle: last + 1, end: below + 1 }, edit);
  countAsChanges(buffer, changedTick, lines.length);
  const left = lines.first(lines.length - 1) - (lines.length - 1) * lines.size;
  noteChange(buffer, { line: below < first ? below + 1 : left, col: 0 });
  if (!editor.context.inGlobal) reportLines(editor, lines.size, 'moved');
  return markLastRun(buffer, lines, end);
};

/** 'top', 'last' or 'current' when the whole argument is `0`, `$` or `.`. */
function plainAddress({ arg }: CommandArguments, { options }: Editor): string | undefined {
  const reader = new Reader(arg);
  const [step, ...more] = parseAddress(reader, options.magic);
  if (!step || more.length > 0 || reader.rest !== '') return undefined;
  if (step.kind === 'number') return step.value === 0 ? 'top' : undefined;
  return step.kind === 'last' || step.kind === 'current' ? step.kind : undefined;
}

const copiesLineSet = (call: CommandArguments, editor: Editor): boolean => plainAddress(call, editor) !== undefined;

/** What becomes of a fold, and what a listener is told, depend on the order in which lines leave. */
function movesLineSet(call: CommandArguments, editor: Editor): boolean {
  if (editor.state.get(ClosedFolds).provider || editor.buffer.isFollowedByLine) return false;
  return (plainAddress(call, editor) ?? 'current') !== 'current';
}

const row = (name: string, help: string, transfer: Transfer, takesLineSet: Command['takesLineSet']): Command => ({
  name,
  help,
  range: 'line',
  arg: 'optional',
  edits: true,
  takesLineSet,
  run(call, editor, lines = LineSet.of(call)) {
    const { line, rest } = readAddress(editor, call.arg);
    if (line === undefined || line < 0 || line > editor.buffer.lineCount) fail(E.invalidRange);
    moveToLine(editor.window, transfer(editor, lines, line));
    printIfAsked(editor, /^[lp#][lp# \t]*/.exec(rest)?.[0] ?? '');
  },
});

export const MOVE_COMMANDS: readonly Command[] = [
  row('m[ove]', 'move lines to below another line', moveLines, movesLineSet),
  row('co[py]', 'copy lines to below another line', copyLines, copiesLineSet),
  row('t', 'the same as :copy', copyLines, copiesLineSet),
];
