import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { type TabStops, textWidth, vcolAt, type WidthRules } from '../base/width.ts';
import type { Window } from '../editor/window.ts';
import { gutterWidth, numberColumnWidth, reclaimedWidth } from './gutter.ts';
import { LayoutProviders } from './providers.ts';
import { ifValid, patternFor } from '../editor/patterns.ts';

const DEFAULT_MIN_TEXT_WIDTH = 20;

/** 'breakindentopt' as numbers; "sbr" is 1 when it is there. */
type IndentSettings = Record<'min' | 'shift' | 'list' | 'column' | 'sbr', number>;

function parseIndentOptions(value: Bytes): IndentSettings {
  const items = value.split(',').map((item) => item.split(':'));
  const given = Object.fromEntries(items.map(([name, number = 1]) => [name, Number(number)]));
  return { min: DEFAULT_MIN_TEXT_WIDTH, shift: 0, list: 0, column: 0, sbr: 0, ...given };
}

/** With 'list' and no "tab:" in 'listchars', a tab shows as `^I`. */
export const spellsTabs = ({ options }: Window): boolean => options.list && !options.listchars.includes('tab:');

/**
 * How a window's options lay text out, at one moment. A vcol counts the text cells of a line's rows laid end to end,
 * so it includes what 'linebreak', 'showbreak' and 'breakindent' add.
 */
export class Geometry {
  readonly rules: WidthRules;
  /** Undefined when a tab shows as `^I`. */
  readonly tabStops: TabStops | undefined;
  readonly gutter: number;
  /** The text cells of a line's first row, and of each later one. */
  readonly firstWidth: number;
  readonly laterWidth: number;
  readonly wraps: boolean;
  /** The chars after which 'linebreak' may break; '' without it. */
  readonly breakAt: Bytes;
  readonly showBreak: Bytes;
  readonly showBreakWidth: number;
  /** 'breakindentopt'; undefined without 'breakindent'. */
  readonly indentOptions: Bytes | undefined;
  /** 'formatlistpat', which 'breakindentopt' may use. */
  private readonly listPattern: Bytes;
  /** 1 when 'list' marks the end of a line. */
  readonly endWidth: number;
  /** Nothing is added where a line wraps. */
  readonly isSimple: boolean;
  readonly providers: LayoutProviders;
  private indentSettings: IndentSettings | undefined = undefined;

  constructor(readonly window: Window) {
    const { editor, options } = window;
    this.rules = editor.widthRules;
    this.tabStops = spellsTabs(window) ? undefined : window.buffer.tabStops;
    this.gutter = gutterWidth(window);
    this.firstWidth = window.width - this.gutter;
    this.laterWidth = this.firstWidth + reclaimedWidth(window);
    this.wraps = options.wrap && this.firstWidth > 0;
    this.breakAt = this.wraps && options.linebreak ? editor.options.breakat : '';
    this.showBreak = this.wraps && options.showbreak !== 'NONE' ? options.showbreak : '';
    this.showBreakWidth = this.showBreak === '' ? 0 : textWidth(this.showBreak, this.rules);
    this.indentOptions = this.wraps && options.breakindent ? options.breakindentopt : undefined;
    this.listPattern = window.buffer.options.formatlistpat;
    this.endWidth = options.list && options.listchars.includes('eol:') ? 1 : 0;
    this.isSimple = this.breakAt === '' && this.showBreak === '' && this.indentOptions === undefined;
    this.providers = editor.state.get(LayoutProviders);
  }

  /** Whether both lay every line out alike. */
  equals(other: Geometry): boolean {
    return (
      this.firstWidth === other.firstWidth &&
      this.laterWidth === other.laterWidth &&
      this.wraps === other.wraps &&
      this.tabStops === other.tabStops &&
      this.rules === other.rules &&
      this.breakAt === other.breakAt &&
      this.showBreak === other.showBreak &&
      this.indentOptions === other.indentOptions &&
      this.listPattern === other.listPattern &&
      this.endWidth === other.endWidth
    );
  }

  /** Which of its line's rows a vcol is in, from 0. */
  rowOf(vcol: number): number {
    return !this.wraps || vcol < this.firstWidth ? 0 : Math.floor((vcol - this.firstWidth) / this.laterWidth) + 1;
  }

  /** The vcol at which a row starts. */
  rowStart(row: number): number {
    return row <= 0 ? 0 : this.firstWidth + (row - 1) * this.laterWidth;
  }

  /** The first vcol of the row after that of `vcol`. */
  rowEnd(vcol: number): number {
    return this.rowStart(this.rowOf(vcol) + 1);
  }

  /** The cells that 'breakindent' puts before each later row of a line. */
  breakIndent(text: Bytes): number {
    const { window, indentOptions } = this;
    if (indentOptions === undefined) return 0;
    const { min, shift, list, column, sbr } = (this.indentSettings ??= parseIndentOptions(indentOptions));
    const indent = vcolAt(text, skipBlanks(text), this.tabStops ?? 2, this.rules);
    const reclaimed = this.laterWidth - this.firstWidth;
    let cells = (column || indent + shift) + reclaimed;
    if (list !== 0 && column === 0) cells += this.listIndent(text, list, indent);
    if (sbr) cells -= this.showBreakWidth;
    const room = window.width - numberColumnWidth(window) + reclaimed - min;
    return Math.max(0, Math.min(cells, room));
  }

  private listIndent(text: Bytes, extra: number, indent: number): number {
    const { editor, width } = this.window;
    const source = this.listPattern || editor.options.formatlistpat;
    const end = ifValid(() => patternFor(editor, source))?.exec(text.slice(0, width))?.end ?? -1;
    if (end < 0) return 0;
    return extra > 0 ? extra : end - indent;
  }
}
