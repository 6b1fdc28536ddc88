import { countBelow } from '../base/sorted.ts';
import type { Line, LineRange } from './position.ts';

/** Runs of `size` lines each, from the top down. A range is one run; `:global` makes one of each marked line. */
export class LineSet {
  constructor(
    private readonly starts: readonly Line[],
    readonly size = 1,
  ) {}

  static of({ first, last }: LineRange): LineSet {
    return new LineSet([first], last - first + 1);
  }

  /** How many runs there are: at least one. */
  get length(): number {
    return this.starts.length;
  }

  first(run: number): Line {
    return this.starts[run];
  }

  last(run: number): Line {
    return this.starts[run] + this.size - 1;
  }

  slice(from: number, to?: number): LineSet {
    return new LineSet(this.starts.slice(from, to), this.size);
  }

  /** The run that starts last at or above a line; -1 without one. */
  runAt(line: Line): number {
    return countBelow(this.starts, line + 1) - 1;
  }
}
