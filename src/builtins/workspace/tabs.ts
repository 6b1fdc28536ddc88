// The commands and keys of tab pages.
import type { Editor } from '../../editor/editor.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { isChanged } from '../../editor/buffer-kinds.ts';
import { enterTab } from '../../workspace/enter.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import type { KeyCall, NormalKey } from '../../modes/normal/table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import type { Counted } from '../../interpreter/range-kinds.ts';
import { listedName } from './buffer-list.ts';
import { closeCommandWindow, closeOthers, closeSafely } from './window-commands.ts';

const numberOf = (tab: TabPage): number => tab.editor.tabs.indexOf(tab) + 1;

/** `3`, `$`, `#`, `+2` or `-`. `lowest` is 0 where the number names the gap after a tab page. */
function readTabNumber(editor: Editor, arg: Bytes, lowest: 0 | 1): number {
  const { previousTab } = editor.state.get(Workspace);
  if (arg === '$') return editor.tabs.length;
  if (arg === '#') return previousTab ? numberOf(previousTab) : fail(E.invalidValueFor(arg));
  const [, sign, digits] = /^([+-]?)(\d*)$/.exec(arg) ?? fail(E.badArgument(arg));
  const distance = Number(digits || 1);
  const number = !sign ? distance : numberOf(editor.tab) + (sign === '+' ? distance : lowest - 1 - distance);
  if (number < lowest || number > editor.tabs.length || (sign && distance === 0)) fail(E.badArgument(arg));
  return number;
}

/** Undefined when the command names none. */
function tabOfCall({ arg, addresses, last }: CommandArguments, editor: Editor): TabPage | undefined {
  if (arg !== '') return editor.tabs[readTabNumber(editor, arg, 1) - 1];
  return addresses > 0 ? (editor.tabs[last - 1] ?? fail(E.invalidRange)) : undefined;
}

function stepTabs({ tabs, tab }: Editor, steps: number): void {
  enterTab(tabs.at((tabs.indexOf(tab) + steps) % tabs.length) ?? tab);
}

function goToNumber(editor: Editor, number: number): void {
  if (number > editor.tabs.length) editor.errors.beep();
  else enterTab(editor.tabs[number - 1]);
}

function next(call: CommandArguments, editor: Editor): void {
  const tab = tabOfCall(call, editor);
  if (tab) enterTab(tab);
  else stepTabs(editor, 1);
}

function previous({ arg, addresses, last }: CommandArguments, editor: Editor): void {
  if (arg !== '' && !/^0*[1-9]\d*$/.test(arg)) fail(E.badArgument(arg));
  if (arg === '' && addresses > 0 && last < 1) fail(E.invalidRange);
  stepTabs(editor, -(Number(arg) || (addresses > 0 ? last : 1)));
}

/** Puts the current tab page after the one with this number; 0 puts it first. */
function moveTab({ tabs, tab }: Editor, after: number): void {
  const index = tabs.indexOf(tab);
  tabs.splice(index, 1);
  tabs.splice(after > index ? after - 1 : after, 0, tab);
}

function move(call: CommandArguments, editor: Editor): void {
  if (call.arg !== '') return moveTab(editor, readTabNumber(editor, call.arg, 0));
  if (call.addresses === 0) return moveTab(editor, editor.tabs.length);
  // `:-tabmove` means one place to the left, which is after the tab page two to the left.
  const after = call.last - Number(/^[ \t:]*-/.test(call.source));
  moveTab(editor, after < 0 ? fail(E.invalidRange) : after);
}

function closeTab(tab: TabPage, force: boolean): void {
  const { editor } = tab;
  if (editor.tabs.length === 1) fail(E.cannotCloseLastTabPage);
  if (tab.unseenWindows.length > 0) fail(E.cannotCloseSpecialWindow);
  if (tab === editor.tab && tab.windows.length > 1) closeOthers(editor, force);
  for (const window of tab.windows) if (!closeSafely(window, force)) return;
}

function close(call: CommandArguments, editor: Editor): void {
  if (closeCommandWindow(editor)) return;
  closeTab((editor.tabs.length > 1 && tabOfCall(call, editor)) || editor.tab, call.bang);
}

function only(call: CommandArguments, editor: Editor): void {
  if (closeCommandWindow(editor)) return;
  if (editor.tabs.length === 1) return editor.messages.show('Already only one tab page');
  enterTab(tabOfCall(call, editor) ?? editor.tab);
  for (const tab of [...editor.tabs]) {
    if (tab !== editor.tab && editor.tabs.includes(tab)) editor.errors.attempt(() => closeTab(tab, call.bang));
  }
}

function list(_: CommandArguments, editor: Editor): void {
  for (const tab of editor.tabs) {
    editor.messages.line(`Tab page ${numberOf(tab)}`, 'Title');
    for (const window of tab.windows) {
      const { buffer } = window;
      editor.messages.line(
        `${window === editor.window ? '>' : ' '} ${isChanged(buffer) ? '+' : ' '} ${listedName(buffer)}`,
      );
    }
  }
}

const OF_TAB = { range: 'tabs', zero: true, arg: 'optional', leaves: true } as const;
const CLOSING = { ...OF_TAB, bang: true, leaves: false };
const STEPS: Counted = { current: () => 1, last: () => Infinity, refuses: ['%', 'current', 'last', 'offset'] };
const BACK = { ...OF_TAB, counted: () => STEPS, run: previous };
const first = (_: CommandArguments, editor: Editor): void => enterTab(editor.tabs[0]);

export const TAB_COMMANDS: readonly Command[] = [
  { name: 'tabn[ext]', help: 'Goes to the next tab page, or to one by its number.', ...OF_TAB, run: next },
  {
    name: 'tabp[revious]',
    help: 'Goes back one tab page, or as many as the count.',
    ...BACK,
  },
  { name: 'tabN[ext]', help: 'The same as :tabprevious.', ...BACK },
  { name: 'tabfir[st]', help: 'Goes to the first tab page.', leaves: true, run: first },
  { name: 'tabr[ewind]', help: 'The same as :tabfirst.', leaves: true, run: first },
  {
    name: 'tabl[ast]',
    help: 'Goes to the last tab page.',
    leaves: true,
    run: (_, editor) => goToNumber(editor, editor.tabs.length),
  },
  { name: 'tabm[ove]', help: 'Moves the tab page after another, by some places, or to the end.', ...OF_TAB, run: move },
  {
    name: 'tabc[lose]',
    help: 'Closes a tab page; ! hides buffers with changes.',
    ...CLOSING,
    run: close,
  },
  { name: 'tabo[nly]', help: 'Closes all other tab pages.', ...CLOSING, run: only },
  { name: 'tabs', help: 'Lists the tab pages and their windows.', run: list },
];

function goToLastUsed({ editor }: KeyCall): void {
  const { previousTab } = editor.state.get(Workspace);
  if (previousTab) enterTab(previousTab);
  else editor.errors.beep();
}

export const TAB_KEYS: readonly NormalKey[] = [
  {
    keys: 'gt <C-PageDown> <C-w>gt',
    help: 'Goes to the next tab page, or to the one whose number is the count.',
    leaves: true,
    run: ({ editor, count }) => (count > 0 ? goToNumber(editor, count) : stepTabs(editor, 1)),
  },
  {
    keys: 'gT <C-PageUp> <C-w>gT',
    help: 'Goes back one tab page, or as many as the count.',
    leaves: true,
    run: ({ editor, count1 }) => stepTabs(editor, -count1),
  },
  {
    keys: 'g<Tab> <C-Tab> <C-w>g<Tab>',
    help: 'Goes to the tab page that was current before.',
    leaves: true,
    run: goToLastUsed,
  },
];
