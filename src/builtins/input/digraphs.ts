// `:digraphs` and the functions on digraphs.
import { digraphFor, Digraphs, type DigraphTable } from '../../modes/digraphs.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toText } from '../../vimscript/convert.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ESC } from '../../base/keys.ts';
import { codeAt, countChars, encodeChar, isComposing, splitChars } from '../../base/utf8.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

const CELL_WIDTH = 13;

/** The blocks of Unicode under which `:digraphs!` lists, each with its first code. */
const HEADINGS: readonly (readonly [first: number, title: string])[] = [
  [0xa1, 'Latin supplement'],
  [0x370, 'Greek and Coptic'],
  [0x400, 'Cyrillic'],
  [0x590, 'Hebrew'],
  [0x600, 'Arabic'],
  [0x1e00, 'Latin extended'],
  [0x1f00, 'Greek extended'],
  [0x2002, 'Punctuation'],
  [0x2070, 'Super- and subscripts'],
  [0x20a4, 'Currency'],
  [0x2103, 'Other'],
  [0x2160, 'Roman numbers'],
  [0x2190, 'Arrows'],
  [0x2200, 'Mathematical operators'],
  [0x2302, 'Technical'],
  [0x2423, 'Other'],
  [0x2500, 'Box drawing'],
  [0x2580, 'Block elements'],
  [0x25a0, 'Geometric shapes'],
  [0x2605, 'Symbols'],
  [0x2713, 'Dingbats'],
  [0x3000, 'CJK symbols and punctuation'],
  [0x3041, 'Hiragana'],
  [0x30a1, 'Katakana'],
  [0x3105, 'Bopomofo'],
  [0x3220, 'Other'],
];

function listTable(editor: Editor, table: DigraphTable, headingOf: (code: number) => string | undefined): void {
  const { messages } = editor;
  let heading: string | undefined;
  for (const [name, stored] of table) {
    const code = editor.state.get(Digraphs).codeOf(name) || stored || 10;
    if (headingOf(stored) !== heading) {
      messages.line((heading = headingOf(stored)) ?? '', 'MoreMsg');
      messages.line('');
    }
    if (messages.column > editor.options.columns - CELL_WIDTH) messages.line('');
    messages.advanceTo(Math.ceil(messages.column / CELL_WIDTH) * CELL_WIDTH);
    const char = messages.printable((isComposing(code) ? ' ' : '') + encodeChar(code));
    const start = messages.column;
    messages.append(`${name} `);
    messages.append(char, 'SpecialKey');
    messages.advanceTo(start + 5);
    messages.append(` ${String(code).padStart(3)}`);
  }
}

function digraphs({ arg, bang }: CommandArguments, editor: Editor): void {
  const { standard, user } = editor.state.get(Digraphs);
  for (const [, name, digits] of arg.matchAll(/([^ \t][^]?)[ \t]*(\d*)/g)) {
    if (name.length < 2) fail(E.digraphNeedsTwoChars(name));
    if (name.includes(ESC)) fail(E.escapeNotAllowedInDigraph);
    user.set(name, Number(digits || fail(E.numberExpected)));
  }
  if (arg !== '') return;
  editor.messages.line('');
  listTable(editor, standard, (code) => (bang ? HEADINGS.findLast(([first]) => first <= code)?.[1] : undefined));
  listTable(editor, user, () => (bang ? 'Custom' : undefined));
}

function nameArg(value: Value): Bytes {
  const name = toText(value);
  if (countChars(name) !== 2) fail(E.digraphNeedsTwoChars(name));
  return name.includes(ESC) ? fail(E.escapeNotAllowedInDigraph) : name;
}

function setDigraph([name, value]: Value[], editor: Editor): boolean {
  const [key, char] = [nameArg(name), toText(value)];
  if (countChars(char) > 1) fail(E.digraphNeedsOneChar(char));
  editor.state.get(Digraphs).user.set(key, codeAt(char, 0));
  return true;
}

function setDigraphs([list]: Value[], editor: Editor): boolean {
  const refuse = (): never => fail(E.badDigraphList);
  for (const pair of list instanceof VimList ? list.items : refuse()) {
    setDigraph(pair instanceof VimList && pair.items.length === 2 ? pair.items : refuse(), editor);
  }
  return true;
}

export const DIGRAPH_COMMANDS: readonly Command[] = [
  { name: 'dig[raphs]', help: 'list the digraphs, or define some', bang: true, arg: 'optional', run: digraphs },
];

export const DIGRAPH_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'digraph_get',
    signature: '(chars: string): string',
    help: 'the char that a digraph stands for',
    onError: '',
    run([name], editor) {
      const [first, second] = splitChars(nameArg(name));
      return digraphFor(editor, first, second, false);
    },
  },
  {
    name: 'digraph_getlist',
    signature: '(listall?: bool): list<list<string>>',
    help: "the user's digraphs, or all of them",
    run([all], editor) {
      const { standard, user } = editor.state.get(Digraphs);
      const entries = toBool(all) ? [...standard, ...user] : [...user];
      return listOf(entries.map(([name, code]) => listOf([name, encodeChar((user.get(name) ?? code) || 10)])));
    },
  },
  {
    name: 'digraph_set',
    signature: '(chars: string, digraph: string): bool',
    help: 'define a digraph',
    onError: () => false,
    run: setDigraph,
  },
  {
    name: 'digraph_setlist',
    signature: '(digraphlist: list): bool',
    help: 'define several digraphs',
    onError: () => false,
    run: setDigraphs,
  },
];
