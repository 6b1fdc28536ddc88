// What becomes of a buffer that no window shows any more. The fates are the rungs of a ladder, and a buffer goes down
// it twice: first each rung's event is fired, while the buffer is whole and locked; then each rung takes its part away.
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

interface Rung {
  readonly event: EventName;
  /** False when the buffer is that far down already. */
  isNews(buffer: TextBuffer): boolean;
  take(buffer: TextBuffer): void;
}

/** One for each fate but 'hide'. */
const RUNGS: readonly Rung[] = [
  { event: 'BufUnload', isNews: (buffer) => buffer.isLoaded, take: (buffer) => buffer.isLoaded && dropText(buffer) },
  { event: 'BufDelete', isNews: (buffer) => buffer.options.buflisted, take: unlist },
  { event: 'BufWipeout', isNews: () => true, take: wipe },
];

const rungsTo = (fate: Fate): Rung[] => RUNGS.slice(0, FATES.indexOf(fate));

/** The hardest of the fates that the caller, 'bufhidden' and the kind of buffer ask for. */
function fateOf({ options, path, job }: TextBuffer, asked: Fate): Fate {
  const fate = FATES.findLast((each) => each === asked || each === options.bufhidden) ?? asked;
  if (options.buftype === 'terminal')
    return fate === 'hide' && (job?.isRunning() || options.bufhidden === 'hide') ? 'hide' : 'wipe';
  // Without a file, the text could never come back.
  return fate === 'unload' && path === '' ? 'delete' : fate;
}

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

/** Autocommands can neither unload the buffer nor split a window on it, and do not take the user away from it. */
function whileClosing(buffer: TextBuffer, announce: () => void): void {
  const { editor, isClosing } = buffer;
  const { window } = editor;
  buffer.isClosing = true;
  try {
    whileLocked(buffer, announce);
  } finally {
    buffer.isClosing = isClosing;
    if (window.buffer === buffer && !window.isClosed) makeCurrent(window);
  }
}

/** The events before a buffer loses its text. */
export function sayGoodbye(buffer: TextBuffer, fate: Fate): void {
  whileClosing(buffer, () => {
    for (const rung of rungsTo(fate)) if (rung.isNews(buffer)) fire(buffer.editor, rung.event, { buffer });
  });
}

/**
 * `leaving` is the window that gives the buffer up; the caller must close it or give it another buffer next.
 * 'bufhidden' can make the fate a harder one, and any other window on the buffer saves it.
 */
export function releaseBuffer(buffer: TextBuffer, asked: Fate, leaving?: Window): void {
  const isFree = (): boolean => !buffer.isWiped && windowsShowing(buffer).every((window) => window === leaving);
  if (!isFree()) return;
  const fate = fateOf(buffer, asked);
  if (fate !== 'hide') checkNotInUse(buffer);
  if (leaving) {
    buffer.marks.set('"', leaving.cursor);
    whileClosing(buffer, () => {
      fire(buffer.editor, 'BufWinLeave', { buffer });
      if (fate === 'hide') fire(buffer.editor, 'BufHidden', { buffer });
    });
  }
  if (isFree()) sayGoodbye(buffer, fate);
  if (isFree()) for (const rung of rungsTo(fate)) rung.take(buffer);
}

/** Notes the window's view on its buffer, and then releases the buffer. */
export function releaseFrom(window: Window, fate: Fate): void {
  saveStay(window, true);
  releaseBuffer(window.buffer, fate, window);
}

export function dropText(buffer: TextBuffer): void {
  buffer.editor.state.get(Workspace).onUnload.emit(buffer);
  buffer.isLoaded = buffer.options.modified = false;
  buffer.undo = new UndoTree();
  buffer.changedTick++;
  buffer.reset();
}

/** The buffer's variables, options and mappings. It takes new options when it is next entered. */
export function forgetSettings(buffer: TextBuffer): void {
  buffer.editor.state.get(Workspace).onDelete.emit(buffer);
  buffer.variables.clear();
  Object.assign(buffer.options, { bufhidden: '', buftype: '', filetype: '', syntax: '', readonly: false });
  buffer.wasEntered = buffer.wasLoaded = false;
}

function unlist(buffer: TextBuffer): void {
  forgetSettings(buffer);
  buffer.state.drop(Stays);
  buffer.options.buflisted = false;
}

function wipe(buffer: TextBuffer): void {
  const { editor, number, path } = buffer;
  const { byPath } = editor.state.get(BufferPaths);
  const autocommands = editor.state.get(Autocommands);
  const ownPattern = `<buffer=${number}>`;
  buffer.isWiped = true;
  editor.buffers.delete(number);
  if (byPath.get(path) === buffer) byPath.delete(path);
  for (const event of autocommands.byEvent.keys()) autocommands.remove(event, ({ pattern }) => pattern === ownPattern);
}
