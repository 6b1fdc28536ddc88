// Recognising comment leaders by 'comments'.
import type { TextBuffer } from '../editor/buffer.ts';
import { splitOptionList } from '../base/option-list.ts';
import { type Bytes, isBlank, skipBlanks, trimStart } from '../base/bytes.ts';
import { lineCommentStart } from './c-syntax.ts';

/** One item of 'comments'. The three pieces of a block comment follow one another. */
export interface CommentPart {
  readonly flags: Bytes;
  readonly text: Bytes;
  /** `text` without the blanks before it. */
  readonly mark: Bytes;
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
  /** By byte, whether a leader can start with it. Most lines are ruled out by this alone. */
  firstBytes: readonly boolean[] = [];
}

function parsedComments({ state, options }: TextBuffer): ParsedComments {
  const parsed = state.get(ParsedComments);
  if (parsed.source !== options.comments) {
    parsed.source = options.comments;
    parsed.parts = splitOptionList(options.comments)
      .filter((item) => item.includes(':'))
      .map((item, index) => ({
        flags: item.slice(0, item.indexOf(':')),
        text: item.slice(item.indexOf(':') + 1),
        mark: trimStart(item.slice(item.indexOf(':') + 1)),
        index,
      }));
    const starts = parsed.parts.map(({ mark }) => mark.charCodeAt(0));
    parsed.firstBytes = Array.from({ length: 256 }, (_, byte) => starts.includes(byte) || starts.includes(NaN));
  }
  return parsed;
}

export const commentParts = (buffer: TextBuffer): readonly CommentPart[] => parsedComments(buffer).parts;

/** A flag of 'formatoptions'; with 'paste' none is on. */
export const hasFormatFlag = (buffer: TextBuffer, flag: string): boolean =>
  buffer.options.formatoptions.includes(flag) && !buffer.editor.options.paste;

/** Whether `part` stands at `at`. A blank that its text starts with stands for any amount of them. */
function standsAt({ mark, text, flags }: CommentPart, line: Bytes, at: number): boolean {
  if (!line.startsWith(mark, at) || (mark !== text && !isBlank(line.charCodeAt(at - 1)))) return false;
  const end = at + mark.length;
  return !flags.includes('b') || end === line.length || isBlank(line.charCodeAt(end));
}

/** The first part that stands at `at` and is `allowed`; but a middle piece gives way to its longer end piece. */
function partAt(
  parts: readonly CommentPart[],
  line: Bytes,
  at: number,
  allowed: (part: CommentPart) => boolean,
): CommentPart | undefined {
  const fits = (part: CommentPart): boolean => standsAt(part, line, at) && allowed(part);
  const first = parts.find(fits);
  if (!first?.flags.includes('m')) return first;
  const end = pieceAfter(parts, first, 'e');
  return end && end.mark.length > first.mark.length && fits(end) ? end : first;
}

/** The middle or the end of the three-piece comment that `part` belongs to. */
export const pieceAfter = (
  parts: readonly CommentPart[],
  part: CommentPart,
  flag: 'm' | 'e',
): CommentPart | undefined => parts.find(({ index, flags }) => index >= part.index && flags.includes(flag));

/** How a start or end piece lies against the middle piece, by its flags. */
export const placementOf = ({ flags }: CommentPart): { offset: number; alignsRight: boolean } => ({
  offset: Number(/-?\d+(?!.*\d)/.exec(flags)?.[0] ?? 0),
  alignsRight: /r[^l]*$/.test(flags),
});

const nests = (part: CommentPart): boolean => part.flags.includes('n');

/** The leader that a line starts with, with the blanks around it. `opensAbove` leaves out the parts flagged `O`. */
export function leaderOf(buffer: TextBuffer, line: Bytes, opensAbove = false): Leader | undefined {
  const { parts, firstBytes } = parsedComments(buffer);
  let length = skipBlanks(line);
  if (length === line.length || !firstBytes[line.charCodeAt(length)]) return undefined;
  const counts = (part: CommentPart): boolean => !(opensAbove && part.flags.includes('O'));
  const part = partAt(parts, line, length, counts);
  for (let inner = part; inner;) {
    length = skipBlanks(line, length + inner.mark.length);
    const goesOn: boolean = nests(inner) && inner.mark !== '';
    inner = goesOn ? partAt(parts, line, length, (next) => nests(next) && counts(next)) : undefined;
  }
  return part && { part, length };
}

/** The leader of a line comment that follows code; `start` is where the comment begins. */
export function trailingLeaderOf(buffer: TextBuffer, line: Bytes): (Leader & { start: number }) | undefined {
  const start = lineCommentStart(line, buffer.options.lisp);
  const leader = start < line.length ? leaderOf(buffer, line.slice(start)) : undefined;
  return leader && { part: leader.part, length: start + leader.length, start };
}
