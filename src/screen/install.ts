// Wires the screen to what it must follow.
import { closedFoldAt } from '../editor/closed-folds.ts';
import { shownCursorColumn } from '../layout/columns.ts';
import { setWantedColumn } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { Events } from '../editor/events/events.ts';
import { inputState } from '../editor/input/input-state.ts';
import { followLayoutChanges } from '../layout/viewport.ts';
import { watchAllOptions, watchOptions } from '../editor/options/watch.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { E, fail } from '../base/errors.ts';
import { textWidth } from '../base/width.ts';
import { countClusters } from '../base/utf8.ts';
import { showChangeMarks } from './change-mark.ts';
import { parseFillChars, parseListChars } from './marker-chars.ts';
import { showCommandColumn } from './messages/area.ts';
import { CommandLineDrawer } from './messages/command-line.ts';
import { LastRow } from './messages/last-row.ts';
import { checkOccasions } from './palette.ts';
import { followWork } from './progress.ts';
import { Screen } from './screen.ts';
import { followResizing } from './scrolling/resize.ts';
import { checkStatusFormat } from './status/format.ts';
import { StatusLines } from './status/status-line.ts';
import type { Redrawer } from '../editor/services.ts';
import { MovedRows } from './messages/wiping.ts';

const CLEARING_OPTIONS = [
  'ambiwidth',
  'background',
  'cmdheight',
  'emoji',
  'highlight',
  'signcolumn',
  'termguicolors',
] as const;

export function redrawer(editor: Editor): Redrawer {
  const screen = editor.state.get(Screen);
  return { messages: screen.area, redraw: () => screen.update() };
}

export function installScreen(editor: Editor): void {
  const screen = editor.state.get(Screen);
  screen.followMessages();
  editor.state.get(MovedRows).followEdits();
  screen.area.onRedrawWanted.listen(() => screen.redraw());
  editor.state.get(Events).onServed.listen(() => {
    screen.isStale = true;
    editor.state.get(StatusLines).version++;
    screen.catchUp();
  });
  followWork(editor);
  showChangeMarks(editor);
  followLayoutChanges(editor);
  followResizing(editor);
  followInput(editor, screen);
  followOptions(editor, screen);
  followStatusChanges(editor);
  followEchoSpace(editor);
}

function followEchoSpace(editor: Editor): void {
  const update = (): void => editor.vimVariables.set('echospace', showCommandColumn(editor) - 1);
  watchOptions(editor, ['columns', 'laststatus', 'ruler', 'rulerformat', 'showcmd', 'showcmdloc'], update);
  editor.state.get(Workspace).onResize.listen(update);
}

function followStatusChanges(editor: Editor): void {
  const lines = editor.state.get(StatusLines);
  const expire = (): void => void lines.version++;
  watchAllOptions(editor, expire);
  inputState(editor).onCommandLineEnd.listen(expire);
  editor.state.get(Workspace).onEnter.listen(expire);
}

function followInput(editor: Editor, screen: Screen): void {
  const input = inputState(editor);
  const { area } = screen;
  let hasStarted = false;
  input.onRest.listen(() => {
    if (!hasStarted) area.endCommand(true);
    hasStarted = true;
    screen.restingDepth = area.commandDepth;
    screen.isStale = true;
    if (editor.window.wantsCursorColumn && closedFoldAt(editor.window, editor.window.cursor.line)) {
      setWantedColumn(editor.window, shownCursorColumn(editor.window));
    }
    area.settle();
    area.stacks = false;
    // Which messages survive depends on the redraws between commands, so keys that come fast must get them too.
    const isHurried =
      editor.host.terminal !== undefined && editor.services.keys.hasTypeahead() && editor.services.keys.wasTyped();
    if (!area.keepsMessages && (isHurried || area.console.scrolled > 0)) screen.redraw();
  });
  input.onCommandLineStart.listen((line) => {
    // Keys that come fast have had no redraw between them.
    const isBehind = screen.isStale && editor.services.keys.wasTyped() && area.commandDepth === screen.restingDepth;
    const returns = editor.state.get(CommandLineDrawer).isInWindow(line);
    if (isBehind && !returns && editor.host.terminal && area.console.scrolled === 0) screen.redraw();
    screen.wipesMessage &&= line.silent;
    screen.isStale ||= returns;
    editor.state.get(CommandLineDrawer).begin(line);
  });
  input.onCommandLineListing.listen((line) => editor.state.get(CommandLineDrawer).drawIfShown(line));
  input.onCommandLineEnd.listen((line, isAccepted) => {
    editor.state.get(CommandLineDrawer).end(line, isAccepted);
    editor.state.get(LastRow).forgetMode();
    screen.cursor = { row: area.console.row, column: 0 };
  });
}

function followOptions(editor: Editor, screen: Screen): void {
  watchOptions(editor, ['listchars'], ({ value }) => parseListChars(String(value), editor.widthRules));
  watchOptions(editor, ['fillchars'], ({ value }) => parseFillChars(String(value), editor.widthRules));
  watchOptions(editor, ['statusline', 'tabline', 'rulerformat'], ({ value }) => checkStatusFormat(String(value)));
  watchOptions(editor, ['showbreak'], ({ value }) => {
    const text = String(value);
    if (textWidth(text, editor.widthRules) !== countClusters(text)) {
      fail(E.badShowbreak);
    }
  });
  watchOptions(editor, ['highlight'], ({ value }) => checkOccasions(String(value)));
  watchOptions(editor, ['lines', 'columns'], () => screen.fitGrid());
  watchOptions(editor, CLEARING_OPTIONS, () => screen.clear());
}
