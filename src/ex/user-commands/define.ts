// `:command`, `:delcommand` and `:comclear`.
import { addCompletion, Completions } from '../../editor/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { Scripts, showOrigin } from '../../editor/scripts.ts';
import { Reader } from '../../script/reader.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { textWidth } from '../../text/width.ts';
import type { Call, Command, RangeKind } from '../command.ts';
import { keysOf, spelledKeys } from '../input/map-notation.ts';
import { countsLines } from '../range-kinds.ts';
import { type ArgumentCount, commandTables, type UserCommand } from './table.ts';

interface Attributes {
  nargs: ArgumentCount;
  bang?: boolean;
  bar?: boolean;
  buffer?: boolean;
  register?: boolean;
  keepscript?: boolean;
  range?: Bytes;
  count?: Bytes;
  addr?: RangeKind;
  complete?: Bytes;
}

/** The name for `-addr`, and the one that the listing shows. */
const ADDRESS_KINDS: readonly (readonly [RangeKind, string, string])[] = [
  ['line', 'lines', ''],
  ['args', 'arguments', 'arg'],
  ['buffers', 'buffers', 'buf'],
  ['loadedBuffers', 'loaded_buffers', 'load'],
  ['windows', 'windows', 'win'],
  ['tabs', 'tabs', 'tab'],
  ['quickfix', 'quickfix', 'qf'],
  ['number', 'other', '?'],
];

const ATTRIBUTES = [
  'bang',
  'buffer',
  'register',
  'keepscript',
  'bar',
  'nargs',
  'range',
  'count',
  'complete',
  'addr',
] as const;
const COMPLETIONS = `arglist augroup behave breakpoint buffer color command compiler cscope diff_buffer dir
  environment event expression file file_in_path filetype function help highlight history locale mapclear mapping
  menu messages option packadd runtime scriptnames shellcmd sign syntax syntime tag tag_listfiles user var`.split(
  /\s+/,
);

function checkedCompletion(editor: Editor, value: Bytes): Bytes {
  const [kind, argument] = value.split(',');
  const isCustom = kind === 'custom' || kind === 'customlist';
  if (!isCustom && !COMPLETIONS.includes(kind) && !editor.state.get(Completions).byKind.has(kind)) {
    fail(`E180: Invalid complete value: ${value}`);
  }
  if (!isCustom && argument !== undefined) fail('E468: Completion argument only allowed for custom completion');
  if (isCustom && argument === undefined) fail('E467: Custom completion requires a function argument');
  return value.replace(/,(?:s:|<SID>)/i, `,<SNR>${editor.origin.scriptId}_`);
}

function addCount(attributes: Attributes, name: 'range' | 'count', value: Bytes | undefined): void {
  const hasDefault = (given: Bytes | undefined): boolean => given !== undefined && /^\d/.test(given);
  if (hasDefault(value) && (hasDefault(attributes.range) || hasDefault(attributes.count)))
    fail('E177: Count cannot be specified twice');
  if (value !== undefined && !/^-?\d+$/.test(value) && !(name === 'range' && value === '%'))
    fail('E178: Invalid default value for count');
  attributes[name] = value ?? '';
}

function addAttribute(editor: Editor, attributes: Attributes, word: Bytes): void {
  if (word === '') fail('E175: No attribute specified');
  const [, written, value] = /^([^=]*)(?:=([^]*))?/.exec(word) as (Bytes | undefined)[];
  const name =
    ATTRIBUTES.find((each) => each.startsWith(written?.toLowerCase() ?? '')) ??
    fail(`E181: Invalid attribute: ${word}`);
  if (name === 'range' || name === 'count') addCount(attributes, name, value);
  else if (name === 'nargs')
    attributes.nargs = /^[01*?+]$/.test(value ?? '')
      ? (value as ArgumentCount)
      : fail('E176: Invalid number of arguments');
  else if (name !== 'complete' && name !== 'addr') attributes[name] = true;
  else if (value === undefined) fail(`E179: Argument required for -${name}`);
  else if (name === 'complete') attributes.complete = checkedCompletion(editor, value);
  else
    attributes.addr =
      ADDRESS_KINDS.find((kind) => kind[1] === value)?.[0] ?? fail(`E180: Invalid address type value: ${value}`);
}

function commandOf(editor: Editor, name: Bytes, replacement: Bytes, attributes: Attributes): UserCommand {
  const { nargs, range, count, complete } = attributes;
  const kind = attributes.addr ?? (range !== undefined ? 'line' : count !== undefined ? 'number' : undefined);
  const given = count || (range === '%' ? '' : range);
  const takesFiles = complete === 'file' || complete === 'dir';
  return {
    name,
    help: replacement,
    replacement,
    nargs,
    range: kind === 'line' && range === '%' ? 'all' : kind,
    coversAll: range === '%',
    zero: count !== undefined || Boolean(given) || (kind !== undefined && kind !== 'line'),
    count: count !== undefined,
    defaultCount: given ? Number(given) : count === undefined ? -1 : 0,
    bang: attributes.bang,
    register: attributes.register ? 'read' : undefined,
    arg: nargs === '0' ? undefined : nargs === '1' || nargs === '+' ? 'required' : 'optional',
    files: takesFiles ? (nargs === '1' || nargs === '?' ? 'one' : 'many') : undefined,
    bar: attributes.bar ? undefined : 'included',
    complete,
    keepsScript: attributes.keepscript ?? false,
    origin: editor.origin,
    scriptRun: editor.state.get(Scripts).byId(editor.origin.scriptId)?.timesSourced ?? 0,
  };
}

/** Key names count as in a mapping, but `<lt>` stays until the command is used. */
const withKeys = (editor: Editor, written: Bytes): Bytes =>
  written
    .split(/(<lt>)/i)
    .map((part, index) => (index % 2 ? part : keysOf(editor, part)))
    .join('');

function describe(command: UserCommand, isLocal: boolean, isVerbose: boolean): Bytes {
  const { name, nargs, range, count, defaultCount, complete = '' } = command;
  const flags = [command.bang && '!', command.register && '"', isLocal && 'b', !command.bar && '|'].filter(Boolean);
  const lines = command.coversAll ? '%' : defaultCount >= 0 ? String(defaultCount) : '.';
  const address = count ? `${defaultCount}c` : range ? lines : '';
  const kind = range && !countsLines(range) ? ADDRESS_KINDS.find((each) => each[0] === range)?.[2] : '';
  const columns = [
    [name, 22],
    [nargs, 27],
    [address, 30],
    [kind, 35],
    [isVerbose ? complete : complete.split(',')[0], 47],
  ] as const;
  return columns.reduce((row, [text, end]) => `${row}${text} `.padEnd(end), flags.join('').padEnd(4));
}

function list(editor: Editor, prefix: Bytes): void {
  const { messages, modifiers } = editor;
  const listed = commandTables(editor).flatMap((table, index) =>
    [...table.values()]
      .filter(({ name }) => name.startsWith(prefix) && modifiers.filter?.(name) !== false)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map((command) => ({ command, isLocal: index === 0 })),
  );
  if (listed.length === 0) return messages.show('No user-defined commands found');
  messages.line('    Name              Args Address Complete    Definition', 'Title');
  for (const { command, isLocal } of listed) {
    const keys = spelledKeys(command.replacement, 'outer');
    let room = prefix ? Infinity : editor.options.columns - 47;
    const fitting = keys.filter((key) => (room -= textWidth(key, editor.widthRules)) > 0);
    messages.line(describe(command, isLocal, editor.options.verbose > 0) + fitting.join(''));
    showOrigin(editor, command.origin);
  }
}

function define({ arg, bang }: Call, editor: Editor): void {
  const reader = new Reader(arg);
  const attributes: Attributes = { nargs: '0' };
  while (reader.skipBlanks().take('-')) addAttribute(editor, attributes, reader.read(/[^ \t]*/y));
  const hasAttributes = reader.at > 0;
  const name = reader.read(/[a-zA-Z][a-zA-Z\d]*/y);
  if (!reader.isAtCommandEnd && !reader.sees(/[ \t]/y)) fail('E182: Invalid command name');
  if (!hasAttributes && reader.skipBlanks().isAtCommandEnd) return list(editor, name);
  if (!/^[A-Z]/.test(name)) fail('E183: User defined commands must start with an uppercase letter');
  if ('Next'.startsWith(name) || name === 'X') fail('E841: Reserved name, cannot be used for user defined command');
  if (attributes.complete && attributes.nargs === '0')
    return editor.messages.warn('E1208: -complete used without allowing arguments');
  const table = commandTables(editor)[attributes.buffer ? 0 : 1];
  const command = commandOf(editor, name, withKeys(editor, reader.skipBlanks().rest), attributes);
  const old = table.get(name);
  const isFromEarlierRun = old?.origin.scriptId === command.origin.scriptId && old.scriptRun !== command.scriptRun;
  if (old && !bang && !isFromEarlierRun) fail(`E174: Command already exists: add ! to replace it: ${name}`);
  table.set(name, command);
}

function remove({ arg }: Call, editor: Editor): void {
  const name = arg.replace(/^-buffer[ \t]+/, '');
  const [local, global] = commandTables(editor);
  if (local.delete(name)) return;
  if (name !== arg) fail(`E1237: No such user-defined command in current buffer: ${name}`);
  if (!global.delete(name)) fail(`E184: No such user-defined command: ${name}`);
}

/** The attribute, or the value of one, that the argument of `:command` ends in. */
function completeDefinition(arg: Bytes): Bytes[] {
  const [, attribute = '', equals] = /^(?:-\S+[ \t]+)*-(\w*)(=?)\S*$/.exec(arg) ?? [];

  if (!equals) return [...ATTRIBUTES];
  if ('nargs'.startsWith(attribute)) return [...'01*?+'];
  return 'addr'.startsWith(attribute) ? ADDRESS_KINDS.map((kind) => kind[1]) : [...COMPLETIONS, 'custom', 'customlist'];
}

export function addDefinitionCompletion(editor: Editor): void {
  addCompletion(editor, 'command_definition', (_, arg) => completeDefinition(arg));
}

export const USER_COMMAND_COMMANDS: readonly Command[] = [
  {
    name: 'com[mand]',
    help: 'Define a command, or list those that were defined',
    bang: true,
    arg: 'optional',
    bar: 'included',
    complete: 'command_definition',
    run: define,
  },
  { name: 'delc[ommand]', help: 'Delete a user command', arg: 'required', complete: 'user_command', run: remove },
  {
    name: 'comc[lear]',
    help: 'Delete all user commands',
    run: (_, editor) => commandTables(editor).forEach((table) => table.clear()),
  },
];
