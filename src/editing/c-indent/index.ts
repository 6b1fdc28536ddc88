import type { TextBuffer } from '../../editor/buffer.ts';
import { findUnmatched } from '../brackets.ts';
import { indentOf, shiftWidth } from '../indent.ts';

/** The indent of a line of C. */
export function cIndent(buffer: TextBuffer, line: number): number {
  const brace = findUnmatched(buffer, { line, col: 0 }, { wanted: '{', partner: '}', forward: false });
  return brace ? indentOf(buffer, brace.line) + (/^[ \t]*}/.test(buffer.line(line)) ? 0 : shiftWidth(buffer)) : 0;
}

/** Whether a line is a label, a `case` or a scope like `public:`. */
export const isLabelText = (_buffer: TextBuffer, _line: number, text: string): boolean =>
  /^[ \t]*(case\b.*|\w+[ \t]*):(?!:)/.test(text);
