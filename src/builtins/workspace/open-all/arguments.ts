// `:all` and `:drop`: a window for each file of the argument list.
import { withoutEvents } from '../../../editor/events/autocommands.ts';
import type { Editor } from '../../../editor/editor.ts';
import { autowrite } from '../../../workspace/save.ts';
import { pushJump } from '../../../editor/marks/jumps.ts';
import type { Window } from '../../../editor/window.ts';
import { canLeave } from '../../../workspace/abandon.ts';
import {
  type ArgumentEntry,
  argumentName,
  argumentsOf,
  isArgumentFor,
  setArguments,
  whileArgumentsLocked,
} from '../../../workspace/arglist.ts';
import { hidesWhenLeft, isChanged } from '../../../editor/buffer-kinds.ts';
import { isReusable } from '../../../workspace/buffers.ts';
import { isLastWindow } from '../../../workspace/close.ts';
import { editFile } from '../../../workspace/edit-file.ts';
import { enterWindow } from '../../../workspace/enter.ts';
import { repairWindow } from '../../../workspace/open.ts';
import { moveAfter } from '../../../workspace/rearrange.ts';
import { windowsShowing } from '../../../editor/workspace/switch-window.ts';
import type { CommandArguments } from '../../../interpreter/command.ts';
import { editArgument, namesOfCall } from '../argument-commands.ts';
import { closeAndKeepChanges, ENTERING, lastWindow, LEAVING, limitOf, Opener, PASSING } from './opener.ts';

/** The index of the argument whose window this can stay; -1 for none. */
function argumentIn(
  { editor, buffer, width }: Window,
  entries: readonly ArgumentEntry[],
  keepsOthers: boolean,
): number {
  const fits = keepsOthers || (width === editor.options.columns && windowsShowing(buffer).length === 1);
  return fits ? entries.findIndex((entry) => isArgumentFor(entry, buffer)) : -1;
}

/** Says whether it had to stay as the last window, which the first file can then take over. */
function closeUnused(window: Window, force: boolean, usesTabs: boolean): boolean {
  const { editor, buffer } = window;
  if (!canLeave(buffer, force)) return false;
  const isLast = isLastWindow(editor) || (!usesTabs && editor.tab.windows.length === 1);
  if (!isLast) closeAndKeepChanges(window);
  return isLast;
}

function editEntry(editor: Editor, entry: ArgumentEntry): Window {
  const { window, buffer } = editor;
  editFile(editor, argumentName(entry), {
    line: 1,
    keepsLoaded: true,
    hide: hidesWhenLeft(buffer) || isChanged(buffer),
  });
  return window;
}

/** `:all`. With `keepsOthers`, as for `:tab drop`, no window is closed or moved. */
class ArgumentOpener extends Opener {
  private readonly list = argumentsOf(this.editor.window).list;
  /** The window of each argument, as far as it has one. */
  private readonly chosen: (Window | undefined)[] = [];
  /** The current window is free for the next file. */
  private isSpare = false;

  run(call: CommandArguments, keepsOthers: boolean): void {
    const { editor, chosen } = this;
    const entries = this.list.entries.slice(0, limitOf(call));
    if (entries.length === 0) return;
    pushJump(editor.window);
    this.sortOutWindows(entries, keepsOthers, call.bang);
    const home = editor.window;
    withoutEvents(editor, PASSING, () => enterWindow(lastWindow(editor)));
    const takesBlank = keepsOthers && isReusable(editor.buffer);
    this.isSpare ||= takesBlank;
    for (const [index, entry] of entries.entries()) {
      const entering = takesBlank && index === entries.length - 1 ? [] : ENTERING;
      const leaving = this.isSpare && !chosen[index] ? [] : LEAVING;
      withoutEvents(editor, [...entering, ...leaving], () => this.place(entry, index, keepsOthers));
    }
    const [first = home] = chosen;
    withoutEvents(editor, LEAVING, () => {
      // The tab page in which the opening began gets its current window back.
      if (home.tab !== first.tab) enterWindow(home);
      enterWindow(first);
    });
  }

  /** Of several windows on an argument, the current one is preferred, and then one of this tab page. */
  private sortOutWindows(entries: readonly ArgumentEntry[], keepsOthers: boolean, force: boolean): void {
    const { window: current, tab } = this.editor;
    const rank = (window?: Window): number => (window ? Number(window.tab === tab) + Number(window === current) : -1);
    for (const window of this.windows()) {
      const index = argumentIn(window, entries, keepsOthers);
      argumentsOf(window).index = index < 0 ? entries.length : index;
      if (index >= 0 && rank(window) > rank(this.chosen[index])) this.chosen[index] = window;
      if (index < 0 && !keepsOthers && closeUnused(window, force, this.usesTabs)) this.isSpare = true;
    }
  }

  private place(entry: ArgumentEntry, index: number, keepsOthers: boolean): void {
    const { editor, chosen, list } = this;
    const known = chosen[index];
    editor.poll();
    if (known?.tab === editor.tab && !keepsOthers) moveAfter(known, editor.window);
    if (!known && (this.isSpare || this.open())) {
      chosen[index] = editEntry(editor, entry);
      this.isSpare = false;
    }
    if (chosen[index]) Object.assign(argumentsOf(chosen[index]), { list, index });
  }
}

export const openArguments = (call: CommandArguments, editor: Editor, keepsOthers: boolean): void =>
  whileArgumentsLocked(editor, () => new ArgumentOpener(editor).run(call, keepsOthers));

/** As in Vim, `+cmd` runs only when the file is edited in place of another, or in a split. */
export function drop(call: CommandArguments, editor: Editor): void {
  setArguments(editor, namesOfCall(call, editor), false);
  const { window, buffer } = editor;
  const [first] = argumentsOf(window).list.entries;
  const shown = editor.allWindows.find((each) => each.buffer === first.buffer && each.buffer.isLoaded);
  if (editor.modifiers.tab !== undefined) openArguments(call, editor, true);
  else if (shown) {
    enterWindow(shown);
    argumentsOf(shown).index = 0;
  } else {
    const mustSplit =
      !hidesWhenLeft(buffer) && isChanged(buffer) && windowsShowing(buffer).length <= 1 && !autowrite(buffer);
    return editArgument({ ...call, name: mustSplit ? 'sfirst' : 'first' }, editor, 0);
  }
  if (!window.isClosed) repairWindow(window);
}
