// `:command` without a definition.
import type { Editor } from '../../editor/editor.ts';
import { showOrigin } from '../../editor/scripts.ts';
import type { Bytes } from '../../base/bytes.ts';
import { textWidth } from '../../base/width.ts';
import { spelledKeys } from '../../modes/map-notation.ts';
import { countsLines } from '../range-kinds.ts';
import { ADDRESS_KINDS } from './attributes.ts';
import { commandTables, type UserCommand } from './table.ts';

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

export function listUserCommands(editor: Editor, prefix: Bytes): void {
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
