import { Autocommands } from '../../editor/events/autocommands.ts';
import { isVirtualEditing } from '../../layout/columns.ts';
import { validPosition } from '../../layout/cursor.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { makeMarksFollowChanges } from '../../editor/marks/mark-moves.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { installNormalMode } from '../../modes/normal/install.ts';
import { saveRepeat } from '../../modes/repeat.ts';
import { addCommands } from '../../interpreter/command.ts';
import { EDITING_COMMANDS } from './commands.ts';
import { linkRegisters } from './linked-registers.ts';
import { LISTING_COMMANDS } from './listings.ts';
import { REGISTER_FUNCTIONS } from './register-functions.ts';
import { STATE_FUNCTIONS } from './state-functions.ts';

function leaveVirtualSpace(window: Window): void {
  const { line, col, offset } = window.cursor;
  if (offset && !isVirtualEditing(window)) window.cursor = validPosition(window, { line, col });
}

export function installEditing(editor: Editor): void {
  makeMarksFollowChanges(editor);
  installNormalMode(editor);
  linkRegisters(editor);
  watchOptions(editor, ['virtualedit'], () => leaveVirtualSpace(editor.window));
  editor.state.get(Autocommands).keepers.push(() => saveRepeat(editor));
  addCommands(editor, [...EDITING_COMMANDS, ...LISTING_COMMANDS]);
  addFunctions(editor, [...REGISTER_FUNCTIONS, ...STATE_FUNCTIONS]);
  addFeatures(editor, 'visual', 'visualextra', 'virtualedit', 'textobjects', 'jumplist', 'byte_offset');
}
