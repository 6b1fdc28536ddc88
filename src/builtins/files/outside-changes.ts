// Noticing that another program changed a buffer's file. A change has a reason, and 'autoread', an autocommand or the
// user, whichever comes first, names the remedy.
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
import { reload } from '../../workspace/reload.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { noteOptions } from '../../editor/workspace/saved-window-state.ts';
import { inBuffer, windowsShowing } from '../../editor/workspace/switch-window.ts';
import { PieceTable } from '../../text/piece-table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E } from '../../base/errors.ts';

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
  const { editor, path, lineCount, isEmpty } = buffer;
  const read = unlessFileError(() =>
    readFile(editor, path, { ...parseFileOptions(sameFormat(buffer)), packedName: path }),
  );
  if (read?.passage.lineCount !== (isEmpty ? 0 : lineCount)) return true;
  const text = new PieceTable(isEmpty ? undefined : read.passage);
  for (let line = 1; line <= lineCount; line++) if (text.line(line) !== buffer.line(line)) return true;
  return false;
}

function reasonOf(buffer: TextBuffer, before: FileInfo | undefined, now: FileInfo | undefined): Reason {
  if (!before || !now) return now ? 'created' : 'deleted';
  if (buffer.options.modified) return 'conflict';
  if (before.size !== now.size || hasOtherText(buffer)) return 'changed';
  return before.mode === now.mode ? 'time' : 'mode';
}

const ANSWERS: readonly Remedy[] = ['none', 'none', 'reload', 'edit'];

function askUser({ editor, name }: TextBuffer, reason: Reason): Remedy {
  const warning = WARNINGS[reason]?.(withTilde(editor, name));
  if (!warning) return 'none';
  editor.vimVariables.set('warningmsg', warning);
  const hint = reason === 'created' ? '' : `\nSee ":help ${warning.slice(0, 3)}" for more info.`;
  return ANSWERS[confirm(editor, warning + hint, ['&OK', '&Load File', 'Load File &and Options'])];
}

/** 'ask' leaves it to the user, and undefined says that the autocommand has dealt with it. */
function askAutocommands(buffer: TextBuffer, reason: Reason): Remedy | 'ask' | undefined {
  const { editor } = buffer;
  if (reason === 'created') return 'ask';
  editor.vimVariables.set('fcs_reason', reason);
  editor.vimVariables.set('fcs_choice', '');
  let isHandled = false;
  const announce = (): boolean => (isHandled = fire(editor, 'FileChangedShell', { buffer }));
  withBufferPinned(editor, announce, E.bufferInfoPinned);
  if (buffer.isWiped) return void editor.error(E.filechangedshellAutocommandDeletedBuffer);
  const choice = isHandled ? editor.vimVariables.get('fcs_choice') : 'ask';
  return (['ask', 'reload', 'edit'] as const).find(
    (each) => each === choice && (each === 'ask' || reason !== 'deleted'),
  );
}

/** Undefined when an autocommand has dealt with it. A deleted file is an error only the first time. */
function chooseRemedy(
  buffer: TextBuffer,
  before: FileInfo | undefined,
  now: FileInfo | undefined,
  isNews: boolean,
): Remedy | undefined {
  const { editor, options, name } = buffer;
  if (before && now?.kind === 'dir') return 'none';
  if (before && now && options.autoread && !options.modified) return 'reload';
  const reason = reasonOf(buffer, before, now);
  const choice = askAutocommands(buffer, reason);
  if (choice !== 'ask') return choice;
  if (reason === 'deleted' && isNews) editor.error(E.fileNoLongerAvailable(withTilde(editor, name)));
  // The text is the same, so a write need not warn either.
  if (reason === 'time') buffer.state.get(DiskState).info = now;
  return askUser(buffer, reason);
}

function reread(buffer: TextBuffer, fileOptions: readonly Bytes[]): void {
  const events = buffer.editor.state.get(FileEvents);
  const { readonly } = buffer.options;
  events.rereading = buffer;
  // The message tells of the file's own protection only.
  buffer.options.readonly = false;
  try {
    reload(buffer, () => loadBuffer(buffer, { fileOptions, bang: false }));
  } finally {
    events.rereading = undefined;
    buffer.options.readonly ||= readonly;
  }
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

function handleChange(buffer: TextBuffer, disk: DiskState): void {
  const { editor } = buffer;
  const [before, now] = [disk.noticed ?? disk.info, editor.host.files.info(buffer.path)];
  const isSame =
    before && now ? hasSameContent(before, now) && before.mode === now.mode : !before && !(now && disk.isNew);
  if (isSame) return;
  const isNews = disk.noticed !== undefined;
  disk.noticed = now;
  const remedy = chooseRemedy(buffer, before, now, isNews);
  if (remedy === undefined || buffer.isWiped) return;
  if (remedy !== 'none') reloadBuffer(buffer, remedy === 'reload' && before !== undefined);
  if (!buffer.isWiped) fire(editor, 'FileChangedShellPost', { buffer });
}

export function checkBuffer(buffer: TextBuffer): void {
  const checks = buffer.editor.state.get(Checks);
  const disk = buffer.state.get(DiskState);
  const isPlainFile = buffer.isLoaded && buffer.path !== '' && buffer.options.buftype === '' && !disk.isNotEdited;
  if (!isPlainFile || checks.isRunning || buffer.lockDepth > 0) return;
  checks.isRunning = true;
  try {
    handleChange(buffer, disk);
  } finally {
    checks.isRunning = false;
  }
}

/** The buffers that are in a window; a hidden one is checked when it is shown again. */
export function checkAllBuffers(editor: Editor): void {
  const { context, services } = editor;
  const isAmidKeys = services.keys.hasTypeahead() && !services.keys.wasTyped();
  const mustWait = isAmidKeys || context.inGlobal || context.textLock || editor.state.get(Autocommands).depth > 0;
  editor.state.get(Checks).isDue = mustWait;
  for (const buffer of mustWait ? [] : [...editor.buffers.values()]) {
    if (!buffer.isWiped && windowsShowing(buffer).length > 0) checkBuffer(buffer);
  }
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
