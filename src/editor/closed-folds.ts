// What the screen and the motions need to know of folds, which a later layer implements.
import type { Bytes } from '../base/bytes.ts';
import type { Line, LineRange } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import type { Window } from './window.ts';
import { Providers } from '../base/providers.ts';

/** What 'foldcolumn' shows of a line. */
export interface FoldDepth {
  /** How many folds hold the line, down to the first closed one. */
  readonly level: number;
  /** How many of those start in it. */
  readonly starting: number;
}

/** What `:move` does: the lines from `first` change places with those from `middle`, up to `end`. */
export interface LineSwap {
  readonly first: number;
  readonly middle: number;
  readonly end: number;
}

export interface FoldProvider {
  /** Runs the edits that make up a swap. The folds follow the swap as a whole, and not each edit. */
  duringSwap(buffer: TextBuffer, swap: LineSwap, edit: () => void): void;
  /** The outermost closed fold that holds a line. */
  closedAt(window: Window, line: Line): LineRange | undefined;
  depthAt(window: Window, line: Line): FoldDepth;
  /** The result of 'foldtext'. */
  textOf(window: Window, fold: LineRange): Bytes;
}

/** Add a provider only when its first fold is made: until then, asking costs nothing. */
export class ClosedFolds {
  readonly providers = new Providers<FoldProvider>();

  /** A line can be in one closed fold only, so the provider with the highest priority decides. */
  get provider(): FoldProvider | undefined {
    const { all } = this.providers;
    return all.length > 0 ? all[all.length - 1] : undefined;
  }
}

export const closedFoldAt = (window: Window, line: Line): LineRange | undefined =>
  window.editor.state.get(ClosedFolds).provider?.closedAt(window, line);

/** The first line of the closed fold that holds `line`, or else `line`. */
export const foldStart = (window: Window, line: Line): Line => closedFoldAt(window, line)?.first ?? line;

export const foldEnd = (window: Window, line: Line): Line => closedFoldAt(window, line)?.last ?? line;
