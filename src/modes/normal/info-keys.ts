// Keys that tell about the char at the cursor and about the buffer.
import {
  countBuffer,
  type Counts,
  countSelection,
  countToCursor,
  markSize,
  selectedColumns,
} from '../../editing/counts.ts';
import { cursorColumn, lineWidth } from '../../layout/columns.ts';
import { digraphName } from '../digraphs.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Selection } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { charLength, clusterAt, codeAt, encodeChar, isComposing, isInvalidAt, splitChars } from '../../base/utf8.ts';
import type { KeyCall, NormalKey } from './table.ts';

const inBase = (code: number, base: number, digits: number): string => code.toString(base).padStart(digits, '0');

function describeCode(editor: Editor, code: number): Bytes {
  const digraph = code > 0 && digraphName(editor, code);
  const octal = (digits: number): Bytes =>
    digraph ? `Oct ${inBase(code, 8, digits)}, Digr ${digraph}` : `Octal ${inBase(code, 8, digits)}`;
  if (code >= 0x80) {
    const shown = (isComposing(code) ? ' ' : '') + encodeChar(code);
    return `<${shown}> ${code}, Hex ${inBase(code, 16, code > 0xffff ? 8 : 4)}, ${octal(1)}`;
  }
  return `<${editor.messages.printable(encodeChar(code))}>  ${code},  Hex ${inBase(code, 16, 2)},  ${octal(3)}`;
}

const charsAtCursor = ({ cursor, cursorLine }: Window): Bytes[] => splitChars(clusterAt(cursorLine, cursor.col));

/** `ga` and `:ascii`. */
export function showCharCodes(editor: Editor): void {
  // In a file whose lines end in CR, a line feed is kept as a CR.
  const isMac = editor.buffer.options.fileformat === 'mac';
  const described = charsAtCursor(editor.window).map((char) =>
    describeCode(editor, isMac && char === '\r' ? 10 : codeAt(char, 0)),
  );
  editor.messages.show(described.join(' ') || 'NUL');
}

function findInvalidByte({ editor, window }: KeyCall): void {
  const { buffer, cursor } = window;
  for (let { line, col } = cursor; line <= buffer.lineCount; line++, col = 0) {
    const text = buffer.line(line);
    for (; col < text.length; col += charLength(text, col)) {
      const isOverlong = encodeChar(codeAt(text, col)).length < charLength(text, col);
      if (isOverlong || isInvalidAt(text, col)) return void (window.cursor = { line, col });
    }
    editor.checkInterrupt();
  }
  editor.errors.beep();
}

function showBytes(call: KeyCall): void {
  if (call.count === 8) return findInvalidByte(call);
  const hex = (char: Bytes): Bytes => [...char].map((byte) => `${inBase(byte.charCodeAt(0), 16, 2)} `).join('');
  call.editor.messages.show(charsAtCursor(call.window).map(hex).join('+ ') || 'NUL');
}

const columnPair = (bytes: number, cells: number): string => (bytes === cells ? `${bytes}` : `${bytes}-${cells}`);

/** Chars are left out where they are the same as the bytes. */
function shares(part: Counts, whole: Counts): [name: string, share: string][] {
  const all: [string, string][] = [
    ['Word', `${part.words} of ${whole.words}`],
    ['Char', `${part.chars} of ${whole.chars}`],
    ['Byte', `${part.bytes} of ${whole.bytes}`],
  ];
  return part.chars === part.bytes && whole.chars === whole.bytes ? all.toSpliced(1, 1) : all;
}

function describeCursor(window: Window, whole: Counts): string[] {
  const { buffer, cursor } = window;
  const column = columnPair(cursor.col + 1, cursorColumn(window) + 1);
  const width = columnPair(window.cursorLine.length, lineWidth(window, cursor.line));
  const counts = shares(countToCursor(window), whole).map(([name, share]) => `${name} ${share}`);
  return [`Col ${column} of ${width}`, `Line ${cursor.line} of ${buffer.lineCount}`, ...counts];
}

function describeSelection(window: Window, selection: Selection, whole: Counts): string[] {
  const { left, right, toLineEnd } = selectedColumns(window, selection);
  const columns = selection.shape === 'block' && !toLineEnd ? `${right - left + 1} Cols; ` : '';
  const lines = Math.abs(window.cursor.line - selection.anchor.line) + 1;
  const counts = shares(countSelection(window, selection), whole).map(([name, share]) => `${share} ${name}s`);
  return [`Selected ${columns}${lines} of ${window.buffer.lineCount} Lines`, ...counts];
}

function showCounts({ editor, window }: KeyCall): void {
  if (window.buffer.isEmpty) return editor.messages.show('--No lines in buffer--');
  const whole = countBuffer(window);
  const parts = editor.selection ? describeSelection(window, editor.selection, whole) : describeCursor(window, whole);
  editor.messages.show(parts.join('; ') + (markSize(window) > 0 ? `(+${markSize(window)} for BOM)` : ''));
}

export const INFO_KEYS: readonly NormalKey[] = [
  { keys: 'ga', help: 'show the code of the char at the cursor', run: ({ editor }) => showCharCodes(editor) },
  { keys: 'g8', help: 'show the bytes of the char at the cursor; 8g8 finds an invalid byte', run: showBytes },
  { keys: 'g<C-g>', help: 'count the words, chars and bytes', run: showCounts },
];
