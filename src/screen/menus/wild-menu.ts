// The row of command-line completions. It shows one page: a run of matches that grows from one end for as long as it fits.
import type { Bytes } from '../../base/bytes.ts';
import type { Editor } from '../../editor/editor.ts';
import type { WildMenu } from '../../editor/input/input-state.ts';
import { type Grid, toCells } from '../grid.ts';
import { Palette } from '../palette.ts';
import { statusLook } from '../status/status-line.ts';

const GAP = [' ', ' '];
const MORE_BEFORE = ['<', ' '];
const MORE_AFTER = ['>'];

export class WildMenuRow {
  /** The first match that shows. */
  private first = 0;

  constructor(private readonly editor: Editor) {}

  draw(grid: Grid, row: number, { items, selected }: WildMenu): void {
    const { editor } = this;
    const first = (this.first = this.pageFor(items, Math.max(selected, 0)));
    const last = this.reach(items, first, 1);
    const { style, fill } = statusLook(editor.window);
    const selectedStyle = editor.state.get(Palette).solid('WildMenu');
    grid.fill(row, 0, grid.columns, fill, style);
    let column = first > 0 ? grid.put(row, 0, MORE_BEFORE, style) : 0;
    for (let index = first; index <= last; index++) {
      column = grid.put(row, column, this.cellsOf(items[index]), index === selected ? selectedStyle : style);
      if (index < items.length - 1) column = grid.put(row, column, GAP, style);
    }
    if (last < items.length - 1) grid.put(row, column, MORE_AFTER, style);
  }

  /** The first match of the page to show. A match off to the left ends a new page; one off to the right starts it. */
  private pageFor(items: readonly Bytes[], wanted: number): number {
    if (wanted < this.first) return this.reach(items, wanted, -1);
    if (wanted <= this.reach(items, this.first, 1)) return this.first;
    // The last page is a full one too.
    return Math.min(wanted, this.reach(items, items.length - 1, -1));
  }

  /** The other end of the page that has the match `from` at one end. */
  private reach(items: readonly Bytes[], from: number, step: 1 | -1): number {
    let room = this.editor.options.columns - MORE_AFTER.length;
    for (let index = from; ; index += step) {
      if (index < 0 || index >= items.length) return index - step;
      room -= this.cellsOf(items[index]).length + GAP.length;
      const marker = Math.min(index, from) > 0 ? MORE_BEFORE.length : 0;
      if (room < marker && index !== from) return index - step;
    }
  }

  private cellsOf(item: Bytes): Bytes[] {
    return toCells(item, this.editor.widthRules);
  }
}
