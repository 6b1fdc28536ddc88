// Puts the modes together.
import type { Editor } from '../editor/editor.ts';
import { watchOptions } from '../editor/options/watch.ts';
import { CMDLINE_EDIT_KEYS } from './cmdline/edit-keys.ts';
import { addLineKeys } from './cmdline/session.ts';
import { CMDLINE_SOURCE_KEYS as LINE_SOURCE_KEYS } from './cmdline/source-keys.ts';
import { awaitKey } from './drive.ts';
import { ENTRY_KEYS, ENTRY_MOTIONS, ENTRY_OPERATORS } from './entry-keys.ts';
import { FORMAT_OPERATORS } from './format-operators.ts';
import { ERASE_KEYS } from './insert/erase-keys.ts';
import { INDENT_KEYS } from './insert/indent-keys.ts';
import { MODE_KEYS } from './insert/mode-keys.ts';
import { MOVE_KEYS } from './insert/move-keys.ts';
import { followInsertMode } from './insert/resting.ts';
import { SOURCE_KEYS } from './insert/source-keys.ts';
import { addInsertKeys } from './insert/table.ts';
import { keyQueue } from './key-queue.ts';
import { installLangmap } from './langmap.ts';
import { runKeys } from './main-loop.ts';
import { addMotions, addNormalKeys, addOperators } from './normal/table.ts';
import { PASTE_KEYS } from './paste-keys.ts';
import { overlookFileTicks } from './watchers.ts';
import type { KeyRunner } from '../editor/services.ts';
import { askLine } from './cmdline/index.ts';
import { watchForModeChanged } from './mode-name.ts';

export function keyRunner(editor: Editor): KeyRunner {
  const queue = keyQueue(editor);
  return {
    run: (keys, remap) => runKeys(editor, keys, remap),
    read: () => awaitKey(editor, 'raw'),
    askSecret: (prompt) => askLine(editor, prompt, { secret: true }) ?? '',
    unget: (key) => queue.retype(key),
    hasTypeahead: () => queue.hasPending,
    wasTyped: () => queue.wasTyped,
  };
}

export function installModes(editor: Editor): void {
  editor.errors.onFailure.listen(() => keyQueue(editor).dropMapped());
  installLangmap(editor);
  watchForModeChanged(editor);
  overlookFileTicks(editor);
  addNormalKeys(editor, [...ENTRY_KEYS, ...PASTE_KEYS]);
  addMotions(editor, ENTRY_MOTIONS);
  addOperators(editor, [...ENTRY_OPERATORS, ...FORMAT_OPERATORS]);
  addInsertKeys(editor, [...MODE_KEYS, ...ERASE_KEYS, ...INDENT_KEYS, ...MOVE_KEYS, ...SOURCE_KEYS]);
  addLineKeys(editor, [...CMDLINE_EDIT_KEYS, ...LINE_SOURCE_KEYS]);
  watchOptions(editor, ['insertmode'], ({ old }) => followInsertMode(editor, old === true));
}
