// Motions within a line.
import { exactColumn } from '../../editing/virtual-space.ts';
import { charColumns, isVirtualEditing, lineWidth } from '../../layout/columns.ts';
import { hasOneMore, positionAtColumn } from '../../layout/cursor.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, trimEnd } from '../../base/bytes.ts';
import { isSpecialKey, parseKeys } from '../../base/keys.ts';
import { clamp, MAX_COL, type Position, samePosition } from '../../text/position.ts';
import { clusterLength, lastCluster, previousCluster } from '../../base/utf8.ts';
import { keyQueue } from '../key-queue.ts';
import { atFirstNonBlank, lineBelow } from './line-motions.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

/** The flag of 'whichwrap' that lets each key go on in another line. */
const WRAP_FLAGS = new Map(
  Object.entries({ h: 'h', l: 'l', '<BS>': 'b', '<C-h>': 'b', ' ': 's', '<Left>': '<', '<Right>': '>' }).map(
    ([name, flag]) => [parseKeys(name), flag],
  ),
);

const mayWrap = ({ editor, keys }: KeyCall): boolean => editor.options.whichwrap.includes(WRAP_FLAGS.get(keys) ?? '?');

function stepLeft(window: Window, from: Position): Position | undefined {
  const { line, col } = from;
  if (!isVirtualEditing(window))
    return col > 0 ? { line, col: previousCluster(window.buffer.line(line), col) } : undefined;
  const vcol = exactColumn(window, from);
  return vcol > 0 ? positionAtColumn(window, line, vcol - 1) : undefined;
}

function stepRight(window: Window, from: Position): Position | undefined {
  const { line, col } = from;
  const { editor } = window;
  const text = window.buffer.line(line);
  const next = col + clusterLength(text, col);
  if (isVirtualEditing(window)) {
    const byCell = positionAtColumn(window, line, exactColumn(window, from) + 1);
    return samePosition(byCell, from) ? (next > col ? { line, col: next } : undefined) : byCell;
  }
  const reachesEnd = hasOneMore(window) || (editor.selection && editor.options.selection !== 'old');
  return next > col && (next < text.length || reachesEnd) ? { line, col: next } : undefined;
}

function left(call: KeyCall): MotionTarget | undefined {
  const { window, operator } = call;
  const takesLineBreak = operator?.keys === 'd' || operator?.keys === 'c';
  let to = window.cursor;
  let keepsEnd = false;
  for (let steps = call.count1; steps > 0; steps--) {
    const next = stepLeft(window, to);
    if (!next && (to.line === 1 || !mayWrap(call))) break;
    const { length } = window.buffer.line(to.line - (next ? 0 : 1));
    if (!next && takesLineBreak && length > 0) [to, keepsEnd] = [{ line: to.line - 1, col: length }, true];
    else to = next ?? positionAtColumn(window, to.line - 1, MAX_COL);
  }
  if (to !== window.cursor) return { to, keepsEnd };
  return operator && { to };
}

/** An operator takes the last char of a line by making the motion inclusive, and only then the line break. */
function right(call: KeyCall): MotionTarget | undefined {
  const { window, operator } = call;
  const { buffer } = window;
  let to = window.cursor;
  let inclusive = false;
  for (let steps = call.count1; steps > 0; steps--) {
    const next = stepRight(window, to);
    const takesLast: boolean = !next && operator !== undefined && buffer.line(to.line) !== '';
    if (next) to = next;
    else if (to.line === buffer.lineCount || !mayWrap(call)) [inclusive, steps] = [takesLast, 0];
    else if (takesLast && !inclusive) inclusive = true;
    else [to, inclusive] = [{ line: to.line + 1, col: 0 }, false];
  }
  return operator || to !== window.cursor ? { to, inclusive } : undefined;
}

function toLineEnd({ window, editor, operator }: KeyCall, line: number | undefined): MotionTarget {
  const { cursor } = window;
  if (line === undefined) return { to: cursor, wantedVcol: MAX_COL, failed: true };
  const to = positionAtColumn(window, line, MAX_COL);
  if (!isVirtualEditing(window) || editor.selection) return { to, wantedVcol: MAX_COL };
  // A virtual cursor past the end stays there for an operator, and has no end of the line to stick to.
  if (operator && cursor.col >= window.cursorLine.length)
    return { to: positionAtColumn(window, line, window.wantedVcol) };
  return { to, wantedVcol: Math.max(0, lineWidth(window, line) - 1) };
}

function toLastNonBlank({ window, count1 }: KeyCall): MotionTarget {
  const line = lineBelow(window, count1 - 1);
  if (line === undefined) return { to: window.cursor, wantedVcol: MAX_COL, failed: true };
  // An operator that keeps the column under 'nostartofline' still sees the end of the line as wanted.
  window.wantedVcol = MAX_COL;
  return { to: { line, col: lastCluster(trimEnd(window.buffer.line(line))) } };
}

const toColumn = (window: Window, vcol: number): MotionTarget => ({
  to: positionAtColumn(window, window.cursor.line, vcol),
  wantedVcol: vcol,
});

/** The last `f`, `F`, `t` or `T`. */
export class CharSearch {
  char: Bytes = '';
  forward = true;
  /** It stops next to the char. */
  until = true;
}

function findChar(
  { window, count1, operator }: KeyCall,
  search: CharSearch,
  skipsNext = false,
): MotionTarget | undefined {
  const { char, forward, until } = search;
  const { cursor, cursorLine: text } = window;
  const step = (from: number): number =>
    forward ? from + clusterLength(text, from) : from > 0 ? previousCluster(text, from) : -1;
  let col = skipsNext ? step(cursor.col) : cursor.col;
  for (let left = count1; left > 0; left -= text.startsWith(char, col) ? 1 : 0) {
    col = step(col);
    if (char === '' || col < 0 || col >= text.length) return undefined;
  }
  if (until) col = forward ? previousCluster(text, col) : col + char.length;
  const to = { line: cursor.line, col };
  if (!forward || text[col] !== '\t' || !(until || operator) || !isVirtualEditing(window))
    return { to, inclusive: forward };
  const { start, end } = charColumns(window, to);
  return { to: { ...to, offset: end - start }, inclusive: true };
}

function searchForChar(call: KeyCall): MotionTarget | undefined {
  const { editor, keys, char } = call;
  if (isSpecialKey(char)) return undefined;
  const search = { char, forward: keys === 'f' || keys === 't', until: keys === 't' || keys === 'T' };
  if (!keyQueue(editor).wasReplayed) Object.assign(editor.state.get(CharSearch), search);
  return findChar(call, search);
}

function searchAgain(call: KeyCall): MotionTarget | undefined {
  const { editor, keys, count1 } = call;
  const { char, forward, until } = editor.state.get(CharSearch);
  const skipsNext = until && count1 === 1 && !editor.options.cpoptions.includes(';');
  return findChar(call, { char, forward: forward === (keys === ';'), until }, skipsNext);
}

const FINDS = { opensFold: 'hor', selectsEnd: true } as const;

export const LEFT: Motion = { keys: 'h <Left> <BS> <C-h>', help: 'left', opensFold: 'hor', move: left };

export const RIGHT: Motion = { keys: 'l <Right> <Space>', help: 'right', opensFold: 'hor', move: right };

export const LINE_END: Motion = {
  keys: '$ <End> <kEnd> <S-End>',
  help: 'to the end of the line, count - 1 lines down',
  inclusive: true,
  opensFold: 'hor',
  move: (call) => toLineEnd(call, lineBelow(call.window, call.count1 - 1)),
};

export const CHAR_MOTIONS: readonly Motion[] = [
  LEFT,
  RIGHT,
  LINE_END,
  {
    keys: '0',
    help: 'to the start of the line',
    opensFold: 'hor',
    move: ({ window }) => ({ to: { line: window.cursor.line, col: 0 } }),
  },
  {
    keys: '^',
    help: 'to the first non-blank',
    opensFold: 'hor',
    move: ({ window }) => atFirstNonBlank(window, window.cursor.line),
  },
  {
    keys: 'g_',
    help: 'to the last non-blank, count - 1 lines down',
    inclusive: true,
    selectsEnd: true,
    move: toLastNonBlank,
  },
  {
    keys: '<C-End> <C-kEnd>',
    help: 'to the end of the last line, or of line count',
    inclusive: true,
    jump: true,
    opensFold: 'jump',
    move(call) {
      const target = toLineEnd(call, clamp(call.count || Infinity, 1, call.window.buffer.lineCount));
      return call.editor.options.startofline ? { to: target.to } : target;
    },
  },
  { keys: '<Home> <kHome> <S-Home>', help: 'to the first screen column', move: ({ window }) => toColumn(window, 0) },
  { keys: '|', help: 'to screen column count', move: ({ window, count1 }) => toColumn(window, count1 - 1) },
  { keys: 'f', help: 'onto the next {char}', argument: 'char', ...FINDS, move: searchForChar },
  { keys: 'F', help: 'onto the previous {char}', argument: 'char', ...FINDS, move: searchForChar },
  { keys: 't', help: 'to just before the next {char}', argument: 'char', ...FINDS, move: searchForChar },
  { keys: 'T', help: 'to just after the previous {char}', argument: 'char', ...FINDS, move: searchForChar },
  { keys: ';', help: 'repeat the last f, F, t or T', ...FINDS, move: searchAgain },
  { keys: ',', help: 'repeat the last f, F, t or T the other way', ...FINDS, move: searchAgain },
];
