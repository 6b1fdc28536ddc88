// With `$` in 'cpoptions', the text that `c` has taken from a line stays on the screen, with a `$` at its end.
// With `v`, so does the text that was backspaced over.
import { cursorColumn } from '../layout/columns.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { Viewport } from '../layout/viewport.ts';
import { isInserting } from '../editor/mode.ts';
import type { Bytes } from '../base/bytes.ts';
import { splitClusters } from '../base/utf8.ts';
import { tabWidth, vcolAt } from '../base/width.ts';
import { Decorations } from './decorations.ts';
import { type Grid, toCells } from './grid.ts';
import { Palette } from './palette.ts';

const LONGEST_LINE = 10_000;

interface OldLine {
  readonly line: number;
  readonly cells: readonly Bytes[];
  /** The vcol of the `$`, or of the last cell that was backspaced over. */
  readonly end: number;
}

function cellsOf({ buffer, widthRules }: Editor, text: Bytes): Bytes[] {
  const cells: Bytes[] = [];
  for (const char of splitClusters(text)) {
    cells.push(...toCells(char === '\t' ? ' '.repeat(tabWidth(cells.length, buffer.tabStops)) : char, widthRules));
  }
  return cells;
}

/** Says whether it still shows: it goes when typing has passed the `$`. */
function draw(grid: Grid, editor: Editor, { line, cells, end }: OldLine): boolean {
  const { window } = editor;
  const vcol = cursorColumn(window);
  if (!isInserting(editor.mode) || window.cursor.line !== line || vcol > end) return false;
  const { row, column } = new Viewport(window).cursorPlace();
  const { blank } = editor.state.get(Palette);
  grid.put(
    window.row + window.toolbarHeight + row,
    window.column + column,
    cells.slice(vcol),
    blank,
    window.column + window.width,
  );
  return true;
}

export function showChangeMarks(editor: Editor): void {
  let old: OldLine | undefined;
  editor.onChange.listen((buffer, { first, removed, edits }) => {
    if (isInserting(editor.mode) || !editor.options.cpoptions.includes('$')) return;
    old = undefined;
    const span = edits?.span;
    if (!span || span.removed === 0 || removed.byteCount > LONGEST_LINE || editor.vimVariables.get('operator') !== 'c')
      return;
    const [text] = removed.lines();
    const end = vcolAt(text, span.col + span.removed, buffer.tabStops, editor.widthRules) - 1;
    old = { line: first, cells: cellsOf(editor, text).toSpliced(end, 1, '$'), end };
  });
  const input = inputState(editor);
  input.onBackspace.listen(() => {
    const { window, options } = editor;
    if (!options.cpoptions.includes('v') || window.cursorLine.length > LONGEST_LINE) return;
    const { line } = window.cursor;
    const end = cursorColumn(window) - 1;
    if (end < 0) old = undefined;
    else if (old?.line !== line || old.end < end) old = { line, cells: cellsOf(editor, window.cursorLine), end };
  });
  for (const signal of [input.onRest, input.onInsertBreak]) signal.listen(() => (old = undefined));
  editor.state.get(Decorations).overlays.add({
    draw(grid) {
      if (old && !draw(grid, editor, old)) old = undefined;
      return undefined;
    },
  });
}
