// What `:write`, `:wall` and 'autowrite' check and ask before they write.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { confirm } from '../editor/messages/ask.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { findBuffer, setAlternateFile } from './buffers.ts';
import { DiskState, isNeverWritten, namesNoFile } from '../editor/files/disk-state.ts';
import { fileExists, fullPath } from '../editor/files/paths.ts';
import { isWriteProtected } from '../files/read.ts';
import { giveFirstName, swapNames } from './rename.ts';
import { writeBuffer, type WriteRequest } from '../files/write.ts';

/** Fails with `error`, unless 'confirm' or `:confirm` lets the user decide. */
function isAllowed(editor: Editor, question: Bytes, error: Bytes): boolean {
  if (!editor.options.confirm && !editor.modifiers.confirm) fail(error);
  return confirm(editor, question, ['&Yes', '&No'], 2) === 1;
}

function checkMayWrite({ options }: Editor): void {
  if (!options.write) fail(E.fileNotWritten);
}

/** The `!` to write with, which is given when the user agrees to override 'readonly'; undefined when they do not. */
function overrideReadOnly({ editor, options, name, path }: TextBuffer, force: boolean): boolean | undefined {
  if (force || (!options.readonly && !isWriteProtected(editor, path))) return force;
  const [question, error] = options.readonly
    ? [`'readonly' option is set for "${name}".\nDo you wish to write anyway?`, E.readonlyOptionSet]
    : [`File permissions of "${name}" are read-only.\nDo you wish to try?`, E.isReadOnly(name)];
  return isAllowed(editor, question, `${error} (add ! to override)`) || undefined;
}

/** A file that the buffer was not read from is replaced only with `!`. */
function mayOverwrite(buffer: TextBuffer, name: Bytes, { force, appends }: WriteRequest): boolean {
  const { editor } = buffer;
  const { isNew, isNotEdited } = buffer.state.get(DiskState);
  const isUnread = isNotEdited || (isNew && !editor.options.cpoptions.includes('O'));
  const isForeign = fullPath(editor, name) !== buffer.path || (isUnread && !namesNoFile(buffer));
  const kind = editor.host.files.info(name)?.kind;
  if (force || appends || editor.options.writeany || !isForeign || !kind) return true;
  if (kind === 'dir') fail(E.isDirectory(name));
  return isAllowed(editor, `Overwrite existing file "${name}"?`, E.fileExists);
}

/** Another editor may be working on the file that is to be replaced. */
function mayIgnoreJournal(editor: Editor, name: Bytes): boolean {
  const isChecked = !editor.context.silentErrors && !editor.options.writeany && fileExists(editor, name);
  const journal = isChecked ? editor.services.journals.inUse(fullPath(editor, name)) : undefined;
  const question = `Swap file "${journal}" exists, overwrite anyway?`;
  return !journal || isAllowed(editor, question, E.swapFileExists(journal));
}

/** `:write`. False when the user or an autocommand called it off; a failure throws a `VimError`. */
export function saveBuffer(buffer: TextBuffer, request: WriteRequest = {}): boolean {
  const { editor } = buffer;
  checkMayWrite(editor);
  const { name = '' } = request;
  if (name === '' || findBuffer(editor, name) === buffer) return saveOwnFile(buffer, request);
  checkNotLoaded(editor.options.cpoptions.includes('A') ? setAlternateFile(editor, name, 1) : findBuffer(editor, name));
  if (!mayOverwrite(buffer, name, request) || !mayIgnoreJournal(editor, name)) return false;
  if (takesName(buffer, request)) giveFirstName(buffer, name);
  return writeBuffer(buffer, request);
}

/** `:saveas`. */
export function saveAs(buffer: TextBuffer, request: WriteRequest & { readonly name: Bytes }): boolean {
  const { editor } = buffer;
  checkMayWrite(editor);
  if (findBuffer(editor, request.name) === buffer) return saveOwnFile(buffer, request);
  const other = setAlternateFile(editor, request.name, 1);
  checkNotLoaded(other);
  if (!mayOverwrite(buffer, request.name, request) || !mayIgnoreJournal(editor, request.name)) return false;
  swapNames(buffer, other);
  const isWritten = writeBuffer(buffer, request);
  if (isWritten) buffer.options.readonly = false;
  return isWritten;
}

function checkNotLoaded(other: TextBuffer | undefined): void {
  if (other?.isLoaded) fail(E.fileLoadedInAnotherBuffer);
}

const isPart = ({ lineCount }: TextBuffer, { range }: WriteRequest): boolean =>
  range !== undefined && (range.first > 1 || range.last < lineCount);

function takesName(buffer: TextBuffer, request: WriteRequest): boolean {
  const { cpoptions } = buffer.editor.options;
  const isAsked = cpoptions.includes('F') && (!request.appends || cpoptions.includes('P'));
  return isAsked && buffer.path === '' && !namesNoFile(buffer) && !isPart(buffer, request);
}

function saveOwnFile(buffer: TextBuffer, request: WriteRequest): boolean {
  const { editor } = buffer;
  if (buffer.ownWriter) {
    buffer.ownWriter();
    return true;
  }
  if (isNeverWritten(buffer)) fail(E.cannotWriteBuftype);
  if (buffer.path === '') fail(E.noFileName);
  let force = overrideReadOnly(buffer, request.force ?? false);
  if (force === undefined) return false;
  if (isPart(buffer, request) && !force && !request.appends && !editor.options.writeany) {
    if (!isAllowed(editor, 'Write partial file?', E.partialWriteNeedsBang)) return false;
    force = true;
  }
  const own = { ...request, name: undefined, force };
  return mayOverwrite(buffer, buffer.path, own) && writeBuffer(buffer, own);
}

const needsSaving = (buffer: TextBuffer): boolean =>
  buffer.isLoaded && !buffer.isWiped && buffer.options.modified && !isNeverWritten(buffer);

/** `:wall`: reports each buffer that cannot be written and goes on. Says whether all were. */
export function saveAll(editor: Editor, force: boolean): boolean {
  let isComplete = true;
  for (const buffer of [...editor.buffers.values()]) {
    if (!needsSaving(buffer)) continue;
    checkMayWrite(editor);
    const hasRun = editor.errors.attempt(() => {
      if (buffer.path === '') fail(E.noFileNameForBuffer(buffer.number));
      isComplete = saveOwnFile(buffer, { force }) && isComplete;
    });
    isComplete &&= hasRun;
  }
  return isComplete;
}

/** Writes a buffer if 'autowrite' or 'autowriteall' asks for it. Says whether it is saved now; errors are reported. */
export function autowrite(buffer: TextBuffer, force = false): boolean {
  const { editor, options } = buffer;
  const isAsked = (editor.options.autowrite || editor.options.autowriteall) && editor.options.write;
  if (!isAsked || isNeverWritten(buffer) || (options.readonly && !force) || buffer.path === '') return false;
  editor.errors.attempt(() => writeBuffer(buffer, { force }));
  return !options.modified;
}

/** Before `:!`, `:make` and `:suspend`. */
export function autowriteAll(editor: Editor): void {
  for (const buffer of [...editor.buffers.values()]) if (needsSaving(buffer)) autowrite(buffer);
}
