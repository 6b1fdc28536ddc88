// What becomes of a buffer that leaves a window: it is hidden, unloaded, deleted or wiped out.
import { E, fail } from '../base/errors.ts';
import { UndoTree } from '../text/undo-tree.ts';
import type { EventName } from '../editor/events/autocommand-events.ts';
import { Autocommands, fire } from '../editor/events/autocommands.ts';
import { BufferPaths, type TextBuffer } from '../editor/buffer.ts';
import type { Window } from '../editor/window.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { saveStay, Stays } from '../editor/workspace/saved-window-state.ts';
import { makeCurrent, windowsShowing } from '../editor/workspace/switch-window.ts';

/** Each does what the one before it does, and more. */
const FATES = ['hide', 'unload', 'delete', 'wipe'] as const;
export type Fate = (typeof FATES)[number];

const atLeast = (fate: Fate, other: string): Fate =>
  FATES.find((each, i) => each === other && i > FATES.indexOf(fate)) ?? fate;

export function checkNotInUse(buffer: TextBuffer): void {
  if (buffer.lockDepth > 0) fail(E.bufferInUse(buffer.name || '[No Name]'));
}

/** No autocommand can unload the buffer while `work` runs. */
export function whileLocked<Result>(buffer: TextBuffer, work: () => Result): Result {
  buffer.lockDepth++;
  try {
    return work();
  } finally {
    buffer.lockDepth--;
  }
}

function fireClosing(buffer: TextBuffer, event: EventName): void {
  const { isClosing } = buffer;
  buffer.isClosing = true;
  try {
    whileLocked(buffer, () => fire(buffer.editor, event, { buffer, file: buffer.name || undefined }));
  } finally {
    buffer.isClosing = isClosing;
  }
}

function fateOf(buffer: TextBuffer, asked: Fate): Fate {
  const fate = atLeast(asked, buffer.options.bufhidden);
  if (buffer.job && fate !== 'hide') return 'wipe';
  const deletes = fate === 'delete' || fate === 'wipe';
  return deletes && !buffer.editor.errors.attempt(() => checkNotInUse(buffer)) ? 'hide' : fate;
}

/**
 * `leaving` is the window that gives the buffer up; the caller must close it or give it another buffer next.
 * 'bufhidden' can make the fate a harder one, and any other window on the buffer saves it.
 */
export function releaseBuffer(buffer: TextBuffer, asked: Fate, leaving?: Window): void {
  const isShownElsewhere = (): boolean => windowsShowing(buffer).some((window) => window !== leaving);
  let fate = fateOf(buffer, asked);
  if (leaving && !isShownElsewhere()) {
    buffer.marks.set('"', leaving.cursor);
    fireClosing(buffer, 'BufWinLeave');
    if (fate === 'hide') fireClosing(buffer, 'BufHidden');
  }
  if (fate === 'hide' || isShownElsewhere()) return;
  if (buffer.path === '') fate = atLeast(fate, 'delete');
  if (buffer === buffer.editor.buffer) buffer.editor.selection = undefined;
  sayGoodbye(buffer, fate);
  if (isShownElsewhere()) return;
  dropText(buffer);
  if (fate === 'unload') return;
  forgetSettings(buffer);
  buffer.state.drop(Stays);
  buffer.options.buflisted = false;
  if (fate === 'wipe') wipe(buffer);
}

/** Notes the window's view on its buffer, and then releases the buffer. */
export function releaseFrom(window: Window, fate: Fate): void {
  saveStay(window, true);
  releaseBuffer(window.buffer, fate, window);
}

/** The events before a buffer loses its text. */
export function sayGoodbye(buffer: TextBuffer, fate: Fate): void {
  const { editor } = buffer;
  const { window } = editor;
  if (buffer.isLoaded) fireClosing(buffer, 'BufUnload');
  if (fate !== 'unload' && buffer.options.buflisted) fireClosing(buffer, 'BufDelete');
  if (fate === 'wipe') fireClosing(buffer, 'BufWipeout');
  if (window.buffer === buffer && !window.isClosed) makeCurrent(window);
}

export function dropText(buffer: TextBuffer): void {
  if (buffer.isLoaded) buffer.editor.state.get(Workspace).onUnload.emit(buffer);
  buffer.reset();
  buffer.undo = new UndoTree();
  buffer.isEmpty = true;
  buffer.isLoaded = false;
  buffer.changedTick++;
  Object.assign(buffer.options, { modified: false, endofline: true, bomb: false });
}

/** The buffer's variables, options and mappings. */
export function forgetSettings(buffer: TextBuffer): void {
  buffer.editor.state.get(Workspace).onDelete.emit(buffer);
  for (const name of buffer.variables.keys()) if (name !== 'changedtick') buffer.variables.delete(name);
  Object.assign(buffer.options, { filetype: '', syntax: '', buftype: '', bufhidden: '', readonly: false });
  buffer.title = undefined;
  buffer.wasEntered = buffer.wasLoaded = false;
}

function wipe(buffer: TextBuffer): void {
  const { editor } = buffer;
  buffer.isWiped = true;
  editor.buffers.delete(buffer.number);
  const { byPath } = editor.state.get(BufferPaths);
  if (byPath.get(buffer.path) === buffer) byPath.delete(buffer.path);
  const autocommands = editor.state.get(Autocommands);
  const pattern = `<buffer=${buffer.number}>`;
  for (const event of [...autocommands.byEvent.keys()]) autocommands.remove(event, (each) => each.pattern === pattern);
}
