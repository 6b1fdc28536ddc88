import type { Bytes } from '../text/bytes.ts';
import type { Frame } from './frame.ts';

export type HostEvent =
  | { readonly kind: 'keys'; readonly keys: Bytes }
  | { readonly kind: 'resize'; readonly rows: number; readonly columns: number }
  | { readonly kind: 'endOfInput' };

/** The outside world. Every call is synchronous, and every name and text is a byte string. */
export interface Host {
  /** The working folder and the environment belong to the host, not to the process. */
  cwd: Bytes;
  readonly env: Map<Bytes, Bytes>;
  /** The folder that holds defaults.vim, syntax/ and the rest. */
  readonly runtimeFolder: Bytes;
  /** Waits up to `timeoutMs`, which may be 0 or Infinity; undefined when nothing came. */
  nextEvent(timeoutMs: number): HostEvent | undefined;
  /** Whether CTRL-C was pressed since the last call. */
  takeInterrupt(): boolean;
  /** Shows a frame; only the cells that differ from the last one are sent. */
  draw(frame: Frame): void;
  writeOutput(text: Bytes): void;
  writeError(text: Bytes): void;
  /** Loads an npm package or a module of Node on demand. */
  library<Exports>(name: string): Exports;
}
