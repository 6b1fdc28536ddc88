import { addFeatures, type Editor } from '../../editor/editor.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addCommands } from '../command.ts';
import { addDefinitionCompletion } from './attributes.ts';
import { USER_COMMAND_COMMANDS } from './define.ts';
import { UserCommands } from './table.ts';

export function installUserCommands(editor: Editor): void {
  editor.state.get(Workspace).onDelete.listen((buffer) => buffer.state.drop(UserCommands));
  addCommands(editor, USER_COMMAND_COMMANDS);
  addDefinitionCompletion(editor);
  addFeatures(editor, 'user_commands', 'user-commands');
}
