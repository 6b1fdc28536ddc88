// Evaluating and drawing an option that is written in the language of 'statusline'.
import type { Editor } from '../../editor/editor.ts';
import { PLAIN, type Style } from '../../platform/frame.ts';
import { Highlights } from '../../editor/highlights.ts';
import { findOption } from '../../editor/options/set.ts';
import { originOf } from '../../editor/options/store.ts';
import type { Window } from '../../editor/window.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Grid } from '../grid.ts';
import { Palette } from '../palette.ts';
import { type StatusCell, StatusFormatter } from './format.ts';
import { withTextLocked } from '../../editor/context.ts';

type FormatOption = 'statusline' | 'tabline' | 'rulerformat' | 'titlestring' | 'iconstring' | 'printheader';

/** A `width` of 0 sets no limit. An error empties the option, as it would otherwise come back with every redraw. */
export function formatOption(
  window: Window,
  name: FormatOption,
  format: Bytes,
  width: number,
  fill = ' ',
): StatusCell[] {
  const { editor } = window;
  const errors = editor.errors.count;
  const evaluate = (expression: Bytes, variables: Record<string, Value>, where: Window): Bytes =>
    withVariables(where, variables, () => {
      const option = findOption(name);
      const origin = option && originOf(editor, option, { window, buffer: window.buffer });
      return toText(editor.evaluate(expression, origin));
    });
  const actual = { actual_curbuf: String(editor.buffer.number), actual_curwin: String(editor.window.id) };
  let cells: StatusCell[] | undefined;
  try {
    const isExpression = format.startsWith('%!');
    const source = isExpression ? evaluate(format.slice(2), { statusline_winid: window.id }, editor.window) : format;
    return (cells = new StatusFormatter(window, fill, (text) => evaluate(text, actual, window)).format(source, width));
  } finally {
    if (!cells || editor.errors.count > errors) resetOption(editor, name, format);
  }
}

function resetOption(editor: Editor, name: FormatOption, format: Bytes): void {
  if (editor.options[name] === format) editor.options[name] = '';
  for (const { options } of name === 'statusline' ? editor.allWindows : []) {
    if (options.statusline === format) options.statusline = '';
  }
}

function withVariables(window: Window, variables: Record<string, Value>, work: () => Bytes): Bytes {
  const { editor } = window;
  const { selection } = editor;
  let result = '';
  for (const [name, value] of Object.entries(variables)) editor.variables.set(name, value);
  if (window !== editor.window) editor.selection = undefined;
  try {
    withTextLocked(editor, () => inWindow(window, () => editor.errors.attempt(() => (result = work()))));
  } finally {
    editor.selection = selection;
    for (const name of Object.keys(variables)) editor.variables.delete(name);
  }
  return result;
}

/** Draws cells from `column` on, and fills up to `end` in the style of the last one. */
export function drawStatusCells(
  grid: Grid,
  { editor }: Window,
  cells: readonly StatusCell[],
  { row, column, end }: { row: number; column: number; end: number },
  own: Style,
  fill: Bytes,
): void {
  const palette = editor.state.get(Palette);
  const styles = cells.map(({ group }) => {
    if (group === undefined) return own;
    const isUnknown = palette.named(group) === PLAIN && !editor.state.get(Highlights).find(group);
    return isUnknown && !/^User\d$/.test(group) ? own : palette.solid(group);
  });
  grid.fill(row, column, end, fill, styles.at(-1) ?? own);
  grid.put(
    row,
    column,
    cells.map(({ char }) => char),
    styles,
    end,
  );
}
