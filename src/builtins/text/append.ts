// `:append`, `:insert` and `:change`, which take lines up to one with only a dot.
import { indentOf, indentWidth, makeIndent } from '../../editing/indent.ts';
import { clampCursor, moveToLine } from '../../layout/cursor.ts';
import { deleteLines, insertLines, setLine } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { type Bytes, skipBlanks, stringToLine, trimStart } from '../../base/bytes.ts';
import { clamp } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { asOneUndoStep } from '../../editor/context.ts';

/** The next line of text, undefined at the end. `indent` is what 'autoindent' gives it, which only typed lines get. */
function readLine(call: CommandArguments, editor: Editor, indent: number): Bytes | undefined {
  const { buffer } = editor;
  const given = call.nextLine();
  if (given === undefined || given === '.') return undefined;
  if (indent === 0) return given;
  if (editor.state.get(Interpreter).frame.reads !== 'keyboard') {
    return trimStart(given) === '.' && indentWidth(given, 8) <= indent ? undefined : given;
  }
  const text = makeIndent(buffer, indent) + given;
  return given === '' ? '' : makeIndent(buffer, indentWidth(text, buffer.tabStops)) + text.slice(skipBlanks(text));
}

/** Adds lines below `after`, and gives the number of the last one. */
function takeLines(call: CommandArguments, editor: Editor, after: number, firstIndent: number): number {
  const { buffer } = editor;
  const indents = buffer.options.autoindent !== call.bang;
  let last = buffer.isEmpty ? 0 : after;
  for (let indent = firstIndent, text; (text = readLine(call, editor, indents ? indent : 0)) !== undefined;) {
    if (buffer.isEmpty) setLine(buffer, 1, stringToLine(text));
    else insertLines(buffer, last, [stringToLine(text)]);
    indent = indentOf(buffer, ++last);
  }
  return last;
}

function addLines(call: CommandArguments, editor: Editor): void {
  const { buffer, window } = editor;
  const isChange = call.name === 'change';
  const line = isChange ? call.first : call.last;
  const indent = indentOf(buffer, line);
  if (isChange && !buffer.isEmpty) deleteLines(buffer, line, call.last - line + 1);
  if (isChange) clampCursor(window);
  const above = call.name === 'append' ? 0 : 1;
  const last = asOneUndoStep(editor, () => takeLines(call, editor, line - above, indent));
  const first = Math.min(line + 1, buffer.lineCount) - above;
  setChangeMarks(buffer, { line: first, col: 0 }, { line: line < last ? last : first, col: 0 });
  moveToLine(window, clamp(last, 1, buffer.lineCount));
}

const SYNTAX = { range: 'line', bang: true, edits: true, run: addLines } as const;

export const APPEND_COMMANDS: readonly Command[] = [
  { name: 'a[ppend]', help: 'add the lines that follow below a line', zero: true, ...SYNTAX },
  { name: 'i[nsert]', help: 'add the lines that follow above a line', ...SYNTAX },
  { name: 'c[hange]', help: 'replace lines with the lines that follow', count: true, ...SYNTAX },
];
