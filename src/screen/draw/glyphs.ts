// What the chars that do not show as themselves look like.
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { charLength, clusterLength, codeAt, isComposingAt, isInvalidAt, splitChars } from '../../base/utf8.ts';
import { hexForm, isPrintable, unprintableForm, type WidthRules } from '../../base/width.ts';
import type { ListChars } from '../marker-chars.ts';

const NO_BREAK_SPACES = [0xa0, 0x202f];

/** Says what 'listchars' shows for the spaces of one line. */
export class SpaceMarks {
  private readonly textStart: number;
  private readonly textEnd: number;
  /** Of the run of spaces last asked about. */
  private runStart = 0;
  private lastCol = -2;

  constructor(
    private readonly text: Bytes,
    private readonly chars: ListChars,
  ) {
    this.textEnd = chars.trail ? trimEnd(text).length : text.length;
    const start = chars.lead || chars.leadmultispace ? skipBlanks(text) : 0;
    this.textStart = start === text.length ? 0 : start;
  }

  at(col: number): Bytes | undefined {
    const { text, chars } = this;
    if (col !== this.lastCol + 1) for (this.runStart = col; text[this.runStart - 1] === ' ';) this.runStart--;
    this.lastCol = col;
    if (col >= this.textEnd) return chars.trail?.[0];
    const isInRun = col > this.runStart || text[col + 1] === ' ';
    const cycled = (run?: readonly Bytes[]): Bytes | undefined =>
      isInRun ? run?.[(col - this.runStart) % run.length] : undefined;
    const leading = col < this.textStart ? (cycled(chars.leadmultispace) ?? chars.lead?.[0]) : undefined;
    return leading ?? cycled(chars.multispace) ?? chars.space?.[0];
  }
}

/** The cell at `index` of a tab that is `width` cells wide. */
export function tabMark({ tab }: ListChars, index: number, width: number): Bytes {
  if (!tab) return ' ';
  return index === width - 1 && tab.length > 2 ? tab[2] : tab[Math.min(index, 1)];
}

/** How a char is spelled out, like `^A` or `<9b>`; undefined for one that shows as itself. */
export function spelledForm(text: Bytes, col: number, chars: ListChars, rules: WidthRules): Bytes[] | undefined {
  const code = codeAt(text, col);
  if (isInvalidAt(text, col)) return hexForm(code).split('');
  const isBareSpace = NO_BREAK_SPACES.includes(code) && clusterLength(text, col) === charLength(text, col);
  if (chars.nbsp && isBareSpace) return [chars.nbsp[0]];
  return isPrintable(code, rules) ? undefined : unprintableForm(code, rules).split('');
}

/** A cluster with no more composing chars than 'maxcombine' allows, and a space under one that stands alone. */
export function shownCluster(cluster: Bytes, maxCombined: number): Bytes {
  if (cluster.length === charLength(cluster, 0) && !isComposingAt(cluster, 0)) return cluster;
  return splitChars(isComposingAt(cluster, 0) ? ` ${cluster}` : cluster)
    .slice(0, maxCombined + 1)
    .join('');
}
