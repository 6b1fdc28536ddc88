import { addCompletion } from '../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { Inserting } from '../../modes/insert/insertion.ts';
import { SCREEN_MOTIONS } from '../../modes/normal/screen-motions.ts';
import { SCROLL_KEYS } from '../../modes/normal/scroll-keys.ts';
import { addMotions, addNormalKeys } from '../../modes/normal/table.ts';
import { installScreen } from '../../screen/install.ts';
import { LastRow } from '../../screen/messages/last-row.ts';
import { addCommands } from '../../interpreter/command.ts';
import { CELL_WIDTH_FUNCTIONS, checkMarkerChars } from './cell-widths.ts';
import { COLOR_SCHEME_COMMAND, followBackground, schemeNames } from './color-scheme.ts';
import { CONFIRM_FUNCTION } from './confirm.ts';
import { HIGHLIGHT_FUNCTIONS } from './highlight-functions.ts';
import { HIGHLIGHT_COMMAND } from './highlight.ts';
import { MATCH_COMMAND, MATCH_HIGHLIGHT_FUNCTIONS } from './matches.ts';
import { SCREEN_COMMANDS } from './screen-commands.ts';
import { VIEW_FUNCTIONS } from './view-functions.ts';

export function installDisplay(editor: Editor): void {
  installScreen(editor);
  followBackground(editor);
  watchOptions(editor, ['ambiwidth', 'emoji'], () => checkMarkerChars(editor, editor.widthRules));
  editor.state.get(Inserting).onEnd.listen(() => editor.state.get(LastRow).noteInsertEnd());
  addNormalKeys(editor, SCROLL_KEYS);
  addMotions(editor, SCREEN_MOTIONS);
  addCommands(editor, [HIGHLIGHT_COMMAND, COLOR_SCHEME_COMMAND, MATCH_COMMAND, ...SCREEN_COMMANDS]);
  addFunctions(editor, [
    ...HIGHLIGHT_FUNCTIONS,
    ...MATCH_HIGHLIGHT_FUNCTIONS,
    ...VIEW_FUNCTIONS,
    ...CELL_WIDTH_FUNCTIONS,
    CONFIRM_FUNCTION,
  ]);
  addFeatures(
    editor,
    'cmdline_info',
    'conceal',
    'dialog_con',
    'extra_search',
    'linebreak',
    'showcmd',
    'statusline',
    'termguicolors',
    'vartabs',
  );

  addCompletion(editor, 'color', () => schemeNames(editor));
  addCompletion(editor, 'messages', () => ['clear']);
}
