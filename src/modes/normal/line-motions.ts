// Motions to another line.
import { foldEnd, foldStart } from '../../editor/closed-folds.ts';
import { firstNonBlank, positionAtColumn, validPosition, wantedColumn } from '../../layout/cursor.ts';
import { ModeDetails } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { clamp, MAX_COL } from '../../text/position.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

/** The line `count` further down, or up when negative; a closed fold counts as one. Undefined at the edge. */
export function lineBelow(window: Window, count: number): number | undefined {
  const { lineCount } = window.buffer;
  let { line } = window.cursor;
  if (count === 0) return line;
  if (count > 0 ? foldEnd(window, line) >= lineCount : line <= 1) return undefined;
  const plain = line + count;
  if (plain < 1 || plain > lineCount) {
    return window.editor.options.cpoptions.includes('-') ? undefined : clamp(plain, 1, lineCount);
  }
  if (count < 0) line = foldStart(window, line);
  for (let left = Math.abs(count); left > 0 && line >= 1 && line <= lineCount; left--) {
    line = count > 0 ? foldEnd(window, line) + 1 : foldStart(window, line - 1);
  }
  return clamp(line, 1, lineCount);
}

export function inWantedColumn(window: Window, line: number): MotionTarget {
  const wantedVcol = wantedColumn(window);
  return { to: positionAtColumn(window, line, wantedVcol), wantedVcol };
}

export const atFirstNonBlank = ({ buffer }: Window, line: number): MotionTarget => ({
  to: { line, col: firstNonBlank(buffer.line(line)) },
});

/** The first non-blank of a line, or without 'startofline' the wanted column. */
export function atLine(window: Window, line: number): MotionTarget {
  const place = window.editor.options.startofline ? atFirstNonBlank : inWantedColumn;
  return place(window, clamp(line, 1, window.buffer.lineCount));
}

function vertical(direction: number, place: (window: Window, line: number) => MotionTarget): Motion['move'] {
  return ({ window, count1 }) => {
    const line = lineBelow(window, direction * count1);
    return line === undefined ? undefined : place(window, line);
  };
}

/** The column matters only for where the operator leaves the cursor. */
function overLines({ window, count1, operator }: KeyCall): MotionTarget | undefined {
  const line = lineBelow(window, count1 - 1);
  if (line === undefined) return undefined;
  if (operator?.keys === 'y') return inWantedColumn(window, line);
  const { forcedShape = 'line' } = window.editor.state.get(ModeDetails);
  const keepsColumn =
    operator?.keys === 'd' ? forcedShape === 'line' : operator?.keys === '>' || operator?.keys === '<lt>';
  return keepsColumn ? atLine(window, line) : atFirstNonBlank(window, line);
}

/** `number` counts from 1, with the line breaks as the file has them. */
export function atByte(window: Window, number: number): MotionTarget {
  const { text, options } = window.buffer;
  const extra = options.fileformat === 'dos' ? 1 : 0;
  const startOf = (line: number): number => text.offsetOfLine(line) + extra * (line - 1);
  let [low, high] = [1, text.lineCount];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (startOf(middle) < number) low = middle;
    else high = middle - 1;
  }
  const col = number - 1 - startOf(low);
  const to = validPosition(window, { line: low, col });
  return col > text.line(low).length + extra + 1 ? { to, wantedVcol: MAX_COL } : { to };
}

export const WHOLE_LINES: Motion = {
  keys: '_',
  help: 'to the first non-blank, count - 1 lines down',
  linewise: true,
  move: overLines,
};

export const LINE_MOTIONS: readonly Motion[] = [
  { keys: 'j <Down> <C-j> <C-n>', help: 'down', linewise: true, move: vertical(1, inWantedColumn) },
  { keys: 'k <Up> <C-p>', help: 'up', linewise: true, move: vertical(-1, inWantedColumn) },
  { keys: '+ <CR>', help: 'down, to the first non-blank', linewise: true, move: vertical(1, atFirstNonBlank) },
  { keys: '-', help: 'up, to the first non-blank', linewise: true, move: vertical(-1, atFirstNonBlank) },
  WHOLE_LINES,
  {
    keys: 'G',
    help: 'to the last line, or to line count',
    linewise: true,
    jump: true,
    opensFold: 'jump',
    move: ({ window, count }) => atLine(window, count || Infinity),
  },
  {
    keys: 'gg <C-Home> <C-kHome>',
    help: 'to the first line, or to line count',
    linewise: true,
    jump: true,
    opensFold: 'jump',
    move: ({ window, count1 }) => atLine(window, count1),
  },
  {
    keys: 'go',
    help: 'to byte count of the file',
    jump: true,
    move: ({ window, count1 }) => atByte(window, count1),
  },
];
