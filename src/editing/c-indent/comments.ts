// The indent of the lines of a comment.
import { type Bytes, skipBlanks, trimStart } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import { lineCommentStart } from '../c-syntax.ts';
import { type CommentPart, commentParts } from '../comments.ts';
import { isBlankLine } from '../indent.ts';
import type { Source } from './source.ts';

function textAbove({ buffer }: Source, from: number): number {
  let line = from - 1;
  while (line > 1 && isBlankLine(buffer.line(line))) line--;
  return line;
}

/** A `//` comment lines up with one above it. */
export function lineCommentIndent(source: Source, line: number): number | undefined {
  const above = textAbove(source, line);
  if (trimStart(source.buffer.line(above)).startsWith('//')) return source.indent(above);
  const col = lineCommentStart(source.buffer.line(line - 1));
  return col < Infinity ? source.columnOf({ line: line - 1, col }) : undefined;
}

/** For a line that starts with the middle or the end of a three-piece comment. */
function pieceIndent(
  source: Source,
  line: number,
  opener: Position,
  [start, middle, end]: readonly CommentPart[],
): number | undefined {
  const { buffer } = source;
  const startsWith = (text: Bytes, part: CommentPart): boolean => trimStart(text).startsWith(part.text);
  const shift = ({ flags }: CommentPart): number =>
    Number(/-?\d+/.exec(flags)?.[0] ?? 0) || (flags.includes('r') ? start.text.length - middle.text.length : 0);
  const [text, previous] = [buffer.line(line), buffer.line(line - 1)];
  if (startsWith(text, middle) === startsWith(text, end)) return undefined;
  if (startsWith(text, end)) return source.indent(line - 1) + shift(end);
  if (startsWith(previous, start)) return source.indent(line - 1) + shift(start);
  if (startsWith(previous, middle)) return source.indent(line - 1);
  return buffer.line(opener.line).startsWith(start.text, opener.col)
    ? source.columnOf(opener) + shift(start)
    : undefined;
}

export function blockCommentIndent(source: Source, line: number, opener: Position): number {
  const { buffer, style } = source;
  const parts = commentParts(buffer);
  for (const { flags, index } of parts) {
    const indent =
      flags.includes('e') && index >= 2 ? pieceIndent(source, line, opener, parts.slice(index - 2)) : undefined;
    if (indent !== undefined) return indent;
  }
  if (trimStart(buffer.line(line))[0] === '*') return source.columnOf(opener) + 1;
  const above = textAbove(source, line);
  if (above > opener.line) return source.indent(above);
  const first = buffer.line(opener.line);
  if (style.alwaysCommentText || first.length === opener.col + 2) return source.columnOf(opener) + style.commentText;
  return source.columnOf({ line: opener.line, col: skipBlanks(first, opener.col + 2) });
}

/** Whether a raw string of C++ is open at the start of the line. */
export function isInRawString({ buffer, style }: Source, line: number): boolean {
  for (let above = line - 1; above >= Math.max(1, line - style.commentReach); above--) {
    const text = buffer.line(above);
    const found = text.includes('R"') ? /\bR"([^( ]*)\((?!.*\)\1")/.exec(text) : null;
    if (found) return !buffer.text.lines(above + 1, line - 1).some((inner) => inner.includes(`)${found[1]}"`));
  }
  return false;
}
