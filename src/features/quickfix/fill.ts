// What all the commands that fill a list have in common.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import type { CommandArguments } from '../../interpreter/command.ts';
import { type Bytes, trimEnd } from '../../base/bytes.ts';
import { VimError } from '../../base/errors.ts';
import { jumpTo } from './jump.ts';
import { type List, type QuickfixStack, stackFor } from './lists.ts';
import { refresh } from './window.ts';

interface Filling {
  /** By default the command as it was written. */
  readonly title?: Bytes;
  /** By default the one that the command's name stands for. */
  readonly stack?: QuickfixStack;
  readonly jumps: boolean;
  readonly force?: boolean;
  /** What the patterns of QuickFixCmdPost see, if not the command's name. */
  readonly event?: string;
  fill(list: List, stack: QuickfixStack): void;
}

export function announce(editor: Editor, event: 'QuickFixCmdPre' | 'QuickFixCmdPost', command: string): void {
  fire(editor, event, { match: command, file: editor.buffer.name || undefined, force: true });
}

/** The command as it was written, without the commands that follow it in its line. */
export function commandText({ source, arg }: CommandArguments): Bytes {
  const nameEnd = source.search(/[a-z](?![a-z])/) + 1;
  const argStart = source.indexOf(arg, nameEnd);
  const bar = source.indexOf('|', argStart < 0 ? nameEnd : argStart + arg.length);
  return trimEnd(bar < 0 ? source : source.slice(0, bar));
}

/** Adds to a list, and brings its window up to date whatever happens. */
export function changeList(stack: QuickfixStack, list: List, change: () => void): void {
  const { entries } = list;
  // The last entry may be a message that goes on.
  const kept = list.parseState.isInMessage ? 0 : entries.length;
  try {
    change();
  } finally {
    list.settle();
    if (list === stack.list) refresh(stack, entries === list.entries ? kept : 0);
  }
}

function discard(stack: QuickfixStack, list: List): void {
  stack.lists = stack.lists.filter((other) => other !== list);
  stack.position = Math.max(stack.lists.length - 1, 0);
  refresh(stack);
}

/** Fills a new list, or for a command with "add" in its name the current one. Gives that list. */
export function fillList(
  call: CommandArguments,
  editor: Editor,
  { title = commandText(call), stack = stackFor(editor, call.name, true), jumps, force, event, fill }: Filling,
): List {
  const adds = call.name.includes('add');
  const list = stack.listToFill(`:${title}`, adds);
  try {
    changeList(stack, list, () => fill(list, stack));
  } catch (thrown) {
    // What an interrupted search has found is still of use.
    if (thrown instanceof VimError && !adds && stack.list === list) discard(stack, list);
    throw thrown;
  }
  announce(editor, 'QuickFixCmdPost', event ?? call.name);
  if (jumps && list.entries.length > 0 && stack.lists.includes(list) && !stack.isFreed) {
    stack.position = stack.lists.indexOf(list);
    jumpTo(stack, list, list.index, { force });
  }
  return list;
}
