// The events that say that the cursor, the text or the mode is not what it was.
import { fire, hasAutocommands } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { FileEvents } from '../editor/files/disk-state.ts';
import { inputState } from '../editor/input/input-state.ts';
import { type Position, samePosition } from '../text/position.ts';
import { keyQueue } from './key-queue.ts';
import { Interrupt } from '../base/errors.ts';

/** Where the cursor was at the last CursorMoved or CursorMovedI, in whichever window. */
class SeenCursor {
  /** Undefined after a change in the cursor's line, which counts as a move. */
  position: Position | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    editor.onChange.listen((buffer, { first, removed, inserted }) => {
      const { line } = editor.window.cursor;
      const end = first + removed.lineCount + Math.abs(inserted.lineCount - removed.lineCount);
      if (buffer === editor.buffer && line >= first && line < end) this.position = undefined;
    });
    return this;
  }
}

const startSeenCursor = (editor: Editor): SeenCursor => editor.state.get(SeenCursor).start();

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
  if (!hasAutocommands(editor, event)) return;
  const seen = editor.state.once(startSeenCursor);
  if (seen.position && samePosition(seen.position, editor.window.cursor)) return;
  try {
    fire(editor, event);
  } finally {
    seen.position = editor.window.cursor;
  }
}

export function noticeTextChange(editor: Editor, event: keyof SeenTicks): void {
  const { buffer } = editor;
  const seen = buffer.state.get(SeenTicks);
  if (seen[event] === buffer.changedTick) return;
  try {
    fire(editor, event);
  } finally {
    seen[event] = buffer.changedTick;
    // What was told in Insert mode is not told again after it.
    if (event === 'TextChangedI' && hasAutocommands(editor, event)) seen.TextChanged = buffer.changedTick;
  }
}

/** What was changed before a command that only enters Insert mode is no change in that mode. */
export function overlookEarlierChanges(buffer: TextBuffer): void {
  buffer.state.get(SeenTicks).TextChangedI = buffer.changedTick;
}

/** Writing and opening a file count in `changedtick`, but are no changes of the text. */
export function overlookFileTicks(editor: Editor): void {
  const events = editor.state.get(FileEvents);
  events.onWritten.listen(({ state, changedTick }) => {
    const seen = state.get(SeenTicks);
    if (seen.TextChanged + 1 === changedTick) seen.TextChanged = changedTick;
  });
  events.onOpened.listen((buffer) => {
    if (events.rereading === buffer) return;
    const seen = buffer.state.get(SeenTicks);
    seen.TextChanged = seen.TextChangedI = seen.TextChangedP = buffer.changedTick;
  });
}

export class SafeState {
  /** The editor waits for the user, with no command half done. */
  isSafe = false;
  /** CTRL-C has stopped the event. It comes after every key, so it now waits until the user has typed a command line. */
  wasStopped = false;
}

/** Call this just before waiting for the first key of a command. */
export function noticeSafeState(editor: Editor): void {
  const { completion } = inputState(editor);
  const safety = editor.state.get(SafeState);
  safety.isSafe = !editor.context.inNormal && !completion && !keyQueue(editor).hasPending;
  try {
    if (safety.isSafe && !safety.wasStopped) fire(editor, 'SafeState');
  } catch (thrown) {
    safety.wasStopped = thrown instanceof Interrupt;
    const stop = inputState(editor).onCommandLineEnd.listen(() => {
      safety.wasStopped = false;
      stop();
    });
    throw thrown;
  }
}
