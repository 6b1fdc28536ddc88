// Selecting text with the mouse.
import { matchBracket } from '../../editing/brackets.ts';
import { selectedColumns } from '../../editing/counts.ts';
import { positionAtColumn, setWantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Selection, Shape } from '../../editor/mode.ts';
import { startSelection } from '../../layout/selection.ts';
import type { Window } from '../../editor/window.ts';
import { charClass, PUNCTUATION_CLASS } from '../../base/char-set.ts';
import { clamp, isBefore, type Position } from '../../text/position.ts';
import { clusterLength, codeAt, previousCluster } from '../../base/utf8.ts';
import { mouseCell, positionUnderMouse, textUnderMouse } from './target.ts';

/** By the number of clicks. */
const SHAPES: readonly Shape[] = ['char', 'char', 'char', 'line', 'block'];

const select = (editor: Editor, shape: Shape, anchor?: Position): Selection =>
  startSelection(editor, shape, editor.options.selectmode.includes('mouse'), anchor);

export function moveToMouse(window: Window): void {
  const { line, vcol } = textUnderMouse(window);
  window.cursor = positionAtColumn(window, line, vcol);
  setWantedColumn(window, vcol);
}

/** The first or the last char of the word, the run of blanks or the C operator at a position. */
function wordEdge({ buffer, editor }: Window, { line, col }: Position, side: 'start' | 'end'): Position {
  const text = buffer.line(line);
  const classAt = (at: number): number => {
    const kind = charClass(codeAt(text, at), buffer.keywords);
    return kind === PUNCTUATION_CLASS && !'-+*/%<>&|^!='.includes(text[at]) ? -codeAt(text, at) : kind;
  };
  const stepFrom = (at: number): number =>
    side === 'start' ? previousCluster(text, at) : at + clusterLength(text, at);
  let at = col;
  while (stepFrom(at) !== at && stepFrom(at) < text.length && classAt(stepFrom(at)) === classAt(col)) at = stepFrom(at);
  return { line, col: side === 'end' && editor.options.selection === 'exclusive' ? stepFrom(at) : at };
}

/** A double click takes a word or all up to the matching bracket, a triple click the line, and a fourth starts a block. */
export function selectByClicks(window: Window, clicks: number): void {
  const { cursor, editor } = window;
  const selection = select(editor, SHAPES[clicks]);
  if (clicks !== 2) return;
  const match = matchBracket(window.buffer, cursor);
  if (!match) selection.anchor = wordEdge(window, cursor, 'start');
  window.moveTo(match ?? wordEdge(window, cursor, 'end'));
  if (!match || editor.options.selection !== 'exclusive') return;
  if (isBefore(cursor, match)) window.moveTo({ line: match.line, col: match.col + 1 });
  else selection.anchor = { line: cursor.line, col: cursor.col + 1 };
}

/** Above or below the window, the text scrolls towards the pointer. */
export function scrollToMouse(window: Window): void {
  const row = mouseCell(window.editor).row - window.row - window.toolbarHeight;
  const scrolled = window.topLine + (row < 0 ? row : Math.max(0, row - window.height + 1));
  window.topLine = clamp(scrolled, 1, Math.max(window.topLine, window.buffer.lineCount - window.height + 1));
}

/** After a double click the selection grows by words. */
export function dragSelection(window: Window, clicks: number): void {
  const { anchor } = window.editor.selection ?? select(window.editor, 'char');
  moveToMouse(window);
  if (clicks === 2) window.moveTo(wordEdge(window, window.cursor, isBefore(window.cursor, anchor) ? 'start' : 'end'));
}

/** The end of a selection that is further from the pointer. In a block it is the opposite corner. */
function farEnd(window: Window, selection: Selection): Position {
  const { anchor } = selection;
  const [start, end] = isBefore(anchor, window.cursor) ? [anchor, window.cursor] : [window.cursor, anchor];
  const { line, col } = positionUnderMouse(window);
  if (selection.shape !== 'block') {
    const middleLine = (start.line + end.line) / 2;
    const isPastMiddle = line === middleLine ? col >= (start.col + end.col) >> 1 : line > middleLine;
    return isPastMiddle ? start : end;
  }
  const { left, right } = selectedColumns(window, selection);
  const vcol = textUnderMouse(window).vcol > (left + right) >> 1 ? left : right;
  return positionAtColumn(window, line >= (start.line + end.line) >> 1 ? start.line : end.line, vcol);
}

export function extendSelection(window: Window, clicks: number, shape = SHAPES[clicks]): void {
  const { editor } = window;
  if (editor.selection) editor.selection.anchor = farEnd(window, editor.selection);
  const selection = editor.selection ?? select(editor, 'char');
  if (clicks > 1 || shape === 'block') selection.shape = shape;
  moveToMouse(window);
}
