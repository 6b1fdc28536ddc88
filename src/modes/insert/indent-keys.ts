// Tab, Enter and the keys that change the indent in Insert mode.
import { autoFormat } from '../../editing/auto-format.ts';
import { isInIndent, plainColumn } from '../../editing/auto-indent.ts';
import { type Moment, type Trigger, triggersIndent } from '../../editing/indent-keys.ts';
import { blanksBetween, indentOf, isBlankLine, shiftedWidth, shiftWidth } from '../../editing/indent.ts';
import { codeIndent } from '../../editing/reindent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { replaceBytes } from '../../editor/edit.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { isQuickfix } from '../../editor/buffer-kinds.ts';
import { trimEnd } from '../../base/bytes.ts';
import { CR, ctrl, type Key } from '../../base/keys.ts';
import { previousCluster } from '../../base/utf8.ts';
import { type TabStops, tabWidth } from '../../base/width.ts';
import type { Insertion } from './insertion.ts';
import { addText, eraseTo, indentTo, leaveVirtualSpace, putText, resizeReplaced } from './overwrite.ts';
import type { InsertKey } from './table.ts';
import { abbreviates, noteBlank, typeKey, typeLineBreak } from './type-text.ts';
import { inputState } from '../../editor/input/input-state.ts';

/** By 'varsofttabstop' or 'softtabstop'; 0 for none. */
export function softTabStops(buffer: TextBuffer): TabStops {
  const { varsofttabstop, softtabstop } = buffer.options;
  if (varsofttabstop !== '' && varsofttabstop !== '0') return varsofttabstop.split(',').map(Number);
  return softtabstop < 0 ? shiftWidth(buffer) : softtabstop;
}

/** Gives the line an indent that the editor worked out; a negative one changes nothing. */
export function applyIndent(insertion: Insertion, width: number): void {
  if (width < 0) return;
  indentTo(insertion, width);
  if (isBlankLine(insertion.window.cursorLine)) insertion.indent.isUntouched = true;
}

/** Re-indents the line if 'cinkeys' or 'indentkeys' has `trigger`, and says so. */
export function reindentFor(insertion: Insertion, trigger: Trigger, moment: Moment, isFirst: boolean): boolean {
  if (!triggersIndent(insertion.window, trigger, moment, isFirst)) return false;
  insertion.beginEdit();
  applyIndent(insertion, codeIndent(insertion.window));
  return true;
}

/** Turns as many of the blanks before the cursor into tabs as can be. The Replace modes touch only what was typed. */
function packBlanks(insertion: Insertion): void {
  const { window, buffer, kind, start } = insertion;
  const { cursor, cursorLine: text } = window;
  const isStartLine = cursor.line === start.line;
  let col = Math.max(trimEnd(text.slice(0, cursor.col)).length, kind !== 'insert' && isStartLine ? start.col : 0);
  while (text[col] === '\t') col++;
  const blanks = blanksBetween(plainColumn(window, col), plainColumn(window, cursor.col), buffer.tabStops, false);
  if (!blanks.includes('\t')) return;
  if (isStartLine && col < start.col) insertion.start = { line: start.line, col };
  if (kind === 'virtualReplace') {
    eraseTo(insertion, col);
    return putText(insertion, blanks);
  }
  replaceBytes(buffer, { line: cursor.line, col }, cursor.col - col, blanks);
  window.cursor = { line: cursor.line, col: col + blanks.length };
  if (kind === 'replace') resizeReplaced(insertion, window.cursor.col - cursor.col);
}

/** The stops that Tab goes to in place of those of 'tabstop'; 0 for none. */
function ownTabStops({ window, buffer, editor }: Insertion): TabStops {
  const isSmart = editor.options.smarttab && isInIndent(window);
  if (!isSmart) return softTabStops(buffer);
  return shiftWidth(buffer) === buffer.tabStops && softTabStops(buffer) === 0 ? 0 : shiftWidth(buffer);
}

function typeTab(insertion: Insertion): void {
  const { window, buffer } = insertion;
  const stops = ownTabStops(insertion);
  noteBlank(insertion);
  if (isInIndent(window)) insertion.mayReindent = false;
  insertion.typedSpace = false;
  if (stops === 0 && !buffer.options.expandtab) return typeKey(insertion, '\t');
  if (abbreviates(insertion, '\t')) return;
  insertion.beginEdit();
  insertion.indent.touch();
  insertion.note('\t');
  leaveVirtualSpace(window);
  const width = tabWidth(plainColumn(window, window.cursor.col), stops || buffer.tabStops);
  // However many spaces it takes, the key replaces one char.
  putText(insertion, ' ');
  if (width > 1) addText(insertion, ' '.repeat(width - 1));
  const last = { line: window.cursor.line, col: window.cursor.col - 1 };
  if (!buffer.options.expandtab) packBlanks(insertion);
  if (insertion.kind !== 'virtualReplace') noteChange(buffer, last);
  autoFormat(window, true);
}

function typeEnter(insertion: Insertion, key: Key): void {
  if (key === CR && isQuickfix(insertion.buffer)) return insertion.editor.runKeys(CR);
  if (inputState(insertion.editor).commandWindow?.window === insertion.window) {
    // The command-line window takes the key as it does in Normal mode.
    insertion.ending = 'stop';
    return insertion.queue.replayFirst(CR);
  }
  if (abbreviates(insertion, key)) return;
  typeLineBreak(insertion);
  autoFormat(insertion.window, false);
  insertion.typedSpace = false;
}

function shiftLine(insertion: Insertion, key: Key): void {
  const { window, buffer, indent, lastKey } = insertion;
  const { cursor, cursorLine } = window;
  const width = indentOf(buffer, cursor.line);
  const clears = key === ctrl('D') && (lastKey === '0' || lastKey === '^') && cursor.col > 0;
  insertion.beginEdit();
  insertion.note(key);
  if (clears) eraseTo(insertion, previousCluster(cursorLine, cursor.col));
  if (clears && lastKey === '^') indent.suspended = width;
  indentTo(insertion, clears ? 0 : shiftedWidth(buffer, width, key === ctrl('D') ? -1 : 1, true));
  if (isBlankLine(window.cursorLine)) indent.endSmartness();
  else indent.touch();
  insertion.mayReindent = insertion.typedSpace = false;
  autoFormat(window, true);
}

export const INDENT_KEYS: readonly InsertKey[] = [
  { keys: '<Tab> <S-Tab>', help: 'insert a tab, or blanks up to the next stop', run: typeTab },
  { keys: '<CR> <NL>', help: 'start a new line', run: typeEnter },
  { keys: '<C-t>', help: 'add a level of indent to the line', run: shiftLine },
  { keys: '<C-d>', help: 'take a level of indent off the line; after 0 or ^, all of it', run: shiftLine },
];
