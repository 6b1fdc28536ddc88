// Which cells the Visual selection covers.
import { cursorColumn, isVirtualEditing, lineWidth, positionColumns } from '../../layout/columns.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Shape } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { isBefore, MAX_COL, type Position, samePosition } from '../../text/position.ts';

const NEARBY_LINES = 1000;

/** The vcols from `from` up to `to`, but for `gap`, which the terminal's own cursor marks. */
export interface SelectedCells {
  readonly from: number;
  readonly to: number;
  readonly gap: number;
}

export class SelectedArea {
  readonly shape: Shape;
  readonly start: Position;
  readonly end: Position;
  readonly isVirtual: boolean;
  private readonly isExclusive: boolean;
  private longest: number | undefined = undefined;

  constructor(private readonly editor: Editor) {
    const { cursor } = editor.window;
    const { anchor = cursor, shape = 'char' } = editor.selection ?? {};
    this.shape = shape;
    [this.start, this.end] = isBefore(cursor, anchor) ? [cursor, anchor] : [anchor, cursor];
    this.isVirtual = isVirtualEditing(editor.window);
    this.isExclusive = editor.options.selection === 'exclusive';
  }

  holdsLine(line: number): boolean {
    return line >= this.start.line && line <= this.end.line;
  }

  /** The vcols from the left edge of a block up to its right one, whatever `$` says. */
  blockColumns(window: Window, isVirtual = this.isVirtual): [from: number, to: number] {
    const [first, second] = [this.start, this.end].map((position) => positionColumns(window, position, isVirtual));
    const stopsShort = this.isExclusive && second.start > first.end;
    return [Math.min(first.start, second.start), stopsShort ? second.start : Math.max(first.end, second.end) + 1];
  }

  /** With 'virtualedit', a block after `$` is a rectangle too. Only the lines near the window count. */
  private endOfLongestLine(window: Window): number {
    if (!this.isVirtual) return MAX_COL;
    const first = Math.max(this.start.line, window.topLine - NEARBY_LINES);
    const count = Math.min(this.end.line, window.topLine + NEARBY_LINES) - first + 1;
    return (this.longest ??=
      Math.max(...Array.from({ length: count }, (_, index) => lineWidth(window, first + index))) + 1);
  }

  cellsIn(window: Window, line: number): SelectedCells | undefined {
    if (!this.holdsLine(line)) return undefined;
    const gap = window === this.editor.window && line === window.cursor.line ? cursorColumn(window) : -1;
    if (this.shape === 'line') return { from: 0, to: MAX_COL, gap };
    if (this.shape === 'block') {
      // With 'linebreak', Vim shows a block that has a corner on a tab as if that were one cell wide.
      const [from, to] = this.blockColumns(window, this.isVirtual || window.options.linebreak);
      const { wantedVcol, wantsCursorColumn } = this.editor.window;
      return { from, to: wantedVcol === MAX_COL && !wantsCursorColumn ? this.endOfLongestLine(window) : to, gap };
    }
    const from = line === this.start.line ? positionColumns(window, this.start).start : 0;
    if (line < this.end.line) return { from, to: MAX_COL, gap };
    const last = positionColumns(window, this.end);
    return { from, to: this.isExclusive && !samePosition(this.start, this.end) ? last.start : last.end + 1, gap };
  }
}
