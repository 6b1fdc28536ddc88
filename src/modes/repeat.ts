// What `.` replays: the keys of the last change.
import type { Editor } from '../editor/editor.ts';
import type { Shape } from '../editor/mode.ts';
import type { Bytes } from '../base/bytes.ts';

/** How much text a change on a selection took; `.` takes as much from the cursor on. */
export interface Extent {
  readonly shape: Shape;
  readonly lineCount: number;
  /** The width, or the last screen column for chars over several lines; `MAX_COL` after `$`. */
  readonly vcol: number;
  /** The count that the operator had. */
  readonly count: number;
}

interface RepeatableChange {
  readonly register: Bytes | undefined;
  /** 0 for none. */
  readonly count: number;
  keys: Bytes;
  readonly extent?: Extent;
}

export class Repeat {
  last: RepeatableChange | undefined = undefined;
  /** The one before: what CTRL-O `.` replays, as the insert itself is the last. */
  previous: RepeatableChange | undefined = undefined;
  /** While true, nothing is noted: an insert with a count is replaying its text. */
  isFrozen = false;
  /** Set from `.` until its operator runs. */
  replayedExtent: Extent | undefined = undefined;
}

/** Begins a new change. An insert adds its keys, and its Esc, with `extendRepeat`. */
export function startRepeat(editor: Editor, keys: Bytes, count = 0, register?: Bytes, extent?: Extent): void {
  const repeat = editor.state.get(Repeat);
  if (repeat.isFrozen) return;
  repeat.previous = repeat.last;
  repeat.last = { register, count, keys, extent };
}

export function extendRepeat(editor: Editor, keys: Bytes): void {
  const { last, isFrozen } = editor.state.get(Repeat);
  if (last && !isFrozen) last.keys += keys;
}

/** The change that was begun did not happen. */
export function cancelRepeat(editor: Editor): void {
  const repeat = editor.state.get(Repeat);
  if (repeat.isFrozen) return;
  repeat.last = repeat.previous;
  repeat.previous = undefined;
}

/** Around a function or an autocommand, whose changes `.` does not repeat: gives what puts the last change back. */
export function saveRepeat(editor: Editor): () => void {
  const repeat = editor.state.get(Repeat);
  const { last, previous } = repeat;
  const keys = last?.keys ?? '';
  return () => {
    if (last) last.keys = keys;
    repeat.last = last;
    repeat.previous = previous;
  };
}
