// What the arguments of functions mean by a buffer, a window, a tab page, a line or a position.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { getMark, isGlobalMarkName } from '../../editor/marks/marks.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { alternateBuffer, findBuffer } from '../../workspace/buffers.ts';
import { buffersMatching } from '../../workspace/match-buffer.ts';
import { everyWindow } from '../../editor/workspace/switch-window.ts';
import { bottomLine, scrollToCursor } from '../../screen/scroll.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import { isNumber, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { clusterLength, countClusters } from '../../base/utf8.ts';

const LOWEST_WINDOW_ID = 1000;

/** By its number or its whole name; no pattern. */
export function exactBuffer(editor: Editor, which: Value): TextBuffer | undefined {
  if (isNumber(which)) return which === 0 ? alternateBuffer(editor) : editor.buffers.get(Number(which));
  if (typeof which !== 'string' || which === '') return undefined;
  return (
    findBuffer(editor, which) ??
    [...editor.buffers.values()].find((each) => each.name === which && each.options.buftype)
  );
}

/** A number, a pattern that matches one name, or else a whole name; left out, the current buffer. */
export function bufferArg(editor: Editor, value: Value | undefined): TextBuffer | undefined {
  if (value === undefined || value === '') return editor.buffer;
  if (isNumber(value)) return value === 0 ? alternateBuffer(editor) : editor.buffers.get(Number(value));
  if (typeof value !== 'string') return void toInt(value);
  if (value === '$') return [...editor.buffers.values()].at(-1);
  const found = buffersMatching(editor, value, true);
  return found.length === 1 ? found[0] : exactBuffer(editor, value);
}

export function needBufferArg(editor: Editor, value: Value): TextBuffer {
  const name = toText(value);
  return bufferArg(editor, value) ?? fail(E.invalidBufferName(name));
}

/** In any tab page, popups too. */
export const windowById = (editor: Editor, id: number): Window | undefined =>
  everyWindow(editor).find((window) => window.id === id);

/** 0, or left out, is the current tab page. */
export function tabArg(editor: Editor, value: Value | undefined): TabPage | undefined {
  const number = value === undefined ? 0 : toInt(value);
  return number === 0 ? editor.tab : editor.tabs[number - 1];
}

/** An ID, or the number of a window of `tab`. 0, or left out, is the current one there. */
export function windowArg(editor: Editor, value: Value | undefined, tab = editor.tab): Window | undefined {
  const number = value === undefined ? 0 : toInt(value);
  if (number >= LOWEST_WINDOW_ID) return windowById(editor, number);
  if (number === 0) return tab === editor.tab ? editor.window : tab.window;
  return tab.numberedWindows[number - 1];
}

/** A number, or what `line()` takes; 0 when that is no line. */
export function lineArg(editor: Editor, value: Value): number {
  if (typeof value === 'number') return value;
  if (value === '.') return editor.window.cursor.line;
  if (value === '$') return editor.buffer.lineCount;
  const number = toInt(value);
  return number > 0 ? number : (positionArg(editor, value, { wantsLine: true })?.line ?? number);
}

/** A line of any buffer: a number, or `$`. */
export const bufferLineArg = (buffer: TextBuffer, value: Value): number =>
  value === '$' ? buffer.lineCount : toInt(value);

interface PositionReading {
  /** `$` is the last line, not the end of the cursor's line, and `w0` and `w$` count. */
  readonly wantsLine?: boolean;
  /** The column of a List counts chars. The result is in bytes all the same. */
  readonly inChars?: boolean;
}

/** `buffer` is set only for a global mark. */
type NamedPosition = Position & { readonly buffer?: TextBuffer };

/** `.`, `v`, `$`, a mark such as `'a`, or `[line, column]`, in the current window. */
export function positionArg(editor: Editor, value: Value, how: PositionReading = {}): NamedPosition | undefined {
  const { window, buffer } = editor;
  if (value instanceof VimList) return listedPosition(buffer, value.items, how.inChars);
  const name = toText(value);
  if (name[0] === '.') return window.cursor;
  if (name === 'v') return editor.selection?.anchor ?? window.cursor;
  if (name[0] === "'") return markPosition(editor, name.slice(1, 2));
  if (name[0] === '$') {
    return how.wantsLine
      ? { line: buffer.lineCount, col: 0 }
      : { line: window.cursor.line, col: window.cursorLine.length };
  }
  if (!how.wantsLine || !/^w[0$]/.test(name)) return undefined;
  scrollToCursor(window);
  return { line: name[1] === '0' ? window.topLine : bottomLine(window), col: 0 };
}

function markPosition(editor: Editor, name: Bytes): NamedPosition | undefined {
  const place = getMark(editor, name);
  return place && isGlobalMarkName(name) ? { ...place.position, buffer: place.buffer } : place?.position;
}

function listedPosition(buffer: TextBuffer, items: readonly Value[], inChars = false): Position | undefined {
  if (items.length < 2) return undefined;
  const line = toInt(items[0]);
  if (line < 1 || line > buffer.lineCount) return undefined;
  const text = buffer.line(line);
  const length = inChars ? countClusters(text) : text.length;
  const column = items[1] === '$' ? length + 1 : toInt(items[1]);
  if (column < 1 || column > length + 1) return undefined;
  return { line, col: inChars ? offsetOfChar(text, column - 1) : column - 1, offset: toInt(items[2] ?? 0) };
}

/** The length of the text when it has fewer chars. */
export function offsetOfChar(text: Bytes, index: number): number {
  let at = 0;
  for (let left = index; left > 0 && at < text.length; left--) at += clusterLength(text, at);
  return at;
}
