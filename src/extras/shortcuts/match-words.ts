// `%` over the keywords and tags that `b:match_words` lists, like `if`, `else` and `fi`.
import { searchForMatchOf } from '../../editing/brackets.ts';
import type { Editor } from '../../editor/editor.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { PERCENT } from '../../modes/normal/bracket-motions.ts';
import type { KeyCall, Motion, MotionTarget } from '../../modes/normal/table.ts';
import type { Groups } from '../../pattern/pattern.ts';
import { toBool, toText } from '../../vimscript/convert.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import { lastCluster, splitChars } from '../../base/utf8.ts';
import { searchPair } from '../../builtins/text/search-functions.ts';

const IN_SYNTAX = "synIDattr(synID(line('.'), col('.'), 1), 'name')";
const BEFORE_CURSOR = "strpart(getline('.'), 0, col('.'))";
const SKIP_TESTS: Readonly<Record<string, string>> = {
  s: `${IN_SYNTAX} =~?`,
  S: `${IN_SYNTAX} !~?`,
  r: `${BEFORE_CURSOR} =~`,
  R: `${BEFORE_CURSOR} !~`,
};

/** A word of a family such as `if:else:fi` in the cursor's line. */
interface Hit {
  /** The patterns of the family, with what the word has captured filled in. */
  readonly words: readonly Bytes[];
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

const splitAt = (text: Bytes, separator: string): Bytes[] =>
  text.split(new RegExp(String.raw`(?<=(?:^|[^\\])(?:\\\\)*)${separator}`)).filter((part) => part !== '');

function familiesOf({ buffer, variables }: Editor): Bytes[][] {
  const words = toText(buffer.variables.get('match_words') ?? '');
  const listed = words.includes(':') || words === '' ? words : toText(buffer.editor.evaluate(words));
  const casing = toBool(buffer.variables.get('match_ignorecase') ?? variables.get('match_ignorecase')) ? '\\c' : '\\C';
  const families = splitAt(listed, ',').map((family) => splitAt(family, ':').map((word) => casing + word));
  return families.filter((family) => family.length > 1);
}

/** Where each `\(…\)` of a pattern starts and ends, by its number less one. */
function groupSpans(pattern: Bytes): [number, number][] {
  const spans: [number, number][] = [];
  const open: ([number, number] | undefined)[] = [];
  for (const { 0: token, index } of pattern.matchAll(/\\%?\(|\\[^]/g)) {
    if (token === '\\(') spans.push([index, pattern.length]);
    if (token.endsWith('(')) open.push(token === '\\(' ? spans.at(-1) : undefined);
    const closed = token === '\\)' ? open.pop() : undefined;
    if (closed) closed[1] = index + token.length;
  }
  return spans;
}

const withReferences = (word: Bytes, textOf: (group: number) => Bytes): Bytes =>
  word.replace(/\\(?:([1-9])|[^])/g, (whole, digit?: string) => (digit ? textOf(Number(digit)) : whole));

/** The family for one captured name: `\1` and the group that it refers to both become that name. */
function narrowed([opener, ...others]: readonly Bytes[], captured: Groups): Bytes[] {
  const referred = new Set(
    others.flatMap((word) => [...word.matchAll(/\\([1-9])/g)].map(([, digit]) => Number(digit))),
  );
  const literal = (group: number): Bytes => (captured[group] ?? '').replace(/[\\.*[~^$]/g, '\\$&');
  const narrowOpener = groupSpans(opener).reduceRight(
    (pattern, [start, end], at) =>
      referred.has(at + 1) ? `${pattern.slice(0, start)}\\%(${literal(at + 1)}\\)${pattern.slice(end)}` : pattern,
    opener,
  );
  return [narrowOpener, ...others.map((word) => withReferences(word, literal))];
}

/** The first match of one word of a family that ends after the cursor. */
function hitOf({ editor, buffer, cursor }: Window, family: readonly Bytes[], index: number): Hit | undefined {
  const spans = groupSpans(family[0]);
  const source =
    index === 0
      ? family[0]
      : withReferences(family[index], (group) => family[0].slice(...(spans[group - 1] ?? [0, 0])));
  const pattern = patternFor(editor, source);
  for (let col = 0, match; (match = pattern.matchLine(buffer, cursor.line, col));) {
    const end = match.end.line > cursor.line ? Infinity : match.end.col;
    if (end > cursor.col) return { words: narrowed(family, match.groups), index, start: match.start.col, end };
    col = Math.max(end, col + 1);
  }
  return undefined;
}

/** A bracket at or after the cursor goes first when it comes before any word. */
function nearestHit(window: Window): Hit | undefined {
  const { buffer, cursor, cursorLine } = window;
  const hits = familiesOf(window.editor).flatMap((family) =>
    family.flatMap((_, index) => hitOf(window, family, index) ?? []),
  );
  const [hit] = hits.sort((a, b) => a.start - b.start);
  const before = hit ? splitChars(cursorLine.slice(cursor.col, Math.max(cursor.col, hit.start))) : [];
  return before.some((char) => searchForMatchOf(buffer, char)) ? undefined : hit;
}

/** Words in comments and strings are passed over, unless the cursor is in one. */
function skipExpression(editor: Editor): Bytes {
  const skip = toText(editor.buffer.variables.get('match_skip') ?? 's:comment\\|string');
  const test = skip[1] === ':' ? SKIP_TESTS[skip[0]] : undefined;
  const expression = test ? `${test} '${skip.slice(2).replaceAll("'", "''")}'` : skip;
  return toBool(editor.evaluate(expression)) ? '' : expression;
}

/** The next word of the family at the same depth; from the last one it goes back to the first. */
function partnerOf(window: Window, { words, index, start }: Hit, isForward: boolean): Position | undefined {
  const { editor, cursor } = window;
  const wraps = index === (isForward ? words.length - 1 : 0);
  const middle = wraps ? '' : words.slice(1, -1).join('\\|');
  window.cursor = { line: cursor.line, col: start };
  try {
    const flags = isForward === wraps ? 'nWb' : 'nW';
    return searchPair([words[0], middle, words[words.length - 1], flags, skipExpression(editor)], editor).ends?.at(-1);
  } finally {
    window.cursor = cursor;
  }
}

/** An operator takes both words whole. */
function toPartner({ editor, window, operator }: KeyCall, hit: Hit, isForward: boolean): MotionTarget | undefined {
  const { buffer, cursor, cursorLine } = window;
  const to = partnerOf(window, hit, isForward);
  if (!to || !operator) return to && { to };
  if (to.line < cursor.line || (to.line === cursor.line && to.col < hit.start)) {
    return { to, from: { line: cursor.line, col: lastCluster(cursorLine.slice(0, hit.end)) } };
  }
  const ends = hit.words.map((word) => patternFor(editor, word).matchLine(buffer, to.line, to.col));
  const end = ends.find((match) => match?.start.col === to.col)?.end.col ?? to.col + 1;
  return { to: { line: to.line, col: lastCluster(buffer.line(to.line).slice(0, end)) } };
}

function wordMotion(keys: string, help: string, isForward: boolean): Motion {
  return {
    ...PERCENT,
    keys,
    help,
    extra: 'match',
    when: (editor) => editor.buffer.variables.has('match_words'),
    move(call) {
      const hit = call.count > 0 ? undefined : nearestHit(call.window);
      return hit ? toPartner(call, hit, isForward) : PERCENT.move(call);
    },
  };
}

export const MATCH_WORD_MOTIONS: readonly Motion[] = [
  wordMotion('%', 'to the matching bracket, or the next keyword or tag that belongs with this one', true),
  wordMotion('g%', 'like %, backwards', false),
];
