// What `:match` and `matchadd()` highlight in a window.
import type { Bytes } from '../base/bytes.ts';
import type { HighlightGroup } from '../editor/highlights.ts';

/** `col` counts from 1, and 0 stands for the whole line. */
export interface MatchPlace {
  readonly line: number;
  readonly col: number;
  readonly length: number;
}

export interface WindowMatch {
  readonly id: number;
  readonly group: HighlightGroup;
  readonly priority: number;
  /** A pattern, or the places that `matchaddpos()` gave. */
  readonly target: Bytes | readonly MatchPlace[];
  readonly conceal: Bytes | undefined;
}

export class WindowMatches {
  /** By rising priority. */
  list: WindowMatch[] = [];
  nextId = 1000;

  add(match: WindowMatch): void {
    const index = this.list.findLastIndex(({ priority }) => priority <= match.priority);
    this.list.splice(index + 1, 0, match);
  }

  /** Says whether it was there. */
  delete(id: number): boolean {
    const { length } = this.list;
    this.list = this.list.filter((match) => match.id !== id);
    return this.list.length < length;
  }
}
