// Drawing the finder: a framed box with the query, the matches and, where there is room, the preview.
import type { Editor } from '../../editor/editor.ts';
import { Viewport } from '../../layout/viewport.ts';
import type { Window } from '../../editor/window.ts';
import { drawWindow } from '../../screen/draw/window.ts';
import { type Cell, type Grid, toCells } from '../../screen/grid.ts';
import { Palette } from '../../screen/palette.ts';
import { type Bytes, toBytes } from '../../base/bytes.ts';
import { clamp } from '../../text/position.ts';
import { splitClusters } from '../../base/utf8.ts';
import type { Ranked, Ranking } from './ranking.ts';

const MIN_WIDTH_FOR_PREVIEW = 70;
const PROMPT = '> ';

export interface FinderState {
  readonly title: Bytes;
  readonly query: Bytes;
  readonly ranking: Ranking;
  readonly selected: number;
  /** Undefined when there is nothing to preview. */
  readonly previewWindow: Window | undefined;
}

interface Area extends Cell {
  readonly height: number;
  readonly width: number;
}

export class FinderView {
  /** The rows for matches, as last drawn. */
  pageSize = 1;
  private first = 0;
  private readonly palette: Palette;

  constructor(private readonly editor: Editor) {
    this.palette = editor.state.get(Palette);
  }

  /** Gives the cell of the cursor. */
  draw(grid: Grid, state: FinderState): Cell {
    const [height, width] = [
      Math.max(Math.min(grid.rows, 5), Math.min(Math.floor(grid.rows * 0.75), 12 + (grid.rows >> 2))),
      grid.columns - 2 * (grid.columns >> 4),
    ];
    const whole = { row: Math.max(0, (grid.rows - height - 1) >> 1), column: grid.columns >> 4, height, width };
    const preview = width >= MIN_WIDTH_FOR_PREVIEW ? state.previewWindow : undefined;
    const listWidth = preview ? width >> 1 : width;
    if (preview) {
      Object.assign(
        preview,
        this.drawFrame(grid, { ...whole, column: whole.column + listWidth, width: width - listWidth }, ''),
      );
      drawWindow(grid, new Viewport(preview));
    }
    const inside = this.drawFrame(grid, { ...whole, width: listWidth }, ` ${state.title} ${state.ranking.counts} `);
    this.drawMatches(grid, { ...inside, row: inside.row + 1, height: inside.height - 1 }, state);
    const query = toCells(PROMPT + state.query, this.editor.widthRules).slice(-Math.max(inside.width - 1, 1));
    return { row: inside.row, column: grid.put(inside.row, inside.column, query, this.palette.blank) };
  }

  /** Gives the area inside it. */
  private drawFrame(grid: Grid, { row, column, height, width }: Area, title: Bytes): Area {
    const { palette, editor } = this;
    const [line, side, ...corners] = [...(editor.widthRules.wideAmbiguous ? '-|++++' : '─│╭╮╰╯')].map((char) =>
      toBytes(char),
    );
    const style = palette.solid('Comment');
    for (let at = 0; at < height; at++) {
      const ends = at === 0 ? corners.slice(0, 2) : at === height - 1 ? corners.slice(2) : [side, side];
      grid.fill(
        row + at,
        column,
        column + width,
        ends[0] === side ? ' ' : line,
        ends[0] === side ? palette.blank : style,
      );
      grid.put(row + at, column, [ends[0]], style);
      grid.put(row + at, column + width - 1, [ends[1]], style);
    }
    grid.put(row, column + 2, [...title], palette.solid('Title'), column + width - 2);
    return { row: row + 1, column: column + 1, height: Math.max(height - 2, 0), width: Math.max(width - 2, 0) };
  }

  private drawMatches(grid: Grid, area: Area, { ranking, selected }: FinderState): void {
    this.pageSize = Math.max(area.height, 1);
    this.first = clamp(this.first, selected - this.pageSize + 1, selected);
    for (const [index, entry] of ranking.best.slice(this.first, this.first + Math.max(area.height, 0)).entries()) {
      this.drawMatch(grid, { ...area, row: area.row + index }, entry, this.first + index === selected);
    }
  }

  /** A long one loses its start, as the end of a path says more. */
  private drawMatch(grid: Grid, { row, column, width }: Area, { text, match }: Ranked, isSelected: boolean): void {
    const { palette, editor } = this;
    const own = palette.solid(isSelected ? 'Visual' : undefined);
    const marked = palette.combine(palette.combine(own, palette.named('Directory')), palette.named('ModeMsg'));
    const cells = splitClusters(text).flatMap((char, index) =>
      toCells(char, editor.widthRules).map((cell) => ({ cell, style: match.positions.includes(index) ? marked : own })),
    );
    const room = width - PROMPT.length;
    const shown = cells.length > room ? [{ cell: '<', style: own }, ...cells.slice(cells.length - room + 1)] : cells;
    grid.fill(row, column, column + width, ' ', own);
    grid.put(
      row,
      column + PROMPT.length,
      shown.map(({ cell }) => cell),
      shown.map(({ style }) => style),
      column + width,
    );
  }
}
