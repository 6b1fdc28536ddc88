// The pairs that `ys`, `cs`, `ds` and `S` put around text, and finding those that are there.
import { bracketedObject } from '../../editing/objects/bracketed.ts';
import { type ObjectRequest, stepped, type TextObject } from '../../editing/objects/object.ts';
import { quotedObject } from '../../editing/objects/quoted.ts';
import { tagObject } from '../../editing/objects/tag.ts';
import { wordObject } from '../../editing/objects/word.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import type { KeyConsumer } from '../../modes/key-consumer.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { CR, ctrl, isSpecialKey, parseKeys } from '../../base/keys.ts';
import type { Position } from '../../text/position.ts';
import { lastCluster } from '../../base/utf8.ts';

const BRACKETS = ['()b', '{}B', '[]r', '<>a'];
const ERASERS = [parseKeys('<BS>'), ctrl('H')];

const bracketsOf = (char: Bytes): Bytes | undefined => BRACKETS.find((names) => names.includes(char))?.slice(0, 2);

const isPunctuation = (char: Bytes): boolean => /^[^\w\0-\x1f]/.test(char) && !isSpecialKey(char);

export interface Delimiters {
  readonly open: Bytes;
  readonly close: Bytes;
  /** What was typed for them, which `.` types again. */
  readonly keys: Bytes;
}

/** Reads up to Enter or `closer`, which is kept at the end. Undefined after Esc. */
function* readName(editor: Editor, prompt: Bytes, closer: Bytes): KeyConsumer<Bytes | undefined> {
  let text = '';
  for (;;) {
    editor.messages.echo(prompt + text);
    const key = yield 'raw';
    if (key === CR || key === closer) return text + key;
    if (ERASERS.includes(key)) text = text.slice(0, lastCluster(text));
    else if (key < ' ' || isSpecialKey(key)) return undefined;
    else text += key;
  }
}

/** A tag that ends with Enter, not with `>`, takes over `attributes`. */
export function* readDelimiters(editor: Editor, attributes: Bytes = ''): KeyConsumer<Delimiters | undefined> {
  const key = yield 'raw';
  if (key === 't' || key === '<' || key === 'f') {
    const typed = yield* key === 'f' ? readName(editor, 'function: ', '(') : readName(editor, '<', '>');
    if (typed === undefined || typed.length === 1) return undefined;
    const [text, keys] = [typed.slice(0, -1), key + typed];
    if (key === 'f') return { open: `${text}(`, close: ')', keys };
    return { open: `<${text}${typed.endsWith(CR) ? attributes : ''}>`, close: `</${text.split(' ')[0]}>`, keys };
  }
  if (key === ' ') {
    const inner = yield 'raw';
    const [open, close] = inner === ' ' ? ['', ''] : (bracketsOf(inner) ?? [inner, inner]);
    return bracketsOf(inner) || isPunctuation(inner)
      ? { open: `${open} `, close: ` ${close}`, keys: key + inner }
      : undefined;
  }
  const [open, close] = bracketsOf(key) ?? [key, key];
  const gap = open === key && open !== close ? ' ' : '';
  return bracketsOf(key) || isPunctuation(key) ? { open: open + gap, close: gap + close, keys: key } : undefined;
}

/** The text from `start` up to `end`, which is no part of it. */
export interface Stretch {
  readonly start: Position;
  readonly end: Position;
}

/** The opening and the closing delimiter. */
export type DelimiterPair = readonly [Stretch, Stretch];

const moved = ({ line, col }: Position, bytes: number): Position => ({ line, col: col + bytes });

const endOf = (window: Window, { to, inclusive }: TextObject): Position =>
  inclusive ? stepped(window, to, 'forward') : to;

function inBrackets(request: ObjectRequest, pair: Bytes, takesBlanks: boolean): DelimiterPair | undefined {
  const { from, to } = bracketedObject(request, pair) ?? {};
  if (!from || !to) return undefined;
  const { buffer } = request.window;
  const first = takesBlanks
    ? { line: from.line, col: skipBlanks(buffer.line(from.line), from.col + 1) }
    : moved(from, 1);
  const textEnd = takesBlanks ? trimEnd(buffer.line(to.line).slice(0, to.col)).length || to.col : to.col;
  const last = { line: to.line, col: to.line === first.line ? Math.max(textEnd, first.col) : textEnd };
  return [
    { start: from, end: first },
    { start: last, end: moved(to, 1) },
  ];
}

function inTags(request: ObjectRequest): DelimiterPair | undefined {
  const { window } = request;
  const [outer, inner] = [true, false].map((isAround) => tagObject({ ...request, isAround }));
  if (!outer?.from || !inner?.from) return undefined;
  const closing = { line: outer.to.line, col: window.buffer.line(outer.to.line).lastIndexOf('<', outer.to.col) };
  return [
    { start: outer.from, end: inner.from },
    { start: closing, end: endOf(window, outer) },
  ];
}

/** The same char on both sides of the cursor, within the line. */
function betweenChars({ cursor: { line, col }, cursorLine: text }: Window, char: Bytes): DelimiterPair | undefined {
  const isOnCloser = text.startsWith(char, col) && !text.includes(char, col + 1);
  const open = text.lastIndexOf(char, isOnCloser ? col - 1 : col);
  const close = open < 0 ? -1 : text.indexOf(char, open + 1);
  if (close < 0) return undefined;
  const at = (start: number): Stretch => ({ start: { line, col: start }, end: { line, col: start + char.length } });
  return [at(open), at(close)];
}

/** An opening bracket also takes the blanks inside the pair. A word has nothing around it, so `csw` only adds. */
export function findSurroundings(window: Window, char: Bytes, count: number): DelimiterPair | undefined {
  const request = { window, count, isAround: true, anchor: undefined, isExclusive: false };
  const pair = bracketsOf(char);
  if (pair) return inBrackets(request, pair, char === pair[0]);
  if (char === 't') return inTags(request);
  const isWord = char === 'w' || char === 'W';
  if (!isWord && !'"\'`'.includes(char)) return isPunctuation(char) ? betweenChars(window, char) : undefined;
  const inner = { ...request, count: 1, isAround: false };
  const object = isWord ? wordObject(inner, char === 'W') : quotedObject(inner, char);
  if (!object?.from) return undefined;
  const [start, end, width] = [object.from, endOf(window, object), isWord ? 0 : 1];
  return [
    { start: moved(start, -width), end: start },
    { start: end, end: moved(end, width) },
  ];
}
