// What the editor needs from other programs. Only shell.ts starts them, so that its checks cannot be missed.
import type { Bytes } from '../base/bytes.ts';
import type { TerminalScreen } from './terminal-screen.ts';

export interface ExternalProgram {
  readonly argv: readonly Bytes[];
  /** The host's working folder by default. */
  readonly cwd?: Bytes;
  /** Added to the host's environment; a name with no value is taken out of it. */
  readonly env?: ReadonlyMap<Bytes, Bytes | undefined>;
}

/** A program that the editor waits for. */
export interface BlockingProgram extends ExternalProgram {
  /** Its standard input, in parts. Without one it reads the keyboard if it has that, else nothing. */
  readonly input?: readonly Bytes[];
  /** Which output is given back: 'both' mixes in the errors, 'output' drops them, and 'none' lets the user see all. */
  readonly capture: 'both' | 'output' | 'none';
  /** It may talk to the user, as `sudo` does in a filter, so it gets the keyboard although its output is captured. */
  readonly isInteractive?: boolean;
}

export interface ProgramResult {
  /** 127 when the program could not be started, and -1 when a signal ended it. */
  readonly status: number;
  readonly output: Bytes;
}

export type Stream = 'in' | 'out' | 'err';

/** Where a stream of a job leads. 'out' sends errors wherever the output goes. */
export type Plumbing = 'pipe' | 'null' | 'out' | { readonly file: Bytes };

export interface PtyRequest {
  readonly rows: number;
  readonly columns: number;
  /** The output comes as the screens of a terminal. */
  readonly isEmulated: boolean;
  /** It comes as bytes, instead or as well. */
  readonly isRaw: boolean;
  /** How many rows that scroll off between two reports are kept. */
  readonly scrollback: number;
}

/** A program that runs beside the editor. */
export interface JobRequest extends ExternalProgram {
  readonly streams: Readonly<Record<Stream, Plumbing>>;
  /** It may open /dev/stdout and its kin by name, which costs a little time. */
  readonly needsTruePipes?: boolean;
  /** With this, a pseudo-terminal takes the place of each pipe. An empty `argv` opens one with no program. */
  readonly pty?: PtyRequest;
}

export type ProcessEvent =
  | { readonly kind: 'screen'; readonly id: number; readonly screen: TerminalScreen }
  | { readonly kind: 'output'; readonly id: number; readonly stream: 'out' | 'err'; readonly data: Bytes }
  | { readonly kind: 'closed'; readonly id: number; readonly stream: 'out' | 'err' }
  /** `signal` is a name such as SIGTERM, or '' after a normal exit. */
  | { readonly kind: 'exit'; readonly id: number; readonly status: number; readonly signal: string };

export type Address = { readonly host: string; readonly port: number } | { readonly path: Bytes };

export interface Started {
  /** Names it in events and in later calls. */
  readonly id: number;
  readonly pid: number;
  /** The name of its pseudo-terminal, or ''. */
  readonly tty: Bytes;
}

export interface Processes {
  /** CTRL-C interrupts the program, and stays pending for the editor. */
  run(errand: BlockingProgram): ProgramResult;
  /** Undefined when the program cannot be started. Fails if it is a pseudo-terminal that cannot be had. */
  start(job: JobRequest): Started | undefined;
  /** Gives an id, or the system's name for what went wrong. */
  connect(address: Address, timeoutMs: number): number | string;
  write(id: number, data: Bytes): void;
  /** Closes the input once all of it is written; with 'all', stops reading too. */
  close(id: number, what: 'in' | 'all'): void;
  resize(id: number, rows: number, columns: number): void;
  /** Signals the job and whatever it started. Says whether there was such a signal and process. */
  signal(pid: number, name: string | number): boolean;
}
