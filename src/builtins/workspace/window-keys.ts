// The CTRL-W keys.
import type { Editor } from '../../editor/editor.ts';
import type { Axis } from '../../editor/layout-node.ts';
import type { Window } from '../../editor/window.ts';
import { isQuickfix } from '../../editor/buffer-kinds.ts';
import { closeWindow } from '../../workspace/close.ts';
import { enterTab, goToWindow } from '../../workspace/enter.ts';
import { endSelection } from '../../layout/selection.ts';
import type { SplitSide } from '../../workspace/splits/attach.ts';
import { equalize } from '../../workspace/splits/equalize.ts';
import type { Direction } from '../../workspace/splits/neighbours.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { exchangeWindows, moveToEdge, rotateWindows } from '../../workspace/rearrange.ts';
import { newTab, splitWindow } from '../../workspace/split.ts';
import type { KeyCall, NormalKey } from '../../modes/normal/table.ts';
import { E, fail } from '../../base/errors.ts';
import { countedBuffer, goBackTo } from './buffer-commands.ts';
import { closePreview, LARGEST, sayOnlyWindow } from './window-commands.ts';
import { windowNumbered, windowToward } from './window-moves.ts';

type Action = (call: KeyCall) => void;

const afterCtrlW = (keys: string): string => keys.replace(/\S+/g, '<C-w>$&');

/** A key that leaves the window, and so cannot be used in the command-line window. */
const leaving = (keys: string, help: string, run: Action): NormalKey => ({
  keys: afterCtrlW(keys),
  help,
  leaves: true,
  run,
});

const staying = (keys: string, help: string, run: Action): NormalKey => ({ keys: afterCtrlW(keys), help, run });

/** `#` in the command stands for the count. */
const running =
  (command: string): Action =>
  ({ editor, count }) => {
    endSelection(editor);
    editor.runEx(command.replace('#', count > 0 ? String(count) : ''));
  };

const splitting =
  (vertical: boolean): Action =>
  (call) => {
    if (isQuickfix(call.window.buffer)) return running(vertical ? '#vnew' : '#new')(call);
    endSelection(call.editor);
    splitWindow(call.editor, { size: call.count, vertical });
  };

function splitOnAlternate({ editor, count }: KeyCall): void {
  endSelection(editor);
  const buffer = countedBuffer(editor, count);
  splitWindow(editor);
  if (!buffer.isWiped) goBackTo(buffer);
}

const goingTo =
  (choose: (editor: Editor, count: number) => Window | undefined): Action =>
  ({ editor, count }) => {
    const window = choose(editor, count);
    if (window) goToWindow(window);
    else editor.errors.beep();
  };

const cycling = (step: number): Action =>
  goingTo((editor, count) => {
    const { windows, window } = editor.tab;
    if (windows.length === 1 && count !== 1) return undefined;
    return count > 0 ? windowNumbered(editor, count) : windows.at((windows.indexOf(window) + step) % windows.length);
  });

const toward = (direction: Direction): Action =>
  goingTo(({ window }, count) => windowToward(window, direction, count || 1));

const previewWindow = ({ tab }: Editor): Window =>
  tab.windows.find((window) => window.options.previewwindow) ?? fail(E.noPreviewWindow);

const toEdge =
  (axis: Axis, side: SplitSide): Action =>
  ({ window, count }) =>
    moveToEdge(window, { axis, side, size: count });

const rotating =
  (step: number): Action =>
  ({ editor, window, count1 }) => {
    endSelection(editor);
    rotateWindows(window, step * count1);
  };

function moveToNewTab({ editor, window, count }: KeyCall): void {
  if (editor.tab.windows.length === 1) return sayOnlyWindow(editor);
  const old = editor.tab;
  const tab = newTab(editor, count > 0 ? count - 1 : undefined);
  if (window.isClosed) return;
  enterTab(old);
  if (editor.window === window) closeWindow(window, false);
  if (editor.tabs.includes(tab)) enterTab(tab);
}

const growing =
  (axis: Axis, step: number): Action =>
  ({ window, count1 }) =>
    resizeWindow(window, axis, window[axis] + step * count1);

const sizing =
  (axis: Axis): Action =>
  ({ window, count }) =>
    resizeWindow(window, axis, count || LARGEST);

function evenOut({ editor: { modifiers, tab } }: KeyCall): void {
  const isOneWay = Boolean(modifiers.vertical) !== Boolean(modifiers.horizontal);
  equalize(tab.window, isOneWay ? (modifiers.vertical ? 'height' : 'width') : undefined);
}

export const WINDOW_KEYS: readonly NormalKey[] = [
  leaving('s S <C-s>', 'Splits the window into one above the other.', splitting(false)),
  leaving('v <C-v>', 'Splits the window into two side by side.', splitting(true)),
  leaving('n <C-n>', 'Opens a window on a new buffer.', running('#new')),
  leaving(
    '^ <C-^>',
    'Opens a window on the alternate buffer, or on the one whose number is the count.',
    splitOnAlternate,
  ),
  staying('q <C-q>', 'Quits the window, as :quit does.', running('quit #')),
  staying('c <C-c>', 'Closes the window, as :close does.', running('close #')),
  leaving('o <C-o>', 'Closes all other windows.', running('only #')),
  leaving('z <C-z>', 'Closes the preview window.', ({ editor }) => closePreview(editor, false)),
  leaving('w <C-w>', 'Goes to the next window, or to the one whose number is the count.', cycling(1)),
  leaving('W', 'Goes to the window before, or to the one whose number is the count.', cycling(-1)),
  leaving('h <C-h> <Left> <BS>', 'Goes to the window on the left.', toward('h')),
  leaving('j <C-j> <Down>', 'Goes to the window below.', toward('j')),
  leaving('k <C-k> <Up>', 'Goes to the window above.', toward('k')),
  leaving('l <C-l> <Right>', 'Goes to the window on the right.', toward('l')),
  leaving(
    't <C-t>',
    'Goes to the top left window.',
    goingTo(({ tab }) => tab.windows[0]),
  ),
  leaving(
    'b <C-b>',
    'Goes to the bottom right window.',
    goingTo(({ tab }) => tab.windows.at(-1)),
  ),
  leaving(
    'p <C-p>',
    'Goes back to the window that was current before.',
    goingTo(({ tab }) => tab.previousWindow),
  ),
  leaving('P', 'Goes to the preview window.', goingTo(previewWindow)),
  leaving('x <C-x>', 'Swaps the window with the next one.', ({ window, count }) => exchangeWindows(window, count)),
  leaving('r <C-r>', 'Moves each window of the row or column one place on.', rotating(1)),
  leaving('R', 'Moves each window of the row or column one place back.', rotating(-1)),
  leaving('H', 'Moves the window to the far left, at full height.', toEdge('width', 'topleft')),
  leaving('J', 'Moves the window to the very bottom, at full width.', toEdge('height', 'botright')),
  leaving('K', 'Moves the window to the very top, at full width.', toEdge('height', 'topleft')),
  leaving('L', 'Moves the window to the far right, at full height.', toEdge('width', 'botright')),
  leaving('T', 'Moves the window to a tab page of its own.', moveToNewTab),
  staying('=', 'Makes all windows about the same size.', evenOut),
  staying('+', 'Makes the window taller.', growing('height', 1)),
  staying('-', 'Makes the window shorter.', growing('height', -1)),
  staying('>', 'Makes the window wider.', growing('width', 1)),
  staying('<lt>', 'Makes the window narrower.', growing('width', -1)),
  staying('_ <C-_>', "Sets the window's height to the count, or to the most it can be.", sizing('height')),
  staying('|', "Sets the window's width to the count, or to the most it can be.", sizing('width')),
];
