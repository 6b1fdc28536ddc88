// Sentences. One begins after each break in the text: a stop with a blank or the end of the line after it, an empty
// line, or a line with an nroff macro. A motion looks for the nearest break, and goes to the text that follows it.
import { type Bytes, isBlank } from '../base/bytes.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Position } from '../text/position.ts';
import { startsParagraph } from './paragraphs.ts';
import { TEXT_START, textEnd, Walker } from './walker.ts';

/** Whether a stop and any closing brackets and quotes lie before `col`, and a wide enough gap lies there. */
function endsSentenceAt(text: Bytes, col: number, needsTwoSpaces: boolean): boolean {
  if (col < text.length && !(needsTwoSpaces ? text.startsWith('  ', col) : isBlank(text.charCodeAt(col)))) return false;
  while (col > 0 && `)]"'`.includes(text[col - 1])) col--;
  return col > 0 && '.!?'.includes(text[col - 1]);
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

function startAfter(buffer: TextBuffer, from: Position, needsTwoSpaces: boolean): Position | undefined {
  const walker = new Walker(buffer, from);
  if (walker.isAtLineEnd || (from.col === 0 && startsParagraph(buffer, from.line))) {
    if (walker.isInLastLine) return undefined;
    const line = walker.isAtLineEnd ? pastEmptyLines(buffer, from.line + 1, 1) : from.line + 1;
    return afterGap(buffer, { line, col: 0 });
  }
  // A gap still belongs to the sentence before it.
  while (walker.isOnBlankByte) if (walker.previousChar() === 'stuck') break;
  for (let { line, col } = walker; line <= buffer.lineCount; line++, col = 0) {
    if (line > walker.line && startsParagraph(buffer, line)) return { line, col: 0 };
    const text = buffer.line(line);
    while (++col <= text.length) if (endsSentenceAt(text, col, needsTwoSpaces)) return afterGap(buffer, { line, col });
    buffer.editor.checkInterrupt();
  }
  return undefined;
}

function startBefore(buffer: TextBuffer, from: Position, needsTwoSpaces: boolean): Position | undefined {
  const walker = new Walker(buffer, from);
  if (walker.text === '') walker.goTo(pastEmptyLines(buffer, from.line, -1), Infinity);
  do if (walker.previousChar() === 'stuck') return undefined;
  while (walker.isOnBlankByte);
  for (let { line } = walker; line >= 1; line--) {
    const text = buffer.line(line);
    for (let col = line === walker.line ? walker.col : text.length; col > 0; col--) {
      if (endsSentenceAt(text, col, needsTwoSpaces)) return afterGap(buffer, { line, col });
    }
    if (startsParagraph(buffer, line)) return afterGap(buffer, { line: line === walker.line ? line : line + 1, col: 0 });
    buffer.editor.checkInterrupt();
  }
  return undefined;
}

/** The start of the `count`th sentence after or before `from`. The last step may also end where the text does. */
export function findSentence(buffer: TextBuffer, from: Position, forward: boolean, count = 1): Position | undefined {
  const needsTwoSpaces = buffer.editor.options.cpoptions.includes('J');
  for (; count > 0; count--) {
    const next = (forward ? startAfter : startBefore)(buffer, from, needsTwoSpaces);
    if (next) from = next;
    else if (count > 1 || (forward && isLastMacro(buffer, from))) return undefined;
    else return forward ? textEnd(buffer) : TEXT_START;
  }
  return from;
}

const isLastMacro = (buffer: TextBuffer, { line, col }: Position): boolean =>
  col === 0 && line === buffer.lineCount && buffer.line(line) !== '' && startsParagraph(buffer, line);
