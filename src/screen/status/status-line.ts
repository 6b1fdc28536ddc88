// A window's status line, separator and toolbar, and the ruler.
import { cursorColumn, shownCursorColumn } from '../../layout/columns.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Style } from '../../platform/frame.ts';
import { spellsTabs } from '../../layout/geometry.ts';
import type { LayoutNode } from '../../editor/layout-node.ts';
import type { Window } from '../../editor/window.ts';
import { isChanged, isHelp } from '../../editor/buffer-kinds.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Decorations } from '../decorations.ts';
import { type Grid, toCells } from '../grid.ts';
import { fillCharsOf } from '../marker-chars.ts';
import { keymapName, pendingCommand, SHOWCMD_WIDTH } from './mode-text.ts';
import { Palette } from '../palette.ts';
import { drawStatusCells, formatOption } from './custom.ts';
import type { StatusCell } from './format.ts';
import { cursorByteNumber, cursorLineNumber, scrollPosition, shownName } from './items.ts';

const RULER_WIDTH = 17;

/** A stretch of a screen row, with the look of its empty cells. */
interface Bar {
  readonly row: number;
  readonly column: number;
  readonly width: number;
  readonly style: Style;
  readonly fill: Bytes;
}

export class StatusLines {
  /** Goes up whenever something has happened that any status line may depend on. */
  version = 0;
}

/** As in Vim, the status line of a window that is not current is evaluated only when something about it has changed. */
class LastStatus {
  private key = '';
  private cells: StatusCell[] = [];

  constructor(private readonly window: Window) {}

  cellsFor(format: Bytes, evaluate: () => StatusCell[]): StatusCell[] {
    const { editor, buffer, cursor, topLine, width, height } = this.window;
    const place = [cursor.line, cursor.col, topLine, width, height];
    const state = [editor.state.get(StatusLines).version, buffer.number, buffer.changedTick, buffer.options.modified];
    const key = this.window === editor.window ? '' : [...state, ...place, buffer.name, format].join();
    if (key === '' || key !== this.key) this.cells = evaluate();
    this.key = key;
    return this.cells;
  }
}

/** The cells at the right end of a row that are kept for the ruler. */
export function rulerWidth({ options }: Editor): number {
  return options.ruler ? (Number(/^%-?(\d+)\(/.exec(options.rulerformat)?.[1]) || RULER_WIDTH) + 1 : 0;
}

/** Where the ruler starts in a bar; the left half is always the file name's. */
const rulerColumn = (editor: Editor, width: number): number => Math.max(width - rulerWidth(editor), (width + 1) >> 1);

export function statusLook(window: Window): { style: Style; fill: Bytes } {
  const { editor } = window;
  const palette = editor.state.get(Palette);
  const { stl, stlnc } = fillCharsOf(window);
  const isCurrent = window === editor.window;
  const kind = window.buffer.options.buftype === 'terminal' ? 'StatusLineTerm' : 'StatusLine';
  const style = palette.solid(isCurrent ? kind : `${kind}NC`);
  const looksAlike = palette.named('StatusLine') === palette.named('StatusLineNC') && stl === stlnc;
  const needsMark = style === palette.blank || (isCurrent && looksAlike && editor.tab.windows.length > 1);
  if (needsMark && stl === stlnc) return { style, fill: isCurrent ? '^' : '=' };
  return { style, fill: isCurrent ? stl : stlnc };
}

export function drawBorders(grid: Grid, window: Window): void {
  const { editor, column, width, options } = window;
  const row = window.row + window.toolbarHeight + window.height;
  const separator = { style: editor.state.get(Palette).solid('VertSplit'), fill: fillCharsOf(window).vert };
  const drawSeparator = (at: number, { style, fill }: Pick<Bar, 'style' | 'fill'>): void =>
    grid.fill(at, column + width, column + width + window.separatorWidth, fill, style);
  if (window.toolbarHeight > 0) editor.state.get(Decorations).toolbars.all.at(-1)?.(grid, window);
  if (window.separatorWidth > 0) for (let at = window.row; at < row; at++) drawSeparator(at, separator);
  if (window.statusHeight === 0) return;
  const bar = { row, column, width, ...statusLook(window) };
  if (options.statusline === '') drawPlainStatus(grid, window, bar);
  else if (width > 0) drawFormatted(grid, window, 'statusline', options.statusline, bar);
  drawSeparator(row, window.pane && meetsStatusLine(window.pane) ? bar : separator);
}

/** Whether the status line goes on in that of the window to the right. */
function meetsStatusLine(pane: LayoutNode): boolean {
  const { parent } = pane;
  if (!parent) return false;
  return parent.children.at(-1) === pane ? meetsStatusLine(parent) : parent.axis === 'width';
}

function drawFormatted(grid: Grid, window: Window, name: 'statusline' | 'rulerformat', format: Bytes, bar: Bar): void {
  const evaluate = (): StatusCell[] => formatOption(window, name, format, bar.width, bar.fill);
  const cells = name === 'statusline' ? window.state.get(LastStatus).cellsFor(format, evaluate) : evaluate();
  drawStatusCells(grid, window, cells, { ...bar, end: bar.column + bar.width }, bar.style, bar.fill);
}

function drawPlainStatus(grid: Grid, window: Window, bar: Bar): void {
  const { buffer, editor } = window;
  const { row, column, width, style } = bar;
  const flags = [
    isHelp(buffer) && '[Help]',
    window.options.previewwindow && '[Preview]',
    isChanged(buffer) && buffer.options.buftype !== 'terminal' && '[+]',
    buffer.options.readonly && '[RO]',
  ].filter(Boolean);
  const room = rulerColumn(editor, width);
  const name = toCells(`${shownName(buffer)}${flags.length > 0 ? ' ' : ''}${flags.join('')}`, editor.widthRules);
  const tail = name.slice(name.length - Math.max(room - 2, 0));
  const cells = name.length < room - 1 ? name : ['<', ...(tail[0] === '' ? tail.slice(1) : tail)];
  grid.fill(row, column, column + width, bar.fill, style);
  grid.put(row, column, cells, style, column + width);
  const keymap = toCells(keymapName(window) && `<${keymapName(window)}>`, editor.widthRules);
  if (room - cells.length > keymap.length + 1) grid.put(row, column + room - keymap.length - 1, keymap, style);
  if (editor.options.showcmdloc === 'statusline' && window === editor.window) {
    const shown = Math.min(SHOWCMD_WIDTH, room - cells.length - 2);
    grid.put(
      row,
      column + room - shown - 1,
      toCells(pendingCommand(editor), editor.widthRules),
      style,
      column + room - 1,
    );
  }
  drawRuler(grid, window, bar);
}

export function drawRuler(grid: Grid, window: Window, bar: Bar): void {
  const { ruler, rulerformat } = window.editor.options;
  if (!ruler) return;
  const start = rulerColumn(window.editor, bar.width);
  const [column, width] = [bar.column + start, bar.width - start];
  // The last cell of the screen stays empty, as some terminals scroll when it is written.
  const room = width - (window.statusHeight === 0 ? 1 : 0);
  grid.fill(bar.row, column, column + width, bar.fill, bar.style);
  if (rulerformat !== '') {
    const format = rulerformat.replace(/^%-?\d*\(/, '');
    if (room > 0) drawFormatted(grid, window, 'rulerformat', format, { ...bar, column, width: room });
    return;
  }
  const [place, scrolled] = [describeCursor(window), scrollPosition(window)];
  grid.put(bar.row, column, [...place], bar.style, column + width);
  if (place.length + scrolled.length < room)
    grid.put(bar.row, column + room - scrolled.length, [...scrolled], bar.style);
}

/** The screen column counts a tab as a tab even where 'list' spells it out. */
function describeCursor(window: Window): Bytes {
  const { list } = window.options;
  const spells = spellsTabs(window);
  if (spells) window.options.list = false;
  const [byte, cell] = [cursorByteNumber(window), (spells ? cursorColumn : shownCursorColumn)(window) + 1];
  window.options.list = list;
  return `${cursorLineNumber(window)},${byte}${byte === cell ? '' : `-${cell}`}`;
}
