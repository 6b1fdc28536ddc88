// Starting a new line, with the indent and the comment leader that the options ask for.
import { insertLines, replaceBytes } from '../editor/edit.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { shiftMarksInLine } from '../editor/marks/mark-moves.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isBlank, skipBlanks, trimEnd, trimStart } from '../base/bytes.ts';
import { isComposingAt } from '../base/utf8.ts';
import { autoIndent, changeIndent } from './auto-indent.ts';
import { hasFormatFlag, type Leader, leaderOf, trailingLeaderOf } from './comments.ts';
import { triggersIndent } from './indent-keys.ts';
import { indentWidth, isBlankLine, makeIndent, shiftedWidth } from './indent.ts';
import { blankedOut, type Continuation, continuationOf, overwritten } from './next-leader.ts';
import { codeIndent, computedIndent, indentsAsLisp, indentsWhileTyping } from './reindent.ts';
import {
  commentStartIndent,
  type SmartIndent,
  smartIndentAbove,
  smartIndentBelow,
  usesSmartIndent,
} from './smart-indent.ts';

export interface LineOpening {
  /** 'split' takes the text after the cursor along, as Enter does. */
  readonly where: 'above' | 'below' | 'split';
  readonly continuesComment: boolean;
  /** A break that formatting makes: the blanks after it go, and the marks after it move along. */
  readonly isWrap?: boolean;
  /** Blanks from this column on are text, and are not dropped. */
  readonly textFrom?: number;
  /** The column at which the text after a comment leader is to start. */
  readonly textColumn?: number;
}

/** What a new line starts with. */
export interface LineStart {
  readonly indent: Bytes;
  /** Undefined when no comment goes on. */
  readonly leader: Bytes | undefined;
  /** 'cindent' or 'indentexpr' has the last word. */
  readonly isCode: boolean;
  /** The leader comes from a comment behind code. */
  readonly followsCode: boolean;
}

const indentsAutomatically = ({ buffer }: Window): boolean => buffer.options.autoindent || usesSmartIndent(buffer);

function inheritedIndent(window: Window, before: Bytes, after: Bytes, opening: LineOpening): SmartIndent {
  const { buffer, cursor, editor } = window;
  const state = autoIndent(editor);
  const isAbove = opening.where === 'above';
  const own = { width: indentWidth(before, buffer.tabStops) || state.suspended };
  const isSmart = usesSmartIndent(buffer);
  const wasUntouched = state.isUntouched && !isAbove;
  state.isSmart ||= isSmart;
  state.isUntouched = true;
  if (!isSmart || wasUntouched || before === '' || trimStart(after)[0] === '{') return own;
  const smart = isAbove
    ? smartIndentAbove(buffer, cursor.line, opening.continuesComment)
    : smartIndentBelow(buffer, cursor.line, before, opening.continuesComment);
  if (smart.deepens === 'word') state.braceUnindents = 'after';
  else if (isAbove) state.braceUnindents = 'above';
  return { ...smart, width: smart.width || state.suspended };
}

function findLeader(
  window: Window,
  before: Bytes,
  opening: LineOpening,
  isCode: boolean,
): (Leader & { start?: number }) | undefined {
  const { buffer } = window;
  if (!opening.continuesComment) return undefined;
  const leader = leaderOf(buffer, before, opening.where === 'above');
  if (leader || !isCode || !buffer.options.cindent || opening.where === 'above') return leader;
  return opening.isWrap || !hasFormatFlag(buffer, '/') ? trailingLeaderOf(buffer, before) : undefined;
}

/** The new leader, and the indent before it, which the offset of a three-piece comment moves. */
function nextLeader(window: Window, old: Bytes, flags: Bytes, next: Continuation, width: number): [Bytes, number] {
  const { buffer } = window;
  if (next.replacement === undefined) return [next.needsSpace ? `${old} ` : old, width];
  let leader = overwritten(buffer, old, next.replacement, flags.lastIndexOf('r') > flags.lastIndexOf('l'));
  const base = indentsAutomatically(window) ? indentWidth(leader, buffer.tabStops) : width;
  const offset = Math.max(-base, Number(/-?\d+/.exec(flags)?.[0] ?? 0));
  for (let left = offset; left > 0 && leader.endsWith(' ') && !trimStart(leader).includes('\t'); left--) {
    leader = leader.slice(0, -1);
  }
  return [next.needsSpace && !isBlank(leader.charCodeAt(leader.length - 1)) ? `${leader} ` : leader, base + offset];
}

/** Works out the start of the line that follows `before`, and notes in `AutoIndent` that it is the editor's own. */
function planLine(window: Window, before: Bytes, after: Bytes, opening: LineOpening): LineStart {
  const { buffer, editor, cursor } = window;
  const state = autoIndent(editor);
  const isAbove = opening.where === 'above';
  state.braceUnindents = state.commentCloser = undefined;
  const isAutomatic = indentsAutomatically(window);
  const inherited = isAutomatic ? inheritedIndent(window, before, after, opening) : { width: 0 };
  const isCode =
    indentsWhileTyping(buffer) &&
    triggersIndent(window, isAbove ? 'openAbove' : 'openBelow', 'after', isBlankLine(before));
  const found = findLeader(window, before, opening, isCode);
  const next = found && continuationOf(buffer, before, found, isAbove);
  let { width } = inherited;
  let leader: Bytes | undefined;
  if (next && 'endsAt' in next) {
    const slash = { line: cursor.line, col: next.endsAt + 1 };
    if (isAutomatic && before.startsWith('*/', next.endsAt)) width = commentStartIndent(buffer, slash) ?? width;
  } else if (found && next) {
    const old = blankedOut(buffer, before.slice(0, found.start ?? 0)) + before.slice(found.start ?? 0, found.length);
    [leader, width] = nextLeader(window, old, found.part.flags, next, width);
    if (width > 0 || inherited.deepens) leader = trimStart(leader);
    if (leader !== '') {
      leader = leader.padEnd((opening.textColumn ?? 0) - width);
      Object.assign(state, { isUntouched: true, commentCloser: next.closer });
    }
    state.endSmartness();
  }
  if (inherited.deepens && leader === undefined) width = shiftedWidth(buffer, width, 1, editor.options.shiftround);
  const indent = width > 0 ? makeIndent(buffer, width, buffer.options.copyindent ? before : '') : '';
  state.end = indent.length;
  state.suspended = 0;
  return { indent, leader, isCode, followsCode: found?.start !== undefined };
}

/** Lets 'lisp', 'cindent' or 'indentexpr' correct the indent of the new line, which the cursor is in. */
function correctNewLine(window: Window, { leader, isCode }: LineStart): void {
  const { buffer, editor } = window;
  const { options } = buffer;
  const isLisp = options.lisp && options.autoindent && (leader === undefined || !indentsAsLisp(buffer));
  if (editor.options.paste || !(isLisp || isCode)) return;
  const width = isLisp ? computedIndent(window) : codeIndent(window);
  const state = autoIndent(editor);
  const { preserveindent } = options;
  options.preserveindent ||= options.copyindent;
  if (width >= 0) changeIndent(window, width);
  options.preserveindent = preserveindent;
  state.isUntouched ||= width >= 0 && isBlankLine(window.cursorLine);
  state.end = skipBlanks(window.cursorLine);
}

/** A blank with a composing char on it is text. */
export function skipBareBlanks(text: Bytes, from: number): number {
  const end = skipBlanks(text, from);
  return end > from && isComposingAt(text, end) ? end - 1 : end;
}

/** Opens a line next to the cursor's and moves there. Also gives the blanks that were dropped after a split. */
export function openLine(window: Window, opening: LineOpening): LineStart & { dropped: Bytes } {
  const { buffer, cursor, cursorLine: text, editor } = window;
  const { where, isWrap } = opening;
  const cut = where === 'split' ? cursor.col : text.length;
  const resume = isWrap || buffer.options.autoindent ? skipBareBlanks(text.slice(0, opening.textFrom), cut) : cut;
  const before = text.slice(0, cut);
  const trims = where !== 'above' && autoIndent(editor).isUntouched && !(isWrap && hasFormatFlag(buffer, 'w'));
  const start = planLine(window, before, text.slice(cut), opening);
  const prefix = start.indent + (start.leader ?? '');
  const line = where === 'above' ? cursor.line : cursor.line + 1;
  insertLines(buffer, line - 1, [prefix + text.slice(resume)]);
  if (trims || where === 'split') {
    const kept = trims ? trimEnd(text.slice(0, cursor.col)).length : cut;
    if (kept < text.length) replaceBytes(buffer, { line: cursor.line, col: kept }, text.length - kept, '');
    noteChange(buffer, cursor);
  }
  if (isWrap) shiftMarksInLine(buffer, { line: cursor.line, col: resume }, 1, prefix.length - resume);
  window.moveTo({ line, col: prefix.length });
  correctNewLine(window, start);
  return { ...start, dropped: text.slice(cut, resume) };
}
