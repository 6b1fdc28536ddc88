// Drawing the chars of one line.
import { PLAIN, type Style } from '../../platform/frame.ts';
import { isPlainByte } from '../../base/width.ts';
import type { LineWalker } from '../../layout/walker.ts';
import type { Bytes } from '../../base/bytes.ts';
import { MAX_COL } from '../../text/position.ts';
import { toCells } from '../grid.ts';
import { concealMark } from '../marker-chars.ts';
import type { Palette } from '../palette.ts';
import type { Canvas } from './canvas.ts';
import { shownCluster, SpaceMarks, spelledForm, tabMark } from './glyphs.ts';
import type { Concealment, LineStyles } from './line-styles.ts';
import type { Pen } from './pen.ts';
import type { SelectedCells } from './selection.ts';

export class LineText {
  private readonly palette: Palette;
  private readonly selected: SelectedCells | undefined;
  private readonly spaces: SpaceMarks | undefined;
  private readonly hasColumns: boolean;
  /** Nothing but highlights changes how a printable char shows. */
  private readonly isPlain: boolean;
  /** The parts of the present char's style, and what they come to. */
  private textStyle: Style | undefined = undefined;
  private lineStyle: Style;
  private matchStyle: Style | undefined = undefined;
  private style: Style;
  private lastConcealment: Concealment | undefined = undefined;

  /** `walker` is at the first char that may show. */
  constructor(
    private readonly canvas: Canvas,
    private readonly walker: LineWalker,
    private readonly pen: Pen,
    private readonly styles: LineStyles,
  ) {
    this.palette = canvas.palette;
    this.selected = canvas.selection?.cellsIn(canvas.window, walker.line);
    this.spaces = canvas.window.options.list ? new SpaceMarks(walker.text, canvas.listChars) : undefined;
    this.hasColumns = canvas.colorColumns.size > 0 || canvas.cursorColumn >= 0;
    const isOverlaid = this.selected || this.spaces || this.hasColumns || styles.conceals || walker.virtualText;
    this.isPlain = walker.geometry.isSimple && !isOverlaid;
    this.lineStyle = styles.line;
    this.style = this.styleWith(PLAIN);
  }

  /** Says whether it came to the end of the line. */
  draw(): boolean {
    const { walker, pen, styles, canvas } = this;
    const cursorCol = walker.line === canvas.window.cursor.line ? canvas.window.cursor.col : -1;
    for (pen.moveTo(walker.vcol); walker.length > 0 && walker.col < styles.to; walker.next()) {
      if (this.isPlain) this.drawPlainRun();
      this.pickStyle(walker.col);
      if (walker.col === cursorCol) canvas.concealedBeforeCursor = pen.vcol < pen.rowEnd ? pen.hidden : 0;
      if (walker.head > 0) this.drawHead();
      const concealment = styles.concealmentAt(walker.col);
      if (concealment) this.drawConcealed(concealment);
      else this.drawChar();
      // A run that starts left of the window shows its char in the first column.
      this.lastConcealment = walker.vcol < canvas.window.leftColumn ? undefined : concealment;
      if (pen.vcol < walker.vcol + walker.cells) this.drawPadding();
    }
    if (walker.length > 0) return false;
    if (walker.col === cursorCol) canvas.concealedBeforeCursor = pen.hidden;
    this.drawEnd();
    return true;
  }

  /** The quick way over printable ASCII in one row. It leaves the last such char, which may have composing chars. */
  private drawPlainRun(): void {
    const { walker, pen, styles } = this;
    const { text, col } = walker;
    const limit = Math.min(styles.to, col + pen.rowEnd - pen.vcol) - 1;
    const isStyled = styles.text !== undefined || styles.inLine !== undefined || styles.matched !== undefined;
    let end = col;
    while (end <= limit && isPlainByte(text.charCodeAt(end))) end++;
    if (--end <= col) return;
    for (let start = col; start < end;) {
      const stop = isStyled ? styles.endOfRun(start, end) : end;
      this.pickStyle(start);
      pen.putAscii(text, start, stop, this.style);
      start = stop;
    }
    walker.skip(end - col);
  }

  private pickStyle(col: number): void {
    const { styles } = this;
    const at = col - styles.from;
    const text = styles.text?.[at];
    const line = styles.inLine?.[at] ?? styles.line;
    const match = styles.matched?.[at];
    if (text === this.textStyle && line === this.lineStyle && match === this.matchStyle) return;
    this.textStyle = text;
    this.lineStyle = line;
    this.matchStyle = match;
    this.style = this.styleWith(PLAIN);
  }

  /** The present style, with `special` for a char that does not show as itself. */
  private styleWith(special: Style): Style {
    const { palette } = this;
    const text = palette.combine(this.canvas.blank, this.textStyle ?? PLAIN);
    return palette.combine(palette.combine(palette.combine(text, this.lineStyle), special), this.matchStyle ?? PLAIN);
  }

  /** A match or the selection takes away the colour that says a char is special. */
  private special(name: string): Style {
    return this.matchStyle || this.isSelected(1) ? this.style : this.styleWith(this.palette.named(name));
  }

  private isSelected(width: number): boolean {
    const { selected, pen } = this;
    if (!selected) return false;
    return pen.vcol + width > selected.from && pen.vcol < selected.to && pen.vcol !== selected.gap;
  }

  private put(char: Bytes, style: Style): void {
    const { pen } = this;
    if (pen.vcol >= pen.rowEnd) this.startRow();
    pen.put(char, this.selected || this.hasColumns ? this.overlaid(style, 1) : style);
  }

  private putWide(char: Bytes, style: Style): void {
    if (this.pen.vcol >= this.pen.rowEnd) this.startRow();
    this.pen.putWide(char, this.overlaid(style, 2), this.overlaid(this.special('NonText'), 2));
  }

  private putCells(cells: readonly Bytes[], style: Style): void {
    for (const [index, cell] of cells.entries()) {
      if (cells[index + 1] === '') this.putWide(cell, style);
      else if (cell !== '') this.put(cell, style);
    }
  }

  /** Adds the selection or a highlighted column to the style of the next cell. */
  private overlaid(style: Style, width: number): Style {
    const { palette } = this;
    if (this.selected) return this.isSelected(width) ? palette.combine(style, palette.named('Visual')) : style;
    return this.matchStyle ? style : palette.combine(style, this.columnStyle());
  }

  private columnStyle(): Style {
    const { canvas, pen } = this;
    const vcol = pen.vcol - pen.hidden;
    const hasCursor = vcol === canvas.cursorColumn && this.walker.line !== canvas.window.cursor.line;
    return hasCursor ? this.palette.named('CursorColumn') : (canvas.colorColumns.get(vcol) ?? PLAIN);
  }

  /** Goes to the next row and draws its 'breakindent' and 'showbreak'. */
  private startRow(): void {
    const { pen, walker, canvas, palette } = this;
    pen.moveTo(pen.vcol);
    if (walker.continuation === 0) return;
    const { showBreak, rules, indentOptions } = walker.geometry;
    const [mark, indent] = [toCells(showBreak, rules), new Array<Bytes>(walker.indent).fill(' ')];

    const plain = palette.combine(canvas.blank, this.styles.indent);
    const markStyle = palette.combine(palette.combine(canvas.blank, this.styles.line), palette.named('NonText'));
    const markStart = indentOptions?.includes('sbr') ? 0 : indent.length;
    const cells = indent.toSpliced(markStart, 0, ...mark);
    for (const [index, cell] of cells.slice(0, walker.continuation).entries()) {
      const isMark = index >= markStart && index < markStart + mark.length;
      const style = palette.combine(isMark ? markStyle : plain, this.selected ? PLAIN : this.columnStyle());
      if (cells[index + 1] === '') pen.putWide(cell, style, style);
      else if (cell !== '') pen.put(cell, style);
    }
  }

  private drawHead(): void {
    const { walker, pen, palette, canvas } = this;
    for (const { place, col, text, group } of walker.virtualText ?? []) {
      if (place !== 'inline' || col !== walker.col) continue;
      const style = palette.combine(palette.combine(canvas.blank, this.styles.line), palette.of(group));
      this.putCells(toCells(text, walker.geometry.rules), style);
    }
    if (pen.vcol === pen.rowEnd - 1 && pen.vcol < walker.vcol + walker.head) {
      pen.put('>', palette.combine(canvas.style('NonText'), this.styles.line));
    }
  }

  private drawChar(): void {
    const { walker, style } = this;
    const { text, col } = walker;
    const byte = text.charCodeAt(col);
    if (isPlainByte(byte) && walker.length === 1) {
      const mark = text[col] === ' ' ? this.spaces?.at(col) : undefined;
      return mark ? this.put(mark, this.special('SpecialKey')) : this.put(text[col], style);
    }
    if (text[col] === '\t' && walker.geometry.tabStops) return this.drawTab();
    const spelled = spelledForm(text, col, this.canvas.listChars, walker.geometry.rules);
    if (spelled) return this.putCells(spelled, this.special('SpecialKey'));
    const cluster = shownCluster(text.slice(col, col + walker.length), this.canvas.window.editor.options.maxcombine);
    if (walker.width === 2) this.putWide(cluster, style);
    else this.put(cluster, style);
  }

  /** A tab makes up for the text that is concealed before it, so that columns stay in line. */
  private drawTab(): void {
    const { pen, canvas } = this;
    const width = this.walker.width + pen.hidden;
    const style = canvas.listChars.tab ? this.special('SpecialKey') : this.style;
    pen.vcol -= pen.hidden;
    pen.hidden = 0;
    for (let index = 0; index < width; index++) this.put(tabMark(canvas.listChars, index, width), style);
  }

  private drawConcealed({ char, id }: Concealment): void {
    const { canvas, pen, walker } = this;
    const mark = this.lastConcealment?.id === id ? '' : concealMark(canvas.window, char);
    const cells = toCells(mark, walker.geometry.rules);
    if (pen.vcol >= pen.rowEnd) this.startRow();
    this.putCells(cells, canvas.style('Conceal'));
    pen.conceal(walker.width - cells.length);
  }

  /** The rest of the row that 'linebreak' leaves empty. */
  private drawPadding(): void {
    const { pen, walker } = this;
    const isMatchEnd = this.styles.matched?.[walker.col + walker.length - this.styles.from] !== this.matchStyle;
    if (isMatchEnd && walker.text[walker.col] !== '\t') {
      this.matchStyle = undefined;
      this.style = this.styleWith(PLAIN);
    }
    while (pen.vcol < walker.vcol + walker.cells) this.put(' ', this.style);
  }

  /** The cell after the text stands for the line break; the cells after that may lie in a selection or a column. */
  private drawEnd(): void {
    const { pen, canvas, walker } = this;
    this.pickStyle(walker.col);
    if (walker.head > 0) this.drawHead();
    const eol = canvas.listChars.eol?.[0];
    // The end of a line that is scrolled off to the left shows in the first column.
    if (!walker.geometry.wraps && pen.vcol < canvas.window.leftColumn) pen.moveTo(canvas.window.leftColumn);
    if (eol && pen.vcol >= pen.rowEnd) pen.moveTo(pen.vcol);
    if (eol) pen.put(eol, this.overlaid(this.special('NonText'), 1));
    else if (pen.vcol < pen.rowEnd && (this.matchStyle || this.selectsLineBreak())) this.put(' ', this.style);
    const selectedEnd = this.selectedEnd();
    if (!this.hasColumns && selectedEnd <= pen.vcol) return;
    const plain = this.palette.combine(canvas.blank, this.styles.line);
    while (pen.vcol < pen.rowEnd && !pen.isPastEdge) {
      const isInside = pen.vcol < selectedEnd && pen.vcol >= (this.selected?.from ?? 0);
      pen.put(' ', isInside ? this.overlaid(plain, 1) : this.palette.combine(plain, this.columnStyle()));
    }
  }

  private selectsLineBreak(): boolean {
    const { selected, pen, walker } = this;
    const area = this.canvas.selection;
    if (!selected || !area || pen.vcol >= selected.to || pen.vcol < selected.from) return false;
    const isCornerLine = walker.line === area.start.line || walker.line === area.end.line;
    return area.shape !== 'block' || (isCornerLine && pen.vcol === selected.from);
  }

  /** With 'virtualedit', the selection goes on past the text up to this vcol. */
  private selectedEnd(): number {
    const { selected } = this;
    return selected && this.canvas.selection?.isVirtual && selected.to !== MAX_COL ? selected.to : 0;
  }
}
