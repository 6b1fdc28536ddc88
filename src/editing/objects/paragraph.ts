// `ip` and `ap`. The lines fall into runs: paragraphs, and the blank lines between them. `ip` takes a run for each of
// the count, and `ap` also the run after each, when that is of the other kind.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isBlankLine } from '../indent.ts';
import { startsParagraph } from '../paragraphs.ts';
import type { ObjectRequest, TextObject } from './object.ts';

const isBlankAt = (buffer: TextBuffer, line: number): boolean => isBlankLine(buffer.line(line));

const exists = (buffer: TextBuffer, line: number): boolean => line >= 1 && line <= buffer.lineCount;

/** The last line of the run that holds `line`, or with a `step` of -1 the first. */
function edgeOfRun(buffer: TextBuffer, line: number, step: number): number {
  const isBlank = isBlankAt(buffer, line);
  for (; exists(buffer, line + step) && isBlankAt(buffer, line + step) === isBlank; line += step) {
    if (!isBlank && startsParagraph(buffer, Math.max(line, line + step))) break;
    buffer.editor.checkInterrupt();
  }
  return line;
}

/** The far line of the objects that come after `line`, and whether the text ended before the count did. */
function pass(
  { window, count, isAround }: ObjectRequest,
  line: number,
  step: number,
): { line: number; failed: boolean } {
  const { buffer } = window;
  for (; count > 0 && exists(buffer, line + step); count--) {
    line = edgeOfRun(buffer, line + step, step);
    const takesNext =
      isAround && exists(buffer, line + step) && isBlankAt(buffer, line + step) !== isBlankAt(buffer, line);
    if (takesNext) line = edgeOfRun(buffer, line + step, step);
  }
  return { line, failed: count > 0 };
}

function extend(request: ObjectRequest, step: number): TextObject {
  const { line, failed } = pass(request, request.window.cursor.line, step);
  return { to: { line, col: 0 }, failed };
}

export function paragraphObject(request: ObjectRequest): TextObject | undefined {
  const { window, anchor, isAround } = request;
  const { buffer, cursor, editor } = window;
  if (anchor && anchor.line !== cursor.line) return extend(request, Math.sign(cursor.line - anchor.line));
  let first = edgeOfRun(buffer, cursor.line, -1);
  const { line: last, failed } = pass(request, first - 1, 1);
  const [startsBlank, endsBlank] = [first, last].map((line) => isBlankAt(buffer, line));
  if (failed || (isAround && startsBlank && endsBlank)) return undefined;
  // `ap` with no blank lines after it takes those before it.
  if (isAround && !startsBlank && !endsBlank && first > 1 && isBlankAt(buffer, first - 1))
    first = edgeOfRun(buffer, first - 1, -1);
  if (anchor && editor.selection?.shape === 'line' && first === cursor.line) return extend(request, 1);
  const from = anchor?.line === first ? anchor : { line: first, col: 0 };
  return { from, to: { line: last, col: 0 }, linewise: true, shape: 'line' };
}
