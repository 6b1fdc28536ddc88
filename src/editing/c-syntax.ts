// The little that `%`, `[/` and `[#` know of C: where comments end, and which `#if` goes with which `#endif`.
import type { TextBuffer } from '../editor/buffer.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';

const C_TOKENS = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])'|\*\/\/\*|\/\//g;
/** The first char of an opener or of an end; the two may share their other char. */
const COMMENT_MARKERS = /\/(?=\*)|\*(?=\/)/g;
const LISP_TOKENS = /#\\.|"(?:\\.|[^"\\])*"?|;/g;

/** Where a `//` comment starts, or a `;` comment in Lisp; Infinity when the line has none. */
export function lineCommentStart(text: Bytes, isLisp = false): number {
  const marker = isLisp ? ';' : '//';
  if (!text.includes(marker)) return Infinity;
  for (const token of text.matchAll(isLisp ? LISP_TOKENS : C_TOKENS)) if (token[0] === marker) return token.index;
  return Infinity;
}

/** The slash that ends the next comment after `from`. */
export function findCommentEnd(buffer: TextBuffer, from: Position): Position | undefined {
  for (let { line } = from; line <= buffer.lineCount; line++) {
    const at = buffer.line(line).indexOf('*/', line === from.line ? from.col + 1 : 0);
    if (at >= 0) return { line, col: at + 1 };
    buffer.editor.checkInterrupt();
  }
  return undefined;
}

/**
 * The slash that starts the comment around `from`: the first opener after the end of the comment before.
 * With `passesEnds`, it also finds a comment that has ended.
 */
export function findCommentStart(
  buffer: TextBuffer,
  from: Position,
  passesEnds = false,
  maxLines = Infinity,
): Position | undefined {
  let start: Position | undefined;
  for (let { line } = from; line >= Math.max(1, from.line - maxLines); line--) {
    const text = buffer.line(line);
    const before = line === from.line ? text.slice(0, from.col) : text;
    for (const { 0: marker, index: col } of [...before.matchAll(COMMENT_MARKERS)].reverse()) {
      if (marker !== '/') {
        if (start || !passesEnds) return start;
      } else if (col < lineCommentStart(text)) start = { line, col };
    }
    buffer.editor.checkInterrupt();
  }
  return start;
}

/** 'el' stands for both `#else` and `#elif`. */
export const conditionalIn = (text: Bytes): string | undefined => /^[ \t]*#[ \t]*(if|el|endif)/.exec(text)?.[1];

/** The next or previous `#if`, `#else` or `#endif` that is not in a nested conditional. */
export function findConditional(
  buffer: TextBuffer,
  fromLine: number,
  forward: boolean,
  stopsAtElse = true,
): Position | undefined {
  const step = forward ? 1 : -1;
  for (let line = fromLine + step, depth = 0; line >= 1 && line <= buffer.lineCount; line += step) {
    const word = conditionalIn(buffer.line(line));
    if (word === (forward ? 'if' : 'endif')) depth++;
    else if (word === 'el' ? stopsAtElse && depth === 0 : word && depth-- === 0) {
      return { line, col: skipBlanks(buffer.line(line)) };
    }
    buffer.editor.checkInterrupt();
  }
  return undefined;
}
