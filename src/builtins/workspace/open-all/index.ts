// The commands that open a window for each of several files.
import type { Editor } from '../../../editor/editor.ts';
import type { CommandArguments, Command } from '../../../interpreter/command.ts';
import { FILE_ARGUMENT } from '../edit-commands.ts';
import { drop, openArguments } from './arguments.ts';
import { openBuffers } from './buffers.ts';

const LIMITED = { range: 'number', count: true, leaves: true } as const;
const all = (call: CommandArguments, editor: Editor): void => openArguments(call, editor, false);

export const OPEN_ALL_COMMANDS: readonly Command[] = [
  {
    name: 'al[l]',
    help: 'Opens one window for each file of the argument list, and closes the others.',
    ...LIMITED,
    bang: true,
    run: all,
  },
  { name: 'sal[l]', help: 'The same as :all.', ...LIMITED, bang: true, run: all },
  { name: 'ba[ll]', help: 'Opens one window for each listed buffer.', ...LIMITED, run: openBuffers },
  { name: 'sba[ll]', help: 'The same as :ball.', ...LIMITED, run: openBuffers },
  { name: 'unh[ide]', help: 'Opens one window for each loaded buffer.', ...LIMITED, run: openBuffers },
  { name: 'sun[hide]', help: 'The same as :unhide.', ...LIMITED, run: openBuffers },
  {
    name: 'dr[op]',
    help: "Makes files the argument list, and goes to the first one's window or edits it.",
    ...FILE_ARGUMENT,
    arg: 'required',
    files: 'many',
    leaves: true,
    run: drop,
  },
];
