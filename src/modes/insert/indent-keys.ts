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

/** Turns as many of the blanks before the cursor into tabs as can be. */
function packBlanks(insertion: Insertion): void {
  const { window, buffer, kind, start } = insertion;
  const { cursorLine: text, cursor } = window;
  const { line } = cursor;
  let from = trimEnd(text.slice(0, cursor.col)).length;
  if (kind !== 'insert' && line === start.line) from = Math.min(cursor.col, Math.max(from, start.col));
  let blanks = blanksBetween(plainColumn(window, from), plainColumn(window, cursor.col), buffer.tabStops, false);
  for (; blanks !== '' && blanks[0] === text[from]; from++) blanks = blanks.slice(1);
  if (blanks === '') return;
  if (line === start.line && from < start.col) insertion.start = { line, col: from };
  if (kind === 'virtualReplace') {
    eraseTo(insertion, from);
    return putText(insertion, blanks);
  }
  replaceBytes(buffer, { line, col: from }, cursor.col - from, blanks);
  noteChange(buffer, { line, col: cursor.col - 1 });
  window.cursor = { line, col: from + blanks.length };
  if (kind === 'replace') resizeReplaced(insertion, window.cursor.col - cursor.col);
}

function typeTab(insertion: Insertion): void {
  const { window, buffer, editor } = insertion;
  if (abbreviates(insertion, '\t')) return;
  noteBlank(insertion);
  const shifts = editor.options.smarttab && isInIndent(window) && shiftWidth(buffer) !== buffer.tabStops;
  const softStops = softTabStops(buffer);
  if (!buffer.options.expandtab && !shifts && !softStops) return typeKey(insertion, '\t');
  insertion.beginEdit();
  insertion.indent.touch();
  insertion.note('\t');
  insertion.typedSpace = false;
  leaveVirtualSpace(window);
  const stops = editor.options.smarttab && isInIndent(window) ? shiftWidth(buffer) : softStops || buffer.tabStops;
  const count = tabWidth(plainColumn(window, window.cursor.col), stops);
  putText(insertion, ' ');
  for (let added = 1; added < count; added++) addText(insertion, ' ');
  if (!buffer.options.expandtab) packBlanks(insertion);
  autoFormat(window, true);
}

function typeEnter(insertion: Insertion, key: Key): void {
  if (insertion.window.kind === 'command') {
    insertion.ending = 'escape';
    return insertion.queue.replayFirst(CR);
  }
  if (key === CR && isQuickfix(insertion.buffer)) return insertion.editor.runKeys(CR);
  if (!abbreviates(insertion, key)) typeLineBreak(insertion);
  insertion.typedSpace = false;
  autoFormat(insertion.window, false);
}

function shiftLine(insertion: Insertion, key: Key): void {
  const { window, buffer, indent, lastKey } = insertion;
  insertion.beginEdit();
  insertion.note(key);
  const { line, col } = window.cursor;
  if (key === ctrl('D') && (lastKey === '0' || lastKey === '^') && col > 0) {
    eraseTo(insertion, previousCluster(window.cursorLine, col));
    if (lastKey === '^') indent.suspended = indentOf(buffer, line);
    indentTo(insertion, 0);
  } else indentTo(insertion, shiftedWidth(buffer, indentOf(buffer, line), key === ctrl('D') ? -1 : 1, true));
  indent.isUntouched &&= isBlankLine(window.cursorLine);
  indent.endSmartness();
  insertion.mayReindent = insertion.typedSpace = false;
  autoFormat(window, true);
}

export const INDENT_KEYS: readonly InsertKey[] = [
  { keys: '<Tab> <S-Tab>', help: 'insert a tab, or blanks up to the next stop', run: typeTab },
  { keys: '<CR> <NL>', help: 'start a new line', run: typeEnter },
  { keys: '<C-t>', help: 'add a level of indent to the line', run: shiftLine },
  { keys: '<C-d>', help: 'take a level of indent off the line; after 0 or ^, all of it', run: shiftLine },
];
