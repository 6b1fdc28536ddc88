// 'scrollbind' and 'cursorbind'.
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor, moveToColumn, setWantedColumn, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { Viewport } from '../../layout/viewport.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { revealCursor, scrollToCursor } from '../../screen/scroll.ts';
import { scrollSideways } from '../../screen/scrolling/commands.ts';
import { keepCursorInView } from '../../screen/scrolling/margins.ts';
import { scrollUnits } from '../../screen/scrolling/top.ts';
import { clamp, type Position, samePosition } from '../../text/position.ts';
import { addCommands } from '../../interpreter/command.ts';

/** Lines up two windows in diff mode by their text, and not by their line numbers. */
interface Alignment {
  alignTop(leader: Window, follower: Window): void;
  matchingLine(leader: Window, follower: Window): number;
}

export class ScrollBinding {
  alignment: Alignment | undefined = undefined;
  /** The view that the bound windows last followed. */
  last: (Pick<Window, 'topLine' | 'topFill' | 'leftColumn'> & { window: Window; buffer: TextBuffer }) | undefined =
    undefined;
  /** Likewise for the cursor. */
  lastCursor: { window: Window; cursor: Position } | undefined = undefined;
}

/** The top line that a window would have if its text had no ends; scrolling back first uses up the excess. */
class BoundTop {
  line = 1;
}

function noteView(window: Window): void {
  const { editor, buffer, topLine, topFill, leftColumn } = window;
  editor.state.get(ScrollBinding).last = { window, buffer, topLine, topFill, leftColumn };
  window.state.get(BoundTop).line = topLine;
}

/** Scrolls to a line, or as near as the text allows, and remembers the line. */
function aimTop(window: Window, line: number): void {
  window.state.get(BoundTop).line = line;
  const view = new Viewport(window);
  scrollUnits(view, clamp(line, 1, view.lineCount) - window.topLine);
}

function bringCursorAlong(window: Window): void {
  const view = new Viewport(window);
  const [{ line }, vcol] = [window.cursor, wantedColumn(window)];
  keepCursorInView(view);
  if (window.cursor.line !== line) moveToColumn(window, vcol);
}

const boundWindows = ({ tab }: Editor): Window[] => tab.windows.filter((window) => window.options.scrollbind);

/** Passes a move of one window on to the others. In diff mode the text lines them up, and not the distance. */
function passOn(leader: Window, lines: number, movedSideways: boolean): void {
  const { editor } = leader;
  const { scrollopt } = editor.options;
  const { alignment } = editor.state.get(ScrollBinding);
  const isVertical = leader.options.diff || (lines !== 0 && scrollopt.includes('ver'));
  for (const window of boundWindows(editor)) {
    if (window === leader) continue;
    if (isVertical) {
      if (alignment && leader.options.diff && window.options.diff) alignment.alignTop(leader, window);
      else aimTop(window, window.state.get(BoundTop).line + lines);
      bringCursorAlong(window);
    }
    if (movedSideways && scrollopt.includes('hor')) scrollSideways(window, leader.leftColumn);
  }
}

/** Makes the windows with 'scrollbind' follow one that has it and may have scrolled. */
export function followScrolling(window: Window): void {
  const { editor } = window;
  const { last } = editor.state.get(ScrollBinding);
  revealCursor(window);
  const { topLine, topFill, leftColumn } = window;
  if (last?.window !== window) {
    // On entering a window that was held back by an end of its text, the others give up what it could not scroll.
    if (editor.options.scrollopt.includes('jump'))
      passOn(window, topLine - window.state.get(BoundTop).line, leftColumn > 0);
  } else if (last.buffer === window.buffer || window.options.diff) {
    const hasMoved = topLine !== last.topLine || topFill !== last.topFill || leftColumn !== last.leftColumn;
    if (hasMoved) passOn(window, topLine - last.topLine, leftColumn > 0 || last.leftColumn > 0);
  }
  noteView(window);
}

function followCursor(leader: Window): void {
  const { editor, cursor } = leader;
  const binding = editor.state.get(ScrollBinding);
  const { alignment, lastCursor } = binding;
  if (lastCursor?.window === leader && samePosition(lastCursor.cursor, cursor)) return;
  binding.lastCursor = { window: leader, cursor };
  for (const window of editor.tab.windows) {
    if (window === leader || !window.options.cursorbind) continue;
    window.cursor = {
      ...cursor,
      line: leader.options.diff && alignment ? alignment.matchingLine(leader, window) : cursor.line,
    };
    setWantedColumn(window, wantedColumn(leader));
    clampCursor(window);
    if (!window.options.scrollbind) scrollToCursor(window);
  }
}

/** All go to the current window's top line, or to the last that the shortest text can have there. */
function syncBind(editor: Editor): void {
  const { window: current } = editor;
  const windows = boundWindows(editor);
  const reach = windows.map(({ buffer }) => buffer.lineCount - current.options.scrolloff);
  const line = current.options.scrollbind ? Math.max(1, Math.min(current.topLine, ...reach)) : 1;
  for (const window of windows) {
    aimTop(window, line);
    if (window !== current) bringCursorAlong(window);
  }
  if (current.options.scrollbind) noteView(current);
}

export function installBinding(editor: Editor): void {
  addCommands(editor, [
    {
      name: 'sync[bind]',
      help: "Scrolls all windows with 'scrollbind' to the same line.",
      run: () => syncBind(editor),
    },
  ]);
  watchOptions(editor, ['scrollbind'], ({ window, value }) => {
    if (!value) return;
    scrollToCursor(window);
    noteView(window);
  });
  editor.state.get(Workspace).onArrive.listen((window) => (window.state.get(BoundTop).line = window.topLine));
  inputState(editor).onCommandEnd.listen(() => {
    const { window } = editor;
    if (window.options.scrollbind) followScrolling(window);
    if (window.options.cursorbind) followCursor(window);
  });
}
