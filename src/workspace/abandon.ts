// Refusing to lose changes.
import { E, fail } from '../base/errors.ts';
import { confirm } from '../editor/messages/ask.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { autowrite, saveBuffer } from './save.ts';
import { hidesWhenLeft, isChanged } from '../editor/buffer-kinds.ts';
import { windowsShowing } from '../editor/workspace/switch-window.ts';

export const asksToSave = ({ modifiers, options }: Editor): boolean =>
  (modifiers.confirm === true || options.confirm) && options.write;

export function refuseChanged(buffer: TextBuffer, mentionsBang = true): never {
  if (buffer.job?.isRunning()) fail(E.jobRunningWithHint(mentionsBang ? ' (add ! to end the job)' : ''));
  return fail(E.notWrittenWithHint(mentionsBang ? ' (add ! to override)' : ''));
}

function save(buffer: TextBuffer): void {
  if (buffer.path !== '') buffer.editor.errors.attempt(() => saveBuffer(buffer));
}

/** The "Save changes?" dialog. With `offersAll` it can save or discard the changes of every buffer. */
export function askToSave(buffer: TextBuffer, offersAll = false): void {
  const { editor } = buffer;
  if (buffer.job?.isRunning()) return void buffer.job.tryToStop();
  const changed = [...editor.buffers.values()].filter(isChanged);
  const forAll = offersAll && changed.length > 1 ? ['Save &All', '&Discard All'] : [];
  const choices = ['&Yes', '&No', ...forAll, '&Cancel'];
  const choice = choices[confirm(editor, `Save changes to "${buffer.name || 'Untitled'}"?`, choices) - 1];
  if (choice === '&Yes') save(buffer);
  if (choice === 'Save &All') changed.filter((each) => !each.isWiped).forEach(save);
  const discarded = choice === '&No' ? [buffer] : choice === '&Discard All' ? changed : [];
  for (const each of discarded) each.options.modified = false;
}

interface Abandoning {
  readonly force?: boolean | undefined;
  /** 'autowrite' may save it; otherwise only 'autowriteall' does. */
  readonly autowrites?: boolean;
  /** Other windows on the buffer do not make it safe. */
  readonly evenIfShown?: boolean;
  readonly offersAll?: boolean;
  readonly mentionsBang?: boolean;
}

/** Whether the buffer's text may be dropped. Throws E37 for unsaved changes; false when the user cancelled. */
export function mayAbandon(buffer: TextBuffer, how: Abandoning = {}): boolean {
  const { editor } = buffer;
  if (how.force || !isChanged(buffer) || (!how.evenIfShown && windowsShowing(buffer).length > 1)) return true;
  if ((how.autowrites || editor.options.autowriteall) && autowrite(buffer, false)) return true;
  if (!asksToSave(editor)) refuseChanged(buffer, how.mentionsBang);
  askToSave(buffer, how.offersAll);
  return buffer.isWiped || !isChanged(buffer);
}

/** Whether a window can go to another buffer and nothing is lost that the user wants; it may write the buffer. */
export const canLeave = (buffer: TextBuffer, force: boolean): boolean =>
  hidesWhenLeft(buffer) || !isChanged(buffer) || windowsShowing(buffer).length > 1 || autowrite(buffer, force) || force;

/** Like `canLeave`, but asks if it may, and throws E37 instead of saying no. */
export function checkCanLeave(buffer: TextBuffer, force: boolean): void {
  if (canLeave(buffer, force)) return;
  if (asksToSave(buffer.editor)) askToSave(buffer);
  if (isChanged(buffer)) refuseChanged(buffer);
}
