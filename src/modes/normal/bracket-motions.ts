// `%`, and the motions to a bracket, comment or conditional that is still open.
import { findUnmatched, matchBracket, searchForMatchOf } from '../../editing/brackets.ts';
import { conditionalIn, findCommentEnd, findCommentStart, findConditional } from '../../editing/c-syntax.ts';
import { Walker } from '../../editing/walker.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import { charLength, clusterLength, lastCluster } from '../../base/utf8.ts';
import { atLine } from './line-motions.ts';
import type { KeyCall, Motion, MotionTarget } from './table.ts';

const at = (to: Position | undefined): MotionTarget | undefined => to && { to };

function matchConditional({ buffer, cursor, cursorLine }: Window): MotionTarget | undefined {
  const word = conditionalIn(cursorLine);
  const to = word === undefined ? undefined : findConditional(buffer, cursor.line, word !== 'endif', word !== 'endif');
  return to && { to, linewise: true };
}

/** Gives the search for the other end of the comment whose marker the cursor is on. */
function commentSearch({ buffer, cursor, cursorLine: text }: Window): (() => Position | undefined) | undefined {
  const { line } = cursor;
  for (const col of [cursor.col, cursor.col - 1]) {
    if (col >= 0 && text.startsWith('/*', col)) return () => findCommentEnd(buffer, { line, col: col + 1 });
    if (col >= 0 && text.startsWith('*/', col)) return () => findCommentStart(buffer, { line, col });
  }
  return undefined;
}

/** The match of the first bracket at or after the cursor in its line. */
function toMatch(window: Window): MotionTarget | undefined {
  const { buffer, cursor, cursorLine: text } = window;
  const knowsC = !window.editor.options.cpoptions.includes('%');
  if (knowsC && cursor.col <= skipBlanks(text) && conditionalIn(text)) return matchConditional(window);
  const findCommentEdge = knowsC ? commentSearch(window) : undefined;
  if (findCommentEdge) return at(findCommentEdge());
  for (let col = Math.min(cursor.col, lastCluster(text)); col < text.length; col += clusterLength(text, col)) {
    const isBracket = searchForMatchOf(buffer, text.substr(col, charLength(text, col)));
    if (isBracket) return at(matchBracket(buffer, { line: cursor.line, col }));
  }
  return knowsC ? matchConditional(window) : undefined;
}

function toPercentage({ window, count }: KeyCall): MotionTarget | undefined {
  const line = Math.ceil((count * window.buffer.lineCount) / 100);
  return count > 100 ? undefined : { ...atLine(window, line), linewise: true };
}

type Finder = (buffer: TextBuffer, from: Position) => Position | undefined;

const unmatched =
  (wanted: Bytes, partner: Bytes, forward: boolean): Finder =>
  (buffer, from) =>
    findUnmatched(buffer, from, { wanted, partner, forward });

/** Each place that `find` leads to from the one before, up to `count` of them. */
function outward({ buffer, cursor }: Window, find: Finder, count: number): Position[] {
  const found: Position[] = [];
  for (let next; found.length < count && (next = find(buffer, found.at(-1) ?? cursor));) found.push(next);
  return found;
}

const repeated =
  (find: Finder): Motion['move'] =>
  ({ window, count1 }) =>
    at(outward(window, find, count1).at(-1));

function nextBrace(buffer: TextBuffer, from: Position, forward: boolean): Position | undefined {
  const walker = new Walker(buffer, from);
  while ((forward ? walker.forward() : walker.backward()) !== 'stuck') {
    if (walker.char === '{' || walker.char === '}') return walker.position;
  }
  return undefined;
}

/**
 * The outermost braces are taken to be a class, and those right inside them its methods. A stop is the brace of a
 * method that the keys ask for, or a brace of the class.
 */
function toMethod({ window, keys, count1 }: KeyCall): MotionTarget | undefined {
  const { buffer, cursor } = window;
  const forward = keys[0] === ']';
  const [entry, exit] = forward ? '{}' : '}{';
  const wantsExit = (keys[1] === 'm' ? '{' : '}') === exit;
  const leave = unmatched(exit, entry, forward);
  const [ofClass, ofMethod] = outward(window, leave, Infinity).reverse();
  let place: Position | undefined = ofMethod;
  for (let left = count1 - Number(wantsExit && ofMethod !== undefined); left > 0; left--) {
    const brace = nextBrace(buffer, place ?? cursor, forward);
    if (!brace) break;
    if (wantsExit ? buffer.line(brace.line)[brace.col] === exit : left === 1) return { to: brace };
    // A count passes over a whole method, but steps into a class.
    place = ofClass || place ? leave(buffer, brace) : brace;
    if (!place) break;
  }
  return at(place);
}

const BLOCK = { opensFold: 'block', jump: true } as const;

export const PERCENT: Motion = {
  keys: '%',
  help: 'to the matching bracket, or to count per cent of the file',
  inclusive: true,
  jump: true,
  numbered: true,
  selectsEnd: true,
  opensFold: 'percent',
  move: (call) => (call.count > 0 ? toPercentage(call) : toMatch(call.window)),
};

export const BRACKET_MOTIONS: readonly Motion[] = [
  PERCENT,
  { keys: '[(', help: 'back to an unmatched (', ...BLOCK, move: repeated(unmatched('(', ')', false)) },
  { keys: '])', help: 'to an unmatched )', ...BLOCK, move: repeated(unmatched(')', '(', true)) },
  { keys: '[{', help: 'back to an unmatched {', ...BLOCK, move: repeated(unmatched('{', '}', false)) },
  { keys: ']}', help: 'to an unmatched }', ...BLOCK, move: repeated(unmatched('}', '{', true)) },
  {
    keys: '[/ [*',
    help: 'back to the start of a C comment',
    ...BLOCK,
    move: repeated((buffer, from) => findCommentStart(buffer, from, true)),
  },
  { keys: ']/ ]*', help: 'to the end of a C comment', ...BLOCK, move: repeated(findCommentEnd) },
  {
    keys: '[#',
    help: 'back to an unmatched #if or #else',
    ...BLOCK,
    linewise: true,
    move: repeated((buffer, { line }) => findConditional(buffer, line, false)),
  },
  {
    keys: ']#',
    help: 'to an unmatched #else or #endif',
    ...BLOCK,
    linewise: true,
    move: repeated((buffer, { line }) => findConditional(buffer, line, true)),
  },
  { keys: '[m', help: 'back to the start of a method', ...BLOCK, move: toMethod },
  { keys: ']m', help: 'to the start of the next method', ...BLOCK, move: toMethod },
  { keys: '[M', help: 'back to the end of a method', ...BLOCK, move: toMethod },
  { keys: ']M', help: 'to the end of a method', ...BLOCK, move: toMethod },
];
