// Terminal windows: programs on a pseudo-terminal, each shown in a buffer.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { TERMINAL_COMMAND } from './command.ts';
import { SWAP_KEY } from './dumps.ts';
import { TERMINAL_FUNCTIONS } from './functions.ts';
import { COLON_KEY } from './job-mode.ts';
import { terminalOf } from './terminal.ts';

/** The Ex command that starts a window's terminal again in a session; undefined when it is not to be restored. */
export function restoringCommand({ buffer }: Window): Bytes | undefined {
  const terminal = terminalOf(buffer);
  if (!terminal?.isRunning() || terminal.restoreCommand === 'NONE') return undefined;
  return `terminal ++curwin ++cols=${terminal.columns} ++rows=${terminal.rows} ${terminal.restoreCommand}`;
}

export function installTerminal(editor: Editor): void {
  addCommands(editor, [TERMINAL_COMMAND]);
  addFunctions(editor, TERMINAL_FUNCTIONS);
  addNormalKeys(editor, [COLON_KEY, SWAP_KEY]);
  addFeatures(editor, 'terminal');
}
