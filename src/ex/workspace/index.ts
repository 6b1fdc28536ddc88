import { addFunctions, type Editor } from '../../editor/editor.ts';
import { followEdit } from '../../editor/workspace/follow-edits.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import { addCommands } from '../command.ts';
import { BUFFER_FUNCTIONS } from './functions/buffers.ts';
import { LINE_FUNCTIONS } from './functions/lines.ts';
import { POSITION_FUNCTIONS } from './functions/positions.ts';
import { WINDOW_FUNCTIONS } from './functions/windows.ts';
import { QUIT_COMMANDS, QUIT_KEYS } from './quit.ts';

export function installWorkspace(editor: Editor): void {
  addCommands(editor, [...QUIT_COMMANDS]);
  addNormalKeys(editor, [...QUIT_KEYS]);
  addFunctions(editor, [...LINE_FUNCTIONS, ...POSITION_FUNCTIONS, ...BUFFER_FUNCTIONS, ...WINDOW_FUNCTIONS]);
  editor.onChange.listen(followEdit);
}
