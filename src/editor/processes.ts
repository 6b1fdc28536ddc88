// What the editor needs from other programs. Only shell.ts starts them, so that its checks cannot be missed.
import type { Bytes } from '../text/bytes.ts';

export interface Program {
  readonly argv: readonly Bytes[];
  /** The host's working folder by default. */
  readonly cwd?: Bytes;
  /** Added to the host's environment. */
  readonly env?: ReadonlyMap<Bytes, Bytes>;
}

/** A program that the editor waits for. */
export interface Errand extends Program {
  /** Its standard input, in parts. Without one it reads the terminal if its output shows there, else nothing. */
  readonly input?: readonly Bytes[];
  /** Which output is given back: 'both' mixes in the errors, 'output' drops them, and 'none' lets the user see all. */
  readonly capture: 'both' | 'output' | 'none';
}

export interface Outcome {
  /** 127 when the program could not be started, and -1 when a signal ended it. */
  readonly status: number;
  readonly output: Bytes;
}

export type Stream = 'in' | 'out' | 'err';

/** Where a stream of a job leads. 'out' sends errors wherever the output goes. */
export type Plumbing = 'pipe' | 'null' | 'out' | { readonly file: Bytes };

/** A program that runs beside the editor. */
export interface JobRequest extends Program {
  readonly streams: Readonly<Record<Stream, Plumbing>>;
}

export type ProcessEvent =
  | { readonly kind: 'output'; readonly id: number; readonly stream: 'out' | 'err'; readonly data: Bytes }
  | { readonly kind: 'closed'; readonly id: number; readonly stream: 'out' | 'err' }
  /** `signal` is a name such as SIGTERM, or '' after a normal exit. */
  | { readonly kind: 'exit'; readonly id: number; readonly status: number; readonly signal: string };

export interface Processes {
  /** CTRL-C interrupts the program, and stays pending for the editor. */
  run(errand: Errand): Outcome;
}
