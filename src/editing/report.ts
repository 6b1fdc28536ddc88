// The messages that say how many lines a command took, when they are more than 'report'.
import type { Editor } from '../editor/editor.ts';
import { TextBuffer } from '../editor/buffer.ts';

export const countOfLines = (count: number): string => `${count} ${count === 1 ? 'line' : 'lines'}`;

/** "3 more lines" or "3 fewer lines". `:global` gives one such message for all its work. */
export function reportAddedLines(editor: Editor, added: number): void {
  const count = Math.abs(added);
  if (count <= editor.options.report || editor.context.inGlobal) return;
  if (editor.options.lazyredraw && editor.services.keys.hasTypeahead() && !editor.services.keys.wasTyped()) return;
  if (count === 1) editor.messages.show(added > 0 ? '1 more line' : '1 line less');
  else editor.messages.show(`${count} ${added > 0 ? 'more' : 'fewer'} lines`);
}

/** After a deletion from a buffer that had `lineCount` lines. */
export function reportDeletion({ editor, isEmpty, text }: TextBuffer, lineCount: number): void {
  if (isEmpty && !editor.context.silent) editor.messages.showLater('--No lines in buffer--');
  else reportAddedLines(editor, text.lineCount - lineCount);
}

/** "3 lines changed", for `what` "changed". */
export function reportLines(editor: Editor, count: number, what: string, prefix = ''): void {
  if (count > editor.options.report) editor.messages.show(`${prefix}${countOfLines(count)} ${what}`);
}
