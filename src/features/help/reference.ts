// The reference pages, written from the tables so that every key, command, option and function has an entry.
import { EVENTS } from '../../editor/events/autocommand-events.ts';
import type { Editor } from '../../editor/editor.ts';
import { writeBytes } from '../../files/whole-file.ts';
import type { Option } from '../../editor/options/catalog.ts';
import { type CommandRow, Commands } from '../../interpreter/command.ts';
import { VIM_VARIABLES } from '../../interpreter/script/vim-variables.ts';
import { LineKeys } from '../../modes/cmdline/session.ts';
import { InsertKeys } from '../../modes/insert/table.ts';
import { type Binding, NormalKeys } from '../../modes/normal/table.ts';
import { type Bytes, toBytes } from '../../base/bytes.ts';
import { argumentsInHelp, signatureOf } from '../../vimscript/signature.ts';
import { optionsByTopic } from './option-topics.ts';
import { spellTag } from './topics.ts';

const WIDTH = 78;

interface Entry {
  readonly tags: readonly string[];
  readonly title: string;
  readonly help: string;
}

type Section = readonly [heading: string, entries: readonly Entry[]];

/** `<C-w>v` as help spells it: CTRL-W_v. */
const keyTag = (keys: string): string =>
  spellTag(
    keys
      .replace(/<C-(.)>/gi, (_, key: string) => `\0CTRL-${key.toUpperCase()}\0`)
      .replace(/^\0|\0$/g, '')
      .replace(/\0+/g, '_')
      .replaceAll('<lt>', '<')
      .replaceAll('<Bar>', '|'),
  );

function keyEntry(keys: string, help: string, prefixes: readonly string[], suffix = ''): Entry {
  const each = keys.split(' ');
  const title = each.map((key) => key.replaceAll('<lt>', '<') + suffix).join('  ');
  return { tags: each.flatMap((key) => prefixes.map((prefix) => prefix + keyTag(key))), title, help };
}

function normalEntry({ kind, row }: Binding): Entry {
  const modes = row.modes ?? 'nx';
  const prefixes = [
    ...(modes.includes('n') || modes.includes('o') ? [''] : []),
    ...(modes.includes('x') && (kind !== 'motion' || row.modes) ? ['v_'] : []),
  ];
  const entry = keyEntry(
    row.keys,
    row.help,
    modes === 'o' ? ['o_'] : prefixes,
    kind === 'operator' ? '{motion}' : row.argument ? `{${row.argument}}` : '',
  );
  const doubled = kind === 'operator' ? row.keys.split(' ').map((keys) => keyTag(keys).replace(/.$/, '$&$&')) : [];
  return { ...entry, tags: [...entry.tags, ...doubled], title: [entry.title, ...doubled].join('  ') };
}

function keySections(editor: Editor): Section[] {
  const { bindings } = editor.state.get(NormalKeys);
  const isVisual = ({ row }: Binding): boolean => row.modes === 'x';
  const normal = (kind: Binding['kind']): Entry[] =>
    bindings.filter((each) => each.kind === kind && !isVisual(each)).map(normalEntry);
  return [
    ['MOTIONS AND TEXT OBJECTS', normal('motion')],
    ['OPERATORS', normal('operator')],
    ['OTHER KEYS OF NORMAL MODE', normal('key')],
    ['VISUAL MODE', bindings.filter(isVisual).map(normalEntry)],
    ['INSERT MODE', editor.state.get(InsertKeys).rows.map(({ keys, help }) => keyEntry(keys, help, ['i_']))],
    ['THE COMMAND LINE', editor.state.get(LineKeys).rows.map(({ keys, help }) => keyEntry(keys, help, ['c_']))],
  ];
}

function commandEntry(row: CommandRow): Entry {
  const parts = [
    row.register && '[x]',
    row.count && '[count]',
    row.fileOptions && '[++opt]',
    row.plusCommand && '[+cmd]',
  ];
  const arg = row.arg && (row.arg === 'required' ? '{%}' : '[%]').replace('%', row.files ? 'file' : 'args');
  const title = [`:${row.range ? '[range]' : ''}${row.name}${row.bang ? '[!]' : ''}`, ...parts, arg]
    .filter(Boolean)
    .join(' ');
  return {
    tags: [row.name.replace(/\[.*/, ''), row.name.replace(/[[\]]/g, '')].map((name) => `:${spellTag(name)}`),
    title,
    help: row.help,
  };
}

function optionEntry({ name, short, home, initial, help, traits }: Option): Entry {
  const names = [name, short].filter(Boolean);
  const isFlag = typeof initial === 'boolean';
  const scope =
    home === 'buffer' || home === 'window' ? `${traits.globalLocal ? 'global or ' : ''}local to ${home}` : 'global';
  const shown = isFlag ? (initial ? 'on' : 'off') : JSON.stringify(initial).replaceAll('\\\\', '\\');
  const tags = [...names, ...(isFlag ? names.map((each) => `no${each}`) : [])].map((each) => `'${each}'`);
  return {
    tags,
    title: `${tags.slice(0, names.length).join(' ')}  (${scope}${shown.length < 30 ? `, default ${shown}` : ''})`,
    help,
  };
}

function pagesOf(editor: Editor): Record<string, readonly Section[]> {
  const sorted = (entries: Entry[]): Entry[] =>
    entries.sort((a, b) => (`${a.tags.at(-1)}` < `${b.tags.at(-1)}` ? -1 : 1));
  const functions = [...editor.functions.values()].map((row) => ({
    tags: [`${row.name}()`],
    title: `${row.name}(${argumentsInHelp(signatureOf(row))})`,
    help: row.help,
  }));
  return {
    keys: keySections(editor),
    commands: [['EX COMMANDS', sorted(editor.state.get(Commands).rows.map(commandEntry))]],
    options: optionsByTopic().map(([topic, options]) => [topic.toUpperCase(), options.map(optionEntry)]),
    functions: [['BUILT-IN FUNCTIONS', sorted(functions)]],
    events: [
      ['AUTOCOMMAND EVENTS', Object.entries(EVENTS).map(([name, [help]]) => ({ tags: [name], title: name, help }))],
    ],
    variables: [
      [
        'V: VARIABLES',
        Object.entries(VIM_VARIABLES).map(([name, [, help]]) => ({ tags: [`v:${name}`], title: `v:${name}`, help })),
      ],
    ],
  };
}

function wrapped(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** `taken` holds the tags of earlier entries; the first entry with a tag keeps it. */
function entryLines({ tags, title, help }: Entry, taken: Set<string>): string[] {
  const own = tags.filter((tag) => !taken.has(tag) && taken.add(tag)).map((tag) => `*${tag}*`);
  const sentence = help
    .replace(/^[a-z]+\b(?![(:_])/, (word) => word[0].toUpperCase() + word.slice(1))
    .replace(/[^.]$/, '$&.');
  const tagLines = wrapped(own, WIDTH).map((line) => line.padStart(WIDTH));
  // A line that ends in " >" would start an example.
  return [
    ...tagLines,
    title.replace(/ >$/, ' > '),
    ...wrapped(sentence.split(' '), WIDTH - 8).map((line) => `\t${line}`),
    '',
  ];
}

export function writeReference(editor: Editor, folder: Bytes): void {
  const taken = new Set<string>();
  for (const [name, sections] of Object.entries(pagesOf(editor))) {
    const body = sections.flatMap(([heading, entries]) => [
      '='.repeat(WIDTH),
      heading,
      '',
      ...entries.flatMap((entry) => entryLines(entry, taken)),
    ]);
    const lines = [`*${name}.txt*  The reference of ${name}. Start at |help.txt|.`, '', ...body];
    writeBytes(editor, `${folder}/${name}.txt`, toBytes(`${lines.join('\n')}\n`));
  }
}
