// Putting text at the cursor and taking it back, which is where the Replace modes differ from Insert mode.
import { changeIndent, plainColumn } from '../../editing/auto-indent.ts';
import { type LineStart, type LineOpening, openLine } from '../../editing/open-line.ts';
import { exactColumn, makeColumnReal } from '../../editing/virtual-space.ts';
import { deleteLines, replaceBytes, setLine } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { clusterLength, countClusters, isComposingAt, previousCluster, splitClusters } from '../../base/utf8.ts';
import { vcolAt, widthAt } from '../../base/width.ts';
import { saveLines } from '../../editing/undo-extent.ts';
import type { Insertion } from './insertion.ts';
import { checkListSize } from '../../base/limits.ts';

function splice(window: Window, removed: number, text: Bytes, padding: Bytes = ''): void {
  const { cursor } = window;
  replaceBytes(window.buffer, cursor, removed, text + padding);
  window.cursor = { line: cursor.line, col: cursor.col + text.length };
}

export function leaveVirtualSpace(window: Window): void {
  const { cursor } = window;
  if (cursor.offset) window.cursor = makeColumnReal(window, cursor.line, exactColumn(window, cursor));
}

/** Inserts text without replacing any, in every mode but Virtual Replace. */
export function addText(insertion: Insertion, text: Bytes): void {
  if (insertion.kind === 'virtualReplace') return putText(insertion, text);
  leaveVirtualSpace(insertion.window);
  splice(insertion.window, 0, text);
  if (insertion.kind === 'replace') noteAdded(insertion, text);
}

function noteAdded({ replaced }: Insertion, text: Bytes): void {
  for (let count = countClusters(text); count > 0; count--) replaced.push('');
}

/** How many bytes `char` covers on the screen, and how many cells of the last it leaves over. A tab only shrinks. */
function coveredBy(window: Window, char: Bytes): [length: number, spare: number] {
  const { cursorLine: text, cursor, buffer, editor } = window;
  let vcol = plainColumn(window, cursor.col);
  const end = vcol + widthAt(char, 0, vcol, buffer.tabStops, editor.widthRules);
  let at = cursor.col;
  while (at < text.length && vcol < end) {
    vcol += widthAt(text, at, vcol, buffer.tabStops, editor.widthRules);
    if (vcol > end && text[at] === '\t') return [at - cursor.col, 0];
    at += clusterLength(text, at);
  }
  return [at - cursor.col, Math.max(0, vcol - end)];
}

/** Types text as the mode does. */
export function putText(insertion: Insertion, text: Bytes): void {
  const { window, kind } = insertion;
  leaveVirtualSpace(window);
  if (kind === 'insert' || isComposingAt(text, 0)) return splice(window, 0, text);
  if (kind === 'replace') return splice(window, noteReplaced(insertion, countClusters(text)), text);
  for (const char of splitClusters(text)) {
    const [length, spare] = coveredBy(window, char);
    insertion.replaced.push(window.cursorLine.substr(window.cursor.col, length));
    splice(window, length, char, ' '.repeat(spare));
  }
}

/** Remembers `count` chars from the cursor on, and gives their length. */
function noteReplaced({ window: { cursor, cursorLine }, replaced }: Insertion, count: number): number {
  let end = cursor.col;
  checkListSize(count);
  for (; count > 0; count--) replaced.push(cursorLine.slice(end, (end += clusterLength(cursorLine, end))));
  return end - cursor.col;
}

/** The spaces that were added after a narrow char took the place of a wide one. */
function paddingAfter(window: Window, char: Bytes, old: Bytes): number {
  const { buffer, cursor, cursorLine, editor } = window;
  const start = plainColumn(window, cursor.col);
  const endOf = (text: Bytes): number => vcolAt(text, Infinity, buffer.tabStops, editor.widthRules, start);
  let count = 0;
  while (count < endOf(old) - endOf(char) && cursorLine[cursor.col + char.length + count] === ' ') count++;
  return count;
}

/** Erases back to `col`. The Replace modes bring the old text back, and only move over what was not typed. */
export function eraseTo(insertion: Insertion, col: number): void {
  const { window, buffer, kind } = insertion;
  const { line } = window.cursor;
  while (window.cursor.col > col) {
    const { cursorLine: text, cursor } = window;
    window.cursor = { line, col: kind === 'insert' ? col : previousCluster(text, cursor.col) };
    const erased = text.slice(window.cursor.col, cursor.col);
    const old = kind === 'insert' ? '' : insertion.replaced.pop();
    if (old === undefined) continue;
    const padding = kind === 'virtualReplace' && old !== '' ? paddingAfter(window, erased, old) : 0;
    replaceBytes(buffer, window.cursor, erased.length + padding, old);
  }
}

/** Virtual Replace drops the rest of the line and goes on over the next one. */
function breakVirtually(insertion: Insertion, opening: LineOpening): LineStart {
  const { window, buffer } = insertion;
  const { cursor, cursorLine } = window;
  insertion.replaced.push(cursorLine.slice(cursor.col));
  replaceBytes(buffer, cursor, cursorLine.length, '');
  const start = openLine(window, opening);
  const prefix = window.cursorLine;
  if (cursor.line < insertion.lastOldLine) deleteLines(buffer, cursor.line + 1, 1);
  else setLine(buffer, cursor.line + 1, '');
  noteChange(buffer, cursor);
  saveLines(buffer, cursor.line + 1, 1);
  window.cursor = { line: cursor.line + 1, col: 0 };
  putText(insertion, prefix);
  return start;
}

export function breakLine(insertion: Insertion, opening: LineOpening): LineStart {
  const { window, kind } = insertion;
  insertion.beginLineEdit();
  if (kind === 'virtualReplace') return breakVirtually(insertion, opening);
  const start = openLine(window, opening);
  if (kind === 'replace') {
    insertion.replaced.push(start.dropped);
    noteAdded(insertion, window.cursorLine.slice(0, window.cursor.col));
  }
  return start;
}

/** Wraps at the cursor in a Replace mode, where `tail` was typed after the blanks there and moves to the new line. */
export function wrapReplacing(insertion: Insertion, opening: LineOpening, tail: Bytes): LineStart {
  const { window, replaced } = insertion;
  const { line, col } = window.cursor;
  const tailStart = skipBlanks(window.cursorLine, col);
  if (insertion.kind === 'replace') {
    const ofTail = replaced.splice(Math.max(0, replaced.length - countClusters(tail)));
    replaced.length = Math.max(0, replaced.length - (tailStart - col));
    const start = breakLine(insertion, opening);
    replaced.push(...ofTail);
    return start;
  }
  window.cursor = { line, col: tailStart + tail.length };
  eraseTo(insertion, col);
  const start = breakLine(insertion, opening);
  const { cursor } = window;
  putText(insertion, tail);
  window.cursor = cursor;
  return start;
}

/** Sets the indent of the cursor's line, and keeps what the insertion remembers about its columns true. */
export function indentTo(insertion: Insertion, width: number): void {
  const { window, buffer, indent, start, kind } = insertion;
  const { cursor, cursorLine: old } = window;
  const moved = changeIndent(window, width);
  if (cursor.line === start.line && start.col > 0)
    insertion.start = { line: start.line, col: Math.max(0, start.col - moved) };
  indent.end = Math.max(0, indent.end - moved);
  if (kind === 'virtualReplace') {
    const text = window.cursorLine.slice(0, window.cursor.col);
    setLine(buffer, cursor.line, old);
    window.cursor = cursor;
    eraseTo(insertion, 0);
    putText(insertion, text);
  } else if (kind === 'replace' && moved === Infinity) resizeReplaced(insertion, window.cursor.col - cursor.col);
}

/** Blanks before the cursor were added, or merged into fewer. */
export function resizeReplaced({ replaced }: Insertion, added: number): void {
  if (added >= 0) replaced.push(...Array<Bytes>(added).fill(''));
  else if (replaced.length > 0) replaced.push(replaced.splice(Math.max(0, replaced.length + added - 1)).join(''));
}
