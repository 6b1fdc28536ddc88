// Motions over words, sentences, paragraphs and sections.
import { findParagraph, findSection } from '../../editing/paragraphs.ts';
import { findSentence } from '../../editing/sentences.ts';
import { TEXT_START, textEnd } from '../../editing/walker.ts';
import { Words } from '../../editing/words.ts';
import { isVirtualEditing } from '../../layout/columns.ts';
import { hasOneMore } from '../../layout/cursor.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Window } from '../../editor/window.ts';
import { isBlank } from '../../base/bytes.ts';
import { isBefore, type Position } from '../../text/position.ts';
import { lastCluster } from '../../base/utf8.ts';
import { atFirstNonBlank } from './line-motions.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

/** A motion that has come to the end of a line takes the last char instead, where the cursor may not rest there. */
function offLineEnd(window: Window, to: Position, inclusive: boolean, failed = false): MotionTarget {
  const { editor } = window;
  const text = window.buffer.line(to.line);
  const isPastEnd = to.col > 0 && to.col >= text.length;
  const mayRest = (editor.selection && editor.options.selection !== 'old') || hasOneMore(window);
  if (!isPastEnd || mayRest || isVirtualEditing(window)) return { to, inclusive, failed };
  return { to: { line: to.line, col: lastCluster(text) }, inclusive: true, failed };
}

/** An operator takes what there is when the text ends before the count does. */
function forwardTo({ window, operator }: KeyCall, to: Position, inclusive: boolean, ranOut: boolean): MotionTarget {
  const failed = ranOut && !operator;
  return isBefore(window.cursor, to) ? offLineEnd(window, to, inclusive, failed) : { to, inclusive, failed };
}

function toWordEnd(call: KeyCall, isBig: boolean, mayStay = false): MotionTarget {
  const { window, count1 } = call;
  const words = new Words(window, isBig);
  let at: Position | undefined = window.cursor;
  for (let step = 0; at && step < count1; step++) at = words.endAfter(at, mayStay && step === 0);
  return forwardTo(call, at ?? textEnd(window.buffer), true, !at);
}

function toWordStart(call: KeyCall, isBig: boolean): MotionTarget {
  const { window, editor, operator, count1 } = call;
  const { cursor, cursorLine, buffer } = window;
  if (operator?.keys === 'c' && cursor.col < cursorLine.length) {
    // `cw` on a word leaves the blanks after it, like `ce`.
    const { cpoptions } = editor.options;
    const isOnBlank = isBlank(cursorLine.charCodeAt(cursor.col));
    if (!isOnBlank && cpoptions.includes('z')) return toWordEnd(call, isBig, true);
    if (isOnBlank && count1 === 1 && cpoptions.includes('w')) return { to: cursor, inclusive: true };
  }
  const words = new Words(window, isBig);
  let at = cursor;
  for (let left = count1; left > 0; left--) {
    const next = words.startAfter(at, operator !== undefined && left === 1);
    // Without a next word the end of the text will do, unless that is no way to go.
    if (!next) return forwardTo(call, textEnd(buffer), false, isAtLastChar(buffer, words.edgeOfFold(at, true)));
    at = next;
  }
  return forwardTo(call, at, false, false);
}

const isAtLastChar = (buffer: TextBuffer, { line, col }: Position): boolean =>
  line === buffer.lineCount && col >= lastCluster(buffer.line(line));

function backward({ window, count1 }: KeyCall, isBig: boolean, search: 'startBefore' | 'endBefore'): MotionTarget {
  const words = new Words(window, isBig);
  let at = window.cursor;
  for (let step = 0; step < count1; step++) {
    const next = words[search](at);
    if (!next) {
      // Likewise the start of the text will do. A count that `b` has left over in the first word is forgiven.
      const { line, col } = search === 'startBefore' ? words.edgeOfFold(at, false) : at;
      const isForgiven = search === 'startBefore' && step > 0 && window.buffer.line(1) !== '';
      return { to: TEXT_START, failed: line === 1 && col === 0 && !isForgiven };
    }
    at = next;
  }
  return { to: at };
}

function toSentence({ window, count1, keys }: KeyCall): MotionTarget {
  const to = findSentence(window.buffer, window.cursor, keys === ')', count1);
  return to ? offLineEnd(window, to, false) : { to: window.cursor, failed: true };
}

/** Going forward, the last line of the buffer is taken to its last char. */
function atBoundary(window: Window, line: number | undefined, takesLastLine: boolean): MotionTarget {
  const { buffer, cursor } = window;
  if (line === undefined) return { to: cursor, failed: true };
  const text = takesLastLine && line === buffer.lineCount ? buffer.line(line) : '';
  return { to: { line, col: lastCluster(text) }, inclusive: text !== '' };
}

const toParagraph = ({ window, count1, keys }: KeyCall): MotionTarget =>
  atBoundary(window, findParagraph(window, keys === '}', count1), keys === '}');

function toSection({ window, count1, keys, operator }: KeyCall): MotionTarget {
  const brace = keys[0] === keys[1] ? '{' : '}';
  // After an operator, `]]` also stops at a closing brace, and takes its line.
  const takesEnd = operator !== undefined && keys === ']]';
  let line = findSection(window, keys[0] === ']', count1, takesEnd ? '{}' : brace);
  if (line === undefined) return atBoundary(window, line, false);
  const isAtEnd = takesEnd && window.buffer.line(line)[0] === '}';
  if (isAtEnd && line === window.buffer.lineCount) return { to: { line, col: 0 } };
  if (isAtEnd) line++;
  return operator ? atBoundary(window, line, keys === ']]') : atFirstNonBlank(window, line);
}

const WORD = { opensFold: 'hor' } as const;
const BLOCK = { opensFold: 'block', jump: true } as const;

export const TEXT_MOTIONS: readonly Motion[] = [
  { keys: 'w <S-Right> <S-Space>', help: 'to the next word', ...WORD, move: (call) => toWordStart(call, false) },
  { keys: 'W <C-Right> <C-Space>', help: 'to the next WORD', ...WORD, move: (call) => toWordStart(call, true) },
  { keys: 'e', help: 'to the end of a word', ...WORD, selectsEnd: true, move: (call) => toWordEnd(call, false) },
  { keys: 'E', help: 'to the end of a WORD', ...WORD, selectsEnd: true, move: (call) => toWordEnd(call, true) },
  {
    keys: 'b <S-Left> <S-BS>',
    help: 'back to the start of a word',
    ...WORD,
    move: (call) => backward(call, false, 'startBefore'),
  },
  {
    keys: 'B <C-Left> <C-BS>',
    help: 'back to the start of a WORD',
    ...WORD,
    move: (call) => backward(call, true, 'startBefore'),
  },
  {
    keys: 'ge',
    help: 'back to the end of a word',
    inclusive: true,
    move: (call) => backward(call, false, 'endBefore'),
  },
  {
    keys: 'gE',
    help: 'back to the end of a WORD',
    inclusive: true,
    move: (call) => backward(call, true, 'endBefore'),
  },
  { keys: ')', help: 'to the next sentence', ...BLOCK, numbered: true, move: toSentence },
  { keys: '(', help: 'back to the start of a sentence', ...BLOCK, numbered: true, move: toSentence },
  { keys: '}', help: 'to the end of a paragraph', ...BLOCK, numbered: true, move: toParagraph },
  { keys: '{', help: 'back to the start of a paragraph', ...BLOCK, numbered: true, move: toParagraph },
  { keys: ']]', help: 'to the next section, or { in the first column', ...BLOCK, move: toSection },
  { keys: '[[', help: 'to the previous section, or { in the first column', ...BLOCK, move: toSection },
  { keys: '][', help: 'to the next section, or } in the first column', ...BLOCK, move: toSection },
  { keys: '[]', help: 'to the previous section, or } in the first column', ...BLOCK, move: toSection },
];
