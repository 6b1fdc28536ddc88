// What Normal mode and the prompts want shown besides the text. They set these fields; the next redraw shows them.
import type { Bytes } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';

export class Indicators {
  /** For 'showcmd': the keys of the Normal mode command so far. */
  pendingKeys: Bytes = '';
  /** Shown as IncSearch in the current window, for `:s///c`. `end` is not part of it. */
  focusedMatch: { readonly start: Position; readonly end: Position } | undefined = undefined;
  /** While a prompt waits for a key: what `mode(1)` gives. */
  prompt: 'r' | 'rm' | 'r?' | undefined = undefined;
}
