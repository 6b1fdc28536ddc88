// Quickfix lists, and the stacks that hold the last ten: one for the editor, and one for each window that wants it.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Mover } from '../../text/anchors.ts';

const MAX_LISTS = 10;

/** The type of an entry that `:helpgrep` made. */
export const HELP_TYPE = '\x01';

/** Lines and columns count from 1, and 0 stands for none. */
export interface QuickfixEntry {
  buffer: TextBuffer | undefined;
  /** Shown in place of the file's name. */
  module: Bytes;
  /** The path that the error named, if `%D` led to another. Vim shows this one. */
  namedPath: Bytes;
  line: number;
  endLine: number;
  column: number;
  endColumn: number;
  /** The columns count screen cells. */
  isVirtual: boolean;
  /** Finds the place instead of `line`. */
  pattern: Bytes;
  text: Bytes;
  type: Bytes;
  number: number;
  /** The line was recognised as an error. */
  isValid: boolean;
  isDeleted: boolean;
  /** Its line in the list's window, which does not follow edits as `line` does. */
  shownAs: Bytes;
}

export const newEntry = (given: Partial<QuickfixEntry>): QuickfixEntry => ({
  buffer: given.buffer,
  module: given.module ?? '',
  namedPath: given.namedPath ?? '',
  line: given.line ?? 0,
  endLine: given.endLine ?? 0,
  column: given.column ?? 0,
  endColumn: given.endColumn ?? 0,
  isVirtual: given.isVirtual ?? false,
  pattern: given.pattern ?? '',
  text: given.text ?? '',
  type: given.type ?? '',
  number: given.number ?? 0,
  isValid: given.isValid ?? true,
  isDeleted: false,
  shownAs: '',
});

export const bufferOf = ({ buffer }: QuickfixEntry): TextBuffer | undefined => (buffer?.isWiped ? undefined : buffer);

/** What 'errorformat' parsing remembers from line to line, and so from `:cexpr` to `:caddexpr`. */
export class ParseState {
  readonly folders: Bytes[] = [];
  readonly files: Bytes[] = [];
  isInMessage = false;
  skipsMessage = false;
}

export class List {
  entries: QuickfixEntry[] = [];
  /** The current entry, from 1; 0 without one. */
  index = 0;
  context: Value | undefined = undefined;
  textFunction: Value | undefined = undefined;
  changedTick = 0;
  parseState = new ParseState();
  private knownByBuffer: Map<TextBuffer | undefined, QuickfixEntry[]> | undefined = undefined;
  private hasValid = false;

  constructor(
    readonly id: number,
    public title: Bytes,
  ) {}

  /** Without a recognised entry, commands treat every entry as one. */
  get isAllInvalid(): boolean {
    return !this.hasValid;
  }

  add(entry: QuickfixEntry): void {
    this.entries.push(entry);
    if (entry.isValid && !this.hasValid && this.index === 0) this.index = this.entries.length;
    this.hasValid ||= entry.isValid;
  }

  /** Call this when a batch of entries has been added. */
  settle(): void {
    if (this.entries.length > 0) this.index ||= 1;
    this.knownByBuffer = undefined;
    this.changedTick++;
  }

  clear(): void {
    this.entries = [];
    this.index = 0;
    this.hasValid = false;
    this.parseState = new ParseState();
  }

  entriesIn(buffer: TextBuffer): readonly QuickfixEntry[] {
    if (!this.knownByBuffer) {
      this.knownByBuffer = new Map();
      for (const entry of this.entries) {
        if (!this.knownByBuffer.get(entry.buffer)?.push(entry)) this.knownByBuffer.set(entry.buffer, [entry]);
      }
    }
    return this.knownByBuffer.get(buffer) ?? [];
  }
}

export class QuickfixStack {
  /** Oldest first. */
  lists: List[] = [];
  /** From 0. */
  position = 0;
  /** Its window has given it up, while a command may still be filling it. */
  isFreed = false;
  /** The buffer of its window, once that has been open. */
  buffer: TextBuffer | undefined = undefined;

  constructor(
    readonly editor: Editor,
    readonly isLocal: boolean,
  ) {}

  get list(): List | undefined {
    this.editor.buffer.pending?.flush();
    return this.lists[this.position];
  }

  /** The new list takes the place of those newer than the current one. */
  push(title: Bytes): List {
    const list = newList(this.editor, title);
    this.lists = [...this.lists.slice(0, this.position + 1), list].slice(-MAX_LISTS);
    this.position = this.lists.length - 1;
    return list;
  }

  /** The list that a command fills: the current one when it `adds`, and otherwise a new one. */
  listToFill(title: Bytes, adds: boolean): List {
    return (adds && this.list) || this.push(title);
  }

  copy(): QuickfixStack {
    const stack = new QuickfixStack(this.editor, true);
    stack.position = this.position;
    stack.lists = this.lists.map(({ title, entries, index, context, textFunction }) => {
      const list = newList(this.editor, title);
      for (const entry of entries) list.add({ ...entry });
      return Object.assign(list, { index: list.isAllInvalid ? Math.min(index, 1) : index, context, textFunction });
    });
    return stack;
  }
}

export class Quickfix {
  readonly stack: QuickfixStack;
  lastId = 0;
  /** `setqflist()` is running, and the autocommands of the list's window must not call it again. */
  isBeingSet = false;

  constructor(editor: Editor) {
    this.stack = new QuickfixStack(editor, false);
  }
}

export class WindowStack {
  /** The window's location lists; for a location list window, those that it shows. */
  stack: QuickfixStack | undefined = undefined;
}

function newList(editor: Editor, title: Bytes): List {
  const quickfix = editor.state.get(Quickfix);
  if (quickfix.lastId === 0) editor.onMove.listen(followMove);
  return new List(++quickfix.lastId, title);
}

export const localStackOf = (window: Window): QuickfixStack | undefined => window.state.peek(WindowStack)?.stack;

export const makeLocalStack = (window: Window): QuickfixStack =>
  (window.state.get(WindowStack).stack ??= new QuickfixStack(window.editor, true));

/** The commands of a location list start with an `l`. */
const isLocalCommand = (name: string): boolean => name[0] === 'l';

/** The stack that a command works on; with `makes`, a window that has none gets one. */
export function stackFor(editor: Editor, command: string, makes = false): QuickfixStack {
  if (!isLocalCommand(command)) return editor.state.get(Quickfix).stack;
  return makes ? makeLocalStack(editor.window) : (localStackOf(editor.window) ?? fail(E.noLocationList));
}

export const stackIfAny = (editor: Editor, command: string): QuickfixStack | undefined =>
  isLocalCommand(command) ? localStackOf(editor.window) : editor.state.get(Quickfix).stack;

export const failAsChanged = ({ isLocal }: QuickfixStack): never =>
  fail(isLocal ? E.currentLocationListWasChanged : E.currentQuickfixListWasChanged);

export const needEntries = ({ list }: QuickfixStack): List => (list?.entries.length ? list : fail(E.noErrors));

/** An entry stays with its line, as a mark does. */
function followMove(buffer: TextBuffer, mover: Mover): void {
  const { editor } = buffer;
  if (editor.modifiers.lockmarks || buffer.options.buftype === 'quickfix') return;
  for (const stack of new Set([editor.state.get(Quickfix).stack, ...editor.allWindows.map(localStackOf)])) {
    for (const list of stack?.lists ?? []) {
      for (const entry of list.entriesIn(buffer)) {
        const line = mover.line(entry.line, 'drop');
        entry.isDeleted ||= line === undefined;
        entry.line = line ?? mover.line(entry.line, 'stay');
      }
    }
  }
}
