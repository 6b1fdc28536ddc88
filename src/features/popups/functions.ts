// The `popup_…()` functions.
import type { Editor } from '../../editor/editor.ts';
import { Viewport } from '../../layout/viewport.ts';
import { windowById } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { setPopupText } from './create.ts';
import { layOut } from './layout.ts';
import { popupAt } from './mouse.ts';
import { applyOptions, describeOptions, PLACE_OPTIONS } from './options.ts';
import { type Popup, Popups } from './popup.ts';
import { filterMenu, filterYesNo, openPopup, PRESETS } from './presets.ts';
import { Window } from '../../editor/window.ts';

/** A function whose first argument is the id of a popup. For one that is gone it gives `otherwise`. */
function onPopup(
  name: string,
  signature: string,
  help: string,
  run: (popup: Popup, rest: Value[], editor: Editor) => Value | void,
  otherwise: () => Value = () => 0,
): Builtin<Editor> {
  return {
    name: `popup_${name}`,
    signature,
    help,
    onError: otherwise,
    run([id, ...rest], editor) {
      const window = windowById(editor, toInt(id));
      const popup = editor.state.get(Popups).all.find((each) => each.window === window);
      if (window && !popup) fail(E.windowNotPopupWindow(window.id));
      return popup ? run(popup, rest, editor) : otherwise();
    },
  };
}

function describePlace(popup: Popup): VimDict {
  layOut(popup);
  const { window, box } = popup;
  return dictOf({
    line: (box?.row ?? 0) + 1,
    col: (box?.column ?? 0) + 1,
    width: box ? box.width - Number(box.hasScrollbar) : 0,
    height: box?.height ?? 0,
    core_line: window.row + 1,
    core_col: window.column + 1,
    core_width: window.width,
    core_height: window.height,
    scrollbar: Number(box?.hasScrollbar ?? false),
    firstline: window.topLine,
    lastline: new Viewport(window).bottom().line - 1,
    visible: Number(box !== undefined && window.editor.state.get(Popups).shown.includes(popup)),
  });
}

/** Does nothing for a popup that is gone. */
export function closePopup(window: Window, result: Value = 0): void {
  const popups = window.editor.state.get(Popups);
  const popup = popups.all.find((each) => each.window === window);
  if (window === window.editor.window && !popup?.hasTerminal) fail(E.notAllowedInPopupWindow);
  if (popup) popups.finish(popup, result);
}

function changeText(popup: Popup, [text]: Value[]): void {
  if (typeof text !== 'string' && !(text instanceof VimList)) fail(E.stringOrListRequiredSecond);
  setPopupText(popup, text);
  popup.window.cursor = { line: Math.min(popup.window.cursor.line, popup.window.buffer.lineCount), col: 0 };
  layOut(popup);
}

function changing(keys?: readonly string[]): (popup: Popup, rest: Value[]) => void {
  return (popup, [options]) => {
    applyOptions(popup, needDict(options, 2), keys);
    layOut(popup);
  };
}

const filtering =
  (filter: typeof filterMenu) =>
  (popup: Popup, [key]: Value[]): Value => {
    filter(popup, toText(key));
    return true;
  };

export const POPUP_FUNCTIONS: readonly Builtin<Editor>[] = [
  ...Object.entries(PRESETS).map<Builtin<Editor>>(([name, { help }]) => ({
    name: `popup_${name}`,
    signature: '(what: number|string|list, options: dict): number',
    help,
    run: ([what, options], editor) => openPopup(editor, name, what, needDict(options, 2)).id,
  })),
  onPopup(
    'close',
    '(id: number, result?: any): void',
    'close a popup, and give its callback a result',
    ({ window }, [result]) => closePopup(window, result),
  ),
  onPopup('hide', '(id: number): void', 'hide a popup', (popup) => {
    if (popup.hasTerminal) fail(E.notInTerminalPopup);
    popup.isHidden = true;
  }),
  onPopup('show', '(id: number): number', 'show a hidden popup', (popup) => void (popup.isHidden = false)),
  onPopup('move', '(id: number, options: dict): void', 'change the place or size of a popup', changing(PLACE_OPTIONS)),
  onPopup('setoptions', '(id: number, options: dict): void', 'change the options of a popup', changing()),
  onPopup('settext', '(id: number, text: string|list): void', 'replace the text of a popup', changeText),
  onPopup('getoptions', '(id: number): dict', 'the options of a popup', describeOptions, () => new VimDict()),
  onPopup('getpos', '(id: number): dict', 'the place and size of a popup', describePlace, () => new VimDict()),
  onPopup('filter_menu', '(id: number, key: string): bool', 'a filter for picking a line', filtering(filterMenu)),
  onPopup(
    'filter_yesno',
    '(id: number, key: string): bool',
    'a filter for answering yes or no',
    filtering(filterYesNo),
  ),
  ...(['echo', 'info', 'preview'] as const).map<Builtin<Editor>>((role) => ({
    name: `popup_find${role}`,
    signature: '(): number',
    help: `the id of the ${role} popup, or 0`,
    method: 0,
    run: (_, editor) => editor.state.get(Popups).withRole(role)?.window.id ?? 0,
  })),
  {
    name: 'popup_clear',
    signature: '(force?: bool): void',
    help: 'close the popups of this tab page, without their callbacks',
    method: 0,
    run([force], editor) {
      const popups = editor.state.get(Popups);
      if (editor.window.kind === 'popup' && !toBool(force)) fail(E.notAllowedInPopupWindow);
      for (const popup of popups.here) popups.remove(popup);
    },
  },
  {
    name: 'popup_list',
    signature: '(): list<number>',
    help: 'the ids of all popups',
    method: 0,
    run(_, editor) {
      const { all } = editor.state.get(Popups);
      const byTab = [undefined, ...editor.tabs].flatMap((tab) => all.filter((popup) => popup.tab === tab));
      return listOf(byTab.map(({ window }) => window.id));
    },
  },
  {
    name: 'popup_locate',
    signature: '(row: number, col: number): number',
    help: 'the id of the popup in a screen cell, or 0',
    method: 0,
    run: ([row, column], editor) => popupAt(editor, toInt(row) - 1, toInt(column) - 1)?.window.id ?? 0,
  },
];
