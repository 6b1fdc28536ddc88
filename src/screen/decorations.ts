// How features reach the screen. Each is asked only about what is being drawn, at every redraw, so cache what is slow.
// What moves text (filler rows, the sign column, virtual text) is in layout/providers.ts.
import type { Editor } from '../editor/editor.ts';
import type { Style } from '../platform/frame.ts';
import type { HighlightGroup } from '../editor/highlights.ts';
import { Signal } from '../base/signal.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Cell, Grid } from './grid.ts';
import { Providers } from '../base/providers.ts';

/** Takes the highlights of one line. Offsets are bytes, `end` is not included, and any range may be given. */
export interface LinePainter {
  /** The bytes that may show; in a very long line, work only on these. */
  readonly from: number;
  readonly to: number;
  /** Adds a group to what earlier calls gave these bytes. */
  highlight(start: number, end: number, group: HighlightGroup): void;
  /** Like `highlight`, but drops what earlier calls gave. */
  replace(start: number, end: number, group: HighlightGroup): void;
  /** Under 'conceallevel', a run of bytes with the same `id` shows as one `char`, which may be ''. */
  conceal(start: number, end: number, char: Bytes, id: number): void;
  /** Colours the whole width of the line's rows, over the syntax: a diff line, a sign's line, the quickfix entry. */
  highlightLine(group: HighlightGroup): void;
  /** Takes the place of `highlightLine`'s group for some bytes: DiffText. */
  highlightInLine(start: number, end: number, group: HighlightGroup): void;
}

/** From the lowest to the highest. Matches, 'hlsearch' and the selection lie over all of them. */
const LAYERS = ['syntax', 'spell', 'property', 'line'] as const;

export interface Highlighter {
  readonly layer: (typeof LAYERS)[number];
  paint(window: Window, line: number, painter: LinePainter): void;
}

/** The cells of a window that does not show its buffer: a running `:terminal`. */
export interface WindowContent {
  /** Calls `put` for each cell that is not blank, by its place in the window; '' is the right half of a wide char. */
  draw(put: (row: number, column: number, char: Bytes, style: Style) => void): void;
  readonly cursor: Cell;
}

/** Something that lies over the windows, under the popup menu. */
export interface Overlay {
  /** One that has the focus gives the cell of its cursor. */
  draw(grid: Grid): Cell | undefined;
  /** Whether it has drawn a cell that is to lie over the popup menu too. */
  coversMenu?(row: number, column: number): boolean;
  /** Draws what lies over the rows below the windows, on a copy of the screen. */
  readonly drawOverMessages?: (grid: Grid) => void;
}

export class Decorations {
  /** By layer. */
  readonly highlighters = new Providers<Highlighter>();
  readonly contents = new Providers<(window: Window) => WindowContent | undefined>();
  readonly toolbars = new Providers<(grid: Grid, window: Window) => void>();
  readonly overlays = new Providers<Overlay>();
  /** Before the windows are drawn. */
  readonly onRedraw = new Signal();
}

export function addHighlighter(editor: Editor, highlighter: Highlighter): void {
  editor.state.get(Decorations).highlighters.add(highlighter, LAYERS.indexOf(highlighter.layer));
}
