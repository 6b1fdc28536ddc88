// Collections: `[a-z]`, `[^[:digit:]\n]`.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { charLength, clusterLength, codeAt } from '../base/utf8.ts';
import { caseForms, type CharClasses, CodeSet, isClassName, LINE_FEED, namedClass, plainLetter } from './code-set.ts';
import type { Node } from './tree.ts';

export const CONTROL_ESCAPES: Readonly<Record<string, number>> = { e: 27, t: 9, r: 13, b: 8 };

const NUMBER_FORMS: Readonly<Record<string, readonly [digits: RegExp, base: number]>> = {
  d: [/\d+/y, 10],
  o: [/[0-3][0-7]{2}|[0-7]{1,2}/y, 8],
  x: [/[\da-f]{1,2}/iy, 16],
  u: [/[\da-f]{1,4}/iy, 16],
  U: [/[\da-f]{1,8}/iy, 16],
};

/** Reads `d123`, `x2a` or the like at `at`. */
export function readCharCode(source: Bytes, at: number): { code: number; end: number } | undefined {
  const [digits, base] = NUMBER_FORMS[source[at]] ?? [];
  if (!digits) return undefined;
  digits.lastIndex = at + 1;
  const code = parseInt(digits.exec(source)?.[0] ?? '', base);
  return code <= 0x7fffffff ? { code, end: digits.lastIndex } : undefined;
}

const BRACKETED = /\[(?::([a-z]+):|([=.])([^][\x80-\xbf]*)\2)\]/y;

/** Reads `[:name:]`, `[=a=]` or `[.a.]` at `at`. */
function readBracketed(source: Bytes, at: number): { sign: string; inner: Bytes; end: number } | undefined {
  BRACKETED.lastIndex = at;
  const match = BRACKETED.exec(source);
  if (!match || (match[1] && !isClassName(match[1]))) return undefined;
  return { sign: match[2] ?? ':', inner: match[1] ?? match[3], end: BRACKETED.lastIndex };
}

const isEscape = (source: Bytes, at: number): boolean =>
  source[at] === '\\' && at + 1 < source.length && ']^-n\\rtebdoxuU'.includes(source[at + 1]);

/** The offset of the `]` that closes a collection whose members start at `from`; the length of `source` without one. */
export function collectionEnd(source: Bytes, from: number): number {
  for (let at = from + (/^\^?[\]-]?/.exec(source.slice(from, from + 2))?.[0].length ?? 0); at < source.length;) {
    if (source[at] === ']') return at;
    // A dash takes the next char along, be that a backslash or a bracket that opens.
    const isPair = isEscape(source, at) || (source[at] === '-' && source[at + 1] !== ']');
    at = (source[at] === '[' && readBracketed(source, at)?.end) || at + (isPair ? 2 : 1);
  }
  return source.length;
}

/** What stands between the brackets. */
class Members {
  readonly ranges: [low: number, high: number][] = [];
  readonly sets: CodeSet[] = [];
  /** The chars that were written with composing chars, and match only with those. */
  readonly composed: Node[] = [];
  hasLineBreak = false;
  private at = 0;

  constructor(
    private readonly source: Bytes,
    private readonly ignoreCase: boolean,
    private readonly classes: CharClasses,
    private readonly isNegated: boolean,
  ) {
    while (this.at < source.length) if (!this.readClass() && !this.readComposed()) this.readRange();
  }

  private readClass(): boolean {
    const found = readBracketed(this.source, this.at);
    if (!found || found.sign === '.') return false;
    const letter = plainLetter(codeAt(found.inner, 0));
    if (found.sign === ':') this.sets.push(namedClass(found.inner, this.classes));
    else {
      const letters = this.ignoreCase ? caseForms(letter) : [letter];
      this.sets.push(new CodeSet((code) => letters.includes(plainLetter(code)), 'some'));
    }
    this.at = found.end;
    return true;
  }

  private readComposed(): boolean {
    const { source, at } = this;
    const end = at + clusterLength(source, at);
    const marks = [];
    for (let next = at + charLength(source, at); next < end; next += charLength(source, next))
      marks.push(codeAt(source, next));
    if (marks.length === 0 || this.isNegated || source[end] === '-') return false;
    this.composed.push({ kind: 'composed', base: this.take(codeAt(source, at), end), marks });
    return true;
  }

  private readRange(): void {
    const { source } = this;
    const isLineBreak = source.startsWith('\\n', this.at);
    const low = this.readCode();
    const isRange = source[this.at] === '-' && this.at + 1 < source.length;
    if (isRange) this.at++;
    const high = isRange ? this.readCode() : low;
    if (low > high) fail(E.reverseRangeInCharacterClass);
    if (isLineBreak && !isRange) this.hasLineBreak = true;
    else this.ranges.push([low, high]);
    if (low === 0) this.ranges.push([LINE_FEED, LINE_FEED]);
  }

  private readCode(): number {
    const { source, at } = this;
    const element = readBracketed(source, at);
    if (element?.sign === '.') return this.take(codeAt(element.inner, 0), element.end);
    if (!isEscape(source, at)) return this.take(codeAt(source, at), at + clusterLength(source, at));
    const letter = source[at + 1];
    if (!(letter in NUMBER_FORMS)) {
      return this.take(letter === 'n' ? LINE_FEED : (CONTROL_ESCAPES[letter] ?? letter.charCodeAt(0)), at + 2);
    }
    const number = readCharCode(source, at + 1);
    return number ? this.take(number.code, number.end) : this.take(codeAt(source, at), at + 1);
  }

  private take(code: number, end: number): number {
    this.at = end;
    return code;
  }
}

/** Which backslashes in a collection stand for themselves. 'most' leaves only the escapes that Vi had, and `\n`. */
export type PlainBackslashes = 'none' | 'most' | 'all';

export function withPlainBackslashes(inside: Bytes, which: PlainBackslashes): Bytes {
  if (which === 'none') return inside;
  if (which === 'all') return inside.replaceAll('\\', '\\\\');
  return inside.replace(/\\[^]/g, (escape) => (']^-n\\'.includes(escape[1]) ? escape : `\\${escape}`));
}

/** `inside` is the text between the brackets. */
export function parseCollection(inside: Bytes, ignoreCase: boolean, classes: CharClasses, orLineBreak: boolean): Node {
  const negated = inside[0] === '^';
  const { ranges, sets, composed, hasLineBreak } = new Members(
    negated ? inside.slice(1) : inside,
    ignoreCase,
    classes,
    negated,
  );
  if (negated && hasLineBreak) ranges.push([LINE_FEED, LINE_FEED]);
  const inRanges = (code: number): boolean => ranges.some(([low, high]) => code >= low && code <= high);
  const isAsciiOnly = ranges.every(([, high]) => high < 128) && sets.every(({ wide }) => wide === 'none');
  const inAnyCase = (code: number): boolean =>
    code < 128
      ? inRanges(code) || (/[a-z]/i.test(String.fromCharCode(code)) && inRanges(code ^ 32))
      : !isAsciiOnly && caseForms(code).some(inRanges);
  const listed = ignoreCase ? inAnyCase : inRanges;
  const set = new CodeSet((code) => listed(code) || sets.some((part) => part.has(code)), isAsciiOnly ? 'none' : 'some');
  const plain: Node = {
    kind: 'set',
    set: negated ? set.negated() : set,
    orLineBreak: orLineBreak || (hasLineBreak && !negated),
  };
  return composed.length === 0 ? plain : { kind: 'choice', items: [...composed, plain] };
}
