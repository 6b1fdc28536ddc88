// Passing lines to a program, and taking its output into the buffer.
import { reportAddedLines, reportLines } from '../../editing/report.ts';
import type { EventName } from '../../editor/events/autocommand-events.ts';
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import { moveToFirstNonBlank } from '../../layout/cursor.ts';
import { applyEdit, checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { encode } from '../../files/encode.ts';
import type { FileOptions } from '../../files/file-options.ts';
import { insertText } from '../../files/insert-file.ts';
import { type FileText, readOutput } from '../../files/read-file.ts';
import { PRIVATE_FILE } from '../../files/state-folder.ts';
import { withTemporaryFile } from '../../files/temporary.ts';
import { readBytes, writeBytes } from '../../files/whole-file.ts';
import { markRange, withMarksOfRange } from '../../files/write.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { checkMayRun, runShell } from '../../files/shell.ts';
import { Screen } from '../../screen/screen.ts';
import { type Bytes, fromBuffer } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Lines } from '../../text/lines.ts';
import type { LineRange } from '../../text/position.ts';
import { reportStatus, shellCommandOf, withShellQuotes } from './bang.ts';
import { shellScreen } from './shell-screen.ts';
import { LineMoves } from '../../text/line-moves.ts';

/** These events tell of a temporary file, so they need 'shelltemp'. */
function fireFilterEvent(editor: Editor, event: EventName, file?: Bytes): void {
  const { buffer } = editor;
  if (editor.options.shelltemp) fire(editor, event, { buffer, match: file && (buffer.name || file), file });
  if (editor.buffer !== buffer) fail(E.filterChangedBuffer);
}

/** The text only really goes through that file when an autocommand could look at it or change it. */
function throughFile(editor: Editor, event: EventName, parts: Bytes[]): Bytes[] {
  if (!editor.options.shelltemp || editor.buffer.options.key !== '' || !hasAutocommands(editor, event)) return parts;
  return withTemporaryFile(editor, (path) => {
    writeBytes(editor, path, parts.join(''), 'create', PRIVATE_FILE);
    fireFilterEvent(editor, event, path);
    return [readBytes(editor, path) ?? fail(E.cannotReadFile(path))];
  });
}

/** A pipe carries the text as it is in the buffer; a temporary file has the buffer's encoding and line ends. */
const formatOfFilter = ({ options }: Editor): FileOptions =>
  options.shelltemp ? {} : { encoding: 'utf-8', format: 'unix', bad: 'keep' };

function bytesOfLines(editor: Editor, range: LineRange): Bytes[] {
  const { buffer } = editor;
  const { lineCount } = buffer;
  const parts: Bytes[] = [];
  withMarksOfRange(buffer, () => {
    markRange(buffer, range);
    fireFilterEvent(editor, 'FilterWritePre');
  });
  const last = range.last + buffer.lineCount - lineCount;
  encode(buffer, { ...formatOfFilter(editor), range: { first: range.first, last } }, (data) =>
    parts.push(typeof data === 'string' ? data : fromBuffer(data)),
  );
  return throughFile(editor, 'FilterWritePost', parts);
}

/** Undefined when a signal ended the program: the text is then left alone, where Vim would take what little came. */
function outputOf(editor: Editor, command: Bytes, input?: Bytes[]): FileText | undefined {
  const { status, output } = runShell(editor, withShellQuotes(editor, command), { input, isInteractive: true });
  reportStatus(editor, status);
  if (status < 0) return undefined;
  return readOutput(editor, throughFile(editor, 'FilterReadPre', [output])[0], formatOfFilter(editor));
}

/** Replaces lines with what a shell command makes of them: `:{range}!`, 'equalprg' and 'formatprg'. */
export function filterLines(editor: Editor, { first, last }: LineRange, command: Bytes): void {
  const { buffer, window, options, modifiers } = editor;
  checkMayRun(editor);
  checkEditable(buffer);
  if (command === '') return;
  window.moveTo({ line: first, col: 0 });
  const output = outputOf(editor, command, bytesOfLines(editor, { first, last }));
  if (output === undefined) return;
  const { passage } = output;
  const count = Math.min(last, buffer.lineCount) - first + 1;
  const end = first + passage.lineCount - 1;
  // As in Vim, the output is first added below the lines, and that is where FilterReadPost finds it.
  if (passage.lineCount > 0) applyEdit(buffer, first + count, 0, passage);
  setChangeMarks(buffer, { line: first + count, col: 0 }, { line: end + count, col: 0 });
  fireFilterEvent(editor, 'FilterReadPost');
  const keepsMarks = modifiers.keepmarks || !options.cpoptions.includes('R');
  const moves = LineMoves.away(first, count, (line) => (keepsMarks && line <= end ? line : undefined));
  applyEdit(buffer, first, count, Lines.EMPTY, undefined, moves);
  setChangeMarks(buffer, { line: first, col: 0 }, { line: end, col: 0 });
  moveToFirstNonBlank(window, Math.min(first, buffer.lineCount));
  reportLines(editor, count, 'filtered');
  fire(editor, 'ShellFilterPost');
}

/** `:read !`, with the command as it was typed. */
export function readFromCommand(editor: Editor, { last: after }: LineRange, typed: Bytes): void {
  const command = shellCommandOf(editor, typed);
  const { buffer, window } = editor;
  checkEditable(buffer);
  const text = command === '' ? undefined : outputOf(editor, command);
  if (text === undefined) return;
  // Vim clears the screen here, as the program may have written to the terminal.
  editor.state.get(Screen).wipesMessage = true;
  window.moveTo({ line: Math.max(after, 1), col: 0 });
  insertText(editor, text, after);
  moveToFirstNonBlank(window, Math.max(after + text.passage.lineCount, 1));
  fireFilterEvent(editor, 'FilterReadPost');
  reportAddedLines(editor, text.passage.lineCount);
  fire(editor, 'ShellFilterPost');
}

/** `:write !`, with the command as it was typed. */
export function writeToCommand(editor: Editor, range: LineRange, typed: Bytes): void {
  const command = shellCommandOf(editor, typed);
  if (command === '') return;
  const input = bytesOfLines(editor, range);
  const screen = shellScreen(editor);
  screen.lend(true);
  try {
    reportStatus(editor, runShell(editor, withShellQuotes(editor, command), { input, capture: 'none' }).status);
  } finally {
    screen.finish(true);
  }
  fire(editor, 'ShellFilterPost');
}
