// `ip` and `ap`. Paragraphs and runs of blank lines take turns, and `ap` takes one of each.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isBlankLine } from '../indent.ts';
import { startsParagraph } from '../paragraphs.ts';
import type { ObjectRequest, TextObject } from './object.ts';

const isBlank = (buffer: TextBuffer, line: number): boolean => isBlankLine(buffer.line(line));

/** The last line, going by `step`, of the paragraph or the blank lines that `from` is in. */
function endOfRun(buffer: TextBuffer, from: number, step: number): number {
  const blank = isBlank(buffer, from);
  let line = from;
  for (; line + step >= 1 && line + step <= buffer.lineCount; line += step) {
    if (isBlank(buffer, line + step) !== blank) break;
    if (!blank && startsParagraph(buffer, Math.max(line, line + step))) break;
    buffer.editor.checkInterrupt();
  }
  return line;
}

function extend({ window, count, isAround }: ObjectRequest, step: number): TextObject {
  const { buffer } = window;
  const edge = step > 0 ? buffer.lineCount : 1;
  let { line } = window.cursor;
  for (let left = count; left > 0; left--) {
    if (line === edge) return { to: { line, col: 0 }, failed: true };
    line = endOfRun(buffer, line + step, step);
    const takesMore = isAround && line !== edge && isBlank(buffer, line + step) !== isBlank(buffer, line);
    if (takesMore) line = endOfRun(buffer, line + step, step);
  }
  return { to: { line, col: 0 } };
}

function lastLineOf({ window: { buffer }, count, isAround }: ObjectRequest, first: number): number | undefined {
  const startsBlank = isBlank(buffer, first);
  let last = startsBlank ? endOfRun(buffer, first, 1) : first - 1;
  for (let left = startsBlank && !isAround ? count - 1 : count; left > 0; left--) {
    if (last === buffer.lineCount) return undefined;
    last = endOfRun(buffer, last + 1, 1);
    const takesBlanks = isAround && !(startsBlank && left === 1) && last < buffer.lineCount;
    if (takesBlanks && isBlank(buffer, last + 1)) last = endOfRun(buffer, last + 1, 1);
  }
  return last;
}

export function paragraphObject(request: ObjectRequest): TextObject | undefined {
  const { window, anchor, isAround } = request;
  const { buffer, cursor } = window;
  if (anchor && anchor.line !== cursor.line) return extend(request, cursor.line < anchor.line ? -1 : 1);
  let first = endOfRun(buffer, cursor.line, -1);
  const last = lastLineOf(request, first);
  if (last === undefined) return undefined;
  const lacksBlanks = isAround && !isBlank(buffer, first) && !isBlank(buffer, last);
  if (lacksBlanks && first > 1 && isBlank(buffer, first - 1)) first = endOfRun(buffer, first - 1, -1);
  if (window.editor.selection?.shape === 'line' && first === cursor.line) return extend(request, 1);
  const from = anchor?.line === first ? anchor : { line: first, col: 0 };
  return { from, to: { line: last, col: 0 }, linewise: true, shape: 'line' };
}
