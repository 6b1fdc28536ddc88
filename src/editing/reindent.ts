// Working out the indent of a line, by 'indentexpr', 'cindent' or 'lisp'.
import type { TextBuffer } from '../editor/buffer.ts';
import { moveToFirstNonBlank, validPosition } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { numberOfOption } from '../editor/option-expression.ts';
import type { Window } from '../editor/window.ts';
import { cIndent } from './c-indent/index.ts';
import { indentOf, isBlankLine, setIndent } from './indent.ts';
import { lispIndent } from './lisp-indent.ts';
import type { Region } from './region.ts';
import { reportLines } from './report.ts';
import { MergedEdits } from './undo-merge.ts';
import { withCursorKept } from '../editor/context.ts';

/** Whether keys typed in Insert mode can re-indent the line. */
export const indentsWhileTyping = ({ options, editor }: TextBuffer): boolean =>
  (options.cindent || options.indentexpr !== '') && !editor.options.paste;

export const indentsAsLisp = ({ options }: TextBuffer): boolean =>
  options.lisp && !(options.indentexpr !== '' && options.lispoptions === 'expr:1');

function expressionIndent(window: Window): number {
  const { editor, buffer, cursor } = window;
  editor.vimVariables.set('lnum', cursor.line);
  const width = withCursorKept(editor, () => numberOfOption(editor, 'indentexpr'));
  return width < 0 ? indentOf(buffer, cursor.line) : width;
}

/** The indent for the cursor's line by 'indentexpr', or else by the rules of C; negative when it is to stay. */
export const codeIndent = (window: Window): number =>
  window.buffer.options.indentexpr === '' ? cIndent(window.buffer, window.cursor.line) : expressionIndent(window);

/** The indent that `=` gives the cursor's line. */
export const computedIndent = (window: Window): number =>
  indentsAsLisp(window.buffer) ? lispIndent(window.buffer, window.cursor.line) : codeIndent(window);

/** The indent that the cursor's line gets after `cc` or CTRL-U; negative when no option asks for one. */
export function automaticIndent(window: Window): number {
  const { buffer } = window;
  if (buffer.editor.options.paste) return -1;
  if (buffer.options.lisp && buffer.options.autoindent) return computedIndent(window);
  return indentsWhileTyping(buffer) ? codeIndent(window) : -1;
}

function showProgress(editor: Editor, total: number, left: number): void {
  const isDue = left > 1 && (left % 50 === 0 || left === total - 1);
  if (isDue && total > editor.options.report) editor.messages.show(`${left} lines to indent... `);
}

/** The `=` operator. */
export function reindent(window: Window, { start, end }: Region): void {
  const { buffer, editor } = window;
  const edits = new MergedEdits(buffer, start.line, end.line - start.line + 1);
  // As in Vi, the first of several lines of Lisp sets the indent for the rest.
  const first = start.line + (end.line > start.line && indentsAsLisp(buffer) ? 1 : 0);
  let firstChanged = 0;

  for (let line = first; line <= end.line; line++) {
    const { changedTick } = buffer;
    showProgress(editor, end.line - start.line + 1, end.line - line);
    window.cursor = validPosition(window, { line, col: 0 });
    const width = isBlankLine(buffer.line(line)) ? 0 : computedIndent(window);
    if (width >= 0) setIndent(buffer, line, width);
    if (buffer.changedTick !== changedTick) firstChanged ||= line;
    editor.checkInterrupt();
  }
  edits.merge();
  if (firstChanged > 0) noteChange(buffer, { line: firstChanged, col: 0 });
  moveToFirstNonBlank(window, start.line);
  reportLines(editor, end.line - start.line + 1, 'indented ');
  setChangeMarks(buffer, start, end);
}
