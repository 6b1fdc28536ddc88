// Deleting, yanking and shifting sets of whole lines. The outcome is that of doing each run in turn, from the top down.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { hasAutocommands } from '../editor/events/autocommands.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { isAppending, Register, storeDelete } from '../editor/registers.ts';
import { countAsChanges, transact } from '../editor/transaction.ts';
import type { Window } from '../editor/window.ts';
import { moveToFirstNonBlank } from '../layout/cursor.ts';
import type { LineSet } from '../text/line-set.ts';
import { Lines } from '../text/lines.ts';
import { shiftedLine } from './indent.ts';
import { linesRegion } from './region.ts';
import { reportAddedLines, reportLines } from './report.ts';
import { saveLines } from './undo-extent.ts';
import { announceYank, yankRegion } from './yank.ts';

const NUMBERED_REGISTERS = 9;

/** The first run whose text anyone can get to see, when the registers only hold that of the last `kept`. */
function firstSeen(editor: Editor, lines: LineSet, name: Bytes | undefined, kept: number): number {
  const seesAll = (name !== undefined && isAppending(name)) || hasAutocommands(editor, 'TextYankPost');
  return seesAll ? 0 : Math.max(0, lines.length - kept);
}

/** Fills the registers, and sets the cursor and the `[ ]` marks. */
export function deleteLineSet(window: Window, lines: LineSet, name: Bytes | undefined): void {
  const { buffer, editor } = window;
  if (buffer.isEmpty) return saveLines(buffer, 1, 1);
  const { changedTick, lineCount } = buffer;
  const seen = name === '_' ? lines.length : firstSeen(editor, lines, name, NUMBERED_REGISTERS);
  let start = { line: lines.first(0), col: 0 };
  transact(buffer, (edit) => {
    edit.open();
    for (let run = 0; run < lines.length; run++) {
      const first = lines.first(run);
      if (run >= seen || run === lines.length - 1) start = { line: first + edit.added, col: 0 };
      if (run >= seen) {
        storeDelete(editor, name, new Register(edit.lines(first, lines.last(run)), 'line'), true);
        if (run > 0) window.cursor = start;
        announceYank(editor, linesRegion(window, start.line, start.line + lines.size - 1), 'd', name);
      }
      edit.replaceLines(first, lines.size, Lines.EMPTY);
      editor.checkInterrupt();
    }
  });
  countAsChanges(buffer, changedTick, lines.length);
  noteChange(buffer, start);
  setChangeMarks(buffer, start);
  moveToFirstNonBlank(window, Math.min(start.line, buffer.lineCount));
  if (buffer.isEmpty && !editor.context.silent) editor.messages.showLater('--No lines in buffer--');
  else reportAddedLines(editor, buffer.lineCount - lineCount);
}

/** With several runs, the cursor ends in the last. */
export function yankLineSet(window: Window, lines: LineSet, name: Bytes | undefined): void {
  const { editor } = window;
  const seen = lines.size > editor.options.report ? 0 : firstSeen(editor, lines, name, 1);
  for (let run = seen; run < lines.length; run++) {
    if (run > 0) window.cursor = { line: lines.first(run), col: 0 };
    yankRegion(window, linesRegion(window, lines.first(run), lines.last(run)), name);
    editor.checkInterrupt();
  }
}

/** Shifts by `steps` times 'shiftwidth', to the left when negative. The caller places the cursor and the marks. */
export function shiftLineSet({ buffer, editor }: Window, lines: LineSet, steps: number): void {
  const { changedTick } = buffer;
  transact(buffer, (edit) => {
    for (let run = 0; run < lines.length; run++) {
      // The last run is the change that `U` and the `.` mark know of.
      if (run === lines.length - 1) edit.flush();
      for (let line = lines.first(run); line <= lines.last(run); line++) {
        edit.setLine(line, shiftedLine(buffer, edit.line(line), steps));
        editor.checkInterrupt();
      }
      if (lines.size > editor.options.report) reportShift(editor, lines.size, steps);
    }
  });
  countAsChanges(buffer, changedTick, lines.length);
}

export function reportShift(editor: Editor, count: number, steps: number): void {
  const times = Math.abs(steps);
  reportLines(editor, count, `${steps > 0 ? '>' : '<'}ed ${times} time${times === 1 ? '' : 's'}`);
}
