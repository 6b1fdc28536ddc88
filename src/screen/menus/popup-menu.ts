// The popup menu of completions. It takes one of two free bands of rows, over or under its line, and slides left until
// it has its least width.
import type { Editor } from '../../editor/editor.ts';
import type { MenuItem, PopupMenu } from '../../editor/input/input-state.ts';
import { commandRow } from '../../workspace/splits/measure.ts';
import { clamp } from '../../text/position.ts';
import { textWidth } from '../../base/width.ts';
import { type Grid, toCells } from '../grid.ts';
import { Palette } from '../palette.ts';

/** No more items than this count when asking whether the band below is roomy, and it has to have rows to spare. */
const USUAL_HEIGHT = 10;
const SPARE_ROWS = 2;
/** The most rows of a wrapped line that stay in sight on either side of the anchor's row. */
const LINE_ROWS = 2;
/** The items that show on either side of the selected one. */
const CONTEXT_ITEMS = 3;

/** The screen cell that the menu belongs to, and the rows of its line above and from it on that are to stay in sight. */
export interface MenuAnchor {
  readonly row: number;
  readonly column: number;
  readonly rowsAbove: number;
  readonly rowsBelow: number;
}

type Place = NonNullable<PopupMenu['place']>;
type ColumnWidths = Record<keyof MenuItem, number>;

/** The rows from `top` up to `end`. */
interface Band {
  top: number;
  end: number;
}

/** The rows above the command line that are on the current window's side of the preview window. */
function freeRows(editor: Editor): Band {
  const preview = editor.tab.windows.find(({ options }) => options.previewwindow);
  const band = { top: 0, end: commandRow(editor) };
  if (preview && preview.row < editor.window.row) band.top = preview.row + preview.height;
  if (preview && preview.row > editor.window.row) band.end = preview.row;
  return band;
}

/** `count` rows, or as many as there are, next to the anchor's line. */
function chooseRows(free: Band, { row, rowsAbove, rowsBelow }: MenuAnchor, count: number): Band {
  const isRoomyBelow = free.end - row > Math.min(count, USUAL_HEIGHT) + SPARE_ROWS;
  if (isRoomyBelow || row - free.top <= free.end - row) {
    const top = row + Math.min(rowsBelow, LINE_ROWS + 1);
    return { top, end: Math.min(top + count, free.end) };
  }
  const end = row - Math.min(rowsAbove, LINE_ROWS);
  return { top: Math.max(end - count, free.top), end };
}

export class PopupMenuDrawer {
  /** The first item that shows. */
  first = 0;
  private selected = -1;
  private items: readonly MenuItem[] = [];
  private widths: ColumnWidths = { text: 0, kind: 0, extra: 0 };

  /** A menu that `isSnug` is no wider than its items, whatever 'pumwidth' says. */
  constructor(
    private readonly editor: Editor,
    private readonly isSnug = false,
  ) {}

  /** Works out `menu.place`, which is undefined when there is no room. */
  place(menu: PopupMenu, anchor: MenuAnchor): Place | undefined {
    const { editor } = this;
    const { items } = menu;
    if (items !== this.items) this.measure(items);
    const count = Math.min(items.length, editor.options.pumheight || Infinity);
    const { top, end } = chooseRows(freeRows(editor), anchor, count);
    const height = end - top;
    const hasScrollbar = height < items.length;
    // One row is too little to scroll in.
    if (height < (hasScrollbar ? 2 : 1)) return (menu.place = undefined);
    this.follow(menu.selected, height);
    const columns = this.chooseColumns(anchor.column, editor.options.columns - Number(hasScrollbar));
    return (menu.place = { row: top, height, hasScrollbar, ...columns });
  }

  draw(grid: Grid, menu: PopupMenu, anchor: MenuAnchor): void {
    const place = this.place(menu, anchor);
    if (!place) return;
    const { editor, widths, first } = this;
    const { row, column, height, width } = place;
    const palette = editor.state.get(Palette);
    const spare = menu.items.length - height;
    const thumbHeight = Math.max(1, Math.floor((height * height) / menu.items.length));
    const thumbTop = Math.floor((first * (height - thumbHeight) + (spare >> 1)) / spare);
    for (const [index, { text, kind, extra }] of menu.items.slice(first, first + height).entries()) {
      const style = palette.solid(first + index === menu.selected ? 'PmenuSel' : 'Pmenu');
      const put = (offset: number, part: string): number =>
        grid.put(
          row + index,
          column + offset,
          toCells(part.replaceAll('\t', '  '), editor.widthRules),
          style,
          column + width,
        );
      grid.fill(row + index, column - 1, column + width, ' ', style);
      put(0, text);
      put(widths.text + 1, kind);
      put(widths.text + widths.kind + 1, extra);
      const bar = palette.solid(index >= thumbTop && index < thumbTop + thumbHeight ? 'PmenuThumb' : 'PmenuSbar');
      if (place.hasScrollbar) grid.fill(row + index, column + width, column + width + 1, ' ', bar);
    }
  }

  /** The next menu shows from its first item. */
  rewind(): void {
    this.first = 0;
    this.selected = -1;
  }

  private measure(items: readonly MenuItem[]): void {
    const widest = (key: keyof MenuItem, gap: number): number =>
      items.reduce(
        (most, item) => Math.max(most, item[key] ? textWidth(item[key], this.editor.widthRules) + gap : 0),
        0,
      );
    // Each choice brings a new list of the same items.
    if (items.length !== this.items.length || items[0]?.text !== this.items[0]?.text) this.rewind();
    this.items = items;
    this.widths = { text: widest('text', 0), kind: widest('kind', 1), extra: widest('extra', 1) };
  }

  private chooseColumns(start: number, edge: number): { column: number; width: number } {
    const { text, kind, extra } = this.widths;
    const whole = text + kind + extra + 1;
    const least = clamp(this.isSnug ? whole : this.editor.options.pumwidth, 1, edge);
    const column = Math.min(start, edge - least);
    return { column, width: clamp(whole, least, edge - column) };
  }

  /** A jump by a page takes the view along. Then the view moves as little as gives the selected item its context. */
  private follow(selected: number, height: number): void {
    const jump = this.selected < 0 ? 0 : selected - this.selected;
    let { first } = this;
    if (selected >= 0) {
      const context = Math.min(CONTEXT_ITEMS, (height - 1) >> 1);
      if (Math.abs(jump) >= Math.max(height - 2, 2)) first += jump;
      if (context === 0 && selected >= first + height) first = selected;
      first = clamp(first, selected + context + 1 - height, selected - context);
    }
    this.first = clamp(first, 0, this.items.length - height);
    this.selected = selected;
  }
}
