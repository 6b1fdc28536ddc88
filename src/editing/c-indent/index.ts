// 'cindent': the indent of a line of C, or of a language that looks like it.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isInserting } from '../../editor/mode.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { isBefore } from '../../text/position.ts';
import { Block } from './block.ts';
import { blockCommentIndent, isInRawString, lineCommentIndent } from './comments.ts';
import { parenthesisIndent } from './parentheses.ts';
import { Source } from './source.ts';
import { blockIndent } from './statements.ts';
import { topLevelIndent } from './top-level.ts';

function goesToMargin({ buffer: { options }, style }: Source, text: Bytes): boolean {
  const keys = options.indentexpr === '' ? options.cinkeys : options.indentkeys;
  if (style.indentsPragma && /^[ \t]*#[ \t]*pragma/.test(text)) return false;
  return text[0] === '#' || (trimStart(text)[0] === '#' && /(^|,)!?0?#(,|$)/.test(keys));
}

function nestedIndent(source: Source, line: number): number | undefined {
  const { style } = source;
  const start = { line, col: 0 };
  const parenthesis = source.opener(start, '()');
  const brace = parenthesis && !style.java ? undefined : source.opener(start, '{}');
  const comment = source.at(line).isComment ? style.comment : 0;
  // Inside parentheses, Vim adds the extra indent of a comment twice.
  if (parenthesis && !(brace && isBefore(parenthesis, brace)))
    return parenthesisIndent(source, line, parenthesis) + 2 * comment;
  return brace && blockIndent(new Block(source, line, brace)) + comment;
}

function indentIn(source: Source, line: number): number {
  const { style } = source;
  const { text, isComment } = source.at(line);
  const isLabel = source.isJumpLabel(line);
  if (goesToMargin(source, text)) return style.hashLine;
  if (isLabel && !style.javaScript && style.jumpLabel < 0) return 0;
  const underComment = trimStart(text).startsWith('//') ? lineCommentIndent(source, line) : undefined;
  if (underComment !== undefined) return underComment;
  const comment = isComment ? undefined : source.commentAround(line);
  if (comment) return blockCommentIndent(source, line, comment);
  const array = trimStart(text)[0] === ']' ? source.opener({ line, col: 0 }, '[]') : undefined;
  if (array) return source.indent(array.line);
  const nested = nestedIndent(source, line);
  return nested === undefined ? topLevelIndent(source, line) : nested - (isLabel ? Math.max(0, style.jumpLabel) : 0);
}

/** Gives -1 for a line whose indent must not change. */
export function cIndent(buffer: TextBuffer, line: number): number {
  const { mode, window } = buffer.editor;
  const source = new Source(buffer);
  if (line === 1) return 0;
  if (isInRawString(source, line)) return -1;
  // What is typed before a closing parenthesis is not to line up as that parenthesis would.
  const col = isInserting(mode) && window.cursor.line === line ? window.cursor.col : -1;
  if (buffer.line(line)[col] === ')') source.pretend(line, buffer.line(line).slice(0, col));
  return Math.max(0, indentIn(source, line));
}

/** Whether a line that read `text` would be a label, a `case` or a scope like `public:`. */
export function isLabelText(buffer: TextBuffer, line: number, text: Bytes): boolean {
  const source = new Source(buffer);
  source.pretend(line, text);
  return source.isSectionLabel(line) || source.isJumpLabel(line);
}
