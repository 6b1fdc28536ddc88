import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { windowArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, needString } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import type { Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { describeEntries, describeList } from './get-list.ts';
import { localStackOf, makeLocalStack, Quickfix, type QuickfixStack, WindowStack } from './lists.ts';
import { clearStack, setEntries, setProperties } from './set-list.ts';
import { listWindow, releaseLists } from './window.ts';

function get(editor: Editor, stack: QuickfixStack | undefined, what: Value | undefined, window?: Window): Value {
  return what === undefined
    ? describeEntries(stack?.list?.entries)
    : describeList(editor, stack, needDict(what), window);
}

function getLocal([which, what]: Value[], editor: Editor): Value {
  const window = windowArg(editor, which);
  if (!window && what !== undefined) return new VimDict();
  return get(editor, window && localStackOf(window), what, window);
}

function free(stack: QuickfixStack, window: Window | undefined): void {
  if (!window || listWindow(stack)) return clearStack(stack);
  stack.isFreed = true;
  window.state.drop(WindowStack);
  releaseLists(stack);
}

function change(editor: Editor, window: Window | undefined, [list, givenAction = ' ', what]: Value[]): number {
  const items = needList(list);
  const letter = needString(givenAction);
  const action = ([' ', 'a', 'r', 'f'] as const).find((each) => each === letter) ?? fail(E.invalidListAction(letter));
  const properties = what === undefined ? undefined : needDict(what);
  const stack = window ? makeLocalStack(window) : editor.state.get(Quickfix).stack;
  const title = window ? ':setloclist()' : ':setqflist()';
  if (action === 'f') free(stack, window);
  else if (!properties) setEntries(stack, items, action, title);
  else if (items.items.length > 0) fail(E.badArgument('cannot have both a list and a "what" argument'));
  else if (!setProperties(stack, properties, action, title)) return -1;
  return 0;
}

function set(editor: Editor, window: Window | undefined, args: Value[]): number {
  const quickfix = editor.state.get(Quickfix);
  if (quickfix.isBeingSet) fail(E.autocommandCausedRecursiveBehavior);
  quickfix.isBeingSet = true;
  try {
    return change(editor, window, args);
  } finally {
    quickfix.isBeingSet = false;
  }
}

export const FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'getqflist',
    signature: '(what?: dict): list<dict>|dict',
    help: 'The entries of the quickfix list, or those properties of a list that {what} names.',
    onError: () => new VimDict(),
    run: ([what], editor) => get(editor, editor.state.get(Quickfix).stack, what),
  },
  {
    name: 'getloclist',
    signature: '(nr: number, what?: dict): list<dict>|dict',
    help: "Like getqflist(), for a window's location list.",
    onError: () => new VimDict(),
    run: getLocal,
  },
  {
    name: 'setqflist',
    signature: '(list: list, action?: string, what?: dict): number',
    help: 'Makes, extends or replaces a quickfix list, or sets the properties in {what}.',
    onError: -1,
    run: (args, editor) => set(editor, undefined, args),
  },
  {
    name: 'setloclist',
    signature: '(nr: number, list: list, action?: string, what?: dict): number',
    help: "Like setqflist(), for a window's location list.",
    method: 2,
    onError: -1,
    run([which, ...args], editor) {
      const window = windowArg(editor, which);
      return window ? set(editor, window, args) : -1;
    },
  },
];
