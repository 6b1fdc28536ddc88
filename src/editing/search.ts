// The search commands: `/pat/e+1;?other`, `n`, and `/pat/` in a range.
import type { Editor } from '../editor/editor.ts';
import {
  compileSaved,
  keepPattern,
  lastSearch,
  NO_OFFSET,
  rememberPattern,
  resolvePattern,
  type SavedPattern,
  type SearchOffset,
} from '../editor/last-search.ts';
import { readPatternUntil } from '../pattern/delimited.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { clamp, MAX_COL, type Position } from '../text/position.ts';
import { findMatch, type SearchHit } from './find.ts';
import { Walker } from './walker.ts';

/** One search of a chain. */
interface SearchStep {
  /** Empty for the last pattern. */
  readonly source: Bytes;
  readonly isForward: boolean;
  /** Undefined keeps the last offset. */
  readonly offset: SearchOffset | undefined;
  /** False for `*`. */
  readonly smartCase?: boolean;
  /** The command line has put it in the history already. */
  readonly isInHistory?: boolean;
}

export interface SearchResult {
  /** With the offset. */
  readonly position: Position;
  readonly linewise: boolean;
  readonly inclusive: boolean;
  readonly found: SearchHit;
}

/** Lets the caller tell the user what is going on. */
export interface SearchWatcher {
  onStart?(source: Bytes, isForward: boolean, offset: SearchOffset): void;
  onWrap(isForward: boolean): void;
  /** After each search of a chain but the last. */
  showCount?(result: SearchResult): void;
}

const OFFSET = /([esb]?)([-+]?)(\d*)/y;
const LINE_OFFSET = /()([-+]?)(\d*)/y;

function readOffset(text: Bytes, at: number, form: RegExp): { offset: SearchOffset; end: number } {
  form.lastIndex = at;
  const [whole, letter, sign, digits] = form.exec(text) ?? [''];
  if (whole === '') return { offset: NO_OFFSET, end: at };
  const count = Number(digits || (sign ? 1 : 0)) * (sign === '-' ? -1 : 1) || 0;
  return { offset: { from: letter === '' ? 'line' : letter === 'e' ? 'end' : 'start', count }, end: at + whole.length };
}

/** Reads the pattern and offset after the `/` or `?` at `at`. */
function readStep(editor: Editor, text: Bytes, at: number, offsetForm: RegExp): { step: SearchStep; end: number } {
  const isForward = text[at] === '/';
  if (at + 1 === text.length) return { step: { source: '', isForward, offset: undefined }, end: text.length };
  const { source, end: patternEnd } = readPatternUntil(text, at + 1, text[at], editor.options.magic);
  const { offset, end } = readOffset(text, patternEnd, offsetForm);
  return { step: { source, isForward, offset }, end };
}

/** Runs `/pat/e+1;?other`; `command` starts with its `/` or `?`. Throws a `VimError` when nothing is found. */
export function runSearchCommand(
  editor: Editor,
  command: Bytes,
  from: Position,
  count: number,
  watcher?: SearchWatcher,
): SearchResult {
  if (!editor.modifiers.keeppatterns) lastSearch(editor).setDirection(command[0] === '/');
  for (let at = 0, start = from; ;) {
    const { step, end } = readStep(editor, command, at, OFFSET);
    const result = runSearch(editor, { ...step, isInHistory: true }, start, count, watcher);
    if (command[end] !== ';') return result;
    watcher?.showCount?.(result);
    at = end + 1;
    if (command[at] !== '/' && command[at] !== '?') fail(E.expectedSearchAfterSemicolon);
    start = result.position;
  }
}

/** The line of an address such as `/pat/+1`, counted from `line`, which may be 0. */
export function searchAddress(editor: Editor, address: Bytes, line: number): number {
  const { step } = readStep(editor, address, 0, LINE_OFFSET);
  if (!editor.modifiers.keeppatterns) lastSearch(editor).setDirection(step.isForward);
  const from = { line: Math.min(line, editor.buffer.lineCount), col: step.isForward && line > 0 ? MAX_COL : 0 };
  return runSearch(editor, step, from, 1, wrapWarner(editor)).position.line;
}

/** The line of `\/`, `\?` or `\&`, by that second char. */
export function lastPatternAddress(editor: Editor, sign: string, line: number): number {
  const saved = resolvePattern(editor, '', sign === '&' ? 'substitute' : 'search');
  const from = { line, col: sign === '?' ? 0 : MAX_COL };
  return findOrFail(editor, saved, from, sign !== '?', false, wrapWarner(editor)).position.line;
}

export function warnOfWrap({ options, messages }: Editor, isForward: boolean): void {
  // Without "S", the count of matches tells of it.
  if (options.shortmess.includes('s') || !options.shortmess.includes('S')) return;
  messages.warn(isForward ? 'search hit BOTTOM, continuing at TOP' : 'search hit TOP, continuing at BOTTOM');
}

const wrapWarner = (editor: Editor): SearchWatcher => ({ onWrap: (isForward) => warnOfWrap(editor, isForward) });

/** Runs one search, and makes it the last one. Throws a `VimError` when nothing is found. */
export function runSearch(
  editor: Editor,
  step: SearchStep,
  from: Position,
  count: number,
  watcher?: SearchWatcher,
): SearchResult {
  const last = lastSearch(editor);
  const forgetsOffset = last.offset.from === 'line' && editor.options.cpoptions.includes('o');
  const offset = step.offset ?? (forgetsOffset ? NO_OFFSET : last.offset);
  const given = resolvePattern(editor, step.source);
  const saved = step.smartCase === false ? { ...given, smartCase: false } : given;
  if (!editor.modifiers.keeppatterns) last.offset = offset;
  last.setHighlighted(true);
  watcher?.onStart?.(saved.source, step.isForward, offset);
  (step.isInHistory ? keepPattern : rememberPattern)(editor, saved, 'search');
  const toEnd = offset.from === 'end';
  let found = findOrFail(editor, saved, withoutOffset(editor, from, offset), step.isForward, toEnd, watcher);
  let { hasWrapped } = found;
  for (let i = 1; i < count; i++) {
    found = findOrFail(editor, saved, found.position, step.isForward, toEnd, watcher);
    hasWrapped ||= found.hasWrapped;
  }
  const position = withOffset(editor, found.position, offset);
  return { position, linewise: offset.from === 'line', inclusive: toEnd, found: { ...found, hasWrapped } };
}

function findOrFail(
  editor: Editor,
  saved: SavedPattern,
  from: Position,
  isForward: boolean,
  toEnd: boolean,
  watcher?: SearchWatcher,
): SearchHit {
  const wraps = editor.options.wrapscan;
  const found = findMatch(editor.buffer, compileSaved(editor, saved), from, { backward: !isForward, toEnd, wraps });
  if (found ? found.hasWrapped : wraps) watcher?.onWrap(isForward);
  if (found) return found;
  if (wraps) fail(E.patternNotFound(saved.source));
  return fail(`${isForward ? E.searchHitBottom : E.searchHitTop} without match for: ${saved.source}`);
}

/** Steps by chars; false when the text ends first. */
function walk(walker: Walker, chars: number): boolean {
  for (let i = 0; i < Math.abs(chars); i++) {
    if ((chars > 0 ? walker.nextChar() : walker.previousChar()) === 'stuck') return false;
  }
  return true;
}

/** The search starts where the match would be that put the cursor here, so that `n` does not find it again. */
function withoutOffset({ buffer }: Editor, from: Position, offset: SearchOffset): Position {
  if (offset.from === 'line' || offset.count === 0 || from.col === MAX_COL) return from;
  const walker = new Walker(buffer, from);
  if (walk(walker, -offset.count)) return walker.position;
  return offset.count > 0 ? { line: 0, col: MAX_COL } : { line: buffer.lineCount + 1, col: 0 };
}

function withOffset({ buffer }: Editor, position: Position, offset: SearchOffset): Position {
  if (offset.from === 'line') return { line: clamp(position.line + offset.count, 1, buffer.lineCount), col: 0 };
  if (offset.count === 0) return position;
  const walker = new Walker(buffer, position);
  walk(walker, offset.count);
  return walker.position;
}
