// Recognising comment leaders by 'comments'.
import type { TextBuffer } from '../editor/buffer.ts';
import { splitOptionList } from '../base/option-list.ts';
import { type Bytes, isBlank, skipBlanks, trimStart } from '../base/bytes.ts';
import { lineCommentStart } from './c-syntax.ts';

/** One item of 'comments'. The three pieces of a block comment follow one another. */
export interface CommentPart {
  readonly flags: Bytes;
  readonly text: Bytes;
  readonly index: number;
}

export interface Leader {
  /** The bytes from the start of the line to the comment's text. */
  readonly length: number;
  /** The outermost one, when leaders nest. */
  readonly part: CommentPart;
}

class ParsedComments {
  source: Bytes = '';
  parts: readonly CommentPart[] = [];
}

export function commentParts({ state, options }: TextBuffer): readonly CommentPart[] {
  const parsed = state.get(ParsedComments);
  if (parsed.source !== options.comments) {
    parsed.source = options.comments;
    parsed.parts = splitOptionList(options.comments)
      .filter((item) => item.includes(':'))
      .map((item, index) => ({
        flags: item.slice(0, item.indexOf(':')),
        text: item.slice(item.indexOf(':') + 1),
        index,
      }));
  }
  return parsed.parts;
}

/** A flag of 'formatoptions'; with 'paste' none is on. */
export const hasFormatFlag = (buffer: TextBuffer, flag: string): boolean =>
  buffer.options.formatoptions.includes(flag) && !buffer.editor.options.paste;

/** The bytes that `part` takes at `at`, or 0. A blank before its text stands for any amount of them. */
function lengthAt({ text, flags }: CommentPart, line: Bytes, at: number): number {
  const word = isBlank(text.charCodeAt(0)) ? trimStart(text) : text;
  if (!line.startsWith(word, at) || (word !== text && !isBlank(line.charCodeAt(at - 1)))) return 0;
  const end = at + word.length;
  return flags.includes('b') && end < line.length && !isBlank(line.charCodeAt(end)) ? 0 : word.length;
}

/** A middle piece may be the start of the end piece after it, so that one is tried too. */
function partAt(parts: readonly CommentPart[], line: Bytes, at: number): Leader | undefined {
  let middle: Leader | undefined;
  for (const part of parts) {
    if (middle && !/[me]/.test(part.flags)) break;
    const length = lengthAt(part, line, at);
    if (length === 0) continue;
    if (part.flags.includes('m')) middle ??= { length, part };
    else return middle && middle.length >= length ? middle : { length, part };
  }
  return middle;
}

/** The leader that a line starts with, with the blanks around it. `opensAbove` leaves out the parts flagged `O`. */
export function leaderOf(buffer: TextBuffer, line: Bytes, opensAbove = false): Leader | undefined {
  let parts = commentParts(buffer);
  if (opensAbove) parts = parts.filter(({ flags }) => !flags.includes('O'));
  let leader: Leader | undefined;
  for (let at = skipBlanks(line); at < line.length;) {
    const found = partAt(parts, line, at);
    if (!found) break;
    at = skipBlanks(line, at + found.length);
    leader = { length: at, part: leader?.part ?? found.part };
    if (!found.part.flags.includes('n')) break;
    parts = parts.filter(({ flags }) => flags.includes('n'));
  }
  return leader;
}

/** The leader of a line comment that follows code; `start` is where the comment begins. */
export function trailingLeaderOf(buffer: TextBuffer, line: Bytes): (Leader & { start: number }) | undefined {
  const start = lineCommentStart(line, buffer.options.lisp);
  const leader = start < line.length ? leaderOf(buffer, line.slice(start)) : undefined;
  return leader && { part: leader.part, length: start + leader.length, start };
}
