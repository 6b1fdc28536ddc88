// The comment leader that a new line gets. The leader of the old line is a row of cells: the piece that takes its place
// is stamped over its left or right end, and what remains of it turns into blanks, so the text stays in its column.
import { type Bytes, isBlank, skipBlanks, trimEnd, trimStart } from '../base/bytes.ts';
import { splitClusters } from '../base/utf8.ts';
import { textWidth } from '../base/width.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { type CommentPart, commentParts, type Leader, pieceAfter, placementOf } from './comments.ts';

/** How a comment goes on in a new line. */
export interface NextLeader {
  /** With the blanks before and after it. */
  readonly text: Bytes;
  /** Another piece has taken the place of the old one. */
  readonly isNew?: boolean;
  /** Cells to add to its indent. */
  readonly offset: number;
  /** Typed first in the new line, this char ends the comment. */
  readonly closer?: Bytes | undefined;
}

const endsInBlank = (text: Bytes): boolean => isBlank(text.charCodeAt(text.length - 1));

/** A tab takes up the cells of the char before it. */
const blankedOut = ({ editor }: TextBuffer, cells: readonly Bytes[]): Bytes =>
  cells
    .map((char, i) =>
      char === '\t' || char === ' '
        ? char
        : cells[i + 1] === '\t'
          ? ''
          : ' '.repeat(textWidth(char, editor.widthRules)),
    )
    .join('');

/** What is left of `cells` when `piece` covers the first of them. */
function uncovered({ editor }: TextBuffer, cells: readonly Bytes[], piece: Bytes): Bytes[] {
  let count = 0;
  for (let width = textWidth(piece, editor.widthRules); width > 0 && count < cells.length; count++)
    width -= textWidth(cells[count], editor.widthRules);
  return cells.slice(count);
}

function stamped(buffer: TextBuffer, leader: Bytes, piece: Bytes, alignsRight: boolean): Bytes {
  if (alignsRight) {
    const marks = trimEnd(leader);
    const rest = uncovered(buffer, splitClusters(marks).reverse(), piece).reverse();
    return blankedOut(buffer, rest) + piece + leader.slice(marks.length);
  }
  const rest = uncovered(buffer, splitClusters(trimStart(leader)), piece);
  return leader.slice(0, skipBlanks(leader)) + piece + blankedOut(buffer, rest);
}

/** `piece` in place of `leader`, placed by the flags of `part`. Spaces after it make up for an offset to the right. */
function replaced(buffer: TextBuffer, leader: Bytes, part: CommentPart, piece: Bytes): NextLeader {
  const { offset, alignsRight } = placementOf(part);
  const text = stamped(buffer, leader, piece, alignsRight);
  const spare = trimStart(text).includes('\t') ? 0 : text.length - text.replace(/ +$/, '').length;
  return { text: text.slice(0, text.length - Math.min(spare, Math.max(0, offset))), offset, isNew: true };
}

const spaced = (next: NextLeader): NextLeader => (endsInBlank(next.text) ? next : { ...next, text: `${next.text} ` });

const closerOf = (end: CommentPart | undefined): Bytes | undefined =>
  end?.flags.includes('x') ? splitClusters(end.text).at(-1) : undefined;

/** Where the three-piece comment that `line` is part of ends in it; -1 when it does not. */
export function commentEndIn(buffer: TextBuffer, line: Bytes, { part, length }: Leader): number {
  if (part.flags.includes('e')) return skipBlanks(line);
  const end = /[sm]/.test(part.flags) ? pieceAfter(commentParts(buffer), part, 'e') : undefined;
  return end && length < line.length ? line.indexOf(end.text, length) : -1;
}

/** The leader for a line below or above `line`, which starts with `leader`; undefined when the comment does not reach there. */
export function nextLeader(
  buffer: TextBuffer,
  line: Bytes,
  leader: Leader & { readonly start?: number },
  isAbove: boolean,
): NextLeader | undefined {
  const { part, length, start = 0 } = leader;
  const parts = commentParts(buffer);
  const text = line.slice(0, start).replace(/[^\t]/g, ' ') + line.slice(start, length);
  const kind = /[smef]/.exec(part.flags)?.[0];
  if (kind === undefined) return { text, offset: 0 };
  if (kind === 'f') return isAbove ? undefined : replaced(buffer, text, part, '');
  if (kind === 'e') {
    const middle = parts[part.index - 1]?.text ?? '';
    return isAbove ? { ...spaced(replaced(buffer, text, part, middle)), closer: closerOf(part) } : undefined;
  }
  if ((kind === 's' && isAbove) || commentEndIn(buffer, line, leader) >= 0) return undefined;
  const middle = pieceAfter(parts, part, 'm');
  const next = kind === 's' ? replaced(buffer, text, part, middle?.text ?? '') : { text, offset: 0 };
  const needsSpace = !endsInBlank(text) && (length === line.length || middle?.flags.includes('b'));
  return { ...(needsSpace ? spaced(next) : next), closer: closerOf(pieceAfter(parts, part, 'e')) };
}
