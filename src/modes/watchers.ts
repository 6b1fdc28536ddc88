// The events that say that the cursor, the text or the mode is not what it was.
import { fire } from '../editor/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input-state.ts';
import type { Window } from '../editor/window.ts';
import { type Position, samePosition } from '../text/position.ts';

class SeenCursor {
  window: Window | undefined = undefined;
  position: Position = { line: 0, col: 0 };
}

/** For each event, the `changedtick` that it was last triggered for. */
class SeenTicks {
  TextChanged: number;
  TextChangedI: number;
  TextChangedP: number;

  constructor({ changedTick, options }: TextBuffer) {
    this.TextChanged = this.TextChangedI = this.TextChangedP = options.modified ? 0 : changedTick;
  }
}

export function noticeCursorMove(editor: Editor, event: 'CursorMoved' | 'CursorMovedI'): void {
  const seen = editor.state.get(SeenCursor);
  if (seen.window === editor.window && samePosition(seen.position, editor.window.cursor)) return;
  fire(editor, event);
  seen.window = editor.window;
  seen.position = editor.window.cursor;
}

export function noticeTextChange(editor: Editor, event: keyof SeenTicks): void {
  const { buffer } = editor;
  const seen = buffer.state.get(SeenTicks);
  if (seen[event] === buffer.changedTick) return;
  fire(editor, event);
  seen[event] = buffer.changedTick;
}

/** What was changed in Insert mode is not the business of TextChanged. */
export function overlookTextChange({ buffer }: Editor): void {
  buffer.state.get(SeenTicks).TextChanged = buffer.changedTick;
}

export class Safety {
  /** The editor waits for the user, with no command half done. */
  isSafe = false;
}

/** Call this just before waiting for the first key of a command. */
export function noticeSafeState(editor: Editor): void {
  const { hasTypeahead, normalDepth, completion } = inputState(editor);
  const safety = editor.state.get(Safety);
  safety.isSafe = normalDepth === 0 && !completion && !hasTypeahead();
  if (safety.isSafe) fire(editor, 'SafeState');
}
