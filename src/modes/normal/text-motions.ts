// Motions over words, sentences, paragraphs and sections.
import { findParagraph, findSection } from '../../editing/paragraphs.ts';
import { findSentence } from '../../editing/sentences.ts';
import { WordWalker } from '../../editing/words.ts';
import { isVirtualEditing } from '../../layout/columns.ts';
import { hasOneMore } from '../../layout/cursor.ts';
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
function forward(
  call: KeyCall,
  isBig: boolean,
  inclusive: boolean,
  step: (walker: WordWalker, left: number) => boolean,
): MotionTarget {
  const { window, operator } = call;
  const walker = new WordWalker(window, isBig);
  let left = call.count1;
  while (left > 0 && step(walker, left)) left--;
  const to = walker.position;
  const failed = left > 0 && !operator;
  return isBefore(window.cursor, to) ? offLineEnd(window, to, inclusive, failed) : { to, inclusive, failed };
}

function toWordStart(call: KeyCall, isBig: boolean): MotionTarget {
  const { window, editor, operator, count1 } = call;
  const { cursor, cursorLine } = window;
  if (operator?.keys === 'c' && cursor.col < cursorLine.length) {
    // `cw` on a word leaves the blanks after it, like `ce`.
    const isOnWord = !isBlank(cursorLine.charCodeAt(cursor.col));
    if (isOnWord) return forward(call, isBig, true, (walker, left) => walker.toNextEnd(left === count1));
    if (count1 === 1 && editor.options.cpoptions.includes('w')) return { to: cursor, inclusive: true };
  }
  return forward(call, isBig, false, (walker, left) => walker.toNextStart(operator !== undefined && left === 1));
}

const toWordEnd = (call: KeyCall, isBig: boolean): MotionTarget =>
  forward(call, isBig, true, (walker) => walker.toNextEnd());

function backward(
  { window, count1 }: KeyCall,
  isBig: boolean,
  step: 'toPreviousStart' | 'toPreviousEnd',
): MotionTarget {
  const walker = new WordWalker(window, isBig);
  let left = count1;
  for (; left > 0 && walker[step](); left--) if (walker.hasHitEdge) return { to: walker.position };
  return { to: walker.position, failed: left > 0 };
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
    move: (call) => backward(call, false, 'toPreviousStart'),
  },
  {
    keys: 'B <C-Left> <C-BS>',
    help: 'back to the start of a WORD',
    ...WORD,
    move: (call) => backward(call, true, 'toPreviousStart'),
  },
  {
    keys: 'ge',
    help: 'back to the end of a word',
    inclusive: true,
    move: (call) => backward(call, false, 'toPreviousEnd'),
  },
  {
    keys: 'gE',
    help: 'back to the end of a WORD',
    inclusive: true,
    move: (call) => backward(call, true, 'toPreviousEnd'),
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
