// The functions that read and change the lines of a buffer.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { clampCursor } from '../../../layout/cursor.ts';
import { deleteLines, insertLines, overwriteLines } from '../../../editor/edit.ts';
import type { Editor } from '../../../editor/editor.ts';
import { noteChange } from '../../../editor/marks/jumps.ts';
import { noteLineFunction } from '../../../editor/undo.ts';
import { needMatchingBuffer } from '../../../workspace/match-buffer.ts';
import { windowsShowing } from '../../../editor/workspace/switch-window.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { toInt } from '../../../vimscript/convert.ts';
import { toEcho, toSource } from '../../../vimscript/show.ts';
import { Funcref, listOf, type Value, VimList } from '../../../vimscript/values.ts';
import { type Bytes, lineToString, skipBlanks, stringToLine } from '../../../base/bytes.ts';
import { bufferArg, bufferLineArg, lineArg } from '../arguments.ts';
import { Lines } from '../../../text/lines.ts';

const FAILED = 1;

const toLine = (value: Value): Bytes => stringToLine(value instanceof Funcref ? toSource(value) : toEcho(value));

const toLines = (text: Value): Bytes[] => (text instanceof VimList ? text.items.map(toLine) : [toLine(text)]);

function linesOf(buffer: TextBuffer | undefined, first: number, last: number): VimList {
  if (!buffer?.isLoaded || first < 0) return listOf([]);
  const lines = buffer.text.lines(Math.max(first, 1), Math.min(last, buffer.lineCount), () => buffer.editor.poll());
  return listOf(lines.map(lineToString));
}

function appendLines(buffer: TextBuffer, after: number, lines: readonly Bytes[]): number {
  if (after < 0) return FAILED;
  if (lines.length === 0) return 0;
  if (after > buffer.lineCount) return FAILED;
  noteLineFunction(buffer);
  insertLines(buffer, after, lines);
  const { window } = buffer.editor;
  if (window.buffer === buffer && window.cursor.line > after) {
    window.cursor = { ...window.cursor, line: window.cursor.line + lines.length };
  }
  return 0;
}

function setLines(buffer: TextBuffer, first: number, lines: readonly Bytes[]): number {
  if (first < 1) return FAILED;
  if (lines.length === 0) return 0;
  const count = Math.min(lines.length, buffer.lineCount - first + 1);
  if (count < 0) return FAILED;
  noteLineFunction(buffer);
  if (count <= 1 || buffer.beforeChange) {
    for (let i = 0; i < count; i++) overwriteLines(buffer, first + i, 1, Lines.ofLine(lines[i]));
  } else {
    overwriteLines(buffer, first, count, Lines.ofLines(lines.slice(0, count)));
    // Scripts see one change for each line.
    buffer.changedTick += count - 1;
    noteChange(buffer, { line: first + count - 1, col: 0 });
  }
  if (count < lines.length) insertLines(buffer, buffer.lineCount, lines.slice(count));
  const { window } = buffer.editor;
  if (window.buffer === buffer && window.cursor.col > 0) clampCursor(window);
  return 0;
}

function removeLines(buffer: TextBuffer, first: number, wantedLast: number): number {
  const last = Math.min(wantedLast, buffer.lineCount);
  if (first < 1 || last < first) return FAILED;
  noteLineFunction(buffer);
  const cursors = windowsShowing(buffer).map((window) => ({ window, cursor: window.cursor }));
  if (!buffer.isEmpty) deleteLines(buffer, first, last - first + 1);
  for (const { window, cursor } of cursors) {
    window.cursor = {
      ...cursor,
      line: cursor.line > last ? cursor.line - (last - first + 1) : Math.min(cursor.line, first),
    };
    clampCursor(window);
  }
  return 0;
}

/** Runs `change` when the first argument names a loaded buffer. */
const changing =
  (change: (buffer: TextBuffer, line: number, rest: Value) => number) =>
  ([which, line, rest]: Value[], editor: Editor): number => {
    const isPattern = typeof which === 'string' && which !== '' && which !== '$' && which !== '#';
    const buffer = bufferArg(editor, which) ?? (isPattern ? needMatchingBuffer(editor, which, true) : undefined);
    return buffer?.isLoaded ? change(buffer, bufferLineArg(buffer, line), rest) : FAILED;
  };

function nearestNonBlank({ buffer }: Editor, start: number, step: 1 | -1): number {
  for (let line = start; line >= 0 && line <= buffer.lineCount; line += step) {
    const text = buffer.line(line || 1);
    if (skipBlanks(text) < text.length) return line;
  }
  return 0;
}

/** The bytes before a line as they are written, with the line ends of 'fileformat'. */
function bytesBefore({ text, options, lineCount }: TextBuffer, line: number): number {
  const endLength = options.fileformat === 'dos' ? 2 : 1;
  const lacksLastEnd = line > lineCount && !options.endofline && (options.binary || !options.fixendofline);
  return text.offsetOfLine(line) + (line - 1) * (endLength - 1) - (lacksLastEnd ? endLength : 0);
}

function lineOfByte(buffer: TextBuffer, offset: number): number {
  if (offset < 0 || buffer.isEmpty) return -1;
  if (offset >= buffer.text.byteCount + (buffer.options.fileformat === 'dos' ? buffer.lineCount : 0)) return -1;
  let [low, high] = [1, buffer.text.lineAtOffset(offset)];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (bytesBefore(buffer, middle) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export const LINE_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'getline',
    signature: '(lnum: number|string, end?: number|string): string|list<string>',
    help: 'A line of the current buffer; with {end}, a List of lines.',
    run: ([first, last], editor) =>
      last === undefined
        ? lineToString(editor.buffer.line(lineArg(editor, first)))
        : linesOf(editor.buffer, lineArg(editor, first), lineArg(editor, last)),
  },
  {
    name: 'getbufline',
    signature: '(buf: number|string, lnum: number|string, end?: number|string): list<string>',
    help: 'A List of lines of a loaded buffer.',
    onError: () => listOf([]),
    run([which, first, last = first], editor) {
      const buffer = bufferArg(editor, which);
      return buffer ? linesOf(buffer, bufferLineArg(buffer, first), bufferLineArg(buffer, last)) : listOf([]);
    },
  },
  {
    name: 'getbufoneline',
    signature: '(buf: number|string, lnum: number|string): string',
    help: 'One line of a loaded buffer.',
    onError: '',
    run([which, line], editor) {
      const buffer = bufferArg(editor, which);
      return buffer ? lineToString(buffer.line(bufferLineArg(buffer, line))) : '';
    },
  },
  {
    name: 'setline',
    signature: '(lnum: number|string, text: any): number',
    help: 'Replaces one line, or a List of lines, and adds those past the end. Gives 1 when it fails.',
    method: 2,
    onError: FAILED,
    run: ([line, text], editor) => setLines(editor.buffer, lineArg(editor, line), toLines(text)),
  },
  {
    name: 'setbufline',
    signature: '(buf: number|string, lnum: number|string, text: number|string|list): number',
    help: 'Like setline(), in any loaded buffer.',
    method: 3,
    onError: FAILED,
    run: changing((buffer, line, text) => setLines(buffer, line, toLines(text))),
  },
  {
    name: 'append',
    signature: '(lnum: number|string, text: any): number',
    help: 'Adds one line, or a List of lines, below a line; 0 is the top. Gives 1 when it fails.',
    method: 2,
    onError: FAILED,
    run: ([line, text], editor) => appendLines(editor.buffer, lineArg(editor, line), toLines(text)),
  },
  {
    name: 'appendbufline',
    signature: '(buf: number|string, lnum: number|string, text: number|string|list): number',
    help: 'Like append(), in any loaded buffer.',
    method: 3,
    onError: FAILED,
    run: changing((buffer, line, text) => appendLines(buffer, line, toLines(text))),
  },
  {
    name: 'deletebufline',
    signature: '(buf: number|string, first: number|string, last?: number|string): number',
    help: 'Deletes lines of a loaded buffer. Gives 1 when it fails.',
    onError: FAILED,
    run: changing((buffer, first, last = first) => removeLines(buffer, first, bufferLineArg(buffer, last))),
  },
  {
    name: 'nextnonblank',
    signature: '(lnum: number|string): number',
    help: 'The first line at or below {lnum} that is not blank; 0 for none.',
    run: ([line], editor) => nearestNonBlank(editor, lineArg(editor, line), 1),
  },
  {
    name: 'prevnonblank',
    signature: '(lnum: number|string): number',
    help: 'The first line at or above {lnum} that is not blank; 0 for none.',
    run: ([line], editor) => nearestNonBlank(editor, lineArg(editor, line), -1),
  },
  {
    name: 'line2byte',
    signature: '(lnum: number|string): number',
    help: 'The number of the first byte of a line, counting from 1.',
    run([value], editor) {
      const { buffer } = editor;
      const line = lineArg(editor, value);
      return line < 1 || line > buffer.lineCount + 1 || buffer.isEmpty ? -1 : bytesBefore(buffer, line) + 1;
    },
  },
  {
    name: 'byte2line',
    signature: '(byte: number): number',
    help: 'The line that holds a byte, counting from 1.',
    run: ([byte], editor) => lineOfByte(editor.buffer, toInt(byte) - 1),
  },
];
