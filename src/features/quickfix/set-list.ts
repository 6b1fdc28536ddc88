// `setqflist()` and `setloclist()`.
import type { TextBuffer } from '../../editor/buffer.ts';
import { toCallback } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { toBool, toInt, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { changeList } from './fill.ts';
import { parseGivenLines } from './get-list.ts';
import { type List, newEntry, type QuickfixEntry, type QuickfixStack } from './lists.ts';
import { listWindow, moveInList, refresh } from './window.ts';
import { E } from '../../base/errors.ts';

/** ' ' makes a new list, 'a' adds to one and 'r' replaces its entries. */
type Action = ' ' | 'a' | 'r';

class EntryReader {
  private readonly buffers = new Map<Bytes, TextBuffer>();
  private hasComplained = false;

  constructor(private readonly editor: Editor) {}

  read(item: VimDict): QuickfixEntry {
    const text = (key: string): Bytes => toText(item.get(key) ?? '');
    const number = (key: string): number => toInt(item.get(key) ?? 0);
    const buffer = number('bufnr') === 0 ? this.named(text('filename')) : this.numbered(number('bufnr'));
    const hasPlace = buffer !== undefined && (number('lnum') !== 0 || item.has('pattern'));
    return newEntry({
      buffer: buffer ?? this.named(text('filename')),
      module: text('module'),
      line: number('lnum'),
      endLine: number('end_lnum'),
      column: number('col'),
      endColumn: number('end_col'),
      isVirtual: number('vcol') !== 0,
      pattern: text('pattern'),
      text: text('text'),
      type: text('type').slice(0, 1),
      number: number('nr'),
      isValid: item.has('valid') ? toBool(item.get('valid')) : hasPlace,
    });
  }

  private named(name: Bytes): TextBuffer | undefined {
    if (name !== '' && !this.buffers.has(name)) this.buffers.set(name, addBuffer(this.editor, name));
    return this.buffers.get(name);
  }

  private numbered(number: number): TextBuffer | undefined {
    const buffer = this.editor.buffers.get(number);
    if (!buffer && !this.hasComplained) this.editor.error(E.bufferNotFound(number));
    this.hasComplained ||= !buffer;
    return buffer;
  }
}

function addItems(editor: Editor, list: List, { items }: VimList, action: Action): void {
  const reader = new EntryReader(editor);
  if (action === 'r') list.clear();
  for (const item of items) if (item instanceof VimDict) list.add(reader.read(item));
  if (action !== 'a') list.index = Math.min(1, list.entries.length);
}

export function setEntries(stack: QuickfixStack, items: VimList, action: Action, title: Bytes): void {
  const list = stack.listToFill(title, action !== ' ');
  if (action === 'r') list.title = title;
  changeList(stack, list, () => addItems(stack.editor, list, items, action));
}

export function clearStack(stack: QuickfixStack): void {
  stack.lists = [];
  stack.position = 0;
  refresh(stack);
}

function targetList(stack: QuickfixStack, what: VimDict, action: Action, title: Bytes): List | undefined {
  const { lists } = stack;
  const [given = 0, id] = [what.get('nr'), what.get('id')];
  const number = given === '$' ? lists.length : given === 0 ? Math.min(stack.position + 1, lists.length) : given;
  if (typeof number !== 'number' || number < 0 || number > lists.length + Number(action !== 'r')) return undefined;
  if (action !== ' ' && lists.length > 0 && number <= lists.length) {
    return id === undefined ? lists[number - 1] : lists.find((list) => list.id === id);
  }
  stack.position = Math.min(number, lists.length) - 1;
  return stack.push(title);
}

function setIndex(stack: QuickfixStack, list: List, value: Value): boolean {
  const index = value === '$' ? list.entries.length : toInt(value);
  if (index < 1 || list.entries.length === 0) return false;
  list.index = Math.min(index, list.entries.length);
  const window = listWindow(stack);
  if (window && list === stack.list) moveInList(window, list.index);
  return true;
}

/** Says whether anything in `what` could be used. */
export function setProperties(stack: QuickfixStack, what: VimDict, action: Action, title: Bytes): boolean {
  const { editor } = stack;
  const list = targetList(stack, what, action, title);
  if (!list) return false;
  const [newTitle, items, textFunction, index] = ['title', 'items', 'quickfixtextfunc', 'idx'].map((key) =>
    what.get(key),
  );
  let isUsed =
    typeof newTitle === 'string' || items instanceof VimList || what.has('context') || textFunction !== undefined;
  if (typeof newTitle === 'string') list.title = newTitle;
  if (what.has('context')) list.context = what.get('context');
  if (textFunction !== undefined) list.textFunction = toCallback(editor, textFunction);
  changeList(stack, list, () => {
    if (items instanceof VimList) addItems(editor, list, items, action);
    if (!what.has('lines')) return;
    if (action === 'r' && what.get('lines') instanceof VimList) list.clear();
    isUsed = parseGivenLines(editor, list, what);
  });
  return index === undefined ? isUsed : setIndex(stack, list, index);
}
