// The editor's dealings with the system: the shell, the environment, signals and the terminal.
import { Autocommands, fire } from '../../editor/events/autocommands.ts';
import { runDeferred } from '../deferred.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { exitOnSignal } from '../../workspace/exit.ts';
import type { ScreenSize } from '../../platform/host.ts';
import { setDefault, setOption } from '../../editor/options/set.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { addNormalKeys, addOperators } from '../../modes/normal/table.ts';
import { addCommands } from '../../interpreter/command.ts';
import { SYSTEM_COMMANDS } from './commands.ts';
import { SYSTEM_FUNCTIONS } from './functions.ts';
import { watchKeyCodes } from './key-codes.ts';
import { FILTER_OPERATOR, SYSTEM_KEYS } from './keys.ts';
import { adoptLanguage, LANGUAGE_COMMAND } from './language.ts';
import { chooseKeyProtocol, followOptions, TERMINAL_CODES } from './terminal-modes.ts';
import { chooseQuestions, questionTerminal } from './terminal-questions.ts';
import { TERMINAL_WINDOW_COMMANDS, TERMINAL_WINDOW_FUNCTIONS } from './terminal-window.ts';
import { VERSION_COMMANDS } from './version.ts';

/** On a smaller terminal, only a corner of the screen shows. */
const MIN_SIZE: ScreenSize = { rows: 2, columns: 12 };

export function adoptSize(editor: Editor, reported: ScreenSize): void {
  const overruling = (name: string): number =>
    editor.options.cpoptions.includes('|') ? Number(editor.host.env.get(name)) : 0;
  const rows = overruling('LINES') || reported.rows;
  const columns = overruling('COLUMNS') || reported.columns;
  const size = { lines: Math.max(rows, MIN_SIZE.rows), columns: Math.max(columns, MIN_SIZE.columns) };
  for (const name of ['lines', 'columns'] as const) {
    if (editor.options[name] !== size[name]) runDeferred(editor, () => setOption(editor, name, size[name]));
  }
}

function obeySignal(editor: Editor, name: string): void {
  if (name === 'SIGUSR1') runDeferred(editor, () => fire(editor, 'SigUSR1'));
  else if (name === 'SIGTSTP') runDeferred(editor, () => editor.runEx('stop'));
  else exitOnSignal(editor, name);
}

function followHost(editor: Editor): void {
  const events = editor.state.get(Events);
  events.onResize.listen((size) => adoptSize(editor, size));
  events.onFocus.listen((isFocused) =>
    runDeferred(editor, () => fire(editor, isFocused ? 'FocusGained' : 'FocusLost')),
  );
  events.onSignal.listen((name) => obeySignal(editor, name));
  editor.state.get(Autocommands).onAdd.listen((event) => event === 'SigUSR1' && editor.host.expectUserSignal());
  for (const [name, code] of Object.entries(TERMINAL_CODES)) setDefault(editor, name, code);
  watchKeyCodes(editor);
  watchOptions(editor, ['term'], () => chooseKeyProtocol(editor));
  const { terminal } = editor.host;
  if (!terminal) return;
  followOptions(editor, terminal);
  chooseQuestions(editor);
  watchOptions(editor, ['term'], () => chooseQuestions(editor));
  questionTerminal(editor, terminal);
}

export function installSystem(editor: Editor): void {
  addCommands(editor, [...SYSTEM_COMMANDS, ...VERSION_COMMANDS, ...TERMINAL_WINDOW_COMMANDS, LANGUAGE_COMMAND]);
  addFunctions(editor, [...SYSTEM_FUNCTIONS, ...TERMINAL_WINDOW_FUNCTIONS]);
  addNormalKeys(editor, SYSTEM_KEYS);
  addOperators(editor, [FILTER_OPERATOR]);
  addFeatures(
    editor,
    'unix',
    'clipboard',
    'unnamedplus',
    'filterpipe',
    'fork',
    'title',
    'terminfo',
    'termresponse',
    'mouse_sgr',
    'mouse_xterm',
    'startuptime',
    'multi_lang',
  );
  adoptLanguage(editor);
  followHost(editor);
}
