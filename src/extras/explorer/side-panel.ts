// `:Lexplore`: an explorer at the left edge that stays open, while its files go to another window.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { enterWindow } from '../../workspace/enter.ts';
import { splitWindow } from '../../workspace/split.ts';
import { toInt } from '../../vimscript/convert.ts';
import { isExplorer } from './listing.ts';

const USUAL_PERCENT = 25;

/** Marks the panel's window. */
class SidePanel {}

export const isSidePanel = ({ state, buffer }: Window): boolean =>
  state.peek(SidePanel) !== undefined && isExplorer(buffer);

/** Without `percent` the width is netrw's `g:netrw_winsize`, in which a negative number counts columns. */
export function openSidePanel(editor: Editor, percent: number | undefined): void {
  const share = percent ?? toInt(editor.variables.get('netrw_winsize') ?? USUAL_PERCENT);
  const size = share < 0 ? -share : Math.floor((editor.options.columns * share) / 100);
  const window = splitWindow(editor, { vertical: true, side: 'topleft', size });
  window.options.winfixwidth = true;
  window.state.mark(SidePanel);
}

/** Goes to the window that was used before the panel, or else to any other that shows a file, or to a new one. */
export function leaveSidePanel(editor: Editor): void {
  const { previousWindow, windows } = editor.tab;
  const target = [previousWindow, ...windows].find((window) => window?.buffer.options.buftype === '');
  if (target) enterWindow(target);
  else splitWindow(editor, { vertical: true, side: 'belowright' });
}
