import type { Bytes } from '../base/bytes.ts';
import type { Key } from '../base/keys.ts';
import type { FileSystem } from './file-system.ts';
import type { Frame } from './frame.ts';
import type { ProcessEvent, Processes } from './processes.ts';

export interface ScreenSize {
  readonly rows: number;
  readonly columns: number;
}

export type HostEvent =
  /** As a key string. A paste comes whole, between `<PasteStart>` and `<PasteEnd>`. */
  | { readonly kind: 'keys'; readonly keys: Bytes }
  /** `row` and `column` count from 0. */
  | { readonly kind: 'mouse'; readonly key: Key; readonly row: number; readonly column: number }
  | { readonly kind: 'focus'; readonly isFocused: boolean }
  /** What the terminal says about its version or its background. */
  | { readonly kind: 'answer'; readonly code: Bytes }
  | ({ readonly kind: 'resize' } & ScreenSize)
  | { readonly kind: 'endOfInput' }
  /** SIGUSR1 or SIGTSTP; after any other, the editor must exit. */
  | { readonly kind: 'signal'; readonly name: string }
  | ProcessEvent;

/** How typed bytes become keys. */
export interface KeyRules {
  /** How long to wait for the rest of a key code. */
  readonly timeoutMs: number;
  /** False where `<Esc>` is always a key of its own. */
  readonly decodes: boolean;
  /** Codes that the user gave to keys, as with `:set <F13>=…`. */
  readonly codes: ReadonlyMap<Bytes, Key>;
}

/** What the terminal is asked to do besides showing cells. It is all undone when the editor leaves the screen. */
export interface TerminalModes {
  readonly mouse: 'off' | 'drag' | 'move';
  /** Undefined leaves the terminal's own. */
  readonly title: Bytes | undefined;
  readonly icon: Bytes | undefined;
  /** The title that is left behind in a terminal which cannot bring back its own. */
  readonly lastTitle: Bytes;
  readonly alternateScreen: boolean;
  readonly bracketedPaste: boolean;
  readonly focusEvents: boolean;
  /** Codes of the user's own, sent on taking the screen and on leaving it. */
  readonly onEnter: Bytes;
  readonly onLeave: Bytes;
}

/** Between UTF-8 and the encoding of a terminal that has another. */
export interface TerminalEncoding {
  encode(shown: Bytes): Bytes;
  decode(typed: Bytes): Bytes;
}

export interface Terminal {
  readonly size: ScreenSize;
  /** 0, 8, 16 or 256. */
  readonly colors: number;
  encoding?: TerminalEncoding | undefined;
  setModes(modes: TerminalModes): void;
  /** Sends control codes as they are. */
  send(codes: Bytes): void;
  /** Forgets what is on the screen, so that the next frame is sent whole. */
  invalidate(): void;
  /** Gives the screen back to the shell. Text from `writeOutput` shows there, and frames are ignored until `enter`. */
  leave(): void;
  /** Like `leave`, but what is on the screen stays, and text goes below it. */
  pause(): void;
  enter(): void;
  /** Stops the editor until the shell continues it. */
  suspend(): void;
}

/** The outside world. Every call is synchronous, and every name and text is a byte string. */
export interface Host {
  /**
   * The real path that the working folder has now; '' when it was deleted. Set to '' or to a folder that cannot be
   * entered, it leaves the host in none: relative names fail, and programs that would run there are refused.
   */
  cwd: Bytes;
  readonly env: Map<Bytes, Bytes>;
  /** The folder that holds defaults.vim, syntax/ and the rest. */
  readonly runtimeFolder: Bytes;
  /** The operating system, as Node names it. */
  readonly operatingSystem: string;
  readonly files: FileSystem;
  readonly processes: Processes;
  /** Undefined when nobody sees the screen. */
  readonly terminal: Terminal | undefined;
  /** Waits up to `timeoutMs`, which may be 0 or Infinity; undefined when nothing came. Keys come only with `keyRules`. */
  nextEvent(timeoutMs: number, keyRules?: KeyRules): HostEvent | undefined;
  /** Whether CTRL-C was pressed while the editor was busy. If so, it and the keys before it are dropped. */
  takeInterrupt(): boolean;
  /** Whether memory has come so near its limit that the running command must stop. */
  isShortOfMemory(): boolean;
  /** Asks for SIGUSR1 to be reported, which takes a thread in a host with no terminal. */
  expectUserSignal(): void;
  /** Shows a frame; only the cells that differ from the last one are sent. */
  draw(frame: Frame): void;
  /** Reads from standard input, as text to edit. Gives the number of bytes, which is 0 at the end. */
  readInput(into: Buffer): number;
  writeOutput(text: Bytes): void;
  writeError(text: Bytes): void;
  /** Loads an npm package or a module of Node on demand. */
  library<Exports>(name: string): Exports;
  /** Starts a library that Emscripten has built, from `NAME.js` and `NAME.wasm`. */
  wasmLibrary<Exports>(name: string): Exports;
}
