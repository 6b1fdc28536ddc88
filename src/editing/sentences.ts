// Sentences. One begins after each break in the text: a stop with a blank or the end of the line after it, an empty
// line, or a line with an nroff macro. A motion looks for the nearest break, and goes to the text that follows it.
import { type Bytes, isBlank } from '../base/bytes.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Position } from '../text/position.ts';
import { startsParagraph } from './paragraphs.ts';
import { TEXT_START, textEnd, Walker } from './walker.ts';

const isStop = (char: Bytes): boolean => char === '.' || char === '!' || char === '?';
const isCloser = (char: Bytes): boolean => char === ')' || char === ']' || char === '"' || char === "'";

/** For a stop at `col` that ends a sentence, the offset of the gap after it and any closing brackets and quotes. */
function gapAfterStop({ editor }: TextBuffer, text: Bytes, col: number): number | undefined {
  if (!isStop(text[col])) return undefined;
  do col++;
  while (isCloser(text[col]));
  const isGap = editor.options.cpoptions.includes('J') ? text.startsWith('  ', col) : isBlank(text.charCodeAt(col));
  return isGap || col === text.length ? col : undefined;
}

/** The first char at or after `from` that is not blank, or else the first empty line or the end of the text. */
export function afterGap(buffer: TextBuffer, from: Position): Position {
  const walker = new Walker(buffer, from);
  while (walker.isOnBlankByte || (walker.isAtLineEnd && walker.col > 0)) if (walker.forward() === 'stuck') break;
  return walker.position;
}

/** The first of the blanks right before `from`, in earlier lines too; `from` when there are none. */
export function startOfGap(buffer: TextBuffer, from: Position): Position {
  const walker = new Walker(buffer, from);
  let start = from;
  while (walker.previousChar() !== 'stuck' && walker.isOnBlankByte) start = walker.position;
  return start;
}

/** The nearest line from `line` on that is not empty, or else the last one that way. */
function pastEmptyLines(buffer: TextBuffer, line: number, step: number): number {
  const last = step > 0 ? buffer.lineCount : 1;
  for (; line !== last && buffer.line(line) === ''; line += step) buffer.editor.checkInterrupt();
  return line;
}

/** The gap and the punctuation after a sentence belong to it: gives the place in its text that `from` stands for. */
function inSentence(buffer: TextBuffer, from: Position, entersEmptyLine: boolean): Position {
  const walker = new Walker(buffer, from);
  for (let at = walker.position; ; at = walker.position) {
    const { char, isOnBlankByte } = walker;
    if (walker.previousChar() === 'stuck' || (walker.text === '' && !entersEmptyLine)) return at;
    if (isStop(char)) return walker.position;
    if (!isOnBlankByte && !(isCloser(char) && (isCloser(walker.char) || isStop(walker.char)))) return at;
  }
}

/** The start of the sentence after the nearest break; a break at `from` counts. */
function afterNearestBreak(buffer: TextBuffer, from: Position, step: number): Position | undefined {
  for (let { line } = from; line >= 1 && line <= buffer.lineCount; line += step) {
    const text = buffer.line(line);
    const isFirst = line === from.line;
    let col = isFirst ? from.col : step > 0 ? 0 : Math.max(0, text.length - 1);
    for (; col === 0 || (col > 0 && col < text.length); col += step) {
      if (col === 0 && startsParagraph(buffer, line)) {
        return afterGap(buffer, { line: step < 0 && !isFirst ? line + 1 : line, col });
      }
      const gap = gapAfterStop(buffer, text, col);
      if (gap !== undefined) return afterGap(buffer, { line, col: gap });
    }
    buffer.editor.checkInterrupt();
  }
  return undefined;
}

function startAfter(buffer: TextBuffer, from: Position): Position | undefined {
  const walker = new Walker(buffer, from);
  if (walker.isAtLineEnd || (from.col === 0 && startsParagraph(buffer, from.line))) {
    if (walker.isInLastLine) return undefined;
    const line = walker.isAtLineEnd ? pastEmptyLines(buffer, from.line + 1, 1) : from.line + 1;
    return afterGap(buffer, { line, col: 0 });
  }
  return afterNearestBreak(buffer, inSentence(buffer, from, false), 1);
}

function startBefore(buffer: TextBuffer, from: Position): Position | undefined {
  const walker = new Walker(buffer, from);
  if (walker.text === '') walker.goTo(pastEmptyLines(buffer, from.line, -1), Infinity);
  walker.previousChar();
  return afterNearestBreak(buffer, inSentence(buffer, walker.position, true), -1);
}

/** A sentence that starts with a stop can lead back to itself; the search then goes on from the next char. */
function nextStart(buffer: TextBuffer, from: Position, forward: boolean): Position | undefined {
  const walker = new Walker(buffer, from);
  const search = forward ? startAfter : startBefore;
  let start = search(buffer, from);
  while (start?.line === walker.line && start.col === walker.col) {
    if ((forward ? walker.nextChar() : walker.previousChar()) === 'stuck') return undefined;
    start = search(buffer, walker.position);
  }
  return start;
}

/** The start of the `count`th sentence after or before `from`. The last step may also end where the text does. */
export function findSentence(buffer: TextBuffer, from: Position, forward: boolean, count = 1): Position | undefined {
  for (; count > 0; count--) {
    const next = nextStart(buffer, from, forward);
    if (next) from = next;
    else if (count > 1 || (forward && isLastMacro(buffer, from))) return undefined;
    else return forward ? textEnd(buffer) : TEXT_START;
  }
  return from;
}

const isLastMacro = (buffer: TextBuffer, { line, col }: Position): boolean =>
  col === 0 && line === buffer.lineCount && buffer.line(line) !== '' && startsParagraph(buffer, line);
