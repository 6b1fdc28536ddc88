// The comment leader that a new line gets from the line that it is opened from.
import type { TextBuffer } from '../editor/buffer.ts';
import { type Bytes, isBlank, skipBlanks, trimEnd } from '../base/bytes.ts';
import { splitClusters } from '../base/utf8.ts';
import { textWidth } from '../base/width.ts';
import { type CommentPart, commentParts, type Leader } from './comments.ts';

/** How a comment goes on in the new line. */
export interface Continuation {
  /** Takes the place of the old leader: the middle piece, or '' for a leader that only the first line has. */
  readonly replacement?: Bytes;
  readonly needsSpace?: boolean;
  /** Typed first in the new line, this char ends the comment. */
  readonly closer?: Bytes;
}

const closerOf = (end: CommentPart | undefined): Bytes | undefined =>
  end?.flags.includes('x') ? end.text.at(-1) : undefined;

/** `line` is the text before the break. Gives the column of the comment's end when the comment is over. */
export function continuationOf(
  buffer: TextBuffer,
  line: Bytes,
  { part, length }: Leader,
  isAbove: boolean,
): Continuation | { readonly endsAt: number } | undefined {
  const parts = commentParts(buffer);
  const role = /[smef]/.exec(part.flags)?.[0];
  if (role === undefined) return {};
  if (role === 'f') return isAbove ? undefined : { replacement: '' };
  if (role === 'e' && !isAbove) return { endsAt: skipBlanks(line) };
  if (role === 'e') return { replacement: parts[part.index - 1]?.text ?? '', needsSpace: true, closer: closerOf(part) };
  if (role === 's' && isAbove) return undefined;
  const [middle, end]: readonly (CommentPart | undefined)[] = parts.slice(part.index + (role === 's' ? 1 : 0));
  const endsAt = isAbove ? -1 : line.indexOf(end?.text ?? '', length);
  if (endsAt >= 0 && endsAt < line.length) return { endsAt };
  const needsSpace = !isBlank(line.charCodeAt(length - 1)) && (line.length === length || middle?.flags.includes('b'));
  return { replacement: role === 's' ? (middle?.text ?? '') : undefined, needsSpace, closer: closerOf(end) };
}

/** Spaces in place of all but the blanks, so that what follows stays in its column. */
export const blankedOut = (buffer: TextBuffer, text: Bytes): Bytes =>
  text.replace(/[^ \t]+/g, (word) => ' '.repeat(textWidth(word, buffer.editor.widthRules)));

/** `leader` with `replacement` written over its first chars, or with `alignsRight` over its last ones. */
export function overwritten(buffer: TextBuffer, leader: Bytes, replacement: Bytes, alignsRight: boolean): Bytes {
  const widthOf = (chars: readonly Bytes[]): number => textWidth(chars.join(''), buffer.editor.widthRules);
  const width = widthOf([replacement]);
  if (alignsRight) {
    const body = trimEnd(leader);
    const chars = splitClusters(body);
    let kept = chars.length;
    while (kept > 0 && widthOf(chars.slice(kept)) < width) kept--;
    return blankedOut(buffer, chars.slice(0, kept).join('')) + replacement + leader.slice(body.length);
  }
  const start = skipBlanks(leader);
  const chars = splitClusters(leader.slice(start));
  let covered = 0;
  while (covered < chars.length && widthOf(chars.slice(0, covered + 1)) <= width) covered++;
  const rest = chars
    .slice(covered)
    .join('')
    .replace(/[^ \t]\t/g, '\t');
  return leader.slice(0, start) + replacement + blankedOut(buffer, rest);
}
