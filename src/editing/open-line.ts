// Starting a new line. `planLine` works out its indent and comment leader as a value, from the text on both sides of the
// break; `openLine` makes that one edit. Only 'cindent', 'indentexpr' and 'lisp' need the line to exist, and come last.
import { type Bytes, skipBlanks, trimEnd, trimStart } from '../base/bytes.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { applyEdit, insertLines, replaceRange } from '../editor/edit.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import type { Window } from '../editor/window.ts';
import { autoIndent, changeIndent } from './auto-indent.ts';
import { hasFormatFlag, leaderOf, trailingLeaderOf } from './comments.ts';
import { triggersIndent } from './indent-keys.ts';
import { indentWidth, isBlankLine, makeIndent, shiftedWidth } from './indent.ts';
import { commentEndIn, type NextLeader, nextLeader } from './leader-layout.ts';
import { skipGap } from './line-break.ts';
import { codeIndent, computedIndent, indentsAsLisp, indentsWhileTyping } from './reindent.ts';
import {
  commentStartIndent,
  type SmartIndent,
  smartIndentAbove,
  smartIndentBelow,
  usesSmartIndent,
} from './smart-indent.ts';
import type { Position } from '../text/position.ts';
import { Lines } from '../text/lines.ts';
import { EditList } from '../text/edit-list.ts';
import { LineMoves } from '../text/line-moves.ts';

export interface LineOpening {
  /** 'split' takes the text after the cursor along, as Enter does. */
  readonly where: 'above' | 'below' | 'split';
  readonly continuesComment: boolean;
  /** A break that formatting makes: the blanks after it go, and the marks after it move along. */
  readonly isWrap?: boolean;
  /** Blanks from this column on are text, and are not dropped. */
  readonly textFrom?: number | undefined;
  /** The column at which the text after a comment leader is to start. */
  readonly textColumn?: number | undefined;
}

/** The line that a new one is opened from, and its text on the two sides of the break. */
interface OldLine {
  readonly line: number;
  readonly before: Bytes;
  readonly after: Bytes;
}

/** What a new line starts with. */
export interface LineStart {
  readonly indent: Bytes;
  /** Undefined when no comment goes on. */
  readonly leader: Bytes | undefined;
  /** Works out the final indent once the cursor is in the line. */
  readonly correct: ((window: Window) => number) | undefined;
  /** The leader comes from a comment behind code. */
  readonly followsCode: boolean;
  /** Typed first, this char ends the comment. */
  readonly closer: Bytes | undefined;
  /** What 'smartindent' found. */
  readonly smart: SmartIndent | undefined;
}

const copiesIndent = (buffer: TextBuffer): boolean => buffer.options.autoindent || usesSmartIndent(buffer);

function smartIndent(
  buffer: TextBuffer,
  { line, before, after }: OldLine,
  opening: LineOpening,
): SmartIndent | undefined {
  if (!usesSmartIndent(buffer) || before === '' || autoIndent(buffer.editor).isUntouched) return undefined;
  if (opening.where === 'above') return smartIndentAbove(buffer, line, opening.continuesComment);
  return trimStart(after)[0] === '{' ? undefined : smartIndentBelow(buffer, line, before, opening.continuesComment);
}

/** What the comment in the old line means for the new one. */
interface CommentEffect {
  readonly next?: NextLeader | undefined;
  readonly followsCode?: boolean;
  /** After the end of a C comment: the indent of its start. */
  readonly width?: number | undefined;
}

function commentEffect(
  buffer: TextBuffer,
  { line, before }: OldLine,
  opening: LineOpening,
  isCode: boolean,
): CommentEffect {
  const isAbove = opening.where === 'above';
  const own = leaderOf(buffer, before, isAbove);
  const seesTrailing = isCode && buffer.options.cindent && !isAbove && (opening.isWrap || !hasFormatFlag(buffer, '/'));
  const leader = own ?? (seesTrailing ? trailingLeaderOf(buffer, before) : undefined);
  if (!leader) return {};
  const next = nextLeader(buffer, before, leader, isAbove);
  if (next) return { next, followsCode: !own };
  const col = isAbove && leader.part.flags.includes('s') ? -1 : commentEndIn(buffer, before, leader);
  const endsC = col >= 0 && before.startsWith('*/', col) && copiesIndent(buffer);
  return { width: endsC ? commentStartIndent(buffer, { line, col }) : undefined };
}

function correction(buffer: TextBuffer, isCode: boolean, hasLeader: boolean): LineStart['correct'] {
  const isLisp = buffer.options.lisp && buffer.options.autoindent && !buffer.editor.options.paste;
  if (isLisp && !(hasLeader && indentsAsLisp(buffer))) return computedIndent;
  return isCode ? codeIndent : undefined;
}

/** The indent and the leader. A leader keeps the blanks that it had, unless an option makes the indent. */
function layOut(
  buffer: TextBuffer,
  before: Bytes,
  width: number,
  next: NextLeader | undefined,
): [Bytes, Bytes | undefined] {
  const indent = makeIndent(buffer, width, buffer.options.copyindent ? before : '');
  return [indent, width > 0 ? next && trimStart(next.text) : next?.text];
}

function leaderIndent(buffer: TextBuffer, { text, offset, isNew }: NextLeader, inherited: number): number {
  return Math.max(0, (isNew && copiesIndent(buffer) ? indentWidth(text, buffer.tabStops) : inherited) + offset);
}

export function planLine(window: Window, old: OldLine, opening: LineOpening): LineStart {
  const { buffer, editor } = window;
  const trigger = opening.where === 'above' ? 'openAbove' : 'openBelow';
  const isCode =
    indentsWhileTyping(buffer) && triggersIndent(window, trigger, 'after', isBlankLine(old.before + old.after));
  const {
    next,
    followsCode = false,
    width: ended,
  } = opening.continuesComment ? commentEffect(buffer, old, opening, isCode) : {};
  const smart = smartIndent(buffer, old, opening);
  const suspended = opening.where === 'split' && opening.textColumn === undefined ? autoIndent(editor).suspended : 0;
  let width =
    ended ?? (copiesIndent(buffer) ? (smart?.width ?? indentWidth(old.before, buffer.tabStops)) || suspended : 0);
  if (next) width = leaderIndent(buffer, next, width);
  else if (smart?.deepens) width = shiftedWidth(buffer, width, 1, editor.options.shiftround);
  const [indent, leader] = layOut(buffer, old.before, width, next);
  const padding = ' '.repeat(Math.max(0, (opening.textColumn ?? 0) - width - (leader?.length ?? 0)));
  const correct = correction(buffer, isCode, next !== undefined);
  return {
    indent,
    leader: leader === undefined ? undefined : leader + padding,
    correct,
    followsCode,
    closer: next?.closer,
    smart,
  };
}

/** Lets the indenter have the last word on the cursor's line. Says whether it gave an indent. */
export function correctLine(window: Window, { correct }: LineStart): boolean {
  const { options } = window.buffer;
  const { preserveindent } = options;
  const width = correct?.(window) ?? -1;
  // What 'copyindent' has copied is kept.
  options.preserveindent ||= options.copyindent;
  try {
    if (width >= 0) changeIndent(window, width);
  } finally {
    options.preserveindent = preserveindent;
  }
  return width >= 0;
}

/** Notes what the first keys in the new line need to know. */
function rememberStart(window: Window, { leader, smart, closer }: LineStart, opening: LineOpening): void {
  const { buffer, editor } = window;
  const state = autoIndent(editor);
  const hasLeader = leader !== undefined;
  state.isUntouched = hasLeader || copiesIndent(buffer);
  state.isSmart = !hasLeader && usesSmartIndent(buffer);
  const isAbove = smart !== undefined && opening.where === 'above' && !smart.deepens;
  state.braceUnindents = isAbove ? 'above' : !hasLeader && smart?.deepens === 'word' ? 'after' : undefined;
  state.commentCloser = closer;
  state.suspended = 0;
}

/** Enter takes text properties to the new line, but no marks. */
function breakBeforeMarks(buffer: TextBuffer, from: Position, to: Position, prefix: Bytes): void {
  const text = buffer.line(from.line);
  const lines = Lines.ofLines([text.slice(0, from.col), prefix + text.slice(to.col)]);
  const edits = EditList.of({ from, to, newEnd: { line: from.line + 1, col: prefix.length } });
  applyEdit(buffer, from.line, 1, lines, edits, new LineMoves().add(from.line + 1, 1, 0));
}

/** Opens a line next to the cursor's and moves there. Also gives the blanks that were dropped after a split. */
export function openLine(window: Window, opening: LineOpening): LineStart & { dropped: Bytes } {
  const { buffer, cursor, cursorLine: text, editor } = window;
  const { where, isWrap, textFrom = Infinity } = opening;
  const state = autoIndent(editor);
  const col = where === 'split' ? cursor.col : text.length;
  const resume = buffer.options.autoindent || isWrap ? Math.min(skipGap(text, col), Math.max(col, textFrom)) : col;
  const old = { line: cursor.line, before: text.slice(0, col), after: text.slice(resume) };
  const start = planLine(window, old, opening);
  const prefix = start.indent + (start.leader ?? '');
  const line = cursor.line + (where === 'above' ? 0 : 1);
  if (where === 'split') {
    const kept = state.isUntouched && !(isWrap && hasFormatFlag(buffer, 'w')) ? trimEnd(old.before) : old.before;
    const [from, to] = [
      { line: cursor.line, col: kept.length },
      { line: cursor.line, col: resume },
    ];
    if (isWrap && editor.mode !== 'virtualReplace') replaceRange(buffer, from, to, `\n${prefix}`);
    else breakBeforeMarks(buffer, from, to, prefix);
    noteChange(buffer, { line: cursor.line, col });
  } else insertLines(buffer, line - 1, [prefix]);
  window.cursor = { line, col: prefix.length };
  rememberStart(window, start, opening);
  if (correctLine(window, start) && isBlankLine(window.cursorLine)) state.isUntouched = true;
  state.end = start.correct ? skipBlanks(window.cursorLine) : start.indent.length;
  return { ...start, dropped: text.slice(col, resume) };
}
