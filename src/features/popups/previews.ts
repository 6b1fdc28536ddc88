// The popups of 'previewpopup' and 'completepopup'.
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import { Decorations } from '../../screen/decorations.ts';
import { placePopupMenu } from '../../screen/menus/menus.ts';
import { PopupMenuDrawer } from '../../screen/menus/popup-menu.ts';
import { revealCursor } from '../../screen/scroll.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { createPopup, setPopupText } from './create.ts';
import { layOut } from './layout.ts';
import { applyOptions } from './options.ts';
import { type Popup, Popups } from './popup.ts';

const SETTING = /^((height|width):\d+|highlight:\w+|border:(on|off)|align:(item|menu))$/;
/** With less room than this to the right of the menu, the info goes to its left. */
const MIN_INFO_WIDTH = 20;

function settingsOf(value: Bytes): Partial<Record<string, Bytes>> {
  const items = value.split(',').filter(Boolean);
  if (!items.every((item) => SETTING.test(item))) fail(E.invalidArgument);
  return Object.fromEntries(items.map((item) => item.split(':')));
}

function open(editor: Editor, role: Popup['role'], value: Bytes, more: Record<string, Value | undefined>): Popup {
  const { height = 0, width = 0, highlight, border } = settingsOf(value);
  const hasMouse = /[anvi]/.test(editor.options.mouse);
  const frame = border === 'off' ? {} : { border: listOf([]), close: hasMouse ? 'button' : 'none' };
  const size = { maxheight: Number(height), maxwidth: Number(width), drag: 1, resize: Number(hasMouse) };
  const popup = createPopup(editor, '', dictOf({ highlight }), dictOf({ ...frame, ...size, ...more }));
  popup.role = role;
  return popup;
}

export function inPreviewPopup(editor: Editor, work: () => void): void {
  const { previewpopup } = editor.options;
  const { height, width } = settingsOf(previewpopup);
  const popup =
    editor.state.get(Popups).withRole('preview') ??
    open(editor, 'preview', previewpopup, { minheight: height, minwidth: width });
  const { window } = popup;
  applyOptions(popup, dictOf({ pos: 'botleft', line: 'cursor-1', col: 'cursor' }));
  // A popup refuses to edit another file.
  window.kind = 'autocmd';
  try {
    inWindow(window, work);
  } finally {
    window.kind = 'popup';
  }
  Object.assign(popup, { isHidden: false, title: ` ${withTilde(editor, window.buffer.name)} ` });
  layOut(popup);
  revealCursor(window);
}

/** The info follows the chosen item, and hides with the menu. */
function placeInfo(editor: Editor): void {
  const popup = editor.state.get(Popups).withRole('info');
  const menu = inputState(editor).popupMenu;
  if (popup && menu) placePopupMenu(editor, menu);
  if (!popup || !menu?.place || menu.selected < 0) return void (popup && (popup.isHidden = true));
  const { row, column, width, hasScrollbar } = menu.place;
  const { align, width: most } = settingsOf(editor.options.completepopup);
  const [top, right, , left] = popup.margins;
  const start = column + width + Number(hasScrollbar) + 1;
  const room = editor.options.columns - start;
  const goesLeft = room < MIN_INFO_WIDTH && room < column;
  popup.pos = goesLeft ? 'topright' : 'topleft';
  Object.assign(popup.numbers, {
    line: Math.max(1, row + 1 - top + (align === 'menu' ? 0 : menu.selected - editor.state.get(PopupMenuDrawer).first)),
    col: goesLeft ? column - 1 : start,
    maxwidth: Math.max(1, Math.min((goesLeft ? column - 1 : room + 1) - left - right, Number(most) || Infinity)),
  });
}

const startPlacingInfo = (editor: Editor): unknown =>
  editor.state.get(Decorations).onRedraw.listen(() => placeInfo(editor));

export function showInfoPopup(editor: Editor, info: Bytes): void {
  const { completepopup, completeopt } = editor.options;
  const known = editor.state.get(Popups).withRole('info');
  if (!known && info === '') return;
  const popup =
    known ?? open(editor, 'info', completepopup, { highlight: 'PmenuSel', zindex: 101, padding: listOf([0, 1, 0, 1]) });
  editor.state.once(startPlacingInfo);
  setPopupText(popup, listOf(info.replace(/\n$/, '').split('\n')));
  popup.isHidden = info === '' || completeopt.includes('popuphidden');
}

export function closeByRole(editor: Editor, role: Popup['role']): void {
  const popups = editor.state.get(Popups);
  const popup = popups.withRole(role);
  if (popup) popups.remove(popup);
}

export function watchPreviewOptions(editor: Editor): void {
  watchOptions(editor, ['previewpopup', 'completepopup'], ({ name, value }) => {
    settingsOf(String(value));
    if (name === 'completepopup') closeByRole(editor, 'info');
  });
}
