// Telling from one line alone whether a word in it is code.
import { leaderOf } from '../../editing/comments.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Bytes } from '../../base/bytes.ts';

const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*("?)|'(?:\\.|[^'\\])*('?)|\/\*.*?(\*\/|$)|\/\/.*/gs;

export const startsWithLeader = (buffer: TextBuffer, line: Bytes): boolean => leaderOf(buffer, line) !== undefined;

/** Whether `col` lies outside the strings and comments of C. */
export function isCode(line: Bytes, col: number): boolean {
  const last = [...line.slice(0, col).matchAll(STRING_OR_COMMENT)].at(-1);
  return !last || Boolean(last[1] || last[2] || last[3]);
}

/** By 'comments' and by the comments of C. `#define` is code, even where `#` starts a comment. */
export function isInComment(buffer: TextBuffer, line: Bytes, col: number): boolean {
  let isInside = !/^#[ \t]*define/.test(line) && startsWithLeader(buffer, line);
  if (isInside && !/^[ \t]*\/?\*/.test(line)) return true;
  for (let at = 0; at < col; at++) {
    if (!isInside && line.startsWith('//', at)) return true;
    if (!line.startsWith(isInside ? '*/' : '/*', at)) continue;
    isInside = !isInside;
    at++;
  }
  return isInside;
}
