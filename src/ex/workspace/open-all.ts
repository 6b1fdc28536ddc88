// `:all`, `:ball` and `:drop`: a window for each of several buffers.
import { withoutEvents } from '../../editor/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { autowrite } from '../../editor/files/save.ts';
import { pushJump } from '../../editor/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { canLeave } from '../../editor/workspace/abandon.ts';
import {
  type Argument,
  argumentName,
  argumentsOf,
  isArgumentFor,
  setArguments,
  whileArgumentsLocked,
} from '../../editor/workspace/arglist.ts';
import { hidesWhenLeft, isChanged } from '../../editor/workspace/buffer-kinds.ts';
import { isReusable, listedBuffers } from '../../editor/workspace/buffers.ts';
import { closeWindow, isLastWindow } from '../../editor/workspace/close.ts';
import { editFile } from '../../editor/workspace/edit-file.ts';
import { enterTab, enterWindow } from '../../editor/workspace/enter.ts';
import { screenSize } from '../../editor/workspace/layout/measure.ts';
import { repairWindow } from '../../editor/workspace/open.ts';
import { moveAfter } from '../../editor/workspace/rearrange.ts';
import { switchBuffer } from '../../editor/workspace/show-buffer.ts';
import { newTab, splitWindow } from '../../editor/workspace/split.ts';
import { windowsShowing } from '../../editor/workspace/visit.ts';
import type { Call, Command } from '../command.ts';
import { editArgument, namesOfCall } from './argument-commands.ts';
import { FILE_ARGUMENT } from './edit-commands.ts';

const ENTERING = ['WinEnter', 'BufEnter'] as const;
const LEAVING = ['WinLeave', 'BufLeave'] as const;
const PASSING = [...ENTERING, ...LEAVING];

/** Opens windows, or after `:tab` tab pages, one after another, until there is no room. */
class Opener {
  readonly usesTabs: boolean;
  private after: number | undefined;
  private isFull = false;

  constructor(protected readonly editor: Editor) {
    this.after = editor.modifiers.tab;
    this.usesTabs = this.after !== undefined;
    editor.modifiers = { ...editor.modifiers, tab: undefined };
  }

  /** The windows that may be kept or closed. With tab pages, it goes to each as it comes to its windows. */
  *windows(): Generator<Window> {
    const { editor } = this;
    for (const tab of this.usesTabs ? [...editor.tabs] : [editor.tab]) {
      if (editor.tabs.includes(tab)) enterTab(tab);
      for (const window of tab.windows) if (!window.isClosed) yield window;
    }
  }

  get allWindows(): Window[] {
    return this.usesTabs ? this.editor.allWindows : this.editor.tab.windows;
  }

  /** Says whether there is a new current window. */
  open(): boolean {
    const { editor } = this;
    const { options } = editor;
    if (this.usesTabs && editor.tabs.length < options.tabpagemax) {
      newTab(editor, this.after);
      this.after = editor.tabs.length;
      return true;
    }
    const { equalalways } = options;
    options.equalalways = true;
    try {
      this.isFull ||= !editor.errors.attempt(() => splitWindow(editor, { side: 'belowright', roomy: true }));
    } finally {
      options.equalalways = equalalways;
    }
    return !this.isFull;
  }
}

const limitOf = (call: Call): number => (call.addresses > 0 && call.last > 0 ? call.last : Infinity);

/** Whether it lies as the windows that are about to be opened will. */
function spansScreen({ editor, pane }: Window): boolean {
  const axis = editor.modifiers.vertical ? 'height' : 'width';
  return pane !== undefined && pane[axis] >= screenSize(editor, axis);
}

const closeAndKeepChanges = (window: Window): boolean =>
  closeWindow(window, !hidesWhenLeft(window.buffer) && !isChanged(window.buffer));

const lastWindow = ({ tab }: Editor): Window => tab.windows[tab.windows.length - 1];

/** The index of the argument whose window this can stay; -1 for none. */
function argumentIn({ editor, buffer, width }: Window, entries: readonly Argument[], keepsOthers: boolean): number {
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

function editEntry(editor: Editor, entry: Argument): Window {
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

  run(call: Call, keepsOthers: boolean): void {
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
  private sortOutWindows(entries: readonly Argument[], keepsOthers: boolean, force: boolean): void {
    const { window: current, tab } = this.editor;
    const rank = (window?: Window): number => (window ? Number(window.tab === tab) + Number(window === current) : -1);
    for (const window of this.windows()) {
      const index = argumentIn(window, entries, keepsOthers);
      argumentsOf(window).index = index < 0 ? entries.length : index;
      if (index >= 0 && rank(window) > rank(this.chosen[index])) this.chosen[index] = window;
      if (index < 0 && !keepsOthers && closeUnused(window, force, this.usesTabs)) this.isSpare = true;
    }
  }

  private place(entry: Argument, index: number, keepsOthers: boolean): void {
    const { editor, chosen, list } = this;
    const known = chosen[index];
    editor.poll();
    if (known?.tab === editor.tab && !keepsOthers) moveAfter(known, editor.window);
    if (!known && (this.isSpare || this.open())) [chosen[index], this.isSpare] = [editEntry(editor, entry), false];
    if (chosen[index]) Object.assign(argumentsOf(chosen[index]), { list, index });
  }
}

const openArguments = (call: Call, editor: Editor, keepsOthers: boolean): void =>
  whileArgumentsLocked(editor, () => new ArgumentOpener(editor).run(call, keepsOthers));

function openBuffer(editor: Editor, buffer: TextBuffer, opener: Opener): boolean {
  const shown = opener.allWindows.find((window) => window.buffer === buffer);
  if (shown && !opener.usesTabs) moveAfter(shown, editor.window);
  if (shown || !opener.open()) return false;
  if (!buffer.isWiped) switchBuffer(buffer);
  return true;
}

function openBuffers(call: Call, editor: Editor): void {
  const limit = limitOf(call);
  const opener = new Opener(editor);
  pushJump(editor.window);
  for (const window of opener.windows()) {
    const others = window.tab?.windows ?? [];
    const isNeedless =
      windowsShowing(window.buffer).length > 1 || !spansScreen(window) || (opener.usesTabs && window !== others[0]);
    if (isNeedless && others.length > 1) closeWindow(window, false);
  }
  let count = opener.allWindows.length;
  withoutEvents(editor, ENTERING, () => enterWindow(lastWindow(editor)));
  withoutEvents(editor, PASSING, () => {
    for (const buffer of listedBuffers(editor)) {
      editor.poll();
      if (count < limit && (buffer.isLoaded || call.name.endsWith('ball')))
        count += Number(openBuffer(editor, buffer, opener));
      if (buffer.isWiped) break;
    }
  });
  withoutEvents(editor, LEAVING, () => enterWindow(editor.tab.windows[0]));
  for (const window of editor.tab.windows.toReversed()) {
    const { buffer } = window;
    const mayGo =
      count > limit && !isLastWindow(editor) && (hidesWhenLeft(buffer) || !isChanged(buffer) || autowrite(buffer));
    if (mayGo && closeAndKeepChanges(window)) count--;
  }
}

/** As in Vim, `+cmd` runs only when the file is edited in place of another, or in a split. */
function drop(call: Call, editor: Editor): void {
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

const LIMITED = { range: 'number', count: true, leaves: true } as const;
const all = (call: Call, editor: Editor): void => openArguments(call, editor, false);

export const OPEN_ALL_COMMANDS: readonly Command[] = [
  {
    name: 'al[l]',
    help: 'Opens one window for each file of the argument list, and closes the others.',
    ...LIMITED,
    bang: true,
    run: all,
  },
  { name: 'sal[l]', help: 'The same as :all.', ...LIMITED, bang: true, run: all },
  { name: 'ba[ll]', help: 'Opens one window for each listed buffer.', ...LIMITED, run: openBuffers },
  { name: 'sba[ll]', help: 'The same as :ball.', ...LIMITED, run: openBuffers },
  { name: 'unh[ide]', help: 'Opens one window for each loaded buffer.', ...LIMITED, run: openBuffers },
  { name: 'sun[hide]', help: 'The same as :unhide.', ...LIMITED, run: openBuffers },
  {
    name: 'dr[op]',
    help: "Makes files the argument list, and goes to the first one's window or edits it.",
    ...FILE_ARGUMENT,
    arg: 'required',
    files: 'many',
    leaves: true,
    run: drop,
  },
];
