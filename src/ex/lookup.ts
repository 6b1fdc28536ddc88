// From the name that was written to a row of the command table.
import type { Editor } from '../editor/editor.ts';
import { isExtraOn } from '../editor/extras.ts';
import type { Reader } from '../script/reader.ts';
import type { Bytes } from '../text/bytes.ts';
import { type CommandRow, Commands, type CommandSyntax } from './command.ts';
import { matchUserCommands } from './user-commands/table.ts';

/** `:k` takes its mark, and `:s` its flags, with no space between. */
const ONE_LETTER = /k(?!ee)|s(?=c(?![sr]|.[i]|..p)|g|i(?![mlg])|I|r(?!e))/y;
/** `:dl` and `:deletep` are `:delete` with a flag. */
const DELETE_WITH_FLAG = /d(?:e(?:l(?:e(?:te?)?)?)?)?(?=[lp](?![a-zA-Z]))/y;
const NAME = /[A-Z][a-zA-Z\d]*|(?:py|vim9)[a-zA-Z\d]*|[a-zA-Z]+|[@*!=><&~#]/y;

export function readCommandName(reader: Reader): Bytes {
  if (reader.isAt('ks')) return reader.read(ONE_LETTER) || reader.read(NAME);
  return (reader.isAt('d') && !reader.sees(/del\b/y) && reader.read(DELETE_WITH_FLAG)) || reader.read(NAME);
}

export const fullName = ({ name }: CommandSyntax): string => (name.endsWith(']') ? name.replace(/[[\]]/g, '') : name);

function search(rows: readonly CommandRow[], name: Bytes): CommandRow | undefined {
  const fitting = rows.filter((row) => row.name[0] === name[0] && fullName(row).startsWith(name));
  return (
    fitting.find((row) => fullName(row) === name) ??
    fitting.find((row) => name.startsWith(row.name.split('[')[0])) ??
    fitting.find((row) => name.length > 2 || row.extra)
  );
}

/** The built-in command that a name, or a short form of one, stands for. */
export function findCommand(editor: Editor, name: Bytes): CommandRow | undefined {
  const { rows, found } = editor.state.get(Commands);
  if (!found.has(name)) found.set(name, search(rows, name));
  const row = found.get(name);
  return row?.extra && (!isExtraOn(editor, row.extra) || matchUserCommands(editor, name).length > 0) ? undefined : row;
}
