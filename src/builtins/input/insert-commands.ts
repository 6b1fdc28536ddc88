// Starting and stopping Insert mode from a script.
import { setWantedColumn } from '../../layout/cursor.ts';
import { inputState, type InsertKind } from '../../editor/input/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import { stopInsert } from '../../modes/insert/resting.ts';
import { MAX_COL } from '../../text/position.ts';
import type { Command } from '../../interpreter/command.ts';

const starter =
  (kind: InsertKind): Command['run'] =>
  ({ bang }, editor) => {
    const { window } = editor;
    if (bang) window.cursor = { line: window.cursor.line, col: window.cursorLine.length };
    if (isInserting(editor.mode) || window.buffer.options.buftype === 'terminal') return;
    setWantedColumn(window, bang ? MAX_COL : 0);
    inputState(editor).resumeMode = kind;
  };

export const INSERT_COMMANDS: readonly Command[] = [
  {
    name: 'star[tinsert]',
    help: 'go to Insert mode when the command ends; with !, at the end of the line',
    bang: true,
    run: starter('insert'),
  },
  { name: 'startr[eplace]', help: 'go to Replace mode when the command ends', bang: true, run: starter('replace') },
  {
    name: 'startg[replace]',
    help: 'go to Virtual Replace mode when the command ends',
    bang: true,
    run: starter('virtualReplace'),
  },
  {
    name: 'stopi[nsert]',
    help: 'leave Insert mode as soon as possible',
    bang: true,
    run: (_, editor) => stopInsert(editor),
  },
];
