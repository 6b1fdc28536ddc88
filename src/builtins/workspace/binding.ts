// 'scrollbind' and 'cursorbind'.
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor, moveToColumn, setWantedColumn, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { gutterWidth } from '../../layout/gutter.ts';
import { Viewport } from '../../layout/viewport.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { revealCursor, scrollToCursor, settleView } from '../../screen/scroll.ts';
import { keepCursorInView, scrollLines } from '../../screen/scrolling/by-lines.ts';
import { clamp } from '../../text/position.ts';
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

function scrollTo(window: Window, topLine: number): void {
  const view = new Viewport(window);
  if (view.folds) window.topLine = view.startOf(topLine);
  else scrollLines(view, topLine - window.topLine);
}

function keepCursorShown(window: Window): void {
  const { line } = window.cursor;
  const view = new Viewport(window);
  keepCursorInView(view);
  if (window.cursor.line !== line) moveToColumn(window, wantedColumn(window));
  settleView(view);
}

function scrollOthers(leader: Window, lines: number, columns: number): void {
  const { editor } = leader;
  const { scrollopt } = editor.options;
  const { alignment } = editor.state.get(ScrollBinding);
  for (const window of editor.tab.windows) {
    if (window === leader || !window.options.scrollbind) continue;
    if (leader.options.diff && window.options.diff && alignment) alignment.alignTop(leader, window);
    else if (scrollopt.includes('ver') && lines !== 0) {
      scrollTo(window, clamp((window.state.get(BoundTop).line += lines), 1, window.buffer.lineCount));
    }
    keepCursorShown(window);
    if (scrollopt.includes('hor') && (lines !== 0 || columns !== 0)) scrollSideways(window, leader.leftColumn);
  }
}

function scrollSideways(window: Window, leftColumn: number): void {
  if (window.leftColumn === leftColumn || window.options.wrap) return;
  window.leftColumn = leftColumn;
  const width = window.width - gutterWidth(window);
  const shown = clamp(wantedColumn(window), leftColumn, leftColumn + width - 1);
  if (shown !== wantedColumn(window)) moveToColumn(window, shown);
}

/** Makes the windows with 'scrollbind' follow one that has it and may have scrolled. */
export function followScrolling(window: Window): void {
  const { editor } = window;
  const { last } = editor.state.get(ScrollBinding);
  revealCursor(window);
  const { topLine, topFill, leftColumn } = window;
  const columns = leftColumn - (last?.leftColumn ?? 0);
  if (last?.window !== window) {
    if (editor.options.scrollopt.includes('jump'))
      scrollOthers(window, topLine - window.state.get(BoundTop).line, columns);
  } else if (last.buffer === window.buffer || window.options.diff) {
    if (topLine !== last.topLine || topFill !== last.topFill || columns !== 0)
      scrollOthers(window, topLine - last.topLine, columns);
  }
  noteView(window);
}

function followCursor(leader: Window): void {
  const { editor, cursor } = leader;
  const { alignment } = editor.state.get(ScrollBinding);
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

function syncBind(editor: Editor): void {
  const { window } = editor;
  const bound = editor.tab.windows.filter((each) => each.options.scrollbind);
  scrollToCursor(window);
  const highest = bound.map(({ buffer }) => buffer.lineCount - window.options.scrolloff);
  const topLine = window.options.scrollbind ? Math.max(1, Math.min(window.topLine, ...highest)) : 1;
  for (const each of bound) {
    scrollTo(each, topLine);
    keepCursorShown(each);
    each.state.get(BoundTop).line = topLine;
  }
  if (window.options.scrollbind) noteView(window);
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
