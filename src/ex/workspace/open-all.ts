// `:all`, `:ball` and `:drop`: a window for each of several buffers.
import { withoutEvents } from '../../editor/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { autowrite } from '../../editor/files/save.ts';
import { pushJump } from '../../editor/jumps.ts';
import type { Window } from '../../editor/window.ts';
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
import { enterWindow } from '../../editor/workspace/enter.ts';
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

/** Opens windows, or after `:tab` tab pages, one after another, until there is no room. */
class Opener {
  readonly usesTabs: boolean;
  private after: number | undefined;
  private isFull = false;

  constructor(private readonly editor: Editor) {
    this.after = editor.modifiers.tab;
    this.usesTabs = this.after !== undefined;
    editor.modifiers = { ...editor.modifiers, tab: undefined };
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

/** The window that each argument has already; the current one is preferred, and then one of this tab page. */
function findArgumentWindows(
  editor: Editor,
  entries: readonly Argument[],
  candidates: Window[],
  keepsOthers: boolean,
): (Window | undefined)[] {
  const rank = (window: Window): number => Number(window.tab === editor.tab) + Number(window === editor.window);
  const fits = (window: Window): boolean => keepsOthers || window.width === editor.options.columns;
  const ranked = candidates.filter(fits).sort((a, b) => rank(b) - rank(a));
  const found = entries.map((entry) => ranked.find((window) => isArgumentFor(entry, window.buffer)));
  return found.map((window, i) => (found.indexOf(window) === i ? window : undefined));
}

/** Says whether a window is left that the first file may take over. */
function closeUnused(editor: Editor, unused: readonly Window[], force: boolean, usesTabs: boolean): boolean {
  let isOneLeft = false;
  for (const window of unused) {
    const { buffer } = window;
    const mayGo = hidesWhenLeft(buffer) || force || windowsShowing(buffer).length > 1 || !isChanged(buffer);
    if (window.isClosed || !mayGo) continue;
    if (isLastWindow(editor) || (!usesTabs && editor.tab.windows.length === 1)) isOneLeft = true;
    else closeAndKeepChanges(window);
  }
  return isOneLeft;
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

/** With `keepsOthers`, as for `:tab drop`, no window is closed or moved. */
function openArguments(call: Call, editor: Editor, keepsOthers: boolean): void {
  const { list } = argumentsOf(editor.window);
  const entries = list.entries.slice(0, limitOf(call));
  if (entries.length === 0) return;
  pushJump(editor.window);
  const opener = new Opener(editor);
  const candidates = opener.usesTabs ? editor.allWindows : editor.tab.windows;
  const windows = findArgumentWindows(editor, entries, candidates, keepsOthers);
  const unused = candidates.filter((window) => !windows.includes(window));
  let isSpare = keepsOthers
    ? isReusable(editor.buffer) || !editor.buffer.isLoaded
    : closeUnused(editor, unused, call.bang, opener.usesTabs);
  const home = editor.window;
  const place = (entry: Argument, index: number): void => {
    const known = windows[index];
    editor.poll();
    if (known?.tab === editor.tab && !keepsOthers) moveAfter(known, editor.window);
    if (!known && (isSpare || opener.open())) [windows[index], isSpare] = [editEntry(editor, entry), false];
    if (windows[index]) Object.assign(argumentsOf(windows[index]), { list, index });
  };
  withoutEvents(editor, [...ENTERING, ...LEAVING], () => {
    if (!isSpare) enterWindow(lastWindow(editor));
    entries.forEach(place);
  });
  withoutEvents(editor, LEAVING, () => [home, windows[0] ?? home].forEach((window) => enterWindow(window)));
}

function openBuffer(editor: Editor, buffer: TextBuffer, opener: Opener): boolean {
  const shown = (opener.usesTabs ? editor.allWindows : editor.tab.windows).find((window) => window.buffer === buffer);
  if (shown && !opener.usesTabs) moveAfter(shown, editor.window);
  if (shown || !opener.open()) return false;
  if (!buffer.isWiped) switchBuffer(buffer);
  return true;
}

function openBuffers(call: Call, editor: Editor): void {
  const limit = limitOf(call);
  const opener = new Opener(editor);
  const windowsInUse = (): Window[] => (opener.usesTabs ? editor.allWindows : editor.tab.windows);
  pushJump(editor.window);
  for (const window of windowsInUse()) {
    const others = window.tab?.windows ?? [];
    const isNeedless =
      windowsShowing(window.buffer).length > 1 || !spansScreen(window) || (opener.usesTabs && window !== others[0]);
    if (isNeedless && others.length > 1) closeWindow(window, false);
  }
  let count = windowsInUse().length;
  withoutEvents(editor, [...ENTERING, ...LEAVING], () => {
    enterWindow(lastWindow(editor));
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

function drop(call: Call, editor: Editor): void {
  setArguments(editor, namesOfCall(call, editor));
  const { window, buffer } = editor;
  const [first] = argumentsOf(window).list.entries;
  const shown = editor.allWindows.find((each) => each.buffer === first.buffer && each.buffer.isLoaded);
  if (editor.modifiers.tab !== undefined) whileArgumentsLocked(editor, () => openArguments(call, editor, true));
  else if (shown) {
    enterWindow(shown);
    argumentsOf(shown).index = 0;
  } else {
    const mustSplit =
      !hidesWhenLeft(buffer) && isChanged(buffer) && windowsShowing(buffer).length <= 1 && !autowrite(buffer);
    return editArgument({ ...call, name: mustSplit ? 'sfirst' : 'first' }, editor, 0);
  }
  if (!window.isClosed) repairWindow(window);
  if (call.plusCommand !== undefined) editor.runEx(call.plusCommand);
}

const LIMITED = { range: 'number', count: true, leaves: true } as const;
const all = (call: Call, editor: Editor): void =>
  whileArgumentsLocked(editor, () => openArguments(call, editor, false));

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
