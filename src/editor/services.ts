// Vim is recursive: `:normal` runs keys and 'foldexpr' runs an expression. This is all that a folder may ask of a later
// one. Each service has one implementation, given in api/assemble.ts.
import type { Bytes } from '../base/bytes.ts';
import type { Key } from '../base/keys.ts';
import type { VimDict } from '../vimscript/dict.ts';
import type { Value, VimList } from '../vimscript/values.ts';
import type { TextBuffer } from './buffer.ts';
import type { MessageDisplay } from './messages/messages.ts';
import type { CallStackEntry } from './scripts.ts';
import type { Window } from './window.ts';
import type { ScriptLocation } from '../vimscript/statements/tree.ts';

export interface Services {
  readonly keys: KeyRunner;
  readonly script: ScriptRunner;
  readonly screen: Redrawer;
  readonly popups: PopupService;
  readonly quickfix: QuickfixService;
  readonly journals: JournalService;
  readonly tags: TagService;
  readonly signs: SignService;
  readonly mouse: MouseService;
}

export interface KeyRunner {
  /** Runs keys as `:normal` does. */
  run(keys: Bytes, remap: boolean): void;
  /** Waits for one key, unmapped, as a prompt does. */
  read(): Key;
  /** Asks for a line that is neither shown nor remembered; '' when the user gives up. */
  askSecret(prompt: Bytes): Bytes;
  /** Gives a key back, so that it is read again, and mapped, as if just typed. */
  unget(key: Key): void;
  /** Whether a key can be had without waiting for the user. */
  hasTypeahead(): boolean;
  /** Whether the last key came straight from the user, not from a mapping, a register or a script. */
  wasTyped(): boolean;
}

/** What decides the prompt for a typed line of Ex commands. */
export interface WantedLine {
  readonly isText: boolean;
  /** How many blocks are open. */
  readonly depth: number;
}

export type TypedLines = (isFollowUp: boolean, wanted: WantedLine) => Bytes | undefined;

export interface ScriptRunner {
  /** Runs one or more lines of Ex commands. It reports their errors, and throws only what a `:try` may catch. */
  runEx(commands: Bytes, origin?: ScriptLocation): void;
  /** Runs the line that `nextLine` gives, and then any that an open block, `:function` or `:append` needs. */
  runTyped(nextLine: TypedLines): void;
  /** Throws a `VimError` for a bad expression. */
  evaluate(expression: Bytes, origin?: ScriptLocation): Value;
  /** Calls a user's callback: a Funcref, or the function that a String names. */
  call(callee: Value, args: Value[], self?: VimDict): Value;
  /** What `substitute()` gives, whose replacement may be an expression. */
  substitute(text: Bytes, pattern: Bytes, replacement: Bytes, all: boolean): Bytes;
  /** Sources the first file of this name in 'runtimepath', unless it has been sourced. */
  sourceOnce(name: Bytes): void;
  /** Has `work` done when the running function ends, as `:defer` does. Gives false outside a function. */
  defer(work: () => void): boolean;
  /** The innermost level of the call stack. */
  running(): CallStackEntry;
  /** Whether a function of a script is running. */
  isInFunction(): boolean;
}

export interface Redrawer {
  readonly messages: MessageDisplay;
  /** Brings the screen up to date. */
  redraw(): void;
}

export interface PopupService {
  close(window: Window): void;
  /** For 'previewpopup': runs `work`, which edits a file, in the preview popup. */
  inPreview(work: () => void): void;
  closePreview(): void;
  /** For "popup" in 'completeopt': shows the info of the chosen match beside the menu; '' shows nothing. */
  showInfo(info: Bytes): void;
  /** `:echowindow`. */
  echo(text: Bytes, seconds?: number): void;
}

export interface QuickfixService {
  /** `items` are Dictionaries, as for `setloclist()`. */
  addLocationList(window: Window, title: Bytes, items: VimList): void;
}

export interface JournalService {
  /** The journal of a file that an editor has open or has left changes of. */
  inUse(path: Bytes): Bytes | undefined;
  /** What `-r` with no file does; it prints with `host.writeOutput`. */
  list(): void;
}

interface FoundTag {
  readonly name: Bytes;
  readonly file: Bytes;
  readonly address: Bytes;
  readonly fields: readonly (readonly [name: Bytes, value: Bytes])[];
}

export interface TagService {
  /** The tags that a pattern such as `^ab` matches, best first; undefined with no tags file. */
  matching(pattern: Bytes): readonly FoundTag[] | undefined;
}

export interface SignService {
  /** As `getbufinfo()` gives them; undefined for a buffer that has none. */
  describe(buffer: TextBuffer): VimList | undefined;
}

export interface MouseService {
  /** As `getmousepos()` gives it. */
  describe(): VimDict;
}
