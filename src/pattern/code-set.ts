// The sets of chars that `.`, `\w`, `[:alpha:]` and the like stand for.
import { isDigit } from '../base/bytes.ts';
import { foldCode, isLowerCode, isUpperCode, upperCode } from '../base/case.ts';
import { type CharSet, isFileNameCode, isKeywordCode } from '../base/char-set.ts';
import { isPrintable, type WidthRules } from '../base/width.ts';

/** What the options make of `\k`, `\i`, `\f` and `\p`. */
export interface CharClasses {
  readonly keywords: CharSet;
  readonly identifiers: CharSet;
  readonly fileNames: CharSet;
  readonly widthRules: WidthRules;
}

/** Which of the chars beyond ASCII a set holds. */
type Wide = 'none' | 'all' | 'some';

/** Patterns know NUL by this code, as Strings do. */
export const LINE_FEED = 10;

export class CodeSet {
  private table: Uint8Array | undefined = undefined;

  constructor(
    readonly has: (code: number) => boolean,
    readonly wide: Wide,
  ) {}

  /** 1 or 0 for each ASCII code. */
  get ascii(): Uint8Array {
    if (this.table) return this.table;
    const table = new Uint8Array(128);
    for (let code = 0; code < 128; code++) table[code] = this.has(code || LINE_FEED) ? 1 : 0;
    return (this.table = table);
  }

  negated(): CodeSet {
    return new CodeSet((code) => !this.has(code), this.wide === 'some' ? 'some' : this.wide === 'all' ? 'none' : 'all');
  }
}

export const ANY_CHAR = new CodeSet(() => true, 'all');
export const NO_CHAR = new CodeSet(() => false, 'none');

const ASCII_CLASSES: Readonly<Record<string, RegExp>> = {
  alnum: /[0-9A-Za-z]/,
  alpha: /[A-Za-z]/,
  blank: /[ \t]/,
  cntrl: /[\x01-\x1f\x7f]/,
  digit: /\d/,
  graph: /[!-~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[\t-\r ]/,
  xdigit: /[0-9A-Fa-f]/,
  tab: /\t/,
  return: /\r/,
  backspace: /\x08/,
  escape: /\x1b/,
};

const WIDE_CLASSES: Readonly<Record<string, (code: number, classes: CharClasses) => boolean>> = {
  lower: (code) => isLowerCode(code),
  upper: (code) => isUpperCode(code),
  print: (code, { widthRules }) => isPrintable(code, widthRules),
  ident: (code, { identifiers }) => identifiers[code] === 1,
  keyword: (code, { keywords }) => isKeywordCode(code, keywords),
  fname: (code, { fileNames }) => isFileNameCode(code, fileNames),
};

const asciiSet = (members: RegExp): CodeSet =>
  new CodeSet((code) => code < 128 && members.test(String.fromCharCode(code)), 'none');

export const isClassName = (name: string): boolean =>
  Object.hasOwn(ASCII_CLASSES, name) || Object.hasOwn(WIDE_CLASSES, name);

/** The set of `[:name:]`. */
export const namedClass = (name: string, classes: CharClasses): CodeSet =>
  name in ASCII_CLASSES
    ? asciiSet(ASCII_CLASSES[name])
    : new CodeSet((code) => WIDE_CLASSES[name](code, classes), 'some');

/** A capital gives the opposite set. */
const ASCII_LETTERS = new Map(
  Object.entries({
    s: /[ \t]/,
    d: /\d/,
    x: /[\da-f]/i,
    o: /[0-7]/,
    w: /\w/,
    h: /[a-z_]/i,
    a: /[a-z]/i,
    l: /[a-z]/,
    u: /[A-Z]/,
  })
    .map(([letter, members]) => [letter, asciiSet(members)] as const)
    .flatMap(([letter, set]) => [[letter, set] as const, [letter.toUpperCase(), set.negated()] as const]),
);

/** A capital gives the same set without digits. */
const OPTION_LETTERS: Readonly<Record<string, string>> = { i: 'ident', k: 'keyword', f: 'fname', p: 'print' };

/** The set of `\w` or another class letter; undefined for any other letter. */
export function letterClass(letter: string, classes: CharClasses): CodeSet | undefined {
  const name = OPTION_LETTERS[letter.toLowerCase()];
  if (!name) return ASCII_LETTERS.get(letter);
  const set = namedClass(name, classes);
  return letter >= 'a' ? set : new CodeSet((code) => !isDigit(code) && set.has(code), 'some');
}

/** Letters that are a third form beside a plain small and capital pair, like the final sigma. */
const ODD_CASES = [
  0xb5, 0x17f, 0x1c5, 0x1c8, 0x1cb, 0x1f2, 0x345, 0x3c2, 0x3d0, 0x3d1, 0x3d5, 0x3d6, 0x3f0, 0x3f1, 0x3f4, 0x3f5, 0x1e9b,
  0x1e9e, 0x1fbe, 0x2126, 0x212a, 0x212b,
];

/** Every code that equals `code` when case is ignored, itself included. */
export function caseForms(code: number): number[] {
  const folded = foldCode(code);
  const forms = [code, folded, upperCode(folded)];
  if (code >= 128 || folded === 0x6b || folded === 0x73) forms.push(...ODD_CASES);
  return [...new Set(forms)].filter((form) => foldCode(form) === folded);
}

/** Letters with a stroke or a hook, which Unicode does not take apart, by their plain letter. */
const STROKED: Readonly<Record<string, string>> = {
  A: 'Ⱥ',
  B: 'ƁɃ',
  C: 'ƇȻꞒ',
  D: 'ĐƊ',
  E: 'Ɇ',
  F: 'ƑꞘ',
  G: 'ƓǤꞠ',
  H: 'ĦⱧ',
  I: 'Ɨ',
  J: 'Ɉ',
  K: 'ƘⱩꝀ',
  L: 'ĿŁȽⱠ',
  N: 'Ꞥ',
  O: 'ØƟǾ',
  P: 'ƤⱣ',
  Q: 'Ɋ',
  R: 'ɌⱤꞦ',
  S: 'ⱾꞨ',
  T: 'ŦƬƮȾ',
  U: 'Ʉ',
  V: 'Ʋ',
  Y: 'ƳɎ',
  Z: 'ƵⱫ',
};

/** Those of phonetic script, which have no capital. */
const PHONETIC: Readonly<Record<string, string>> = {
  a: 'ᶏẚ',
  b: 'ᵬᶀ',
  c: 'ꞔ',
  d: 'ᵭᶁᶑ',
  e: 'ᶒ',
  f: 'ᵮᶂ',
  g: 'ᶃ',
  h: 'ꞕ',
  i: 'ᶖ',
  k: 'ᶄ',
  m: 'ᵯ',
  n: 'ŉᵰᶇ',
  p: 'ᵱᶈ',
  q: 'ʠ',
  r: 'ᵲᵳᶉ',
  s: 'ᵴᶊ',
  t: 'ƫᵵ',
  u: 'ᵾᶙ',
  v: 'ᶌ',
  z: 'ᵶᶎ',
};

/** The letter without its accents, for `[=a=]`. */
export function plainLetter(code: number): number {
  if (code < 0xc0 || code > 0xffff) return code;
  const char = String.fromCharCode(code);
  const base = char.normalize('NFD').charCodeAt(0);
  if (base < 128) return base;
  const small = Object.keys(PHONETIC).find((letter) => PHONETIC[letter].includes(char));
  if (small) return small.charCodeAt(0);
  const capital = char.toUpperCase();
  const plain = Object.keys(STROKED).find((letter) => STROKED[letter].includes(capital));
  return plain ? plain.charCodeAt(0) + (capital === char ? 0 : 32) : code;
}
