import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { lastPatternSource, lastSearch, setSearchPattern } from '../../editor/last-search.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { Register, Registers } from '../../editor/registers.ts';
import { stringToLine } from '../../base/bytes.ts';
import { installSearchKeys } from '../../modes/search/index.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import { APPEND_COMMANDS } from './append.ts';
import { BatchBell } from './batch-bell.ts';
import { BLANK_COMMANDS } from './blanks.ts';
import { GLOBAL_COMMANDS } from './global.ts';
import { LINE_COMMANDS } from './lines.ts';
import { MATCH_FUNCTIONS } from './match-functions.ts';
import { MOVE_COMMANDS } from './move.ts';
import { PRINT_COMMANDS } from './print.ts';
import { SEARCH_FUNCTIONS } from './search-functions.ts';
import { SORT_COMMAND } from './sort.ts';
import { SUBSTITUTE_COMMANDS } from './substitute.ts';

const NO_HIGHLIGHT_COMMAND: Command = {
  name: 'noh[lsearch]',
  help: "hide the highlighting of 'hlsearch' until the next search",
  sandbox: true,
  run: (_call, editor) => lastSearch(editor).setHighlighted(false),
};

function linkSearchRegister(editor: Editor): void {
  editor.state.get(Registers).linked.set('/', {
    read() {
      const source = lastPatternSource(editor);
      return source === undefined ? undefined : new Register([stringToLine(source)], 'char');
    },
    write: ({ text }) => setSearchPattern(editor, text),
  });
}

export function installTextCommands(editor: Editor): void {
  addCommands(editor, [
    ...SUBSTITUTE_COMMANDS,
    ...GLOBAL_COMMANDS,
    ...LINE_COMMANDS,
    ...MOVE_COMMANDS,
    ...PRINT_COMMANDS,
    ...APPEND_COMMANDS,
    ...BLANK_COMMANDS,
    SORT_COMMAND,
    NO_HIGHLIGHT_COMMAND,
  ]);
  addFunctions(editor, [...MATCH_FUNCTIONS, ...SEARCH_FUNCTIONS]);
  addFeatures(editor, 'extra_search', 'ex_extra');
  linkSearchRegister(editor);
  editor.state.get(BatchBell).listen();
  installSearchKeys(editor);
  watchOptions(editor, ['hlsearch'], () => lastSearch(editor).setHighlighted(true));
}
