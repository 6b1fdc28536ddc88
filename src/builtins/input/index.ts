import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { HISTORY_KINDS, historyOf } from '../../editor/input/history.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addLineKeys } from '../../modes/cmdline/session.ts';
import { installModes } from '../../modes/index.ts';
import { MappingTable } from '../../modes/mappings.ts';
import { addCommands } from '../../interpreter/command.ts';
import { COMMAND_WINDOW_KEYS } from './command-window.ts';
import { addDefinedNames } from './completion/defined-names.ts';
import { addCompletionSources } from './completion/sources.ts';
import { installWild } from './completion/wild.ts';
import { DIGRAPH_COMMANDS, DIGRAPH_FUNCTIONS } from './digraphs.ts';
import { HISTORY_COMMANDS, HISTORY_FUNCTIONS } from './history.ts';
import { installIncrementalSearch } from './incsearch.ts';
import { INDENT_FUNCTIONS } from './indent-functions.ts';
import { INSERT_COMMANDS } from './insert-commands.ts';
import { KEY_FUNCTIONS } from './key-functions.ts';
import { installKeymap } from './keymap.ts';
import { CMDLINE_FUNCTIONS } from './line-functions.ts';
import { mapCommands } from './map-commands.ts';
import { MAP_FUNCTIONS } from './map-functions.ts';

const FEATURES =
  'cindent cmdline_compl cmdline_hist cmdwin comments digraphs extra_search keymap langmap lispindent localmap smartindent vreplace wildmenu';

export function installInput(editor: Editor): void {
  installModes(editor);
  installIncrementalSearch(editor);
  installWild(editor);
  installKeymap(editor);
  editor.state.get(Workspace).onDelete.listen((buffer) => buffer.state.drop(MappingTable));
  addCompletionSources(editor);
  addDefinedNames(editor);
  addLineKeys(editor, COMMAND_WINDOW_KEYS);
  addCommands(editor, [...mapCommands(), ...HISTORY_COMMANDS, ...DIGRAPH_COMMANDS, ...INSERT_COMMANDS]);
  addFunctions(editor, [...KEY_FUNCTIONS, ...MAP_FUNCTIONS, ...CMDLINE_FUNCTIONS]);
  addFunctions(editor, [...HISTORY_FUNCTIONS, ...DIGRAPH_FUNCTIONS, ...INDENT_FUNCTIONS]);
  addFeatures(editor, ...FEATURES.split(' '));
  watchOptions(editor, ['history'], () =>
    HISTORY_KINDS.forEach((kind) => historyOf(editor, kind).trim(editor.options.history)),
  );
}
