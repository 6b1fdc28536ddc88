// `getqflist()` and `getloclist()`.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { bufferOf, type QuickfixEntry, List, localStackOf, type QuickfixStack } from './lists.ts';
import { parseInto } from './parse.ts';
import { linesIn } from './sources.ts';
import { listBuffer, listWindow, stackShownIn } from './window.ts';

const describeEntry = (entry: QuickfixEntry): VimDict =>
  dictOf({
    bufnr: bufferOf(entry)?.number ?? 0,
    lnum: entry.line,
    end_lnum: entry.endLine,
    col: entry.column,
    end_col: entry.endColumn,
    vcol: Number(entry.isVirtual),
    nr: entry.number,
    module: entry.module,
    pattern: entry.pattern,
    text: entry.text,
    type: entry.type,
    valid: Number(entry.isValid),
  });

export const describeEntries = (entries: readonly QuickfixEntry[] = []): VimList => listOf(entries.map(describeEntry));

/** Adds the "lines" of `what` to a list. False when they, or its "efm", are of the wrong type. */
export function parseGivenLines(editor: Editor, list: List, what: VimDict): boolean {
  const [lines, format = editor.options.errorformat] = [what.get('lines'), what.get('efm')];
  if (!(lines instanceof VimList) || typeof format !== 'string') return false;
  parseInto(editor, list, linesIn(lines), format);
  return true;
}

function chosenList(stack: QuickfixStack | undefined, what: VimDict): List | undefined {
  const [number = 0, id = 0] = [what.get('nr'), what.get('id')];
  if (id !== 0) return stack?.lists.find((list) => list.id === id);
  if (number === '$') return stack?.lists.at(-1);
  return number === 0 ? stack?.list : typeof number === 'number' ? stack?.lists[number - 1] : undefined;
}

/** For a location list window, the window that it belongs to. */
function fileWindowOf(window: Window): Window | undefined {
  const stack = stackShownIn(window);
  return stack && window.editor.tab.windows.find((other) => localStackOf(other) === stack && !stackShownIn(other));
}

/** `window` is set for a location list. */
export function describeList(
  editor: Editor,
  stack: QuickfixStack | undefined,
  what: VimDict,
  window?: Window,
): VimDict {
  if (what.has('lines')) {
    const parsed = new List(0, '');
    return dictOf({ items: parseGivenLines(editor, parsed, what) ? describeEntries(parsed.entries) : undefined });
  }
  const list = chosenList(stack, what);
  const index = what.get('idx') ?? 0;
  if (typeof index !== 'number') return new VimDict();
  const properties: Record<string, () => Value | undefined> = {
    title: () => list?.title ?? '',
    nr: () => (stack && list ? stack.lists.indexOf(list) + 1 : 0),
    winid: () => (stack && listWindow(stack)?.id) ?? 0,
    items: () =>
      describeEntries(index === 0 ? list?.entries : list?.entries.slice(Math.max(index - 1, 0), Math.max(index, 0))),
    context: () => (list?.context === undefined ? '' : list.context),
    id: () => list?.id ?? 0,
    idx: () => (list ? index || list.index : 0),
    size: () => list?.entries.length ?? 0,
    changedtick: () => list?.changedTick ?? 0,
    filewinid: () => window && (fileWindowOf(window)?.id ?? 0),
    qfbufnr: () => (stack && listBuffer(stack)?.number) ?? 0,
    quickfixtextfunc: () => list?.textFunction ?? '',
  };
  const wanted = Object.entries(properties).filter(([name]) => what.has('all') || what.has(name));
  return dictOf(Object.fromEntries(wanted.map(([name, get]) => [name, get()])));
}
