// Deleting, yanking and shifting sets of whole lines. The outcome is that of doing each run in turn, from the top down.
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { hasAutocommands } from '../editor/events/autocommands.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { isAppending, Register, storeDelete, storeYank } from '../editor/registers.ts';
import { countAsChanges, transact } from '../editor/transaction.ts';
import type { Window } from '../editor/window.ts';
import { moveToFirstNonBlank } from '../layout/cursor.ts';
import type { LineSet } from '../text/line-set.ts';
import { Lines, PassageBuilder } from '../text/lines.ts';
import { shiftedLine } from './indent.ts';
import { linesRegion } from './region.ts';
import { reportDeletion, reportLines } from './report.ts';
import { announceYank, yankRegion } from './yank.ts';
import { TextBuffer } from '../editor/buffer.ts';

const NUMBERED_REGISTERS = 9;

/** The text of all the runs. Each run that goes to the top comes above those before it. */
export function gatherLineSet({ text, editor }: TextBuffer, lines: LineSet, isToTop = false): Lines {
  const builder = new PassageBuilder();
  for (let index = 0; index < lines.length; index++) {
    const run = isToTop ? lines.length - 1 - index : index;
    if (lines.size === 1) builder.addLine(text.line(lines.first(run)));
    else builder.addPassage(text.passage(lines.first(run), lines.last(run)));
    editor.checkInterrupt();
  }
  return builder.finish();
}

/**
 * The registers end up with only the last `kept` runs, so the others need no turn of their own unless an autocommand
 * watches; a register that is appended to takes them all at once. Gives the first run that does need one.
 */
function skipTurns({ buffer, editor }: Window, lines: LineSet, name: Bytes | undefined, kept: number): number {
  if (lines.length <= kept || hasAutocommands(editor, 'TextYankPost')) return 0;
  if (name !== undefined && isAppending(name))
    storeYank(editor, name, new Register(gatherLineSet(buffer, lines.slice(0, -kept)), 'line'));
  return lines.length - kept;
}

/** Fills the registers, and sets the cursor and the `[ ]` marks. */
export function deleteLineSet(window: Window, lines: LineSet, name: Bytes | undefined): void {
  const { buffer, editor } = window;
  if (buffer.isEmpty) return;
  const { changedTick, lineCount } = buffer;
  const seen = name === '_' ? lines.length : skipTurns(window, lines, name, NUMBERED_REGISTERS);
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
  reportDeletion(buffer, lineCount);
}

/** With several runs, the cursor ends in the last. */
export function yankLineSet(window: Window, lines: LineSet, name: Bytes | undefined): void {
  const { editor } = window;
  const seen = lines.size > editor.options.report ? 0 : skipTurns(window, lines, name, 1);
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
    edit.keepsTogether = true;
    for (let run = 0; run < lines.length; run++) {
      // The last run is the change that `U` and the `.` mark know of.
      if (run === lines.length - 1 || buffer.isFollowedByLine) edit.flush();
      for (let line = lines.first(run); line <= lines.last(run); line++) {
        // The indent and the first byte after it are all that a shift looks at.
        const text = edit.line(line);
        const head = text.slice(0, skipBlanks(text) + 1);
        edit.setLine(line, shiftedLine(buffer, head, steps), head);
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
