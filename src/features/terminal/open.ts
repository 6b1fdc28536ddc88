// Making a terminal's buffer and window, and starting its job.
import { fire } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { fullPath } from '../../editor/files/paths.ts';
import { loadBuffer } from '../../files/read.ts';
import { temporaryName } from '../../files/temporary.ts';
import { writeBytes } from '../../files/whole-file.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { isInserting } from '../../editor/mode.ts';
import { checkMayRun } from '../../files/shell.ts';
import { mayAbandon } from '../../workspace/abandon.ts';
import { adoptOptions } from '../../editor/workspace/adopt.ts';
import { hidesWhenLeft } from '../../editor/buffer-kinds.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { deleteBuffer } from '../../workspace/delete-buffer.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { checkMayLeave } from '../../workspace/enter.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { inBuffer } from '../../editor/workspace/switch-window.ts';
import { stopInsert } from '../../modes/insert/resting.ts';
import { colorCount } from '../../screen/palette.ts';
import { toText } from '../../vimscript/convert.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { argvOf, inputBuffer, type JobOptions, linesToSend, startJob } from '../jobs/index.ts';
import { readPalette } from './cells.ts';
import type { StartOptions } from './options.ts';
import { sizeWanted } from './size.ts';
import { TerminalBuffer } from './terminal.ts';
import { startTerminals } from './lifecycle.ts';

function openWindow(editor: Editor, { curwin, force, vertical, term_rows, term_cols }: StartOptions): void {
  const isVertical = vertical || editor.modifiers.vertical;
  if (curwin && !hidesWhenLeft(editor.buffer)) mayAbandon(editor.buffer, { force });
  if (!curwin)
    unbind(splitWindow(editor, { vertical: isVertical, size: (isVertical ? term_cols : term_rows) || undefined }));
  if (curwin) pushJump(editor.window);
  editFile(editor, undefined, { force, isNewWindow: !curwin });
  if (isInserting(editor.mode)) stopInsert(editor);
  if (term_rows) resizeWindow(editor.window, 'height', term_rows);
  if (term_cols) resizeWindow(editor.window, 'width', term_cols);
}

function hiddenBuffer(editor: Editor): TextBuffer {
  const buffer = addBuffer(editor, '', { listed: true });
  adoptOptions(buffer);
  loadBuffer(buffer);
  return buffer;
}

function unusedName(editor: Editor, name: Bytes): Bytes {
  const taken = new Set([...editor.buffers.values()].map((buffer) => buffer.name));
  let unused = name;
  for (let count = 1; taken.has(unused); count++) unused = `${name} (${count})`;
  return unused;
}

export function nameBuffer(buffer: TextBuffer, name: Bytes): void {
  buffer.name = name;
  buffer.path = fullPath(buffer.editor, name);
}

/** A terminal with no job yet. */
export function openTerminal(editor: Editor, name: Bytes, options: StartOptions): TerminalBuffer {
  if (!options.hidden) checkMayLeave(editor);
  editor.state.once(startTerminals);
  if (!options.hidden) openWindow(editor, options);
  const { window } = editor;
  const buffer = options.hidden ? hiddenBuffer(editor) : editor.buffer;
  Object.assign(buffer.options, { buftype: 'terminal', modifiable: false });
  inBuffer(buffer, () => fire(editor, 'BufFilePre'));
  nameBuffer(buffer, options.term_name ?? unusedName(editor, name));
  inBuffer(buffer, () => fire(editor, 'BufFilePost'));
  const size = sizeWanted(window, { rows: window.height, columns: window.width });
  const terminal = new TerminalBuffer(buffer, options.term_rows || size.rows, options.term_cols || size.columns);
  if (!options.hidden && /^[1-9]\d*x/i.test(window.options.termwinsize)) resizeWindow(window, 'height', terminal.rows);
  if (!options.hidden && /x[1-9]/i.test(window.options.termwinsize)) resizeWindow(window, 'width', terminal.columns);
  return terminal;
}

/** The argument of `:terminal` that starts a program again. */
function commandFor({ options }: Editor, argv: readonly Bytes[]): Bytes {
  if (argv.join(' ') === options.shell) return '';
  return argv.map((word) => word.replace(/[ \t"\\%#]/g, '\\$&')).join(' ');
}

function configure(terminal: TerminalBuffer, argv: readonly Bytes[], options: StartOptions): void {
  const { editor } = terminal;
  const colors = editor.variables.get('terminal_ansi_colors');

  terminal.killSignal = options.term_kill ?? '';
  terminal.apiPrefix = options.term_api ?? terminal.apiPrefix;
  terminal.onFinish = options.term_finish ?? 'stay';
  terminal.openCommand = options.term_opencmd ?? terminal.openCommand;
  terminal.highlight = options.term_highlight ?? terminal.highlight;
  terminal.restoreCommand = options.norestore || argv.length === 0 ? 'NONE' : commandFor(editor, argv);
  terminal.palette = options.ansi_colors;
  if (colors !== undefined) editor.errors.attempt(() => (terminal.palette ??= readPalette(editor, colors)));
}

function environmentFor(editor: Editor, given: StartOptions['env']): Map<Bytes, Bytes> {
  const { term } = editor.options;
  const colors = colorCount(editor);
  return new Map([
    ['TERM', term.startsWith('xterm') ? term : colors >= 256 ? 'xterm-256color' : 'xterm'],
    ['COLORS', String(colors)],
    ['VIM_TERMINAL', toText(editor.vimVariables.get('version') ?? 1)],
    ...(given ?? []),
  ]);
}

/** Lines of a buffer come as a file, so that the terminal does not echo them. */
function inputFile(editor: Editor, options: StartOptions): JobOptions {
  const lines = linesToSend(inputBuffer(editor, options), options.in_top, options.in_bot);
  const path = temporaryName(editor);
  writeBytes(editor, path, lines.join('') + (options.eof_chars === undefined ? '' : `${options.eof_chars}\r`));
  return { in_io: 'file', in_name: path };
}

function launch(terminal: TerminalBuffer, argv: readonly Bytes[], options: JobOptions): void {
  const { editor, buffer, rows, columns } = terminal;
  const isEmulated = options.out_io !== 'buffer';
  const isRaw = !isEmulated || Boolean(options.out_cb ?? options.callback);
  const job = startJob(
    editor,
    argv,
    { mode: isEmulated ? 'raw' : 'nl', ...options },
    { rows, columns, isEmulated, isRaw, scrollback: buffer.options.termwinscroll },
  );
  terminal.job = job;
  terminal.updateModified();
  editor.state.once(startTerminals).add(terminal, job.channel?.target ?? 0);
}

/** Some stream must be left for the terminal, and a buffer is of use only to a stream that goes there. */
function checkStreams({ in_io, out_io, err_io, out_buf, err_buf }: StartOptions): void {
  const isAllElsewhere = [in_io, out_io, err_io].every((io) => io !== undefined && io !== 'out');
  if (isAllElsewhere || (out_buf && !out_io) || (err_buf && !err_io)) fail(E.invalidArgument);
}

/** `command` is a String or a List as for a job, or NONE. Gives the buffer. */
export function startTerminal(editor: Editor, command: Value, options: StartOptions): TextBuffer {
  checkMayRun(editor);
  const argv = command === 'NONE' ? [] : argvOf(command);
  checkStreams(options);
  const input = options.in_io === 'buffer' ? inputFile(editor, options) : {};
  const name = command instanceof VimList ? argv[0] : command === 'NONE' ? 'pty' : toText(command);
  const terminal = openTerminal(editor, `!${name}`, options);
  const { buffer } = terminal;
  try {
    configure(terminal, argv, options);
    launch(terminal, argv, { ...options, ...input, env: environmentFor(editor, options.env) });
  } finally {
    if (!terminal.job) deleteBuffer(buffer, 'wipe', true);
  }
  fire(editor, 'TerminalOpen', { buffer });
  if (!options.hidden) fire(editor, 'TerminalWinOpen', { buffer });
  return buffer;
}
