// Reading and setting marks by name.
import { type Bytes, isDigit } from '../../base/bytes.ts';
import { type CellColumn, isBefore, MAX_COL, type Position } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { JumpRules, Jumps, type Jump, pushJump } from './jumps.ts';
import type { Shape } from '../mode.ts';
import type { Window } from '../window.ts';
import { E } from '../../base/errors.ts';

export class GlobalMarks {
  /** `A` to `Z` and `0` to `9`. */
  readonly places = new Map<Bytes, Jump>();
  /** `( ) { }` are worked out from the cursor, by a later layer. */
  readonly computed = new Map<Bytes, (window: Window) => Position | undefined>();
}

/** The selection that `gv` brings back. */
export interface LastSelection {
  readonly shape: Shape;
  readonly anchor: Position;
  readonly cursor: Position;
  readonly wantedVcol: CellColumn;
}

/** The `<` entry of a buffer's marks holds the anchor with these, so that undo restores them too. */
type AnchorMark = Position & Partial<Pick<LastSelection, 'shape' | 'wantedVcol'>>;

export const isLocalMarkName = (name: Bytes): boolean => name.length === 1 && name >= 'a' && name <= 'z';

export const isGlobalMarkName = (name: Bytes): boolean =>
  name.length === 1 && ((name >= 'A' && name <= 'Z') || isDigit(name.charCodeAt(0)));

/** Whether there is such a mark, set or not: E78 or E20 tells the user which is wrong. */
const isMarkName = (name: Bytes): boolean => /^[a-zA-Z0-9'`"^.[\]<>(){}]$/.test(name);

const plain = ({ line, col, offset }: Position): Position => (offset ? { line, col, offset } : { line, col });

export function lastSelection(buffer: TextBuffer): LastSelection | undefined {
  const anchor: AnchorMark | undefined = buffer.marks.get('<');
  const cursor = buffer.marks.get('>');
  if (!anchor || !cursor) return undefined;
  return { shape: anchor.shape ?? 'char', anchor: plain(anchor), cursor, wantedVcol: anchor.wantedVcol ?? 0 };
}

export function setLastSelection(buffer: TextBuffer, { shape, anchor, cursor, wantedVcol }: LastSelection): void {
  const mark: AnchorMark = { line: anchor.line, col: anchor.col, offset: anchor.offset, shape, wantedVcol };
  buffer.marks.set('<', mark).set('>', cursor);
}

function selectionMark(buffer: TextBuffer, name: Bytes): Position | undefined {
  const last = lastSelection(buffer);
  if (!last) return buffer.marks.get('<') ?? buffer.marks.get('>');
  const end = (name === '<') === isBefore(last.anchor, last.cursor) ? last.anchor : last.cursor;
  return last.shape === 'line' ? { line: end.line, col: name === '<' ? 0 : MAX_COL } : end;
}

function globalPlaces({ state }: Editor): Map<Bytes, Jump> {
  state.get(JumpRules).onLookup.emit();
  return state.get(GlobalMarks).places;
}

function localMark(editor: Editor, name: Bytes, buffer: TextBuffer): Position | undefined {
  if (name === "'" || name === '`') return editor.window.state.get(Jumps).context;
  if (name === '<' || name === '>') return selectionMark(buffer, name);
  if (name === '"') return buffer.marks.get(name) ?? { line: 1, col: 0 };
  return buffer.marks.get(name) ?? editor.state.get(GlobalMarks).computed.get(name)?.(editor.window);
}

/** Any mark; undefined when it is not set. Only a global mark can lie in another buffer than `buffer`. */
export function getMark(editor: Editor, name: Bytes, buffer = editor.buffer): Jump | undefined {
  buffer.pending?.flush();
  if (isGlobalMarkName(name)) {
    const place = globalPlaces(editor).get(name);
    return place && editor.buffers.has(place.buffer.number) ? place : undefined;
  }
  const position = localMark(editor, name, buffer);
  return position && { buffer, position };
}

/** Like `getMark`, with the error for a mark that cannot be used instead of undefined. */
export function usableMark(editor: Editor, name: Bytes): Jump | Bytes {
  const place = getMark(editor, name);
  if (!place) return isMarkName(name) ? E.markNotSet : E.unknownMark;
  const isPastEnd = place.buffer === editor.buffer && place.position.line > place.buffer.lineCount;
  return isPastEnd ? E.markHasInvalidLineNumber : place;
}

/** False when no mark of that name can be set. Line 0 unsets it. Without a position, `'` also makes a jump. */
export function setMark(editor: Editor, name: Bytes, position?: Position, buffer = editor.buffer): boolean {
  const { window } = editor;
  const at = position ?? window.cursor;
  if (name === "'" || name === '`') {
    const jumps = window.state.get(Jumps);
    if (position) jumps.context = position.line > 0 ? position : undefined;
    else {
      pushJump(window);
      jumps.previousContext = jumps.context;
    }
  } else if (!/^[a-zA-Z0-9"[\]<>]$/.test(name)) return false;
  else if (at.line <= 0) deleteMark(editor, name, buffer);
  else if (isGlobalMarkName(name)) editor.state.get(GlobalMarks).places.set(name, { buffer, position: at });
  else buffer.marks.set(name, name === '<' ? { ...buffer.marks.get(name), offset: 0, ...at } : at);
  return true;
}

export function deleteMark(editor: Editor, name: Bytes, buffer = editor.buffer): void {
  if (isGlobalMarkName(name)) globalPlaces(editor).delete(name);
  else buffer.marks.delete(name);
}

/** Sets `[` and `]`, unless `:lockmarks` forbids it. */
export function setChangeMarks(buffer: TextBuffer, start: Position, end: Position = start): void {
  if (!buffer.editor.modifiers.lockmarks) buffer.marks.set('[', start).set(']', end);
}
