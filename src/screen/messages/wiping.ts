// Vim moves rows on the terminal when a window scrolls a little or lines come or go, and wipes the last message then.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Viewport } from '../../layout/viewport.ts';

/** A window as it was last drawn. */
class DrawnView {
  buffer: TextBuffer | undefined = undefined;
  topLine = 0;
  bottomLine = 0;
  height = 0;
}

export class MovedRows {
  /** The last message came after the commands that moved rows, so it stays. */
  sparesMessage = false;
  /** The first line that an edit has moved up or down since the last redraw; 0 for none. */
  private movedFrom = 0;

  constructor(private readonly editor: Editor) {}

  followEdits(): void {
    this.editor.onChange.listen((buffer, { first, removed, inserted }) => {
      const next = first + inserted.lineCount;
      if (removed.lineCount !== inserted.lineCount && next <= buffer.lineCount) this.movedFrom = next;
    });
  }

  /** Call this once in each redraw, with the views of all windows. Says whether the message is to go. */
  takeViews(views: readonly Viewport[]): boolean {
    const wipes = !this.sparesMessage && views.some((view) => this.hasMoved(view));
    for (const view of views) {
      const { buffer, topLine, height, state } = view.window;
      Object.assign(state.get(DrawnView), { buffer, topLine, height, bottomLine: view.bottom().line });
    }
    this.sparesMessage = false;
    this.movedFrom = 0;
    return wipes;
  }

  private hasMoved(view: Viewport): boolean {
    const { buffer, topLine, height, state } = view.window;
    const drawn = state.get(DrawnView);
    if (drawn.buffer !== buffer || drawn.height !== height) return false;
    if (buffer === this.editor.buffer && this.movedFrom >= topLine && this.movedFrom < topLine + height - 2)
      return true;
    if (topLine < drawn.topLine) return view.rowOfLine(drawn.topLine) < height - 2;
    return topLine > drawn.topLine && topLine < drawn.bottomLine;
  }
}
