// 'incsearch': showing the match while its pattern is typed.
import { findMatch, type SearchHit } from '../../editing/find.ts';
import { Walker } from '../../editing/walker.ts';
import { validPosition } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { compileSaved, lastPatternSource, saveLastSearch } from '../../editor/last-search.ts';
import { ifValid, ignoresCase } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { LineHooks, type LineSession } from '../../modes/cmdline/session.ts';
import { readDelimited, readPatternUntil } from '../../pattern/delimited.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { revealCursor } from '../../screen/scroll.ts';
import { type Bytes, skipNonBlanks } from '../../base/bytes.ts';
import { toLower } from '../../base/case.ts';
import { VimError } from '../../base/errors.ts';
import { ctrl, type Key } from '../../base/keys.ts';
import type { LineRange, Position } from '../../text/position.ts';
import { clusterAt } from '../../base/utf8.ts';
import { resolveRange } from '../../interpreter/range.ts';
import { type CommandParts, lastCommand } from './command-parts.ts';

const TIME_LIMIT_MS = 500;
const SUBSTITUTES = /^(substitute|smagic|snomagic)$/;
const TAKE_PATTERN = /^(substitute|smagic|snomagic|v?global|sort|l?vimgrep(add)?)$/;

/** The pattern in a command line. */
interface Typed extends LineRange {
  readonly source: Bytes;
  readonly delimiter: Bytes;
  readonly pattern: Pattern;
}

type View = Pick<
  Window,
  'cursor' | 'wantedVcol' | 'wantsCursorColumn' | 'topLine' | 'topFill' | 'leftColumn' | 'skipColumns'
>;

class Preview {
  readonly view: View;
  /** Where the search starts; CTRL-G and CTRL-T move it. */
  start: Position;

  constructor(
    readonly line: LineSession,
    readonly window: Window,
  ) {
    const { cursor, wantedVcol, wantsCursorColumn, topLine, topFill, leftColumn, skipColumns } = window;
    this.view = { cursor, wantedVcol, wantsCursorColumn, topLine, topFill, leftColumn, skipColumns };
    this.start = cursor;
  }
}

class Previewing {
  current: Preview | undefined = undefined;
}

function rangeOf(editor: Editor, { range, name }: CommandParts): LineRange | undefined {
  const { line } = editor.window.cursor;
  if (!range) return SUBSTITUTES.test(name) ? { first: line, last: line } : { first: 1, last: editor.buffer.lineCount };
  // A search in the range does not count until the command runs.
  const restoreSearch = saveLastSearch(editor);
  try {
    const { first, last } = resolveRange(editor, range, 'line');
    return { first: Math.min(first, last), last: Math.max(first, last) };
  } catch (thrown) {
    if (thrown instanceof VimError) return undefined;
    throw thrown;
  } finally {
    restoreSearch();
  }
}

function compiled(
  editor: Editor,
  source: Bytes,
  delimiter: Bytes,
  range: LineRange,
  magic: boolean,
): Typed | undefined {
  const pattern = source === '' ? undefined : ifValid(() => compileSaved(editor, { source, magic, smartCase: true }));
  return pattern && { source, delimiter, pattern, ...range };
}

function commandPattern({ editor, text }: LineSession): Typed | undefined {
  const parts = lastCommand(editor, text);
  if (!parts || parts.endsInName || !TAKE_PATTERN.test(parts.name)) return undefined;
  const magic = parts.name === 'smagic' || (parts.name !== 'snomagic' && editor.options.magic);
  const start = parts.argStart + (parts.name === 'sort' ? text.slice(parts.argStart).search(/[^a-z \t]|$/i) : 0);
  const range = start < text.length ? rangeOf(editor, parts) : undefined;
  if (!range) return undefined;
  if (/\w/.test(text[start])) {
    return parts.name.includes('grep')
      ? compiled(editor, text.slice(start, skipNonBlanks(text, start)), ' ', range, magic)
      : undefined;
  }
  const { source, isClosed } = readDelimited(text, start, magic);
  return compiled(editor, source || (isClosed ? (lastPatternSource(editor) ?? '') : ''), text[start], range, magic);
}

function typedPattern(line: LineSession): Typed | undefined {
  const { editor, kind, text } = line;
  if (kind === ':') return commandPattern(line);
  const { source, isClosed } = readPatternUntil(text, 0, kind, editor.options.magic);
  const whole = { first: 1, last: editor.buffer.lineCount };
  return compiled(
    editor,
    source || (isClosed ? (lastPatternSource(editor) ?? '') : ''),
    kind,
    whole,
    editor.options.magic,
  );
}

function search(
  { line, window }: Preview,
  typed: Typed,
  from: Position,
  backward: boolean,
  acceptsStart = false,
): SearchHit | undefined {
  const { wrapscan } = line.editor.options;
  const options = { backward, acceptsStart, wraps: wrapscan, deadline: performance.now() + TIME_LIMIT_MS };
  const found = findMatch(window.buffer, typed.pattern, from, options);
  return found && found.start.line >= typed.first && found.start.line <= typed.last ? found : undefined;
}

function currentMatch(preview: Preview, typed: Typed): SearchHit | undefined {
  const { kind, request } = preview.line;
  if (kind === ':' && preview.start === preview.view.cursor)
    return search(preview, typed, { line: typed.first, col: 0 }, false, true);
  let found = search(preview, typed, preview.start, kind === '?');
  for (let left = (request.count ?? 1) - 1; found && left > 0; left--)
    found = search(preview, typed, found.start, kind === '?');
  return found;
}

function previewOf(line: LineSession): Preview | undefined {
  const { editor } = line;
  if (!editor.options.incsearch || line.silent || !':/?'.includes(line.kind) || inputState(editor).exMode)
    return undefined;
  const previewing = editor.state.get(Previewing);
  if (previewing.current?.line !== line) previewing.current = new Preview(line, editor.window);
  return previewing.current;
}

/** Moves the cursor to the match, and gives both the match and its pattern. */
function show(preview: Preview): { typed: Typed; match: SearchHit } | undefined {
  const { line, window } = preview;
  Object.assign(window, preview.view);
  const typed = typedPattern(line);
  const match = typed && currentMatch(preview, typed);
  Object.assign(window, preview.view);
  inputState(line.editor).searchPreview = typed && {
    pattern: typed.source,
    first: typed.first,
    last: typed.last,
    match,
  };
  if (!match) return undefined;
  window.cursor = match.start;
  revealCursor(window);
  return { typed, match };
}

/** The search is to start just before the neighbouring match, so that Enter finds that one. */
function stepToMatch(preview: Preview, typed: Typed, match: SearchHit, backward: boolean): void {
  const next = search(preview, typed, match.start, backward);
  if (!next) return inputState(preview.line.editor).onBell.emit('error');
  const { buffer } = preview.window;
  const walker = new Walker(buffer, next.start);
  const isStuck = (preview.line.kind === '?' ? walker.nextChar() : walker.previousChar()) === 'stuck';
  const last = { line: buffer.lineCount, col: buffer.line(buffer.lineCount).length };
  preview.start = isStuck ? (preview.line.kind === '?' ? { line: 1, col: 0 } : last) : walker.position;
  show(preview);
}

function extendPattern({ line, window }: Preview, { source, delimiter }: Typed, { end }: SearchHit): void {
  const { editor } = line;
  const found = clusterAt(window.buffer.line(end.line), end.col);
  const char = editor.options.smartcase && ignoresCase(editor, source) ? toLower(found) : found;
  const isSpecial = char !== '' && (char === delimiter || (editor.options.magic ? '\\~^$.*[' : '\\^$').includes(char));
  line.insert(isSpecial ? `\\${char}` : char);
}

/** CTRL-R CTRL-W takes the word after the match while the pattern is typed, and the cursor's own word after that. */
function placeForRegister(line: LineSession): void {
  const preview = previewOf(line);
  const shown = preview && show(preview);
  if (!shown) return;
  const { source, delimiter } = shown.typed;
  const isInPattern = line.text.endsWith(line.kind === ':' ? delimiter + source : source);
  preview.window.cursor = isInPattern ? validPosition(preview.window, shown.match.end) : preview.start;
}

function intercept(line: LineSession, key: Key): boolean {
  if (key === ctrl('R')) placeForRegister(line);
  const preview = key === ctrl('G') || key === ctrl('T') || key === ctrl('L') ? previewOf(line) : undefined;
  if (!preview || (line.kind === ':' && !commandPattern(line))) return false;
  const shown = show(preview);
  if (shown && key === ctrl('L')) extendPattern(preview, shown.typed, shown.match);
  else if (shown) stepToMatch(preview, shown.typed, shown.match, key === ctrl('T'));
  return true;
}

function finish(line: LineSession): void {
  const previewing = line.editor.state.get(Previewing);
  const preview = previewing.current;
  if (preview?.line !== line) return;
  const { window, view, start } = preview;
  previewing.current = inputState(line.editor).searchPreview = undefined;
  Object.assign(window, view);
  if (line.ending !== 'accepted' || start === view.cursor) return;
  pushJump(window);
  window.cursor = start;
}

export function installIncrementalSearch(editor: Editor): void {
  const hooks = editor.state.get(LineHooks);
  hooks.interceptors.push(intercept);
  hooks.onFinish.listen(finish);
  hooks.onEdit.listen((line) => {
    const preview = line.queue.hasPending && !inputState(editor).ignoresTypeahead ? undefined : previewOf(line);
    if (preview) show(preview);
  });
}
