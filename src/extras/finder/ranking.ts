// Listing and matching in small steps, so that a key never has to wait for them.
import { type FuzzyMatch, fuzzyMatcher } from '../../pattern/fuzzy.ts';
import { type Bytes, isAscii } from '../../base/bytes.ts';
import { toLower } from '../../base/case.ts';

/** How many of the best matches are kept in order. */
const KEPT = 500;
/** Looking at the clock takes longer than rejecting an entry. */
const STEPS_PER_LOOK = 64;

export interface Ranked {
  readonly text: Bytes;
  readonly match: FuzzyMatch;
}

const ANYTHING: FuzzyMatch = { score: 0, positions: [] };

/** A quick test that lets through every text that the query can match. */
function sieveFor(query: Bytes): (text: Bytes) => boolean {
  const words = query
    .toLowerCase()
    .split(/[ \t]+/)
    .filter((word) => word !== '' && isAscii(word));
  return (text) => {
    const lowered = text.toLowerCase();
    return words.every((word) => {
      let at = 0;
      for (let index = 0; index < word.length; index++)
        if ((at = lowered.indexOf(word[index], at) + 1) === 0) return false;
      return true;
    });
  };
}

export class Ranking {
  /** The best first; of equals, the one that was listed first. */
  best: Ranked[] = [];
  private readonly all: Bytes[] = [];
  private isListed = false;
  private query: Bytes = '';
  private test: (text: Bytes) => FuzzyMatch | undefined = () => ANYTHING;
  /** Those that match so far, and those that are left to try before `all` goes on from `tried`. */
  private matching: Bytes[] = [];
  private untried: Bytes[] = [];
  private tried = 0;

  constructor(private readonly source: Iterator<Bytes>) {}

  get isDone(): boolean {
    return this.isListed && this.untried.length === 0 && this.tried === this.all.length;
  }

  get counts(): string {
    return `${this.matching.length}/${this.all.length}${this.isDone ? '' : '+'}`;
  }

  /** A query that only adds to the last one is tried on that one's matches alone. */
  setQuery(query: Bytes): void {
    if (query === this.query) return;
    const narrows = query.startsWith(this.query) && isAscii(query);
    const [passes, match] = [sieveFor(query), fuzzyMatcher(toLower(query))];
    this.untried = narrows ? this.untried.concat(this.matching.reverse()) : [];
    if (!narrows) this.tried = 0;
    this.query = query;
    this.test = /^[ \t]*$/.test(query) ? () => ANYTHING : (text) => (passes(text) ? match(text) : undefined);
    this.matching = [];
    this.best = [];
  }

  /** Goes on for about `ms` milliseconds. */
  work(ms: number): void {
    const deadline = performance.now() + ms;
    for (let steps = 1; !this.isDone && (steps % STEPS_PER_LOOK !== 0 || performance.now() < deadline); steps++) {
      const text = this.untried.pop() ?? (this.tried < this.all.length ? this.all[this.tried++] : undefined);
      if (text === undefined) this.listNext();
      else this.consider(text);
    }
  }

  private listNext(): void {
    const next = this.source.next();
    if (next.done) this.isListed = true;
    else this.all.push(next.value);
  }

  private consider(text: Bytes): void {
    const match = this.test(text);
    if (!match) return;
    const { best } = this;
    this.matching.push(text);
    if (best.length === KEPT && match.score <= best[KEPT - 1].match.score) return;
    best.splice(best.findLastIndex((other) => other.match.score >= match.score) + 1, 0, { text, match });
    if (best.length > KEPT) best.pop();
  }
}
