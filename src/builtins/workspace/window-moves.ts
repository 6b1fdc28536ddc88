// Choosing a window by its number or by where it lies.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { type Direction, neighbourOf } from '../../workspace/splits/neighbours.ts';
import { revealCursor } from '../../screen/scroll.ts';
import type { CommandArguments } from '../../interpreter/command.ts';

/** The window `count` places away, in line with the cursor. */
export function windowToward(window: Window, direction: Direction, count: number): Window {
  const { row, column } = revealCursor(window).cursorPlace();
  return neighbourOf(window, direction, count, { row: window.row + row, column: window.column + column });
}

/** The last one for a number that is too high. */
export const windowNumbered = ({ tab: { numberedWindows: windows } }: Editor, number: number): Window =>
  windows[Math.max(Math.min(number, windows.length), 1) - 1];

/** The window that a command's count names, or else the current one. */
export const windowOfCall = (call: CommandArguments, editor: Editor): Window =>
  call.addresses > 0 ? windowNumbered(editor, call.last) : editor.window;
