// The commands that only change white space: `:left`, `:center`, `:right` and `:retab`.
import { rewriteLines } from '../../editing/block.ts';
import { blanksBetween, withIndent } from '../../editing/indent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { moveToColumn, moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { setOption } from '../../editor/options/set.ts';
import { type Bytes, MAX_STRING_BYTES, skipBlanks, trim } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { type TabStops, vcolAt } from '../../base/width.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

const MAX_TAB_STOP = 9999;

function targetWidth({ buffer, window }: Editor, arg: Bytes): number {
  const { textwidth, wrapmargin } = buffer.options;
  return [parseInt(arg), textwidth, wrapmargin > 0 ? window.width - wrapmargin : 0].find((width) => width > 0) ?? 80;
}

/** The column in which `text` ends when it starts at `indent`. */
const endOf = ({ tabStops, editor }: TextBuffer, text: Bytes, indent: number): number =>
  vcolAt(text, text.length, tabStops, editor.widthRules, indent);

function aligned(buffer: TextBuffer, line: Bytes, width: number, isCentred: boolean): Bytes {
  const text = trim(line);
  if (text === '') return line;
  const oldIndent = endOf(buffer, line.slice(0, skipBlanks(line)), 0);
  const room = width - (endOf(buffer, text, oldIndent) - oldIndent);
  let indent = isCentred ? Math.trunc(room / 2) : room;
  if (!isCentred && text.includes('\t')) {
    // A tab in the text changes its width as it moves, so take the largest indent that fits.
    while (indent > 0 && endOf(buffer, text, indent) > width) indent--;
    while (indent > 0 && endOf(buffer, text, indent + 1) <= width) indent++;
  }
  return withIndent(buffer, line, Math.max(indent, 0));
}

function align(call: CommandArguments, editor: Editor): void {
  const { buffer, window } = editor;
  const { name, first, last, arg } = call;
  const width = name === 'left' ? Math.max(parseInt(arg) || 0, 0) : targetWidth(editor, arg);
  const change = (line: Bytes): Bytes =>
    name === 'left' ? withIndent(buffer, line, width) : aligned(buffer, line, width, name === 'center');
  if (name === 'left' || !buffer.isEmpty) rewriteLines(window, first, last, change);
  moveToFirstNonBlank(window);
}

function parseTabStops(arg: Bytes): number[] {
  if (arg === '' || arg === '0') return [];
  const stops = arg.split(',').map((item) => parseInt(item));
  if (stops.some((stop) => stop <= 0)) fail(E.mustBePositive);
  if (!/^\d+(,\d+)*$/.test(arg) || stops.some((stop) => stop > MAX_TAB_STOP)) fail(E.badArgument(arg));
  return stops;
}

/** Blanks without a tab are only changed with `alsoSpaces`, and only if that makes them shorter. */
function retabbed(buffer: TextBuffer, line: Bytes, stops: TabStops, alsoSpaces: boolean): Bytes {
  const { expandtab } = buffer.options;
  let vcol = 0;
  let measured = 0;
  return line.replace(alsoSpaces ? /[ \t]{2,}|\t/g : /(?<! ) *\t[ \t]*/g, (blanks, at: number) => {
    const start = endOf(buffer, line.slice(measured, at), vcol);
    vcol = endOf(buffer, blanks, start);
    measured = at + blanks.length;
    if (vcol > MAX_STRING_BYTES) fail(E.resultingTextTooLong);
    const made = blanksBetween(start, vcol, stops, expandtab);
    return blanks.includes('\t') || made.length < blanks.length ? made : blanks;
  });
}

function retab(call: CommandArguments, editor: Editor): void {
  const { buffer, window } = editor;
  const stops = parseTabStops(call.arg);
  const change = (text: Bytes): Bytes => retabbed(buffer, text, stops.length > 0 ? stops : buffer.tabStops, call.bang);
  const staysSame = (line: number): boolean => change(buffer.line(line)) === buffer.line(line);
  let { first, last } = call;
  while (first <= last && staysSame(first)) first++;
  while (last > first && staysSame(last)) last--;
  const { line } = window.cursor;
  // Undo is to put the cursor in the first changed line, unless it is in or next to one.
  const isNear = [line - 1, line, line + 1].some((near) => near >= first && near <= last && !staysSame(near));
  if (!isNear) window.cursor = { line: Math.min(first, call.last), col: 0 };
  if (first <= last) rewriteLines(window, first, last, change);
  if (stops.length > 1 || (stops.length > 0 && buffer.options.vartabstop !== ''))
    setOption(editor, 'vartabstop', call.arg, 'local');
  else if (stops.length > 0) setOption(editor, 'tabstop', stops[0], 'local');
  moveToColumn(window, window.wantedVcol, line);
}

const ALIGNING = { range: 'line', arg: 'optional', edits: true, run: align } as const;

export const BLANK_COMMANDS: readonly Command[] = [
  { name: 'le[ft]', help: 'give lines an indent, by default none', ...ALIGNING },
  { name: 'ce[nter]', help: "centre lines within a width, by default 'textwidth'", ...ALIGNING },
  { name: 'ri[ght]', help: "make lines end at a width, by default 'textwidth'", ...ALIGNING },
  {
    name: 'ret[ab]',
    help: "lay out white space anew, for another 'tabstop'",
    range: 'all',
    bang: true,
    arg: 'optional',
    edits: true,
    run: retab,
  },
];
