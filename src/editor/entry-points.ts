import type { VimDict } from '../script/dict.ts';
import type { Value } from '../script/values.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Key } from '../text/keys.ts';

/** A line of a script. A mapping, autocommand or option keeps its origin, for `s:`, `<SID>` and `:verbose`. */
export interface Origin {
  /** 0 for what the user typed. */
  readonly scriptId: number;
  readonly line: number;
  /** The `:scriptversion` that held at that line; 1 when it is left out. */
  readonly version?: number;
}

export const TYPED: Origin = { scriptId: 0, line: 0 };

function unwired(): never {
  throw new Error('The editor is not fully assembled');
}

/** Vim is recursive, so a layer must sometimes run what a later layer implements. That layer fills these in. */
export class EntryPoints {
  /** Runs keys as `:normal` does. */
  runKeys: (keys: Bytes, remap: boolean) => void = unwired;
  /** Waits for one key, unmapped, as a prompt does. */
  readKey: () => Key = unwired;
  /** Runs one or more lines of Ex commands. It reports their errors, and throws only what a `:try` may catch. */
  runEx: (commands: Bytes, origin?: Origin) => void = unwired;
  /** Throws a `VimError` for a bad expression. */
  evaluate: (expression: Bytes, origin?: Origin) => Value = unwired;
  /** Calls a Funcref, or the function that a String names. */
  call: (callee: Value, args: Value[], self?: VimDict) => Value = unwired;
  /** Whether a function of a script is running. */
  isInFunction: () => boolean = unwired;
  /** Brings the screen up to date. */
  redraw: () => void = unwired;
}
