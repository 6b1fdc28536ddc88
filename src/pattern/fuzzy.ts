// Fuzzy matching: the characters of each typed word occur in order, and closer and earlier is better.
import { type Bytes, isAscii } from '../base/bytes.ts';
import { isLowerCode, isUpperCode, lowerCode } from '../base/case.ts';
import { codeAt, splitClusters } from '../base/utf8.ts';

export interface FuzzyMatch {
  readonly score: number;
  /** The character indexes of the matched characters. */
  readonly positions: readonly number[];
}

// Scripts see the scores, so these are Vim's weights.
// These weights are Vim's: scripts see the scores.
const BASE = 100;
const ADJACENT = 40;
const AFTER_SLASH = 30;
const AFTER_SEPARATOR = 25;
const CAMEL_HUMP = 30;
const FIRST_CHAR = 15;
const PER_LEADING_CHAR = -5;
const LEADING_LIMIT = -15;
const PER_GAP_CELL = -2;

function codesOf(text: Bytes): number[] {
  return (isAscii(text) ? text.split('') : splitClusters(text)).map((char) => codeAt(char, 0));
}

function placeBonus(codes: readonly number[], at: number): number {
  if (at === 0) return FIRST_CHAR;
  const before = String.fromCharCode(codes[at - 1]);
  if (before === '/' || before === '\\') return AFTER_SLASH;
  if (before === ' ' || before === '_') return AFTER_SEPARATOR;
  return isLowerCode(codes[at - 1]) && isUpperCode(codes[at]) ? CAMEL_HUMP : 0;
}

/** The best way to match a word up to one of its characters, with that character at `at`. */
interface Path {
  readonly at: number;
  readonly score: number;
  readonly before: Path | undefined;
}

function extendBest(paths: readonly Path[], at: number): Path | undefined {
  let best: Path | undefined;
  for (const before of paths) {
    if (before.at >= at) break;
    const score = before.score + (at === before.at + 1 ? ADJACENT : PER_GAP_CELL * (at - before.at));
    if (!best || score > best.score) best = { at, score, before };
  }
  return best;
}

function matchWord(
  word: readonly number[],
  codes: readonly number[],
  lowered: readonly number[],
): FuzzyMatch | undefined {
  let paths: Path[] | undefined;
  for (const wanted of word) {
    const longer: Path[] = [];
    for (let at = lowered.indexOf(wanted); at >= 0; at = lowered.indexOf(wanted, at + 1)) {
      const path = paths
        ? extendBest(paths, at)
        : { at, score: Math.max(PER_LEADING_CHAR * at, LEADING_LIMIT), before: undefined };
      if (path) longer.push({ at, score: path.score + placeBonus(codes, at), before: path.before });
    }
    if (longer.length === 0) return undefined;
    paths = longer;
  }
  const best = paths?.reduce((a, b) => (b.score > a.score ? b : a));
  const positions = [];
  for (let path = best; path; path = path.before) positions.unshift(path.at);
  return best && { score: BASE + best.score - (codes.length - word.length), positions };
}

/** Prepares `query` for many texts. Unless it is `inSequence`, its words may match in any order. */
export function fuzzyMatcher(query: Bytes, inSequence = false): (text: Bytes) => FuzzyMatch | undefined {
  const words = (inSequence ? [query] : query.split(/[ \t]+/))
    .filter(Boolean)
    .map((word) => codesOf(word).map(lowerCode));
  return (text) => {
    const codes = codesOf(text);
    const lowered = codes.map(lowerCode);
    let score = 0;
    const positions: number[] = [];
    for (const word of words) {
      const match = matchWord(word, codes, lowered);
      if (!match) return undefined;
      score += match.score;
      positions.push(...match.positions);
    }
    return words.length > 0 ? { score, positions } : undefined;
  };
}
