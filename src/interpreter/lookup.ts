// From the name that was written to a row of the command table.
import type { Editor } from '../editor/editor.ts';
import { isExtraOn } from '../editor/extras.ts';
import type { Bytes } from '../base/bytes.ts';
import { type CommandRow, Commands } from './command.ts';
import { matchUserCommands } from './user-commands/table.ts';

/** The built-in command that a name, or a short form of one, stands for. */
export function findCommand(editor: Editor, name: Bytes): CommandRow | undefined {
  const row = editor.state.get(Commands).find(name);
  if (row?.extra && !isExtraOn(editor, row.extra)) return undefined;
  const givesWay = row?.extra !== undefined || row?.name === 'P[rint]';
  return givesWay && matchUserCommands(editor, name).length > 0 ? undefined : row;
}
