// Where the virtual text that is above, after or below a line falls.
import { textWidth } from '../base/width.ts';
import type { Geometry } from './geometry.ts';
import type { VirtualText } from './providers.ts';

/** Text at the right edge that has less room than this gets a row of its own. */
const MIN_SHOWN_CELLS = 4;

interface PlacedText {
  readonly source: VirtualText;
  /** Among all the rows of the line, from 0, and among the text cells of that row. */
  readonly row: number;
  readonly column: number;
  /** The cells that it may take, which run on into the next rows when it wraps. */
  readonly room: number;
}

export interface VirtualTextPlacement {
  readonly placed: readonly PlacedText[];
  /** The rows before the line's own text, and all its rows. */
  readonly rowsAbove: number;
  readonly rows: number;
}

/** `cells` is the width of the line's own text. */
export function placeVirtualText(geometry: Geometry, all: readonly VirtualText[], cells: number): VirtualTextPlacement {
  const width = Math.max(geometry.firstWidth, 1);
  const placed: PlacedText[] = all
    .filter(({ place }) => place === 'above')
    .map((source, row) => ({ source, row, column: source.padding, room: width - source.padding }));
  const rowsAbove = placed.length;
  const lastRow = geometry.rowOf(cells - 1);
  let row = rowsAbove + lastRow;
  let end = cells - (geometry.wraps ? geometry.rowStart(lastRow) : geometry.window.leftColumn);
  for (const source of all) {
    if (source.place === 'inline' || source.place === 'above') continue;
    const needed = textWidth(source.text, geometry.rules);
    const overflows = source.place === 'right' && end + source.padding + needed > width;
    const followsFullRow = end >= width && placed.length > rowsAbove;
    const movesDown = followsFullRow || (overflows && (source.wraps || end + MIN_SHOWN_CELLS > width));
    if (source.place === 'below' || (movesDown && geometry.wraps)) {
      [row, end] = [row + 1, 0];
    }
    const column = Math.max(end + source.padding, source.place === 'right' ? width - needed : 0);
    const room = source.wraps && geometry.wraps ? needed : Math.min(needed, width - column);
    if (room <= 0) continue;
    placed.push({ source, row, column, room });
    row += Math.floor((column + room - 1) / width);
    end = ((column + room - 1) % width) + 1;
  }
  return { placed, rowsAbove, rows: row + 1 };
}
