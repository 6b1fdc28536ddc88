// The variables and options of a buffer, window or tab page that need not be the current one.
import type { Editor } from '../../editor/editor.ts';
import { ALL_OPTIONS, type Home } from '../../editor/options/catalog.ts';
import { findOption, optionAsValue, setOptionFromValue } from '../../editor/options/set.ts';
import type { Window } from '../../editor/window.ts';
import { inBuffer, inWindow } from '../../editor/workspace/switch-window.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, type VimDict } from '../../vimscript/dict.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { OptionTarget } from '../../editor/options/store.ts';
import { bufferArg, tabArg, windowArg } from '../workspace/arguments.ts';
import { assignSpot } from '../../interpreter/script/assign.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { bufferScope } from '../../interpreter/script/variables.ts';

interface Holder {
  readonly letter: 'b' | 'w' | 't';
  readonly variables: VimDict;
  readonly target: OptionTarget;
  /** Runs `work` with the holder as the current one. */
  visit(work: () => void): void;
}

function bufferHolder(editor: Editor, [which]: Value[]): Holder | undefined {
  const buffer = bufferArg(editor, which);
  if (!buffer) return undefined;
  const target = { buffer, window: editor.window };
  return { letter: 'b', variables: bufferScope(buffer), target, visit: (work) => inBuffer(buffer, work) };
}

function holderOfWindow(window: Window | undefined): Holder | undefined {
  if (!window) return undefined;
  const target = { buffer: window.buffer, window };
  return { letter: 'w', variables: window.variables, target, visit: (work) => inWindow(window, work) };
}

const windowHolder = (editor: Editor, [which]: Value[]): Holder | undefined => holderOfWindow(windowArg(editor, which));

function tabWindowHolder(editor: Editor, [number, which]: Value[]): Holder | undefined {
  const tab = tabArg(editor, number);
  return tab && holderOfWindow(windowArg(editor, which, tab));
}

function tabHolder(editor: Editor, [number]: Value[]): Holder | undefined {
  const tab = tabArg(editor, toInt(number));
  const holder = holderOfWindow(tab?.window);
  return tab && holder && { ...holder, letter: 't', variables: tab.variables };
}

function read(editor: Editor, { letter, variables, target }: Holder, name: Bytes): Value | undefined {
  if (name === '') return variables;
  if (name[0] !== '&' || letter === 't') return variables.get(name);
  if (name === '&') {
    const home: Home = letter === 'b' ? 'buffer' : 'window';
    const names = ALL_OPTIONS.filter((option) => option.home === home).map((option) => option.name);
    return dictOf(Object.fromEntries(names.map((each) => [each, optionAsValue(editor, each, 'local', target)])));
  }
  const scope = name.startsWith('&l:') ? 'local' : name.startsWith('&g:') ? 'global' : 'both';
  const option = findOption(name.slice(scope === 'both' ? 1 : 3));
  return option && optionAsValue(editor, option.name, scope, target);
}

function write(editor: Editor, holder: Holder, key: Bytes, value: Value): void {
  const { letter, variables: dict } = holder;
  if (key[0] === '&' && letter !== 't') holder.visit(() => setOptionFromValue(editor, key.slice(1), value, 'local'));
  else assignSpot(editor.state.get(Interpreter), { kind: 'entry', dict, key, name: `${letter}:${key}` }, value);
}

function accessors(word: string, which: string, noun: string, find: typeof bufferHolder): Builtin<Editor>[] {
  const at = which.split(',').length;
  const get = (args: Value[], editor: Editor): Value => {
    const holder = find(editor, args);
    const value = holder && read(editor, holder, toText(args[at]));
    return value !== undefined ? value : args.length > at + 1 ? args[at + 1] : '';
  };
  const set = (args: Value[], editor: Editor): void => {
    const holder = find(editor, args);
    if (holder) write(editor, holder, toText(args[at]), args[at + 1]);
  };
  return [
    {
      name: `get${word}var`,
      signature: `(${which}, name: string, default?: any): any`,
      help: `a variable of ${noun}`,
      onError: '',
      run: get,
    },
    {
      name: `set${word}var`,
      signature: `(${which}, name: string, value: any): void`,
      help: `sets a variable of ${noun}`,
      method: at + 2,
      unsafe: true,
      run: set,
    },
  ];
}

export const SCOPED_VARIABLE_FUNCTIONS: readonly Builtin<Editor>[] = [
  ...accessors('buf', 'buffer: number|string', 'a buffer, or with & an option', bufferHolder),
  ...accessors('win', 'window: number', 'a window, or with & an option', windowHolder),
  ...accessors(
    'tabwin',
    'tab: number, window: number',
    'a window in any tab page, or with & an option',
    tabWindowHolder,
  ),
  ...accessors('tab', 'tab: number', 'a tab page', tabHolder),
];
