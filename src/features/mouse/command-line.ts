// The mouse on the command line.
import type { LineKey, LineSession } from '../../modes/cmdline/session.ts';
import { colAtVcol, textWidth } from '../../base/width.ts';
import { mouseCell } from './target.ts';

function moveToMouse(line: LineSession): void {
  const { editor, prompt, text } = line;
  const { lines, columns, cmdheight } = editor.options;
  const { row, column } = mouseCell(editor);
  const shown = prompt + text;
  const top = lines - Math.max(cmdheight, Math.floor(textWidth(shown, editor.widthRules) / columns) + 1);
  const col = colAtVcol(shown, Math.max(0, (row - top) * columns + column), 2, editor.widthRules);
  line.cursor = Math.max(0, col - prompt.length);
}

export const LINE_KEYS: readonly LineKey[] = [
  {
    keys: '<LeftMouse> <LeftDrag> <RightMouse> <RightDrag>',
    help: 'put the cursor at the pointer',
    isAside: true,
    run: moveToMouse,
  },
];
