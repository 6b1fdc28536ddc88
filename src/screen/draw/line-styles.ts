import { PLAIN, type Style } from '../../platform/frame.ts';
import type { HighlightGroup } from '../../editor/highlights.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { LinePainter } from '../decorations.ts';
import type { Palette } from '../palette.ts';

/** A run of bytes with the same `id` shows as one `char`. */
export interface Concealment {
  readonly char: Bytes;
  readonly id: number;
}

/** The highlights of the bytes of a line that may show. The offset `to` stands for the cell after them. */
export class LineStyles implements LinePainter {
  /** For the whole width of the line's rows. */
  line: Style = PLAIN;
  /** For the cells of 'breakindent', which 'cursorline' leaves out. */
  indent: Style = PLAIN;
  /** Each is indexed from `from`, and made on first need. */
  text: (Style | undefined)[] | undefined = undefined;
  inLine: (Style | undefined)[] | undefined = undefined;
  matched: (Style | undefined)[] | undefined = undefined;
  private concealedBySyntax: (Concealment | undefined)[] | undefined = undefined;
  private concealedByMatch: (Concealment | undefined)[] | undefined = undefined;

  constructor(
    private readonly palette: Palette,
    readonly from: number,
    readonly to: number,
    private readonly mayConceal: boolean,
  ) {}

  get conceals(): boolean {
    return this.concealedBySyntax !== undefined || this.concealedByMatch !== undefined;
  }

  /** A match's char goes before that of the syntax. */
  concealmentAt(col: number): Concealment | undefined {
    const bySyntax = this.concealedBySyntax?.[col - this.from];
    const byMatch = this.concealedByMatch?.[col - this.from];
    return byMatch && bySyntax ? { char: byMatch.char || bySyntax.char, id: byMatch.id } : (byMatch ?? bySyntax);
  }

  highlight(start: number, end: number, group: HighlightGroup): void {
    const style = this.palette.of(group);
    if (style === PLAIN) return;
    const text = (this.text ??= this.newRow());
    for (let at = Math.max(start - this.from, 0), stop = Math.min(end, this.to) - this.from; at < stop; at++) {
      const under = text[at];
      text[at] = under ? this.palette.combine(under, style) : style;
    }
  }

  replace(start: number, end: number, group: HighlightGroup): void {
    this.set((this.text ??= this.newRow()), start, Math.min(end, this.to), this.palette.of(group));
  }

  conceal(start: number, end: number, char: Bytes, id: number): void {
    if (this.mayConceal) this.set((this.concealedBySyntax ??= this.newRow()), start, end, { char, id });
  }

  highlightLine(group: HighlightGroup): void {
    this.line = this.indent = this.palette.of(group);
  }

  highlightInLine(start: number, end: number, group: HighlightGroup): void {
    this.set((this.inLine ??= this.newRow()), start, Math.min(end, this.to), this.palette.of(group));
  }

  /** For a match, which takes the place of any match before it. With `concealChar`, even '', it conceals. */
  mark(start: number, end: number, style: Style, concealChar?: Bytes): void {
    const concealment = concealChar === undefined ? undefined : { char: concealChar, id: -1 - start };
    this.set((this.matched ??= this.newRow()), start, end, style);
    if (concealment && this.mayConceal) this.concealedByMatch ??= this.newRow();
    if (this.concealedByMatch) this.set(this.concealedByMatch, start, end, concealment);
  }

  /** The first offset after `start`, and at most `limit`, that looks different. */
  endOfRun(start: number, limit: number): number {
    const { text, inLine, matched, from } = this;
    let at = start + 1 - from;
    while (
      at < limit - from &&
      text?.[at] === text?.[at - 1] &&
      inLine?.[at] === inLine?.[at - 1] &&
      matched?.[at] === matched?.[at - 1]
    )
      at++;
    return at + from;
  }

  private newRow<Item>(): (Item | undefined)[] {
    return new Array<Item | undefined>(this.to - this.from + 1);
  }

  private set<Item>(row: (Item | undefined)[], start: number, end: number, item: Item): void {
    const stop = Math.min(end - this.from, row.length);
    for (let at = Math.max(start - this.from, 0); at < stop; at++) row[at] = item;
  }
}
