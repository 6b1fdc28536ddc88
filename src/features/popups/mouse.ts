// Closing, scrolling, dragging and resizing popups with the mouse.
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { Viewport } from '../../layout/viewport.ts';
import { keepCursorInView } from '../../screen/scrolling/margins.ts';
import { type Key, keyName, splitModifiers } from '../../base/keys.ts';
import { isMasked } from './draw.ts';
import { layOut } from './layout.ts';
import { type PopupBox, type Popup, Popups } from './popup.ts';

const WHEEL_LINES = 3;

/** The topmost popup that covers a screen cell. */
export function popupAt(editor: Editor, row: number, column: number): Popup | undefined {
  return editor.state.get(Popups).shown.find((popup) => {
    const { box } = popup;
    const [y, x] = [row - (box?.row ?? 0), column - (box?.column ?? 0)];
    return box && y >= 0 && y < box.height && x >= 0 && x < box.width && !isMasked(popup, box, y, x);
  });
}

/** It never scrolls so far that the popup would shrink. */
function scroll(popup: Popup, lines: number): void {
  const { window, numbers } = popup;
  for (let left = lines; left > 0 && new Viewport(window).bottom().line <= window.buffer.lineCount; left--)
    window.topLine++;
  window.topLine = Math.max(1, window.topLine + Math.min(lines, 0));
  if (numbers.firstline !== 0) numbers.firstline = window.topLine;
  keepCursorInView(new Viewport(window));
}

export class PopupMouse {
  /** The popup that the button went down on, and how to follow the mouse from there. */
  private drag: ((row: number, column: number) => void) | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  /** Says whether the key was one of the mouse that a popup has used up. */
  takes(key: Key): boolean {
    const { editor, drag } = this;
    const name = keyName(splitModifiers(key).base);
    if (!/^<(Left(Mouse|Drag|Release)|MouseMove|ScrollWheel(Up|Down))>$/.test(name)) return false;
    const { row, column } = editor.state.get(Events).mouse;
    this.closeLeftBehind(row + 1, column + 1);
    if (drag && name === '<LeftDrag>') drag(row, column);
    else this.drag = undefined;
    if (drag && name !== '<LeftMouse>') return true;
    const popup = popupAt(editor, row, column);
    if (!popup?.box) return false;
    if (name === '<LeftMouse>') return this.click(popup, popup.box, row, column) || !popup.filter;
    if (name.startsWith('<Scroll') && popup.box.hasScrollbar)
      scroll(popup, name.endsWith('Up>') ? -WHEEL_LINES : WHEEL_LINES);
    return !popup.filter;
  }

  private closeLeftBehind(row: number, column: number): void {
    const popups = this.editor.state.get(Popups);
    for (const popup of popups.here) {
      const [line, first, last] = popup.mouseMoved;
      const isAway = line !== 0 && (row !== line || column < first || column > last);
      if (isAway && popupAt(this.editor, row - 1, column - 1) !== popup) popups.finish(popup, -2);
    }
  }

  private click(popup: Popup, box: PopupBox, row: number, column: number): boolean {
    const { numbers, window, border } = popup;
    const [y, x] = [row - box.row, column - box.column];
    const edges = [y === 0, x === box.width - 1, y === box.height - 1, x === 0];
    const isOnBorder = edges.some((isAtEdge, side) => isAtEdge && border[side] > 0);
    if (popup.close === 'click' || (popup.close === 'button' && edges[0] && edges[1])) {
      this.editor.state.get(Popups).finish(popup, -2);
    } else if (numbers.resize && isOnBorder && edges[1] && edges[2]) {
      const { height, width } = window;
      this.startDrag(popup, box, (toRow, toColumn) => {
        numbers.minheight = numbers.maxheight = Math.max(1, height + toRow - row);
        numbers.minwidth = numbers.maxwidth = Math.max(1, width + toColumn - column);
      });
    } else if (numbers.dragall || (numbers.drag && isOnBorder)) {
      this.startDrag(popup, box, (toRow, toColumn) => {
        numbers.line = Math.max(1, toRow - y + 1);
        numbers.col = Math.max(1, toColumn - x + 1);
      });
    } else if (box.hasScrollbar && x === box.width - 1 - border[1]) scroll(popup, y < box.height / 2 ? -1 : 1);
    else return false;
    return true;
  }

  private startDrag(popup: Popup, box: PopupBox, follow: (row: number, column: number) => void): void {
    this.drag = (row, column) => {
      Object.assign(popup, { pos: 'topleft', anchor: undefined });
      Object.assign(popup.numbers, { line: box.row + 1, col: box.column + 1 });
      follow(row, column);
      layOut(popup);
    };
  }
}
