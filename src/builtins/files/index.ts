import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { FileEvents } from '../../editor/files/disk-state.ts';
import { Events } from '../../editor/events/events.ts';
import { Shell } from '../../files/shell.ts';
import {
  FolderHistory,
  followFile,
  followWindow,
  noticeMovedFolder,
  OwnFolder,
  ownFolder,
  shortenBufferNames,
} from '../../files/working-folder.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { Startup } from '../../editor/startup.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addFileCompletions } from './completion.ts';
import { CONTENT_FUNCTIONS } from './content-functions.ts';
import { DISK_FUNCTIONS } from './disk-functions.ts';
import { installEncryption } from './encryption.ts';
import { FILE_COMMANDS, FILE_KEYS } from './file-commands.ts';
import { FOLDER_COMMANDS, FOLDER_FUNCTIONS } from './folder-commands.ts';
import { watchFormatOptions } from './format-options.ts';
import { applyModelines } from './modelines.ts';
import { NAME_FUNCTIONS } from './name-functions.ts';
import { watchOutsideChanges } from './outside-changes.ts';
import { watchReadOnly } from './read-only.ts';

function followWorkingFolder(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  editor.state.get(FolderHistory).knownPath = editor.host.cwd;
  for (const signal of [editor.state.get(Events).onWake, editor.state.get(Shell).onFinished])
    signal.listen(() => noticeMovedFolder(editor));
  workspace.onSplit.listen((window, original) => Object.assign(ownFolder(window), original.state.peek(OwnFolder)));
  workspace.onNewTab.listen((tab, original) => (ownFolder(tab).path = ownFolder(original).path));
  workspace.onEnter.listen(() => {
    followWindow(editor);
    followFile(editor);
  });
  workspace.onShowBuffer.listen((window) => window === editor.window && followFile(editor));
  editor.state.get(FileEvents).onOpened.listen((buffer) => buffer === editor.tab.window.buffer && followFile(editor));
  const stop = inputState(editor).onRest.listen(() => {
    stop();
    followFile(editor);
  });
  editor.state.get(Startup).onConfigured.listen(() => shortenBufferNames(editor, false));
  watchOptions(editor, ['autochdir'], () => followFile(editor));
}

export function installFiles(editor: Editor): void {
  addCommands(editor, [...FILE_COMMANDS, ...FOLDER_COMMANDS]);
  addFunctions(editor, [...NAME_FUNCTIONS, ...DISK_FUNCTIONS, ...CONTENT_FUNCTIONS, ...FOLDER_FUNCTIONS]);
  addNormalKeys(editor, FILE_KEYS);
  addFeatures(editor, 'autochdir', 'file_in_path', 'fname_case', 'iconv', 'modify_fname', 'path_extra');
  addFeatures(editor, 'wildignore', 'writebackup', 'cryptv', 'crypt-blowfish', 'crypt-blowfish2');
  addFileCompletions(editor);
  installEncryption(editor);
  watchFormatOptions(editor);
  watchOutsideChanges(editor);
  watchReadOnly(editor);
  followWorkingFolder(editor);
  editor.state.get(FileEvents).onWantsModelines.listen((buffer) => applyModelines(buffer));
  editor.state.get(Workspace).onEditAgain.listen((buffer) => applyModelines(buffer, true));
}
