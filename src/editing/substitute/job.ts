import type { Pattern } from '../../pattern/pattern.ts';
import type { Span } from '../../text/change.ts';
import type { Position } from '../../text/position.ts';
import type { Replacer } from './replacer.ts';

/** 'last' replaces this match and stops. */
export type Answer = 'yes' | 'no' | 'all' | 'last' | 'quit';

/** The slot of a buffer with text properties, which need to know where in a line each replacement went. */
export class Replacements {
  /** Those of the change that comes next, from left to right. Each `col` counts in the text as the earlier ones left it. */
  readonly spans: Span[] = [];
}

/** One `:substitute`: what it is to do, and how far it has come. */
export class Substitution {
  /** Asked before each replacement. */
  ask: ((start: Position, end: Position) => Answer) | undefined = undefined;
  /** The matches are only counted. */
  countsOnly = false;
  /** Neither the pattern nor the replacement can tell when lines that were joined are written late. */
  mayLag = false;
  count = 0;
  lineCount = 0;
  hasMatched = false;
  hasQuit = false;
  /** The first line that was changed without asking; 0 for none. */
  firstChanged = 0;
  /** After a run in bulk: where the last line that was changed now starts. */
  lastChanged = 0;

  constructor(
    readonly pattern: Pattern,
    readonly replacer: Replacer,
    /** Every match in a line, and not only the first. */
    public all: boolean,
    /** The last line of the range, which moves as lines are split and joined. */
    public last: number,
  ) {}
}
