// The values of the items of 'statusline'.
import { shownCursorColumn } from '../../layout/columns.ts';
import type { Editor } from '../../editor/editor.ts';
import { describeArgument } from '../../workspace/file-info.ts';
import { homeFolder, tailOf, withTilde } from '../../editor/files/paths.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { fillerAbove } from '../../layout/providers.ts';
import { Viewport } from '../../layout/viewport.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { isChanged, isHelp, isQuickfix, specialName } from '../../editor/buffer-kinds.ts';
import type { Bytes } from '../../base/bytes.ts';
import { codeAt } from '../../base/utf8.ts';
import { keymapName, pendingCommand } from './mode-text.ts';

/** A 'flag' drops its leading comma or space where that would look wrong; spaces in a 'name' stay spaces. */
export interface StatusItem {
  readonly kind?: 'flag' | 'name' | 'hex';
  value(window: Window): Bytes | number;
}

/** Finding the home folder in a name asks the disk, which is too slow for every key. */
class ShortPaths {
  home: Bytes | undefined = undefined;
  readonly known = new Map<Bytes, Bytes>();
}

const MAX_SHORT_PATHS = 100;

/** `withTilde`, for what is shown after every key. */
export function shortPath(editor: Editor, path: Bytes): Bytes {
  const paths = editor.state.get(ShortPaths);
  const home = homeFolder(editor);
  if (paths.home !== home || paths.known.size > MAX_SHORT_PATHS) paths.known.clear();
  paths.home = home;
  let short = paths.known.get(path);
  if (short === undefined) paths.known.set(path, (short = withTilde(editor, path)));
  return short;
}

/** What the status line and the tab line call a buffer. */
export function shownName(buffer: TextBuffer): Bytes {
  return specialName(buffer) ?? (isHelp(buffer) ? tailOf(buffer.name) : shortPath(buffer.editor, buffer.name));
}

export const cursorLineNumber = ({ buffer, cursor }: Window): number => (buffer.isEmpty ? 0 : cursor.line);

export const cursorByteNumber = (window: Window): number =>
  window.cursorLine === '' && !isInserting(window.editor.mode) ? 0 : window.cursor.col + 1;

/** "Top", "Bot", "All" or a percentage. */
export function scrollPosition(window: Window): Bytes {
  const filler = fillerAbove(window, window.topLine) - window.topFill;
  const above = window.topLine === 1 && window.topFill > 0 ? 0 : window.topLine - 1 + filler;
  const below = window.buffer.lineCount - new Viewport(window).bottom().line + 1;
  if (below <= 0) return above === 0 ? 'All' : 'Bot';
  return above <= 0 ? 'Top' : `${String(Math.floor((above * 100) / (above + below))).padStart(2)}%`;
}

function byteOffset(window: Window): number {
  const { buffer, cursor } = window;
  const carriageReturns = buffer.options.fileformat === 'dos' ? cursor.line - 1 : 0;
  return buffer.isEmpty ? 0 : buffer.text.offsetOfLine(cursor.line) + carriageReturns + 1 + cursor.col;
}

function modifiedFlag({ buffer }: Window): Bytes {
  return (isChanged(buffer) ? '+' : '') + (buffer.options.modifiable ? '' : '-');
}

function columnSuffix(window: Window): Bytes {
  const column = shownCursorColumn(window) + 1;
  return column === cursorByteNumber(window) ? '' : `-${column}`;
}

/** The two forms of a flag: `[Help]` for its lower-case letter and `,HLP` for its capital. */
function flags(letter: string, text: (window: Window) => Bytes, capitals?: Bytes): Record<string, StatusItem> {
  return {
    [letter]: { kind: 'flag', value: (window) => text(window) && `[${text(window)}]` },
    [letter.toUpperCase()]: {
      kind: 'flag',
      value: (window) => text(window) && `,${capitals ?? text(window).toUpperCase()}`,
    },
  };
}

export const STATUS_ITEMS: Readonly<Record<string, StatusItem | undefined>> = {
  f: { kind: 'name', value: ({ buffer }) => shownName(buffer) },
  F: { kind: 'name', value: ({ buffer, editor }) => specialName(buffer) ?? shortPath(editor, buffer.path) },
  t: { kind: 'name', value: ({ buffer }) => tailOf(shownName(buffer)) },
  ...flags('m', modifiedFlag),
  ...flags('r', ({ buffer }) => (buffer.options.readonly ? 'RO' : '')),
  ...flags('h', ({ buffer }) => (isHelp(buffer) ? 'Help' : ''), 'HLP'),
  ...flags('w', ({ options }) => (options.previewwindow ? 'Preview' : ''), 'PRV'),
  ...flags('y', ({ buffer }) => buffer.options.filetype),
  q: { value: ({ buffer }) => (isQuickfix(buffer) ? shownName(buffer) : '') },
  k: { kind: 'name', value: (window) => keymapName(window) && `<${keymapName(window)}>` },
  n: { value: ({ buffer }) => buffer.number },
  b: { value: (window) => codeAt(window.cursorLine, window.cursor.col) },
  B: { kind: 'hex', value: (window) => codeAt(window.cursorLine, window.cursor.col) },
  o: { value: byteOffset },
  O: { kind: 'hex', value: byteOffset },
  N: { value: () => 0 },
  l: { value: cursorLineNumber },
  L: { value: ({ buffer }) => buffer.lineCount },
  c: { value: cursorByteNumber },
  v: { value: (window) => shownCursorColumn(window) + 1 },
  V: { value: columnSuffix },
  p: { value: ({ cursor, buffer }) => Math.floor((cursor.line * 100) / buffer.lineCount) },
  P: { value: scrollPosition },
  a: { kind: 'name', value: describeArgument },
  S: { value: ({ editor }) => (editor.options.showcmdloc === 'last' ? '' : pendingCommand(editor)) },
};
