import type { VimDict } from '../vimscript/dict.ts';
import type { Value } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Key } from '../base/keys.ts';

/** A line of a script. A mapping, autocommand or option keeps its origin, for `s:`, `<SID>` and `:verbose`. */
export interface ScriptLocation {
  /** 0 for what the user typed. */
  readonly scriptId: number;
  readonly line: number;
  /** The `:scriptversion` that held at that line; 1 when it is left out. */
  readonly version?: number;
}

export const TYPED: ScriptLocation = { scriptId: 0, line: 0 };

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
  runEx: (commands: Bytes, origin?: ScriptLocation) => void = unwired;
  /** Throws a `VimError` for a bad expression. */
  evaluate: (expression: Bytes, origin?: ScriptLocation) => Value = unwired;
  /** Calls a Funcref, or the function that a String names. */
  call: (callee: Value, args: Value[], self?: VimDict) => Value = unwired;
  /** Whether a function of a script is running. */
  isInFunction: () => boolean = unwired;
  /** Brings the screen up to date. */
  redraw: () => void = unwired;
}
