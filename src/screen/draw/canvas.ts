import { cursorColumn } from '../../layout/columns.ts';
import type { Style } from '../../platform/frame.ts';
import type { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Decorations } from '../decorations.ts';
import { type Grid, toCells } from '../grid.ts';
import { type FillChars, fillCharsOf, type ListChars, listCharsOf } from '../marker-chars.ts';
import { Palette } from '../palette.ts';
import { MatchPainter } from './matches.ts';
import { SelectedArea } from './selection.ts';

/** One window while it is drawn: its rectangle of the grid, and what holds for all its lines. */
export class Canvas {
  readonly window: Window;
  readonly palette: Palette;
  readonly decorations: Decorations;
  readonly listChars: ListChars;
  readonly fillChars: FillChars;
  /** What an empty cell looks like. */
  readonly blank: Style;
  readonly selection: SelectedArea | undefined;
  readonly matches: MatchPainter;
  /** The styles of 'colorcolumn', by vcol. */
  readonly colorColumns = new Map<number, Style>();
  /** The vcol of 'cursorcolumn', or -1. */
  readonly cursorColumn: number;
  /** The screen row of the window's first text row. */
  readonly top: number;
  /** The cells before the cursor that are concealed. */
  concealedBeforeCursor = 0;

  constructor(
    readonly grid: Grid,
    readonly view: Viewport,
  ) {
    const { window } = view;
    const { editor, options } = window;
    this.window = window;
    this.palette = editor.state.get(Palette);
    this.decorations = editor.state.get(Decorations);
    this.listChars = listCharsOf(window);
    this.fillChars = fillCharsOf(window);
    this.blank = this.palette.solid(options.wincolor || (window.kind === 'popup' ? 'Pmenu' : undefined));
    this.selection = editor.selection && editor.buffer === window.buffer ? new SelectedArea(editor) : undefined;
    this.matches = new MatchPainter(window, this.palette);
    this.cursorColumn = options.cursorcolumn ? cursorColumn(window) : -1;
    this.top = window.row + window.toolbarHeight;
    for (const vcol of colorColumnsOf(window)) this.colorColumns.set(vcol, this.palette.named('ColorColumn'));
  }

  /** A built-in group over the window's own colours. */
  style(name: string): Style {
    return this.palette.combine(this.blank, this.palette.named(name));
  }

  /** Rows and columns count from the window's corner, and what falls outside it is dropped. */
  fill(row: number, start: number, end: number, char: Bytes, style: Style): void {
    const { column, width, height } = this.window;
    if (row < 0 || row >= height) return;
    this.grid.fill(this.top + row, column + start, column + Math.min(end, width), char, style);
  }

  /** Gives the column after the text. */
  write(row: number, start: number, text: Bytes, style: Style): number {
    const { column, width, height, editor } = this.window;
    if (row < 0 || row >= height) return start;
    const cells = toCells(text, editor.widthRules);
    return this.grid.put(this.top + row, column + start, cells, style, column + width) - column;
  }

  /** Lays a style over one cell. */
  tint(row: number, column: number, style: Style): void {
    const { grid, window } = this;
    const [y, x] = [this.top + row, window.column + column];
    if (row < 0 || row >= window.height || column < 0 || column >= window.width) return;
    if (y >= grid.rows || x >= grid.columns) return;
    grid.styles[y * grid.columns + x] = this.palette.combine(grid.styles[y * grid.columns + x], style);
  }

  /** Whether 'cursorline' marks a part of the cursor's line, by its name in 'cursorlineopt'. */
  marksCursorLine(part: 'line' | 'screenline' | 'number'): boolean {
    const { cursorline, cursorlineopt } = this.window.options;
    if (!cursorline) return false;
    const parts = cursorlineopt.replace('both', 'line,number').split(',');
    return parts.includes(part) && (part === 'number' || !this.selection || this.window !== this.window.editor.window);
  }
}

function colorColumnsOf({ options, buffer }: Window): number[] {
  if (options.colorcolumn === '') return [];
  const { textwidth } = buffer.options;
  return options.colorcolumn.split(',').flatMap((item) => {
    if (!/^[-+]/.test(item)) return [Number(item) - 1];
    return textwidth > 0 ? [textwidth + Number(item) - 1] : [];
  });
}
