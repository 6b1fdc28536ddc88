// Making popups, and giving them their text.
import { TextBuffer } from '../../editor/buffer.ts';
import { replaceLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { defaultOptions, newBufferOptions, newWindowOptions } from '../../editor/options/table.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import { ensureLoaded } from '../../workspace/open.ts';
import { needDict, needList, toInt, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import { stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { addProperty, clearProperties } from '../text-properties/index.ts';
import { layOut } from './layout.ts';
import { applyOptions } from './options.ts';
import { Popup, Popups } from './popup.ts';
import { withContext } from '../../editor/context.ts';
import { startPopupEvents } from './events.ts';

const TERMINAL_SIZE = { minwidth: 20, minheight: 5 };

/** `what` is a String, or a List of Strings or of Dictionaries with "text" and "props". */
export function setPopupText({ window: { buffer } }: Popup, what: Value): void {
  const items: Value[] = what instanceof VimList ? what.items : [what];
  const hasDicts = items[0] instanceof VimDict;
  const lines = items.flatMap((item, index) => {
    if (item instanceof VimDict && hasDicts) return stringToLine(toText(item.get('text') ?? ''));
    if (hasDicts || (index === 0 && typeof item !== 'string')) fail(E.itemMustBeDictionary(index + 1));
    return typeof item === 'string' ? stringToLine(item) : [];
  });
  clearProperties(buffer, 1, buffer.lineCount);
  withContext(buffer.editor, { textLock: false }, () => replaceLines(buffer, 1, buffer.lineCount, lines));
  buffer.options.modified = false;
  buffer.undo.clear();
  for (const [index, item] of items.entries()) {
    const properties = hasDicts ? needDict(item).get('props') : undefined;
    for (const property of properties === undefined ? [] : needList(properties).items) {
      const options = needDict(property);
      addProperty(buffer, index + 1, toInt(options.get('col') ?? 0), options);
    }
  }
}

function bufferFor(editor: Editor, what: Value): TextBuffer {
  if (typeof what === 'number') {
    const buffer = editor.buffers.get(what) ?? fail(E.bufferDoesNotExist(what));
    if (buffer.options.buftype === 'terminal' && editor.state.get(Popups).all.some(({ hasTerminal }) => hasTerminal)) {
      fail(E.secondTerminalPopup);
    }
    ensureLoaded(buffer);
    return buffer;
  }
  if (typeof what !== 'string' && !(what instanceof VimList)) fail(E.badPopupText);
  const buffer = new TextBuffer(editor, editor.state.get(Popups).freeBufferNumbers.pop());
  const own = { buftype: 'popup', bufhidden: 'wipe', buflisted: false, swapfile: false, undolevels: -1 };
  Object.assign(buffer.options, newBufferOptions(defaultOptions()), own);
  buffer.overrides.add('undolevels');
  return buffer;
}

/** Undefined for all tab pages. */
function tabFor(editor: Editor, number: number): TabPage | undefined {
  if (number <= 0) return number === 0 ? editor.tab : undefined;
  return editor.tabs[number - 1] ?? fail(E.tabpageNotFound(number));
}

/** `defaults` are options too, which `options` overrules. */
export function createPopup(editor: Editor, what: Value, options: VimDict, defaults = new VimDict()): Popup {
  const tab = tabFor(editor, toInt(options.get('tabpage') ?? defaults.get('tabpage') ?? 0));
  const popup = new Popup(bufferFor(editor, what), tab);
  const { window } = popup;
  const popups = editor.state.get(Popups);
  window.options = { ...newWindowOptions(defaultOptions()), showbreak: editor.options.showbreak };
  window.overrides.add('scrolloff').add('sidescrolloff');
  if (popup.hasTerminal) Object.assign(popup.numbers, TERMINAL_SIZE);

  editor.state.once(startPopupEvents);
  try {
    applyOptions(popup, defaults);
    applyOptions(popup, options);
    if (typeof what !== 'number') setPopupText(popup, what);
  } catch (thrown) {
    popups.remove(popup);
    throw thrown;
  }
  popups.add(popup);
  layOut(popup);
  return popup;
}
