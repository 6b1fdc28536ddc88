// Fuzzy matching: the characters of each typed word occur in order, and closer and earlier is better.
import { type Bytes, isAscii } from '../base/bytes.ts';
import { isLowerCode, isUpperCode, lowerCode } from '../base/case.ts';
import { codeAt, splitClusters } from '../base/utf8.ts';

export interface FuzzyMatch {
  readonly score: number;
  /** The character indexes of the matched characters. */
  readonly positions: readonly number[];
}

// Scripts see the scores, in thousandths, so these are Vim's weights, which it has from fzy. Rounding breaks ties.
const ADJACENT = 1;
const CAMEL_HUMP = 0.7;
const AFTER: Readonly<Partial<Record<string, number>>> = { '/': 0.9, ' ': 0.8, _: 0.8, '-': 0.8, '.': 0.6 };
const PER_OUTER_CHAR = -0.005;
const PER_INNER_CHAR = -0.01;
/** A word that is the whole text scores this, and one in a text that is too long to rank scores its negative. */
const BEST = 2 ** 31 - 1;
const MAX_RANKED_LENGTH = 1024;

function codesOf(text: Bytes): number[] {
  return (isAscii(text) ? text.split('') : splitClusters(text)).map((char) => codeAt(char, 0));
}

const isWordCode = (code: number): boolean => code >= 0xc0 || /\w/.test(String.fromCharCode(code));

function placeBonus(codes: readonly number[], at: number): number {
  if (!isWordCode(codes[at])) return 0;
  const afterSeparator = AFTER[at === 0 ? '/' : String.fromCharCode(codes[at - 1])];
  return afterSeparator ?? (isLowerCode(codes[at - 1]) && isUpperCode(codes[at]) ? CAMEL_HUMP : 0);
}

/** The best way to match a word up to one of its characters, with that character at `at`. */
interface Path {
  readonly at: number;
  readonly score: number;
  readonly before: Path | undefined;
}

/** Walks along the text, and knows the best of the paths that end up to there, less the chars skipped since. */
class Leader {
  path: Path | undefined = undefined;
  score = -Infinity;
  private at = -1;
  private next = 0;

  constructor(
    private readonly paths: readonly Path[],
    private readonly perChar: number,
  ) {}

  /** The path that ends just where it stands. */
  get adjacent(): Path | undefined {
    return this.next > 0 && this.paths[this.next - 1].at === this.at ? this.paths[this.next - 1] : undefined;
  }

  advanceTo(at: number): this {
    while (this.at < at) {
      this.score += this.perChar;
      const path = this.paths.at(this.next);
      if (++this.at !== path?.at) continue;
      this.next++;
      if (path.score >= this.score) [this.path, this.score] = [path, path.score];
    }
    return this;
  }

  extend(at: number, bonus: number): Path | undefined {
    const { path, score, adjacent } = this.advanceTo(at - 1);
    if (adjacent && adjacent.score + ADJACENT >= score + bonus)
      return { at, score: adjacent.score + ADJACENT, before: adjacent };
    return path && { at, score: score + bonus, before: path };
  }
}

/** A capital must occur as one, though the best match may then take a small letter for it. */
function occursIn(word: readonly number[], codes: readonly number[], lowered: readonly number[]): boolean {
  let next = 0;
  return word.every((code) => (next = (isUpperCode(code) ? codes : lowered).indexOf(code, next) + 1) > 0);
}

function matchWord(word: readonly number[], codes: readonly number[], lowered: readonly number[]): FuzzyMatch {
  let paths: Path[] | undefined;
  for (const wanted of word.map(lowerCode)) {
    const leader: Leader | undefined = paths && new Leader(paths, PER_INNER_CHAR);
    paths = [];
    for (let at = lowered.indexOf(wanted); at >= 0; at = lowered.indexOf(wanted, at + 1)) {
      const bonus = placeBonus(codes, at);
      const path = leader ? leader.extend(at, bonus) : { at, score: at * PER_OUTER_CHAR + bonus, before: undefined };
      if (path) paths.push(path);
    }
  }
  const best = new Leader(paths ?? [], PER_OUTER_CHAR).advanceTo(codes.length - 1);
  const positions = [];
  for (let { path } = best; path; path = path.before) positions.unshift(path.at);
  if (codes.length > MAX_RANKED_LENGTH) return { score: -BEST, positions };
  return { score: word.length === codes.length ? BEST : Math.round(best.score * 1000) || 0, positions };
}

/** Prepares `query` for many texts. Unless it is `inSequence`, its words may match in any order. */
export function fuzzyMatcher(query: Bytes, inSequence = false): (text: Bytes) => FuzzyMatch | undefined {
  const words = (inSequence ? [query] : query.split(/[ \t]+/)).filter(Boolean).map(codesOf);
  return (text) => {
    const codes = codesOf(text);
    const lowered = codes.map(lowerCode);
    let score = 0;
    const positions: number[] = [];
    for (const word of words) {
      if (!occursIn(word, codes, lowered)) return undefined;
      const match = matchWord(word, codes, lowered);
      score = Math.max(-BEST, Math.min(BEST, score + match.score));
      positions.push(...match.positions);
    }
    return words.length > 0 ? { score, positions } : undefined;
  };
}
