// `gc` and `:Commentary`: turning lines into comments and back, by 'commentstring'.
import { rewriteLines } from '../../editing/block.ts';
import { indentWidth, isBlankLine } from '../../editing/indent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import type { Window } from '../../editor/window.ts';
import type { Command } from '../../interpreter/command.ts';
import type { KeyCall, Motion, Operator, MotionTarget } from '../../modes/normal/table.ts';
import { type Bytes, skipBlanks, trim, trimEnd } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { colAtVcol } from '../../base/width.ts';

class CommentStyle {
  private readonly opener: Bytes;
  private readonly closer: Bytes;

  constructor({ options }: TextBuffer) {
    [this.opener = '', this.closer = ''] = options.commentstring.split('%s').map(trim);
    if (this.opener === '') fail(E.commentstringNeedsMarker);
  }

  isComment(line: Bytes): boolean {
    const { opener, closer } = this;
    const text = trim(line);
    return text.startsWith(opener) && text.endsWith(closer) && text.length >= opener.length + closer.length;
  }

  wrap(text: Bytes): Bytes {
    return [this.opener, text, this.closer].filter((part) => part !== '').join(' ');
  }

  unwrap(line: Bytes): Bytes {
    if (isBlankLine(line)) return line;
    const start = skipBlanks(line);
    const end = this.closer === '' ? line.length : trimEnd(line).length - this.closer.length;
    const inside = line.slice(start + this.opener.length, end).replace(this.closer === '' ? /^ / : /^ | $/g, '');
    return inside === '' ? '' : line.slice(0, start) + inside;
  }
}

function toggleComments(window: Window, first: number, last: number): void {
  const { buffer, editor } = window;
  const style = new CommentStyle(buffer);
  const texts = buffer.text.lines(first, last).filter((line) => !isBlankLine(line));
  if (texts.length === 0) return;
  const widthOf = (text: Bytes): number => indentWidth(text, buffer.tabStops);
  const shallowest = texts.reduce((least, text) => (widthOf(text) < widthOf(least) ? text : least));
  const comment = (line: Bytes): Bytes => {
    if (isBlankLine(line)) return shallowest.slice(0, skipBlanks(shallowest)) + style.wrap('');
    const col = colAtVcol(line, widthOf(shallowest), buffer.tabStops, editor.widthRules);
    return line.slice(0, col) + style.wrap(line.slice(col));
  };
  rewriteLines(
    window,
    first,
    last,
    texts.every((text) => style.isComment(text)) ? (line) => style.unwrap(line) : comment,
  );
  setChangeMarks(buffer, { line: first, col: 0 }, { line: last, col: 0 });
  clampCursor(window);
}

/** The comments around the cursor, with the blank lines after them as for `ap`; `c` leaves those. */
function commentBlock({ window, operator }: KeyCall): MotionTarget | undefined {
  const { buffer, cursor } = window;
  const style = new CommentStyle(buffer);
  const isBlank = (line: number): boolean => isBlankLine(buffer.line(line));
  const belongs = (line: number): boolean => isBlank(line) || style.isComment(buffer.line(line));
  let [first, last] = [cursor.line, cursor.line];
  if (!belongs(first)) return undefined;
  while (first > 1 && belongs(first - 1)) first--;
  while (last < buffer.lineCount && belongs(last + 1)) last++;
  while (first <= last && isBlank(first)) first++;
  while (first < last && operator?.keys === 'c' && isBlank(last)) last--;
  return first > last ? undefined : { from: { line: first, col: 0 }, to: { line: last, col: 0 } };
}

export const COMMENT_OPERATOR: Operator = {
  keys: 'gc',
  help: 'turn lines into comments, or comments back into code',
  linewise: true,
  extra: 'comments',
  apply: ({ start, end }, { window }) => toggleComments(window, start.line, end.line),
};

export const COMMENT_OBJECT: Motion = {
  keys: 'gc',
  modes: 'o',
  help: 'the comment lines around the cursor',
  linewise: true,
  extra: 'comments',
  move: commentBlock,
};

export const COMMENT_COMMAND: Command = {
  name: 'Comm[entary]',
  help: 'turn lines into comments, or comments back into code',
  extra: 'comments',
  range: 'line',
  edits: true,
  run: ({ first, last }, { window }) => toggleComments(window, first, last),
};
