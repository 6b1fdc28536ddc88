// `:bunload`, `:bdelete` and `:bwipeout`.
import { E, fail } from '../base/errors.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { Jumps, pushJump } from '../editor/marks/jumps.ts';
import { asksToSave, askToSave } from './abandon.ts';
import { isChanged, isHelp, isQuickfix } from '../editor/buffer-kinds.ts';
import { listedBuffers } from './buffers.ts';
import { closeWindow, isLastWindow } from './close.ts';
import { editFile } from './edit-file.ts';
import { endSelection } from '../layout/selection.ts';
import { checkNotInUse, type Fate, releaseBuffer } from './release.ts';
import { switchBuffer } from './show-buffer.ts';
import { windowsShowing } from '../editor/workspace/switch-window.ts';

/** Closes the buffer's windows, or shows another buffer in the last one. False when there was nothing to do. */
export function deleteBuffer(buffer: TextBuffer, fate: Exclude<Fate, 'hide'>, force: boolean): boolean {
  const { editor } = buffer;
  checkNotInUse(buffer);
  if (buffer.isWiped || (fate !== 'wipe' && !buffer.isLoaded && !buffer.options.buflisted)) return false;
  if (!force && !mayDelete(buffer)) return false;
  if (buffer === editor.buffer) endSelection(editor);
  const isOnlyOne = buffer === editor.buffer && listedBuffers(editor).every((other) => other === buffer);
  if (isOnlyOne) return replaceWithEmpty(buffer, fate, force);
  while (buffer === editor.buffer && editor.window.tab && !isLastWindow(editor)) {
    if (!closeWindow(editor.window, false)) break;
  }
  closeOtherWindowsOn(buffer);
  if (buffer.isWiped) return true;
  if (buffer !== editor.buffer) releaseBuffer(buffer, fate);
  else {
    const next = nextBestBuffer(editor);
    if (!next) return replaceWithEmpty(buffer, fate, force);
    switchBuffer(next, fate);
  }
  return true;
}

function mayDelete(buffer: TextBuffer): boolean {
  if (!isChanged(buffer)) return true;
  if (asksToSave(buffer.editor)) askToSave(buffer);
  else if (buffer.job?.isRunning()) fail(E.jobRunningWithBangHint);
  else fail(E.bufferNotWritten(buffer.number));
  return !buffer.isWiped && !isChanged(buffer);
}

function closeOtherWindowsOn(buffer: TextBuffer): void {
  const { editor } = buffer;
  for (const window of windowsShowing(buffer)) {
    if (window !== editor.window && window.tab && window.buffer === buffer && !isLastWindow(editor))
      closeWindow(window, false);
  }
}

function replaceWithEmpty(buffer: TextBuffer, fate: Fate, force: boolean): boolean {
  const { editor } = buffer;
  if (fate === 'unload') fail(E.cannotUnloadLastBuffer);
  closeOtherWindowsOn(buffer);
  pushJump(editor.window);
  const isDone = editFile(editor, undefined, { line: 1, force, hide: false });
  if (buffer !== editor.buffer && !buffer.isWiped) releaseBuffer(buffer, fate);
  return isDone;
}

/** The most recently visited, or else the nearest; a loaded one if there is any. */
function nextBestBuffer({ buffer, buffers, window }: Editor): TextBuffer | undefined {
  const others = [...buffers.values()].filter((other) => other !== buffer && !isQuickfix(other));
  const listed = others.filter((other) => other.options.buflisted);
  const { entries, index } = window.state.get(Jumps);
  const visited = [...entries.slice(index), ...entries.slice(0, index)].map((place) => place.buffer).reverse();
  const byDistance = (some: TextBuffer[]): TextBuffer[] => [
    ...some.filter((other) => other.number > buffer.number),
    ...some.filter((other) => other.number < buffer.number).reverse(),
  ];
  const candidates = [
    ...visited.filter((other) => listed.includes(other)),
    ...byDistance(listed).filter((other) => isHelp(other) === isHelp(buffer)),
  ];
  return candidates.find((other) => other.isLoaded) ?? candidates[0] ?? listed[0] ?? byDistance(others)[0];
}
