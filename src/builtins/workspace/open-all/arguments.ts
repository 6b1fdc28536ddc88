// `:all` and `:drop`: a window for each file of the argument list. Each argument first claims a window that shows it
// already, and the unclaimed windows go. Then the arguments take their places in order, with a new window where needed.
import { hidesWhenLeft, isChanged } from '../../../editor/buffer-kinds.ts';
import type { Editor } from '../../../editor/editor.ts';
import { withoutEvents } from '../../../editor/events/autocommands.ts';
import { pushJump } from '../../../editor/marks/jumps.ts';
import type { Window } from '../../../editor/window.ts';
import { windowsShowing } from '../../../editor/workspace/switch-window.ts';
import type { CommandArguments } from '../../../interpreter/command.ts';
import { canLeave } from '../../../workspace/abandon.ts';
import {
  type ArgumentEntry,
  argumentName,
  ArgumentLists,
  argumentsOf,
  isArgumentFor,
} from '../../../workspace/arglist.ts';
import { setArguments, whileArgumentsLocked } from '../../../workspace/arglist.ts';
import { isReusable } from '../../../workspace/buffers.ts';
import { isLastWindow } from '../../../workspace/close.ts';
import { editFile } from '../../../workspace/edit-file.ts';
import { enterWindow } from '../../../workspace/enter.ts';
import { repairWindow } from '../../../workspace/open.ts';
import { moveAfter } from '../../../workspace/rearrange.ts';
import { autowrite } from '../../../workspace/save.ts';
import { editArgument, namesOfCall } from '../argument-commands.ts';
import { closeAndKeepChanges, ENTERING, lastWindow, LEAVING, limitOf, Opener, PASSING } from './opener.ts';

interface Plan {
  readonly entries: readonly ArgumentEntry[];
  readonly keepsOthers: boolean;
  readonly force: boolean;
  /** The window of each argument, by its index. */
  readonly claims: Map<number, Window>;
  /** The current window is of no use, so the first argument that needs one takes it. */
  hasSpare: boolean;
}

/** The argument that a window may stay for, or -1. Unless all are kept, it must be its file's only one, and not narrow. */
function argumentShown(window: Window, entries: readonly ArgumentEntry[], keepsOthers: boolean): number {
  const fits = windowsShowing(window.buffer).length === 1 && window.width === window.editor.options.columns;
  return keepsOthers || fits ? entries.findIndex((entry) => isArgumentFor(entry, window.buffer)) : -1;
}

/** Closes a window unless changes would be lost. True for the last one, which stays for an argument to use. */
function giveUp(window: Window, opener: Opener, force: boolean): boolean {
  const { buffer, editor } = window;
  const isAtRisk = isChanged(buffer) && !hidesWhenLeft(buffer) && windowsShowing(buffer).length === 1;
  if (isAtRisk && !force) return false;
  if (isAtRisk) autowrite(buffer);
  if (opener.usesTabs ? isLastWindow(editor) : editor.tab.windows.length === 1) return true;
  closeAndKeepChanges(window);
  return false;
}

/** Goes through the windows. Of several on one file the current one has the best claim, and then its tab page. */
function claimWindows(editor: Editor, opener: Opener, plan: Plan): void {
  const { window: home, tab } = editor;
  const { list } = argumentsOf(home);
  const rank = (window: Window | undefined): number =>
    window ? 1 + Number(window.tab === tab) + Number(window === home) : 0;
  for (const window of opener.windows()) {
    const index = argumentShown(window, list.entries, plan.keepsOthers);
    const wins = index >= 0 && rank(window) > rank(plan.claims.get(index));
    if (wins) plan.claims.set(index, window);
    Object.assign(argumentsOf(window), wins ? { list, index } : { index: list.entries.length });
    if (index < 0 && !plan.keepsOthers && giveUp(window, opener, plan.force)) plan.hasSpare = true;
  }
}

function editEntry(editor: Editor, entry: ArgumentEntry, index: number): void {
  const { window, buffer } = editor;
  argumentsOf(window).index = index;
  const how = { line: 1, hide: hidesWhenLeft(buffer) || isChanged(buffer), keepsLoaded: true };
  editor.errors.attempt(() => editFile(editor, argumentName(entry), how));
  if (!window.isClosed) repairWindow(window);
}

/** Gives the arguments their places, from the current window on. */
function placeArguments(editor: Editor, opener: Opener, plan: Plan): void {
  const lists = editor.state.get(ArgumentLists);
  const { claims } = plan;
  let { hasSpare } = plan;
  for (const [index, entry] of plan.entries.entries()) {
    editor.checkInterrupt();
    if (entry === lists.global.entries.at(-1)) lists.reachedLast = true;
    const known = claims.get(index);
    if (known && !known.isClosed) {
      if (!plan.keepsOthers && known.tab === editor.tab)
        withoutEvents(editor, PASSING, () => moveAfter(known, editor.window));
    } else if (hasSpare || withoutEvents(editor, PASSING, () => opener.open())) {
      claims.set(index, editor.window);
      // Only the buffer of a window that was there before is really left.
      withoutEvents(editor, hasSpare ? ENTERING : PASSING, () => editEntry(editor, entry, index));
      hasSpare = false;
    }
  }
}

function arrange(call: CommandArguments, editor: Editor, keepsOthers: boolean): void {
  const opener = new Opener(editor);
  const entries = argumentsOf(editor.window).list.entries.slice(0, limitOf(call));
  const plan: Plan = { entries, keepsOthers, force: call.bang, claims: new Map(), hasSpare: false };
  claimWindows(editor, opener, plan);
  const { window: home, tab } = editor;
  withoutEvents(editor, PASSING, () => enterWindow(lastWindow(editor)));
  plan.hasSpare ||= keepsOthers && isReusable(editor.buffer);
  placeArguments(editor, opener, plan);
  const first = plan.claims.get(0);
  withoutEvents(editor, LEAVING, () => {
    // On the way, the tab page that the opening began in gets its current window back.
    if (first?.tab !== tab && editor.tabs.includes(tab)) enterWindow(home.isClosed ? tab.window : home);
    if (first && !first.isClosed) enterWindow(first);
  });
}

/** With `keepsOthers`, no window is closed or moved. */
export function openArguments(call: CommandArguments, editor: Editor, keepsOthers: boolean): void {
  if (argumentsOf(editor.window).list.entries.length === 0) return;
  pushJump(editor.window);
  whileArgumentsLocked(editor, () => arrange(call, editor, keepsOthers));
}

/** As in Vim, `+cmd` runs only when the file is edited anew. */
export function drop(call: CommandArguments, editor: Editor): void {
  setArguments(editor, namesOfCall(call, editor));
  const [first] = argumentsOf(editor.window).list.entries;
  if (!first) return;
  if (editor.modifiers.tab !== undefined) {
    openArguments(call, editor, true);
    return editArgument({ ...call, name: 'first' }, editor, 0);
  }
  const known = editor.allWindows.find(({ buffer }) => buffer === first.buffer);
  if (known) {
    enterWindow(known);
    argumentsOf(editor.window).index = 0;
  }
  const isBlank = first.buffer.lineCount === 1 && !isChanged(first.buffer) && first.buffer.line(1) === '';
  if (!known || isBlank)
    editArgument({ ...call, name: known || canLeave(editor.buffer, false) ? 'first' : 'sfirst' }, editor, 0);
}
