// The functions about the argument list.
import type { Editor } from '../../../editor/editor.ts';
import { type ArgumentList, ArgumentLists, argumentName, argumentsOf } from '../../../workspace/arglist.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { toInt } from '../../../vimscript/convert.ts';
import { listOf, type Value } from '../../../vimscript/values.ts';
import { tabArg, windowArg } from '../arguments.ts';

/** -1 is the global list; undefined for a window that does not exist. */
function listArg(editor: Editor, which: Value | undefined): ArgumentList | undefined {
  if (which === -1) return editor.state.get(ArgumentLists).global;
  const window = windowArg(editor, which);
  return window && argumentsOf(window).list;
}

export const ARGUMENT_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'argc',
    signature: '(winid?: number): number',
    help: 'How many files the argument list has.',
    run: ([which], editor) => listArg(editor, which)?.entries.length ?? -1,
  },
  {
    name: 'argidx',
    signature: '(): number',
    help: 'The index of the current file in the argument list, from 0.',
    run: (_, editor) => argumentsOf(editor.window).index,
  },
  {
    name: 'argv',
    signature: '(nr?: number, winid?: number): string|list<string>',
    help: 'A file of the argument list by its index, or for -1 all of them.',
    run([index = -1, which], editor) {
      const names = listArg(editor, which)?.entries.map(argumentName) ?? [];
      return toInt(index) === -1 ? listOf(names) : (names[toInt(index)] ?? '');
    },
  },
  {
    name: 'arglistid',
    signature: '(winnr?: number, tabnr?: number): number',
    help: "Tells a window's argument list from others; 0 is the global one.",
    run([which, tabNumber], editor) {
      const tab = tabArg(editor, tabNumber);
      const window = tab && windowArg(editor, which, tab);
      return window ? argumentsOf(window).list.id : -1;
    },
  },
];
