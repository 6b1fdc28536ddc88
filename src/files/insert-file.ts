// Putting the text of a file or of a program below a line, as `:read` does.
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { lastCluster } from '../base/utf8.ts';
import { fire } from '../editor/events/autocommands.ts';
import { applyEdit } from '../editor/edit.ts';
import type { Editor } from '../editor/editor.ts';
import { unlessFileError } from '../platform/file-system.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import { setBinary } from './binary.ts';
import { DiskState } from '../editor/files/disk-state.ts';
import { parseFileOptions, spellCommand } from './file-options.ts';
import { type FileText, readFile, whyUnreadable } from './read-file.ts';
import { adoptFormat, PLAIN_COMMAND } from './read.ts';
import { remarkOn } from './report.ts';

/** With the message, and the events from FileReadCmd to FileReadPost. `after` is 0 for the top. */
export function insertFile(editor: Editor, name: Bytes, after: number, command = PLAIN_COMMAND): void {
  const { buffer } = editor;
  const options = parseFileOptions(command.fileOptions);
  const subject = { file: name, command: spellCommand(command) };
  const cannotOpen = (): never => fail(E.cannotOpenFile(name));
  if (!editor.modifiers.lockmarks) buffer.marks.set('[', { line: Math.max(after, 1), col: 0 });
  if (fire(editor, 'FileReadCmd', subject)) return;
  const problem = whyUnreadable(editor, name);
  if (problem) remarkOn(editor, name, problem);
  if (problem || !editor.host.files.allows(name, 'read')) cannotOpen();
  fire(editor, 'FileReadPre', subject);
  if (editor.buffer !== buffer) fail(E.readPreChangedBuffer);
  const text = unlessFileError(() => readFile(editor, name, options)) ?? cannotOpen();
  if (options.edit) adoptFormat(buffer, text, options);
  if (options.edit) setBinary(buffer, options.binary);
  if (!text.isPartial) insertText(editor, text, Math.min(after, buffer.lineCount));
  text.report(name);
  if (!text.isPartial) fire(editor, 'FileReadPost', subject);
}

/** Leaves the cursor on the first new line, or in Ex mode on the last. */
export function insertText(editor: Editor, { passage, endsWithBreak }: FileText, after: number): void {
  const { buffer, window } = editor;
  const last = after + passage.lineCount;
  if (passage.lineCount > 0) applyEdit(buffer, after + 1, 0, passage);
  buffer.state.get(DiskState).lineWithoutBreak = endsWithBreak ? 0 : last;
  setChangeMarks(buffer, { line: after + 1, col: 0 }, { line: last, col: 0 });
  const line = Math.max(Math.min(editor.isBatch ? last : after + 1, buffer.lineCount), 1);
  window.moveTo({ line, col: Math.min(skipBlanks(buffer.line(line)), lastCluster(buffer.line(line))) });
}
