// Noticing that another program changed a buffer's file.
import { confirm } from '../../editor/messages/ask.ts';
import { Autocommands, fire } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { type FileInfo, unlessFileError } from '../../platform/file-system.ts';
import { DiskState, FileEvents, hasSameContent } from '../../editor/files/disk-state.ts';
import { parseFileOptions } from '../../files/file-options.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { readFile } from '../../files/read-file.ts';
import { loadBuffer } from '../../files/read.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { Shell } from '../../files/shell.ts';
import { withBufferPinned } from '../../workspace/enter.ts';
import { whileLocked } from '../../workspace/release.ts';
import { reload } from '../../workspace/reload.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { noteOptions } from '../../editor/workspace/saved-window-state.ts';
import { inBuffer, windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { Bytes } from '../../base/bytes.ts';

/** As `v:fcs_reason` has them, and one more for a file that did not exist before. */
type Reason = 'deleted' | 'conflict' | 'changed' | 'mode' | 'time' | 'created';

/** 'reload' keeps the format and the encoding, and 'edit' detects them anew. */
type Remedy = 'reload' | 'edit' | 'none';

const WARNINGS: Partial<Record<Reason, (name: Bytes) => Bytes>> = {
  conflict: (name) => `W12: Warning: File "${name}" has changed and the buffer was changed in Vim as well`,
  changed: (name) => `W11: Warning: File "${name}" has changed since editing started`,
  mode: (name) => `W16: Warning: Mode of file "${name}" has changed since editing started`,
  created: (name) => `W13: Warning: File "${name}" has been created after editing started`,
};

class Checks {
  /** A check was asked for at a moment when the text may not change. */
  isDue = false;
  isRunning = false;
}

function sameFormat({ options }: TextBuffer): Bytes[] {
  return [`ff=${options.fileformat}`, `enc=${options.fileencoding}`, options.binary ? 'bin' : 'nobin', 'bad=keep'];
}

function hasOtherText(buffer: TextBuffer): boolean {
  const read = unlessFileError(() => readFile(buffer.editor, buffer.path, parseFileOptions(sameFormat(buffer))));
  if (!read || Math.max(read.passage.lineCount, 1) !== buffer.lineCount) return true;
  let line = 1;
  for (const { text, lineCount } of read.passage.pieces) {
    if (buffer.text.lines(line, line + lineCount - 1).join('\n') !== text) return true;
    line += lineCount;
  }
  return false;
}

function reasonOf(buffer: TextBuffer, before: FileInfo, now: FileInfo | undefined): Reason {
  if (!now) return 'deleted';
  if (buffer.options.modified) return 'conflict';
  if (now.size !== before.size || hasOtherText(buffer)) return 'changed';
  return now.mode === before.mode ? 'time' : 'mode';
}

function askUser(buffer: TextBuffer, reason: Reason): Remedy {
  const { editor } = buffer;
  const name = withTilde(editor, buffer.name);
  const disk = buffer.state.get(DiskState);
  if (reason === 'time') disk.info = disk.noticed;
  // Though it has an error's number, it stops nothing.
  if (reason === 'deleted') editor.messages.show(`E211: File "${name}" no longer available`, 'ErrorMsg', 'error');
  const warning = WARNINGS[reason]?.(name);
  if (!warning) return 'none';
  editor.vimVariables.set('warningmsg', warning);
  const question = reason === 'created' ? warning : `${warning}\nSee ":help ${warning.slice(0, 3)}" for more info.`;
  const choice = confirm(editor, question, ['&OK', '&Load File', 'Load File &and Options']);
  return choice === 2 ? 'reload' : choice === 3 ? 'edit' : 'none';
}

/** Undefined when an autocommand has dealt with it. A deleted file is an error only the first time. */
function chooseRemedy(
  buffer: TextBuffer,
  before: FileInfo,
  now: FileInfo | undefined,
  isNews: boolean,
): Remedy | undefined {
  const { editor, options } = buffer;
  if (now && options.autoread && !options.modified) return 'reload';
  const reason = reasonOf(buffer, before, now);
  editor.vimVariables.set('fcs_reason', reason);
  editor.vimVariables.set('fcs_choice', '');
  let hasRun = false;
  const announce = (): boolean => (hasRun = whileLocked(buffer, () => fire(editor, 'FileChangedShell', { buffer })));
  withBufferPinned(editor, announce, 'E811: Not allowed to change buffer information now');
  if (!hasRun) return isNews ? askUser(buffer, reason) : undefined;
  const choice = editor.vimVariables.get('fcs_choice');
  if (choice === 'ask') return askUser(buffer, reason);
  return !now ? undefined : choice === 'reload' ? 'reload' : choice === 'edit' ? 'edit' : undefined;
}

function reread(buffer: TextBuffer, fileOptions: readonly Bytes[]): void {
  const { editor, options } = buffer;
  const events = editor.state.get(FileEvents);
  events.rereading = buffer;
  try {
    reload(buffer, () => loadBuffer(buffer, { fileOptions, bang: true }));
  } finally {
    events.rereading = undefined;
  }
  // The syntax items went with the text, and no FileType event has brought them back.
  if (options.syntax && !options.filetype) fire(editor, 'Syntax', { force: true });
}

/** Reads the file again as one undoable change, and leaves each window as it was: cursor, folds and diff mode. */
function reloadBuffer(buffer: TextBuffer, keepsFormat: boolean): void {
  const { onResumeStay, onArrive } = buffer.editor.state.get(Workspace);
  const views = windowsShowing(buffer).map((window) => {
    const { cursor, topLine } = window;
    return { window, cursor, topLine, stay: noteOptions(window) };
  });
  inBuffer(buffer, () => reread(buffer, keepsFormat ? sameFormat(buffer) : []));
  for (const { window, cursor, topLine, stay } of views) {
    if (window.isClosed || window.buffer !== buffer) continue;
    onResumeStay.emit(window, stay);
    window.cursor = cursor;
    window.topLine = Math.min(topLine, buffer.lineCount);
    clampCursor(window);
    onArrive.emit(window, false);
  }
}

export function checkBuffer(buffer: TextBuffer): void {
  const { editor, path } = buffer;
  const disk = buffer.state.get(DiskState);
  const checks = editor.state.get(Checks);
  if (path === '' || !buffer.isLoaded || buffer.options.buftype !== '' || disk.isNotEdited || checks.isRunning) return;
  const [before, now] = [disk.noticed, editor.host.files.info(path)];
  const isSame = before && now ? hasSameContent(before, now) && before.mode === now.mode : before === now;
  const isStillDeleted = !now && disk.info !== undefined;
  const wasNeverSeen = !before && !disk.info && !disk.isNew;
  disk.noticed = now;
  if ((isSame && !isStillDeleted) || wasNeverSeen || (now?.kind === 'dir' && !disk.isNew)) return;
  checks.isRunning = true;
  try {
    const known = before ?? disk.info;
    const remedy = known ? chooseRemedy(buffer, known, now, !isSame) : askUser(buffer, 'created');
    if (!remedy) return;
    if (remedy !== 'none') reloadBuffer(buffer, remedy === 'reload');
    fire(editor, 'FileChangedShellPost', { buffer });
  } finally {
    checks.isRunning = false;
  }
}

/** The buffers that are in a window; a hidden one is checked when it is shown again. */
export function checkAllBuffers(editor: Editor): void {
  const isBusy = editor.context.inGlobal || editor.state.get(Autocommands).depth > 0 || editor.context.textLock;
  editor.state.get(Checks).isDue = isBusy;
  if (!isBusy) for (const buffer of new Set(editor.allWindows.map((window) => window.buffer))) checkBuffer(buffer);
}

export function watchOutsideChanges(editor: Editor): void {
  const checks = editor.state.get(Checks);
  editor.state.get(Shell).onUserCommand.listen(() => (checks.isDue = true));
  editor.state.get(Workspace).onReopen.listen(checkBuffer);
  inputState(editor).onRest.listen(() => checks.isDue && checkAllBuffers(editor));
  editor.state.get(Events).onFocus.listen((isFocused) => {
    checks.isDue ||= isFocused;
    if (isFocused && editor.mode === 'normal') checkAllBuffers(editor);
  });
}
