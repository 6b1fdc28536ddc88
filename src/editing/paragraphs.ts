// Where paragraphs and sections begin.
import type { TextBuffer } from '../editor/buffer.ts';
import { closedFoldAt } from '../editor/closed-folds.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';

/** 'paragraphs' and 'sections' list nroff macros of two letters, in which a space also stands for the end. */
function startsWithMacro(text: Bytes, macros: Bytes): boolean {
  if (text[0] !== '.') return false;
  const name = text.slice(1, 3).padEnd(2);
  for (let at = 0; at < macros.length; at += 2) if (macros.slice(at, at + 2).padEnd(2) === name) return true;
  return false;
}

const startsSection = ({ editor }: TextBuffer, text: Bytes): boolean =>
  text[0] === '\f' || startsWithMacro(text, editor.options.sections);

export function startsParagraph(buffer: TextBuffer, line: number): boolean {
  const text = buffer.line(line);
  return text === '' || startsSection(buffer, text) || startsWithMacro(text, buffer.editor.options.paragraphs);
}

/** The `count`th line from the cursor for which `isBoundary` holds. The last step may also end where the text does. */
function findBoundary(
  window: Window,
  forward: boolean,
  count: number,
  isBoundary: (line: number) => boolean,
): number | undefined {
  const { buffer } = window;
  const step = forward ? 1 : -1;
  let { line } = window.cursor;
  for (let left = count; left > 0; left--) {
    let hasMetText = buffer.line(line) !== '';
    const fold = closedFoldAt(window, line);
    if (fold) line = forward ? fold.last : fold.first;
    do {
      if (line === (forward ? buffer.lineCount : 1)) return left > 1 ? undefined : line;
      line += step;
      hasMetText ||= buffer.line(line) !== '';
      window.editor.checkInterrupt();
    } while (!hasMetText || !isBoundary(line));
  }
  return line;
}

export function findParagraph(window: Window, forward: boolean, count: number): number | undefined {
  const { buffer } = window;
  const stopsAtBrace = window.editor.options.cpoptions.includes('{');
  const isBoundary = (line: number): boolean =>
    startsParagraph(buffer, line) || (stopsAtBrace && buffer.line(line)[0] === '{');
  return findBoundary(window, forward, count, isBoundary);
}

/** A section also begins at any of `braces` in the first column. */
export function findSection(window: Window, forward: boolean, count: number, braces: Bytes): number | undefined {
  return findBoundary(window, forward, count, (line) => {
    const text = window.buffer.line(line);
    return text !== '' && (braces.includes(text[0]) || startsSection(window.buffer, text));
  });
}
