// Finding and making buffers.
import type { Bytes } from '../base/bytes.ts';
import { toUpper } from '../base/case.ts';
import { fire } from '../editor/events/autocommands.ts';
import { BufferPaths, TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { fullPath } from '../editor/files/paths.ts';
import { adoptOptions } from '../editor/workspace/adopt.ts';
import { isChanged } from '../editor/buffer-kinds.ts';
import { dropText, forgetSettings, sayGoodbye } from './release.ts';
import { stayIn } from '../editor/workspace/saved-window-state.ts';
import { windowsShowing } from '../editor/workspace/switch-window.ts';

/** Keeps finding a file's buffer quick among thousands. An entry may be out of date, so each hit is checked. */
class FileIndex {
  readonly byIdentity = new Map<string, TextBuffer>();
}

const identityOf = (editor: Editor, path: Bytes): string | undefined => editor.host.files.info(path)?.identity;

/** Lets the buffer be found under the other names of its file. */
export function noteIdentity(buffer: TextBuffer): void {
  const identity = buffer.path && identityOf(buffer.editor, buffer.path);
  if (identity) buffer.editor.state.get(FileIndex).byIdentity.set(identity, buffer);
}

function findInOtherCase({ options, buffers }: Editor, path: Bytes): TextBuffer | undefined {
  if (!options.fileignorecase) return undefined;
  const wanted = toUpper(path);
  return [...buffers.values()].find((buffer) => toUpper(buffer.path) === wanted);
}

/** The buffer of a file, by any of its names. */
export function findBuffer(editor: Editor, name: Bytes): TextBuffer | undefined {
  if (name === '') return undefined;
  const path = fullPath(editor, name);
  const named = editor.state.get(BufferPaths).byPath.get(path) ?? findInOtherCase(editor, path);
  if (named) return named;
  const identity = identityOf(editor, path);
  const linked = identity ? editor.state.get(FileIndex).byIdentity.get(identity) : undefined;
  return linked && !linked.isWiped && identityOf(editor, linked.path) === identity ? linked : undefined;
}

interface Adding {
  readonly listed?: boolean;
  /** Where the cursor is to be when the buffer is next shown. */
  readonly line?: number | undefined;
  /** The current buffer becomes the new one, if nobody would miss it. */
  readonly mayReuse?: boolean;
}

/** Finds the buffer of a file, or makes one that is not loaded. '' always makes one. An autocommand may wipe it. */
export function addBuffer(editor: Editor, name: Bytes, { listed = false, line, mayReuse }: Adding = {}): TextBuffer {
  const known = findBuffer(editor, name);
  if (known) {
    if (line) stayIn(known, undefined).cursor = { line, col: 0 };
    if (listed) setListed(known, true);
    return known;
  }
  const buffer = (mayReuse && recycleCurrent(editor)) || newUnloadedBuffer(editor);
  buffer.path = name && fullPath(editor, name);
  buffer.name = name;
  buffer.options.buflisted = listed;
  noteIdentity(buffer);
  stayIn(buffer, editor.window).cursor = { line: line ?? 0, col: 0 };
  fire(editor, 'BufNew', { buffer });
  if (listed && !buffer.isWiped) fire(editor, 'BufAdd', { buffer });
  return buffer;
}

function newUnloadedBuffer(editor: Editor): TextBuffer {
  const buffer = new TextBuffer(editor);
  buffer.isLoaded = false;
  buffer.wasEntered = !editor.options.cpoptions.includes('s');
  return buffer;
}

export const isReusable = (buffer: TextBuffer): boolean =>
  buffer.path === '' &&
  buffer.lineCount === 1 &&
  buffer.line(1) === '' &&
  buffer.options.buftype !== 'quickfix' &&
  !isChanged(buffer) &&
  windowsShowing(buffer).length <= 1;

function recycleCurrent(editor: Editor): TextBuffer | undefined {
  const { buffer } = editor;
  if (!isReusable(buffer)) return undefined;
  sayGoodbye(buffer, 'wipe');
  if (buffer !== editor.buffer) return undefined;
  dropText(buffer);
  forgetSettings(buffer);
  buffer.marks.clear();
  adoptOptions(buffer);
  return buffer;
}

export function setListed(buffer: TextBuffer, listed: boolean): void {
  if (buffer.options.buflisted === listed) return;
  buffer.options.buflisted = listed;
  fire(buffer.editor, listed ? 'BufAdd' : 'BufDelete', { buffer });
}

/** The buffer that `#` names. */
export function alternateBuffer({ window }: Editor): TextBuffer | undefined {
  return window.alternate?.isWiped ? undefined : window.alternate;
}

/** Makes a file the alternate one, as `:read` and `:write` do with a name. */
export function setAlternateFile(editor: Editor, name: Bytes, line?: number): TextBuffer {
  const buffer = addBuffer(editor, name, { line });
  if (!editor.modifiers.keepalt) editor.window.alternate = buffer;
  return buffer;
}

export const listedBuffers = (editor: Editor): TextBuffer[] =>
  [...editor.buffers.values()].filter((buffer) => buffer.options.buflisted);
