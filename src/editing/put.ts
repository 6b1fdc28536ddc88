// Putting a register's text into the buffer.
import { foldEnd, foldStart } from '../editor/closed-folds.ts';
import { charColumns } from '../layout/columns.ts';
import { isAllVirtual, leaveLineEnd, moveToFirstNonBlank } from '../layout/cursor.ts';
import { applyEdit, replaceBytes, replaceLines } from '../editor/edit.ts';
import { inputState } from '../editor/input/input-state.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import type { Register } from '../editor/registers.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, MAX_STRING_BYTES } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { Lines, PassageBuilder } from '../text/lines.ts';
import type { Position } from '../text/position.ts';
import { clusterLength, lastCluster } from '../base/utf8.ts';
import { indentOf, indentWidth, keepsHashLines, withIndent } from './indent.ts';
import { putBlock } from './put-block.ts';
import { reportAddedLines } from './report.ts';
import { saveLines } from './undo-extent.ts';
import { exactColumn, makeColumnReal } from './virtual-space.ts';
import { checkListSize } from '../base/limits.ts';

export interface PutStyle {
  /** `P`, not `p`. */
  readonly before?: boolean;
  readonly count?: number;
  /** As whole lines, whatever the register's shape. */
  readonly asLines?: boolean;
  /** `]p`: the lines take the indent of the cursor's line. */
  readonly fixesIndent?: boolean;
  /** Where the cursor ends: just 'after' the text as for `gp`, or in its 'lastLine' as for `:put`. */
  readonly cursor?: 'after' | 'lastLine';
  /** `zp`: a block gets no trailing spaces. */
  readonly isUnpadded?: boolean;
}

/** Refuses a put whose result could not be held. */
function checkPutSize(bytes: number): void {
  if (bytes > MAX_STRING_BYTES) fail(E.resultingTextTooLong);
}

/** Shifts lines together so that the first one with text has the indent of the cursor's line. */
function reindented({ buffer, cursor }: Window, lines: readonly Bytes[]): Bytes[] {
  let shift: number | undefined;
  return lines.map((text) => {
    if (text === '' || (text[0] === '#' && keepsHashLines(buffer))) return text;
    const width = indentWidth(text, buffer.tabStops);
    shift ??= indentOf(buffer, cursor.line) - width;
    return withIndent(buffer, text, Math.max(0, width + shift));
  });
}

function repeated({ editor }: Window, passage: Lines, count: number): Lines {
  if (count === 1) return passage;
  checkPutSize(passage.byteCount * count);
  const builder = new PassageBuilder();
  for (let i = 0; i < count; i++) {
    editor.checkInterrupt();
    builder.addPassage(passage);
  }
  return builder.finish();
}

function putLines(window: Window, register: Register, style: PutStyle): void {
  const { buffer, cursor } = window;
  const first = style.before ? foldStart(window, cursor.line) : foldEnd(window, cursor.line) + 1;
  const once = style.fixesIndent ? Lines.ofLines(reindented(window, register.lines)) : register.passage;
  const passage = repeated(window, once, style.count ?? 1);
  applyEdit(buffer, first, 0, passage);
  const last = first + passage.lineCount - 1;
  setChangeMarks(buffer, { line: first, col: 0 }, { line: last, col: lastCluster(buffer.line(last)) });
  if (style.cursor === 'after') window.moveTo({ line: Math.min(last + 1, buffer.lineCount), col: 0 });
  else moveToFirstNonBlank(window, style.cursor === 'lastLine' ? last : first);
}

function putInLine(window: Window, at: Position, once: Bytes, style: PutStyle): void {
  const { buffer, editor } = window;
  const count = style.count ?? 1;
  checkPutSize(once.length * count + window.cursorLine.length);
  if (once === '') return saveLines(buffer, at.line, 1);
  replaceBytes(buffer, at, 0, once.repeat(count));
  const end = at.col + once.length * count;
  const last = { line: at.line, col: end - once.length + lastCluster(once) };
  setChangeMarks(buffer, at, last);
  window.cursor = style.cursor === 'after' || inputState(editor).resumeMode ? { line: at.line, col: end } : last;
}

/** Each copy goes in at the same place, so the first and last lines of two copies meet in one line. */
function putAcrossLines(window: Window, at: Position, copied: readonly Bytes[], style: PutStyle): void {
  const { buffer, cursor, cursorLine: old } = window;
  const count = style.count ?? 1;
  const once = copied.join('\n');
  checkPutSize(once.length * count + old.length);
  checkListSize((copied.length - 1) * count);
  let lines = (old.slice(0, at.col) + once.repeat(count) + old.slice(at.col)).split('\n');
  const firstCopyEnd = copied.length - 1;
  const unfixed = lines[firstCopyEnd].length;
  if (style.fixesIndent) lines = [lines[0], ...reindented(window, lines.slice(1))];
  replaceLines(buffer, at.line, 1, lines);
  noteChange(buffer, at);
  const tail = copied[firstCopyEnd];
  const end = {
    line: at.line + lines.length - 1,
    col: Math.max(0, tail.length + lines[firstCopyEnd].length - unfixed),
  };
  const lastLength = style.cursor === 'after' ? 1 : tail.length - lastCluster(tail);
  const keepsEnd = style.cursor === 'after' && end.col <= 1;
  const start = copied[0] === '' ? cursor : at;
  setChangeMarks(buffer, start, keepsEnd ? end : { line: end.line, col: end.col > 1 ? end.col - lastLength : 0 });
  window.cursor = style.cursor === 'after' ? end : start;
}

/** Makes room for text at a virtual cursor. A tab stays whole when the text goes right before or after it. */
function settleVirtualCursor(window: Window, before: boolean): void {
  const { cursor, cursorLine: text } = window;
  const vcol = exactColumn(window, cursor);
  if (text[cursor.col] === '\t') {
    const isAtEdge = before ? !cursor.offset : vcol === charColumns(window, cursor).end;
    window.cursor = isAtEdge ? { line: cursor.line, col: cursor.col } : makeColumnReal(window, cursor.line, vcol);
  } else if (cursor.offset || cursor.col >= text.length) {
    window.cursor = makeColumnReal(window, cursor.line, vcol + (before ? 0 : 1));
  }
}

function putChars(window: Window, lines: readonly Bytes[], style: PutStyle): void {
  if (isAllVirtual(window)) settleVirtualCursor(window, style.before ?? false);
  const { line, col } = window.cursor;
  const at = { line, col: style.before ? col : col + clusterLength(window.cursorLine, col) };
  if (lines.length === 1) putInLine(window, at, lines[0], style);
  else putAcrossLines(window, at, lines, style);
}

/** Puts at the cursor, and sets the cursor and the `[ ]` marks. `name` is for the error of an empty register. */
export function put(window: Window, register: Register | undefined, style: PutStyle, name: Bytes = '"'): void {
  const { buffer, editor, cursor } = window;
  const { lineCount } = buffer;
  setChangeMarks(buffer, cursor);
  saveLines(buffer, cursor.line + 1, 0);
  if (!register || register.lineCount === 0) {
    leaveLineEnd(window);
    return editor.error(E.nothingInRegister(name));
  }
  if (style.asLines || register.shape === 'line') putLines(window, register, style);
  else if (register.shape === 'block') putBlock(window, register, style);
  else putChars(window, register.lines, style);
  reportAddedLines(editor, buffer.lineCount - lineCount);
  window.wantsCursorColumn = true;
  leaveLineEnd(window);
}
