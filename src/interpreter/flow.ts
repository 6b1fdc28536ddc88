// How a statement ends.
import { ErrorSeries } from '../vimscript/failure.ts';
import type { CallFrame } from './script/interpreter.ts';

export const BREAK = 1;
export const CONTINUE = 2;
/** `:return` or `:finish`. */
export const RETURN = 3;
/** An error ends the blocks around it. */
export const FAILED = 4;
/** The statement used up more of the program than its own text: see `Program.linesTaken`. */
export const SKIP_AHEAD = 5;

/** Nothing when the next statement is simply to follow. */
export type Flow = typeof BREAK | typeof CONTINUE | typeof RETURN | typeof FAILED | typeof SKIP_AHEAD | void;

export type Action = (frame: CallFrame) => Flow;
/** The condition of a block; undefined after an error. */
export type Test = (frame: CallFrame) => boolean | undefined;

/** An error that also costs the commands after it in its line. */
export class LineError extends ErrorSeries {}
