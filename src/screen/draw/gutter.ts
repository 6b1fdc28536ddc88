// Drawing the fold, sign and number columns.
import type { Style } from '../../platform/frame.ts';
import { commandWindowMark, numberColumnWidth, signColumnWidth, signsReplaceNumbers } from '../../layout/gutter.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Canvas } from './canvas.ts';
import { LayoutProviders, type SignLook } from '../../layout/providers.ts';

/** What a row holds: the start of a line, more of it, filler above it, a closed fold, or nothing of any line. */
type RowKind = 'first' | 'later' | 'filler' | 'fold' | 'none';

const MAX_DIGIT = 9;

export function drawGutter(canvas: Canvas, row: number, line: number, kind: RowKind): void {
  const { window, view } = canvas;
  if (view.geometry.gutter === 0) return;
  const hasCursor = kind !== 'none' && line === view.startOf(window.cursor.line) && canvas.marksCursorLine('number');
  const sign =
    kind === 'first'
      ? window.editor.state.get(LayoutProviders).signs.ask((provider) => provider.signAt(window, line))
      : undefined;
  const mark = commandWindowMark(window);
  let column = mark === '' ? 0 : canvas.write(row, 0, kind === 'none' ? ' ' : mark, canvas.style('NonText'));
  if (window.options.foldcolumn > 0) {
    const style = canvas.style(hasCursor ? 'CursorLineFold' : 'FoldColumn');
    column = canvas.write(row, column, foldMarks(canvas, line, kind), style);
  }
  if (signColumnWidth(window) > 0) {
    const style = canvas.style(kind === 'fold' ? 'Folded' : hasCursor ? 'CursorLineSign' : 'SignColumn');
    column = canvas.write(row, column, sign?.text || '  ', sign?.text ? signStyle(canvas, sign) : style);
  }
  const width = numberColumnWidth(window);
  if (width === 0 || (kind === 'later' && view.geometry.laterWidth > view.geometry.firstWidth)) return;
  if (sign?.text && signsReplaceNumbers(window)) {
    canvas.write(row, column, `${' '.repeat(width - 3)}${sign.text} `, signStyle(canvas, sign));
  } else {
    const text = kind === 'first' || kind === 'fold' ? numberText(canvas, line, width - 1) : '';
    canvas.write(row, column, text.padEnd(width), numberStyle(canvas, line, kind, hasCursor, sign));
  }
}

const signStyle = ({ palette, blank }: Canvas, { group }: SignLook): Style => palette.combine(blank, palette.of(group));

function numberText({ window, view }: Canvas, line: number, width: number): Bytes {
  const { number, relativenumber } = window.options;
  if (!relativenumber) return String(line).padStart(width);
  const cursorLine = view.startOf(window.cursor.line);
  const [first, last] = [Math.min(line, cursorLine), Math.max(line, cursorLine)];
  let distance = view.folds ? 0 : last - first;
  if (view.folds) for (let at = first; at < last; at = view.endOf(at) + 1) distance++;
  return distance === 0 && number ? String(line) : String(distance).padStart(width);
}

function numberStyle(canvas: Canvas, line: number, kind: RowKind, hasCursor: boolean, sign?: SignLook): Style {
  const { window, palette } = canvas;
  if (kind === 'fold') return canvas.style('Folded');
  if (sign?.numberGroup) return palette.combine(canvas.blank, palette.of(sign.numberGroup));
  if (hasCursor && (kind === 'first' || canvas.marksCursorLine('line'))) return canvas.style('CursorLineNr');
  const isRelative = window.options.relativenumber && line !== window.cursor.line;
  const style = canvas.style(isRelative ? (line < window.cursor.line ? 'LineNrAbove' : 'LineNrBelow') : 'LineNr');
  return style === canvas.blank ? canvas.style('LineNr') : style;
}

/** One mark for each fold around the line. When they do not all fit, the innermost show, and tell their levels. */
function foldMarks({ window, view, fillChars }: Canvas, line: number, kind: RowKind): Bytes {
  const width = window.options.foldcolumn;
  if (kind === 'none' || !view.folds) return ' '.repeat(width);
  const { level, starting } = view.folds.depthAt(window, line);
  // Only the mark of a closed fold may touch the text.
  const count = Math.min(level, kind === 'fold' ? width : Math.max(width - 1, 1));
  const hidden = level - count;
  const markOf = (depth: number): Bytes => {
    if (depth === level && kind === 'fold') return fillChars.foldclose;
    if (depth > level - starting) return fillChars.foldopen;
    if (hidden === 0) return fillChars.foldsep;
    return depth > MAX_DIGIT ? '>' : String(depth);
  };
  return Array.from({ length: width }, (_, cell) => (cell < count ? markOf(hidden + cell + 1) : ' ')).join('');
}
