// The argument list.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import type { Window } from '../editor/window.ts';
import { addBuffer, findBuffer } from './buffers.ts';

export interface ArgumentEntry {
  readonly name: Bytes;
  readonly buffer: TextBuffer;
}

export class ArgumentList {
  entries: ArgumentEntry[] = [];

  /** 0 is the global list. */
  constructor(readonly id: number) {}
}

export class ArgumentLists {
  readonly global = new ArgumentList(0);
  lastId = 0;
  /** The last file of the global list was edited, so quitting need not warn of more files. */
  reachedLast = false;
  /** Autocommands are running in the middle of a change of a list. */
  isLocked = false;
}

/** A window's list, and its place in it. */
class WindowArguments {
  list: ArgumentList;
  /** From 0. */
  index = 0;

  constructor(window: Window) {
    this.list = window.editor.state.get(ArgumentLists).global;
  }
}

export const argumentsOf = (window: Window): WindowArguments => window.state.get(WindowArguments);

/** It follows the buffer through `:cd` and `:file`. */
export const argumentName = ({ name, buffer }: ArgumentEntry): Bytes => (!buffer.isWiped && buffer.name) || name;

export const argumentNames = (window: Window): Bytes[] => argumentsOf(window).list.entries.map(argumentName);

export const isArgumentFor = (entry: ArgumentEntry | undefined, buffer: TextBuffer): boolean =>
  entry !== undefined && (entry.buffer === buffer || findBuffer(buffer.editor, argumentName(entry)) === buffer);

/** False gives the "((2) of 3)" of CTRL-G. */
export function isEditingArgument(window: Window): boolean {
  const { list, index } = argumentsOf(window);
  return isArgumentFor(list.entries[index], window.buffer);
}

/** Call this when a window has got another buffer. */
export function noteArgumentVisit(window: Window): void {
  const lists = window.editor.state.get(ArgumentLists);
  const { list, index } = argumentsOf(window);
  if (list === lists.global && index < list.entries.length && isArgumentFor(list.entries.at(-1), window.buffer)) {
    lists.reachedLast = true;
  }
}

export function checkArgumentsUnlocked(editor: Editor): void {
  if (editor.state.get(ArgumentLists).isLocked) fail(E.cannotChangeArgumentListRecursively);
}

export function whileArgumentsLocked<Result>(editor: Editor, work: () => Result): Result {
  const lists = editor.state.get(ArgumentLists);
  checkArgumentsUnlocked(editor);
  lists.isLocked = true;
  try {
    return work();
  } finally {
    lists.isLocked = false;
  }
}

/** Gives each name a listed buffer. With `mayReuse`, the first takes over the current buffer if that is blank. */
export const makeArguments = (editor: Editor, names: readonly Bytes[], mayReuse: boolean): ArgumentEntry[] =>
  whileArgumentsLocked(editor, () =>
    names.map((name) => ({ name, buffer: addBuffer(editor, name, { listed: true, mayReuse }) })),
  );

/** Replaces the entries of the current window's list. With `mayReuse`, a blank current buffer becomes that of the first. */
export function setArguments(editor: Editor, names: readonly Bytes[], mayReuse = true): void {
  const { list } = argumentsOf(editor.window);
  const lists = editor.state.get(ArgumentLists);
  list.entries = makeArguments(editor, names, mayReuse);
  if (list === lists.global) lists.reachedLast = false;
}
