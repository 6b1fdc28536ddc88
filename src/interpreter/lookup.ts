// From the name that was written to a row of the command table.
import type { Editor } from '../editor/editor.ts';
import { isExtraOn } from '../editor/extras.ts';
import type { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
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

function rowsStartingWith({ rows, byInitial }: Commands, initial: string): readonly CommandRow[] {
  if (byInitial.size === 0) {
    for (const row of rows) {
      const alike = byInitial.get(row.name[0]);
      if (alike) alike.push(row);
      else byInitial.set(row.name[0], [row]);
    }
  }
  return byInitial.get(initial) ?? [];
}

function search(commands: Commands, name: Bytes): CommandRow | undefined {
  const mayFit = (row: CommandRow): boolean => name.length < 2 || row.name[1] === name[1] || row.name[1] === '[';
  const fitting = rowsStartingWith(commands, name[0]).filter((row) => mayFit(row) && fullName(row).startsWith(name));
  return (
    fitting.find((row) => fullName(row) === name) ??
    fitting.find((row) => name.startsWith(row.name.split('[')[0])) ??
    fitting.find((row) => name.length > 2 || row.extra)
  );
}

/** The built-in command that a name, or a short form of one, stands for. */
export function findCommand(editor: Editor, name: Bytes): CommandRow | undefined {
  const commands = editor.state.get(Commands);
  const { found } = commands;
  if (!found.has(name)) found.set(name, search(commands, name));
  const row = found.get(name);
  if (row?.extra && !isExtraOn(editor, row.extra)) return undefined;
  const givesWay = row?.extra !== undefined || row?.name === 'P[rint]';
  return givesWay && matchUserCommands(editor, name).length > 0 ? undefined : row;
}
