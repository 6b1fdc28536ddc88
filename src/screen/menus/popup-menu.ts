// The popup menu of completions.
import type { Editor } from '../../editor/editor.ts';
import type { MenuItem, PopupMenu } from '../../editor/input/input-state.ts';
import { commandRow } from '../../workspace/splits/measure.ts';
import { clamp } from '../../text/position.ts';
import { textWidth } from '../../base/width.ts';
import { type Grid, toCells } from '../grid.ts';
import { Palette } from '../palette.ts';

const USUAL_HEIGHT = 10;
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

export class PopupMenuDrawer {
  /** The first item that shows. */
  first = 0;
  private items: readonly MenuItem[] = [];
  private widths: ColumnWidths = { text: 0, kind: 0, extra: 0 };

  /** A menu that `isSnug` is no wider than its items, whatever 'pumwidth' says. */
  constructor(
    private readonly editor: Editor,
    private readonly isSnug = false,
  ) {}

  /** Works out `menu.place`, which is undefined when there is no room. */
  place(menu: PopupMenu, anchor: MenuAnchor): Place | undefined {
    const count = menu.items.length;
    if (menu.items !== this.items) this.measure(menu.items);
    const { row, height } = this.chooseRows(count, anchor);
    delete menu.place;
    if (height < Math.min(count, 2) || height < 1) return undefined;
    const hasScrollbar = height < count;
    this.scrollTo(menu.selected, height, count);
    return (menu.place = { row, height, hasScrollbar, ...this.chooseColumns(anchor.column, Number(hasScrollbar)) });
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

  private measure(items: readonly MenuItem[]): void {
    const widest = (key: keyof MenuItem, gap: number): number =>
      items.reduce(
        (most, item) => Math.max(most, item[key] ? textWidth(item[key], this.editor.widthRules) + gap : 0),
        0,
      );
    this.items = items;
    this.first = 0;
    this.widths = { text: widest('text', 0), kind: widest('kind', 1), extra: widest('extra', 1) };
  }

  /** Below the anchor, unless it is cramped there and there is more room above. The preview window stays in sight. */
  private chooseRows(count: number, anchor: MenuAnchor): { row: number; height: number } {
    const { editor } = this;
    const { window, options, tab } = editor;
    const preview = tab.windows.find((each) => each !== window && each.options.previewwindow);
    const top = preview && preview.row < window.row ? preview.row + preview.height : 0;
    const bottom = preview && preview.row > window.row + window.height ? preview.row : commandRow(editor);
    const most = Math.min(count, options.pumheight || count);
    const isCramped = anchor.row + 2 + Math.min(most, USUAL_HEIGHT) >= bottom;
    if (isCramped && anchor.row - top > (bottom - top) >> 1) {
      const end = anchor.row - anchor.rowsAbove;
      const height = Math.min(most, end - top);
      return { row: end - height, height };
    }
    const row = anchor.row + anchor.rowsBelow;
    return { row, height: Math.min(most, bottom - row) };
  }

  /** At the anchor, or against the right edge when neither the words nor 'pumwidth' fit there. */
  private chooseColumns(start: number, scrollbar: number): { column: number; width: number } {
    const { columns, pumwidth } = this.editor.options;
    const { text, kind, extra } = this.widths;
    const least = this.isSnug ? 0 : pumwidth;
    const wanted = Math.max(text + kind + extra + 1, least);
    const room = columns - start - scrollbar;
    const core = Math.min(text, least || text, columns - 1);
    if (start < columns - core) return { column: start, width: Math.min(wanted, room) };
    return { column: columns - core, width: core - scrollbar };
  }

  private scrollTo(selected: number, height: number, count: number): void {
    let { first } = this;
    if (selected >= 0) {
      // A selection that lands well outside turns a page; then it gets its context.
      const context = height > 2 ? Math.min(CONTEXT_ITEMS, height >> 1) : 0;
      if (selected < first - 4) first = Math.min(selected, first - (height - 2));
      else if (selected > first + height + 3) first += height - 2;
      first = first > selected - context ? selected - context : Math.max(first, selected + context - height + 1);
    }
    this.first = clamp(first, 0, count - height);
  }
}
