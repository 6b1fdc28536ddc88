// Counting the words, chars and bytes of a buffer, for `g CTRL-G` and `wordcount()`.
import { positionColumns } from '../layout/columns.ts';
import type { Selection } from '../editor/mode.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isAscii } from '../base/bytes.ts';
import { isBefore, MAX_COL, type Position } from '../text/position.ts';
import { clusterLength, countClusters } from '../base/utf8.ts';
import { innerBytes } from './block.ts';
import type { BlockColumns } from './region.ts';

export class Counts {
  words = 0;
  chars = 0;
  bytes = 0;

  /** `breakBytes` is for line breaks that `text` leaves out. */
  add(text: Bytes, breakBytes: number): void {
    let wasSpace = true;
    for (let at = 0; at < text.length; at++) {
      const byte = text.charCodeAt(at);
      const isSpace = byte === 32 || (byte >= 9 && byte <= 13);
      if (wasSpace && !isSpace) this.words++;
      wasSpace = isSpace;
    }
    this.chars += (isAscii(text) ? text.length : countClusters(text)) + breakBytes;
    this.bytes += text.length + breakBytes;
  }
}

const breakSize = ({ buffer }: Window): number => (buffer.options.fileformat === 'dos' ? 2 : 1);

function lacksLastBreak({ buffer: { options } }: Window): boolean {
  return !options.endofline && (options.binary || !options.fixendofline);
}

function countLines(window: Window, last: number): Counts {
  const counts = new Counts();
  for (const { text, lineCount } of window.buffer.text.chunks(1, last)) {
    counts.add(text, 1 + lineCount * (breakSize(window) - 1));
    window.editor.poll();
  }
  return counts;
}

export function countBuffer(window: Window): Counts {
  const counts = countLines(window, window.buffer.isEmpty ? 0 : window.buffer.lineCount);
  if (lacksLastBreak(window) && !window.buffer.isEmpty) counts.bytes -= breakSize(window);
  return counts;
}

/** Up to and including the cursor's char, of which only one byte counts. */
export function countToCursor(window: Window): Counts {
  const { cursor, cursorLine: text, buffer } = window;
  const counts = countLines(window, cursor.line - 1);
  const end = cursor.col + clusterLength(text, cursor.col);
  if (!buffer.isEmpty) counts.add(text.slice(0, end), cursor.col >= text.length ? breakSize(window) : 0);
  return counts;
}

export function selectedColumns(window: Window, { anchor }: Selection): BlockColumns {
  const [a, b] = [anchor, window.cursor].map((corner) => positionColumns(window, corner));
  return { left: Math.min(a.start, b.start), right: Math.max(a.end, b.end), toLineEnd: window.wantedVcol === MAX_COL };
}

export function countSelection(window: Window, selection: Selection): Counts {
  const { buffer, cursor, editor } = window;
  const { shape, anchor } = selection;
  const [start, end]: Position[] = isBefore(anchor, cursor) ? [anchor, cursor] : [cursor, anchor];
  const lastCol = end.col - (editor.options.selection === 'exclusive' && end.col > 0 ? 1 : 0);
  const columns = selectedColumns(window, selection);
  const block = columns.toLineEnd ? { ...columns, right: MAX_COL } : columns;
  const counts = new Counts();
  for (let { line } = start; line <= end.line; line++) {
    const text = buffer.line(line);
    let [from, to] = [0, MAX_COL];
    if (shape === 'block') ({ from, to } = innerBytes(window, line, block));
    if (shape === 'char' && line === start.line) from = start.col;
    if (shape === 'char' && line === end.line) to = lastCol + Math.max(1, clusterLength(text, lastCol));
    const hasBreak = to > text.length && !(line === buffer.lineCount && lacksLastBreak(window));
    counts.add(text.slice(from, to), hasBreak ? breakSize(window) : 0);
    editor.checkInterrupt();
  }
  return counts;
}

/** The bytes of the byte order mark that a write would add. */
export function markSize({ buffer: { options, isEmpty } }: Window): number {
  if (isEmpty || !options.bomb || options.binary) return 0;
  if (/^(utf-8|)$/.test(options.fileencoding)) return 3;
  return /^(ucs-2|utf-16)/.test(options.fileencoding) ? 2 : options.fileencoding.startsWith('ucs-4') ? 4 : 0;
}
