// The indent of a line inside a block comment, and of a `//` comment below another.
import { type Bytes, skipBlanks, trimStart } from '../../base/bytes.ts';
import { vcolAt } from '../../base/width.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Line } from '../../text/position.ts';
import { lineCommentStart } from '../c-syntax.ts';
import { type CommentPart, commentParts, pieceAfter, placementOf } from '../comments.ts';
import { indentOf, isBlankLine } from '../indent.ts';
import type { CSource, OpenText } from './code-line.ts';

const columnIn = (buffer: TextBuffer, line: Line, col: number): number =>
  vcolAt(buffer.line(line), col, buffer.tabStops, buffer.editor.widthRules);

/** The nearest line above `line` that is not blank, or else `top`. */
function textAbove(buffer: TextBuffer, line: Line, top: Line): Line {
  let above = line - 1;
  while (above > top && isBlankLine(buffer.line(above))) above--;
  return above;
}

/** Under a comment that has the last line to itself, or that ends the line right above. */
export function lineCommentIndent(buffer: TextBuffer, line: Line): number | undefined {
  const above = textAbove(buffer, line, 1);
  if (trimStart(buffer.line(above)).startsWith('//')) return indentOf(buffer, above);
  const col = lineCommentStart(buffer.line(line - 1));
  return col < Infinity ? columnIn(buffer, line - 1, col) : undefined;
}

/** How far the middle piece stands from the start or end piece `part`. */
function shiftOf(part: CommentPart, middle: CommentPart): number {
  const { offset, alignsRight } = placementOf(part);
  return offset || (alignsRight ? part.text.length - middle.text.length : 0);
}

/** For a line that starts with the middle or the end of a three-piece comment of 'comments'. */
function pieceIndent(buffer: TextBuffer, line: Line, text: Bytes, open: OpenText): number | undefined {
  const parts = commentParts(buffer);
  const [above, opener] = [trimStart(buffer.line(line - 1)), columnIn(buffer, open.line, open.col)];
  let fallback: number | undefined;
  for (const start of parts.filter(({ flags }) => flags.includes('s'))) {
    const [middle, end] = [pieceAfter(parts, start, 'm'), pieceAfter(parts, start, 'e')];
    if (!middle || !end || text.startsWith(middle.text) === text.startsWith(end.text)) continue;
    if (text.startsWith(end.text)) return indentOf(buffer, line - 1) + shiftOf(end, middle);
    if (above.startsWith(start.text)) return indentOf(buffer, line - 1) + shiftOf(start, middle);
    if (above.startsWith(middle.text)) return indentOf(buffer, line - 1);
    if (buffer.line(open.line).startsWith(start.text, open.col)) return opener + shiftOf(start, middle);
    fallback = opener;
  }
  return fallback;
}

export function blockCommentIndent({ buffer, style }: CSource, line: Line, text: Bytes, open: OpenText): number {
  const ofPiece = pieceIndent(buffer, line, text, open);
  if (ofPiece !== undefined) return ofPiece;
  const opener = columnIn(buffer, open.line, open.col);
  if (text[0] === '*') return opener + 1;
  const above = textAbove(buffer, line, open.line);
  if (above > open.line) return indentOf(buffer, above);
  const first = buffer.line(open.line);
  const hasTitle = !style.ignoresCommentTitle && first.length > open.col + 2;
  return hasTitle ? columnIn(buffer, open.line, skipBlanks(first, open.col + 2)) : opener + style.commentText;
}
