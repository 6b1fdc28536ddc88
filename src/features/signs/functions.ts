// The `sign_…()` functions.
import type { Editor } from '../../editor/editor.ts';
import { lineArg, needBufferArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, needString, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { DEFAULT_PRIORITY, type LocatedSign, signName, signsOf } from './placed.ts';
import { Signs } from './signs.ts';
import { SIGN_ATTRIBUTES } from './types.ts';

const invalid = (): never => fail(E.invalidArgument);

const optionsArg = (value: Value | undefined, position: number): VimDict =>
  value === undefined ? new VimDict() : needDict(value, position);

/** Gives a List of the results, with -1 for each item that failed. */
function forEach(editor: Editor, list: VimList, work: (item: Value) => number): VimList {
  const results = list.items.map((item) => {
    let result = -1;
    editor.errors.attempt(() => (result = work(item)));
    return result;
  });
  return listOf(results);
}

function define(editor: Editor, name: Value | undefined, dict: VimDict): number {
  if (name === undefined || name === '') return -1;
  const given = SIGN_ATTRIBUTES.filter((key) => dict.has(key));
  editor.state.get(Signs).define(
    toText(name),
    given.map((key) => [key, toText(dict.get(key) ?? '')]),
  );
  return 0;
}

function undefine(editor: Editor, name: Value): number {
  editor.state.get(Signs).undefine(toText(name));
  return 0;
}

function place(editor: Editor, dict: VimDict): number {
  const [id, group] = [toInt(dict.get('id') ?? 0), toText(dict.get('group') ?? '')];
  const name = dict.get('name');
  if (id < 0) invalid();
  if (name === undefined || !dict.has('buffer') || group === '*') return -1;
  const buffer = needBufferArg(editor, dict.get('buffer') ?? '');
  const line = dict.has('lnum') ? lineArg(editor, dict.get('lnum') ?? 0) : undefined;
  if (line !== undefined && line <= 0) invalid();
  const priority = toInt(dict.get('priority') ?? DEFAULT_PRIORITY);
  return editor.state.get(Signs).place(buffer, { id, group, name: toText(name), line, priority });
}

function unplace(editor: Editor, group: Value, dict: VimDict): number {
  const buffer = dict.has('buffer') ? needBufferArg(editor, dict.get('buffer') ?? '') : undefined;
  const id = toInt(dict.get('id') ?? 0);
  if (dict.has('id') && id <= 0) invalid();
  return editor.state.get(Signs).unplace(buffer, { group: toText(group), id }) ? 0 : -1;
}

function describePlaced([bufferValue, options]: Value[], editor: Editor): Value {
  const all = [...editor.buffers.values()].filter((buffer) => signsOf(buffer).some());
  const buffers = bufferValue === undefined ? all : [needBufferArg(editor, bufferValue)];
  const dict = optionsArg(options, 2);
  const filter = {
    group: toText(dict.get('group') ?? ''),
    id: toInt(dict.get('id') ?? 0),
    line: lineArg(editor, dict.get('lnum') ?? 0),
  };
  return listOf(
    buffers.map((buffer) => dictOf({ bufnr: buffer.number, signs: describeSigns(signsOf(buffer).find(filter)) })),
  );
}

export const describeSigns = (signs: readonly LocatedSign[]): VimList =>
  listOf(
    signs.map((sign) =>
      dictOf({ id: sign.id, group: sign.group, lnum: sign.line, name: signName(sign), priority: sign.priority }),
    ),
  );

export const SIGN_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'sign_define',
    signature: '(name: string|list, dict?: dict): number|list<number>',
    help: 'define a sign, or a List of them',
    onError: -1,
    run: ([name, dict], editor) =>
      name instanceof VimList && dict === undefined
        ? forEach(editor, name, (item) => define(editor, needDict(item).get('name'), needDict(item)))
        : define(editor, name, optionsArg(dict, 2)),
  },
  {
    name: 'sign_undefine',
    signature: '(name?: string|list<string>): number',
    help: 'delete a sign, a List of them, or all',
    onError: -1,
    run([name], editor) {
      if (name instanceof VimList) return forEach(editor, name, (item) => undefine(editor, item));
      if (name !== undefined) return undefine(editor, name);
      for (const each of [...editor.state.get(Signs).types.keys()]) undefine(editor, each);
      return 0;
    },
  },
  {
    name: 'sign_getdefined',
    signature: '(name?: string): list<dict>',
    help: 'the attributes of one sign, or of all',
    onError: () => listOf([]),
    run([name], editor) {
      const wanted = name === undefined ? undefined : toText(name);
      const types = [...editor.state.get(Signs).types.values()].filter((type) => (wanted ?? type.name) === type.name);
      return listOf(types.map((type) => dictOf({ name: type.name, ...Object.fromEntries(type.attributes) })));
    },
  },
  {
    name: 'sign_place',
    signature: '(id: number, group: string, name: string, buffer: number|string, dict?: dict): number',
    help: 'place a sign, and give its id',
    onError: -1,
    run([id, group, name, buffer, options], editor) {
      return place(
        editor,
        dictOf({ ...Object.fromEntries(optionsArg(options, 5).entries()), id, group, name, buffer }),
      );
    },
  },
  {
    name: 'sign_placelist',
    signature: '(list: list): list<number>',
    help: 'place several signs, and give their ids',
    onError: () => listOf([]),
    run: ([list], editor) => forEach(editor, needList(list, 1), (item) => place(editor, needDict(item))),
  },
  {
    name: 'sign_unplace',
    signature: '(group: string, dict?: dict): number',
    help: 'remove placed signs',
    onError: -1,
    run: ([group, dict], editor) => unplace(editor, needString(group, 1), optionsArg(dict, 2)),
  },
  {
    name: 'sign_unplacelist',
    signature: '(list: list): list<number>',
    help: 'remove several placed signs',
    onError: () => listOf([]),
    run: ([list], editor) =>
      forEach(editor, needList(list, 1), (item) => unplace(editor, needDict(item).get('group') ?? '', needDict(item))),
  },
  {
    name: 'sign_getplaced',
    signature: '(buffer?: number|string, dict?: dict): list<dict>',
    help: 'the signs placed in one buffer, or in all',
    onError: () => listOf([]),
    run: describePlaced,
  },
  {
    name: 'sign_jump',
    signature: '(id: number, group: string, buffer: number|string): number',
    help: 'go to a placed sign, and give its line',
    onError: -1,
    run: ([id, group, buffer], editor) =>
      toInt(id) > 0 ? editor.state.get(Signs).jump(needBufferArg(editor, buffer), toInt(id), toText(group)) : invalid(),
  },
];
