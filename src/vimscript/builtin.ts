import type { Bytes } from '../base/bytes.ts';
import type { TabStops, WidthRules } from '../base/width.ts';
import type { VimDict } from './dict.ts';
import type { Value } from './values.ts';

/** The little that the functions of this layer need from an editor. */
export interface ScriptContext {
  readonly widthRules: WidthRules;
  readonly buffer: { readonly tabStops: TabStops };
  evaluate(expression: Bytes): Value;
  call(callee: Value, args: Value[], self?: VimDict): Value;
  /** Reports an error and carries on. */
  error(message: Bytes): void;
  checkInterrupt(): void;
}

/** A built-in function. */
export interface Builtin<Context = ScriptContext> {
  readonly name: string;
  /** Like `'(object: blob|list, item: any, idx?: number): first'`; see signature.ts. */
  readonly signature: string;
  readonly help: string;
  /** Which argument `base->name()` fills, counting from 1; 0 when it is no method. The default is 1. */
  readonly method?: number;
  /** When `run` throws a `VimError`, that is reported and the call gives this; the default is 0. */
  readonly onError?: number | Bytes | (() => Value);
  /** Refused in the sandbox, with E48. */
  readonly unsafe?: boolean;
  /** An argument that was left out is undefined. Giving nothing back gives 0. */
  run(args: Value[], context: Context): Value | void;
}

export const MAX_ARGUMENTS = 20;

export const isBuiltinName = (name: Bytes): boolean =>
  name[0] >= 'a' && name[0] <= 'z' && name[1] !== ':' && !name.includes('#');
