// `:command`, `:delcommand` and `:comclear`.
import type { Editor } from '../../editor/editor.ts';
import { Scripts, showOrigin } from '../../editor/scripts.ts';
import { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../command.ts';
import { keysOf, spelledKeys } from '../../modes/map-notation.ts';
import { textWidth } from '../../base/width.ts';
import { countsLines } from '../range-kinds.ts';
import { ADDRESS_KINDS, type Attributes, readAttributes } from './attributes.ts';
import { commandTables, type UserCommand } from './table.ts';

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

const DEFINITION_COLUMN = 47;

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
    [isVerbose ? complete : complete.split(',')[0], DEFINITION_COLUMN],
  ] as const;
  return columns.reduce((row, [text, end]) => `${row}${text} `.padEnd(end), flags.join('').padEnd(4));
}

/** `:command` without a definition. */
function listUserCommands(editor: Editor, prefix: Bytes): void {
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
    let room = prefix ? Infinity : editor.options.columns - DEFINITION_COLUMN;
    const fitting = keys.filter((key) => (room -= textWidth(key, editor.widthRules)) > 0);
    messages.line(describe(command, isLocal, editor.options.verbose > 0) + fitting.join(''));
    showOrigin(editor, command.origin);
  }
}

function define({ arg, bang }: CommandArguments, editor: Editor): void {
  const reader = new Reader(arg);
  const attributes = readAttributes(editor, reader);
  const hasAttributes = reader.at > 0;
  const name = reader.read(/[a-zA-Z][a-zA-Z\d]*/y);
  if (!reader.isAtCommandEnd && !reader.sees(/[ \t]/y)) fail(E.invalidCommandName);
  if (!hasAttributes && reader.skipBlanks().isAtCommandEnd) return listUserCommands(editor, name);
  if (!/^[A-Z]/.test(name)) fail(E.userCommandNeedsCapital);
  if ('Next'.startsWith(name) || name === 'X') fail(E.reservedName);
  if (attributes.complete && attributes.nargs === '0')
    return editor.messages.warn(E.completeUsedWithoutAllowingArguments);
  const table = commandTables(editor)[attributes.buffer ? 0 : 1];
  const command = commandOf(editor, name, withKeys(editor, reader.skipBlanks().rest), attributes);
  const old = table.get(name);
  const isFromEarlierRun = old?.origin.scriptId === command.origin.scriptId && old.scriptRun !== command.scriptRun;
  if (old && !bang && !isFromEarlierRun) fail(E.commandAlreadyExists(name));
  table.set(name, command);
}

function remove({ arg }: CommandArguments, editor: Editor): void {
  const name = arg.replace(/^-buffer[ \t]+/, '');
  const [local, global] = commandTables(editor);
  if (local.delete(name)) return;
  if (name !== arg) fail(E.noSuchLocalUserCommand(name));
  if (!global.delete(name)) fail(E.noSuchUserCommand(name));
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
