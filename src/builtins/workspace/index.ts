import { fire } from '../../editor/events/autocommands.ts';
import { addCompletion } from '../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { showFileInfo } from '../../workspace/file-info.ts';
import { addSpecialWord } from '../../files/special-words.ts';
import { escapeFileName } from '../../editor/files/paths.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { Viewport } from '../../layout/viewport.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { argumentNames, argumentsOf } from '../../workspace/arglist.ts';
import { followEdit } from '../../workspace/follow-edits.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import { scrollToCursor, settleView } from '../../screen/scroll.ts';
import { alignMiddle } from '../../screen/scrolling/align.ts';
import { addCommands } from '../../interpreter/command.ts';
import { RangeKinds } from '../../interpreter/range-kinds.ts';
import { ARGUMENT_COMMANDS } from './argument-commands.ts';
import { installAutocommands } from './autocommands/index.ts';
import { installBinding } from './binding.ts';
import { BUFFER_COMMANDS, BUFFER_KEYS } from './buffer-commands.ts';
import { BUFFER_LIST_COMMANDS, completeBuffers } from './buffer-list.ts';
import { EDIT_COMMANDS } from './edit-commands.ts';
import { followOwedSyntax, FOR_EACH_COMMANDS } from './for-each.ts';
import { ARGUMENT_FUNCTIONS } from './functions/argument-list.ts';
import { BUFFER_FUNCTIONS } from './functions/buffers.ts';
import { LINE_FUNCTIONS } from './functions/lines.ts';
import { installListeners } from './functions/listeners.ts';
import { POSITION_FUNCTIONS } from './functions/positions.ts';
import { WINDOW_ACTIONS } from './functions/window-actions.ts';
import { WINDOW_FUNCTIONS } from './functions/windows.ts';
import { OPEN_ALL_COMMANDS } from './open-all/index.ts';
import { PEDIT } from './preview.ts';
import { QUIT_COMMANDS, QUIT_KEYS } from './quit.ts';
import { watchSizeOptions } from './size-options.ts';
import { TAB_COMMANDS, TAB_KEYS } from './tabs.ts';
import { installViewEvents } from './view-events.ts';
import { WINCMD } from './wincmd.ts';
import { WINDOW_COMMANDS } from './window-commands.ts';
import { WINDOW_KEYS } from './window-keys.ts';

const COMMANDS = [
  QUIT_COMMANDS,
  EDIT_COMMANDS,
  BUFFER_COMMANDS,
  BUFFER_LIST_COMMANDS,
  ARGUMENT_COMMANDS,
  WINDOW_COMMANDS,
  TAB_COMMANDS,
  OPEN_ALL_COMMANDS,
  FOR_EACH_COMMANDS,
  [PEDIT, WINCMD],
];
const KEYS = [QUIT_KEYS, BUFFER_KEYS, WINDOW_KEYS, TAB_KEYS];
const FUNCTIONS = [
  LINE_FUNCTIONS,
  POSITION_FUNCTIONS,
  BUFFER_FUNCTIONS,
  WINDOW_FUNCTIONS,
  WINDOW_ACTIONS,
  ARGUMENT_FUNCTIONS,
];

function showCursor(window: Window, isCentred: boolean): void {
  if (!isCentred || window.cursor.line === 1) return scrollToCursor(window);
  const view = new Viewport(window);
  alignMiddle(view);
  settleView(view);
}

function followWindows(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  editor.onMove.listen(followEdit);
  workspace.onLeave.listen((window) => editor.options.splitkeep === 'cursor' && scrollToCursor(window));
  workspace.onArrive.listen(showCursor);
  watchOptions(editor, ['buflisted'], ({ buffer, old, value, scope }) => {
    if (value !== old && scope !== 'global') fire(editor, value ? 'BufAdd' : 'BufDelete', { buffer, force: true });
  });
  inputState(editor).onRest.listen(() => {
    if (workspace.owesFileInfo) showFileInfo(editor);
    workspace.owesFileInfo = false;
  });
}

function offerArgumentList(editor: Editor): void {
  const count = (): number => argumentsOf(editor.window).list.entries.length;
  editor.state
    .get(Workspace)
    .onSplit.listen((window, source) => Object.assign(argumentsOf(window), argumentsOf(source)));
  editor.state.get(RangeKinds).byName.args = {
    current: () => Math.min(argumentsOf(editor.window).index + 1, count()),
    last: count,
    holds: (_, __, last) => last <= Math.max(count(), 1),
  };
  addSpecialWord(editor, '##', () => argumentNames(editor.window).map(escapeFileName).join(' '));
  addCompletion(editor, 'arglist', () => argumentNames(editor.window));
}

export function installWorkspace(editor: Editor): void {
  addCommands(editor, COMMANDS.flat());
  addNormalKeys(editor, KEYS.flat());
  addFunctions(editor, FUNCTIONS.flat());
  addFeatures(editor, 'windows', 'vertsplit', 'listcmds', 'scrollbind', 'cursorbind', 'byte_offset');
  addCompletion(editor, 'buffer', (lead) => completeBuffers(editor, lead), { matched: true, ordered: true });
  followWindows(editor);
  followOwedSyntax(editor);
  offerArgumentList(editor);
  watchSizeOptions(editor);
  installAutocommands(editor);
  installBinding(editor);
  installViewEvents(editor);
  installListeners(editor);
}
