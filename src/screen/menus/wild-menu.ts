// The row of command-line completions.
import type { Editor } from '../../editor/editor.ts';
import type { WildMenu } from '../../editor/input/input-state.ts';
import { type Grid, toCells } from '../grid.ts';
import { Palette } from '../palette.ts';
import { statusLook } from '../status/status-line.ts';

const GAP = 2;

export class WildMenuRow {
  /** The first match that shows. */
  private first = 0;

  constructor(private readonly editor: Editor) {}

  draw(grid: Grid, row: number, { items, selected }: WildMenu): void {
    const { editor } = this;
    const { style, fill } = statusLook(editor.window);
    const cellsOf = (index: number): string[] => toCells(items[index], editor.widthRules);
    this.scrollTo(Math.max(selected, 0), items.length, (index) => cellsOf(index).length + GAP, grid.columns);
    grid.fill(row, 0, grid.columns, fill, style);
    let column = this.first > 0 ? grid.put(row, 0, ['<', ' '], style) : 0;
    let index = this.first;
    for (; index < items.length && column + cellsOf(index).length + GAP < grid.columns; index++) {
      column = grid.put(
        row,
        column,
        cellsOf(index),
        index === selected ? editor.state.get(Palette).solid('WildMenu') : style,
      );
      column = grid.put(row, column, [' ', ' '], style);
    }
    if (index < items.length) grid.put(row, column, ['>'], style);
  }

  /** A match that is off to the right starts a new page; one off to the left, or on the last page, ends one. */
  private scrollTo(selected: number, count: number, widthOf: (index: number) => number, columns: number): void {
    const widthFrom = (first: number, last: number): number => {
      let cells = first > 0 ? GAP : 0;
      for (let index = first; index <= last && cells < columns; index++) cells += widthOf(index);
      return cells;
    };
    if (selected >= this.first && widthFrom(this.first, selected) < columns) return;
    const last = selected > this.first && widthFrom(selected, count - 1) < columns ? count - 1 : selected;
    const fillsBack = selected < this.first || last === count - 1;
    this.first = selected;
    while (fillsBack && this.first > 0 && widthFrom(this.first - 1, last) + (this.first > 1 ? 0 : GAP) < columns)
      this.first--;
  }
}
