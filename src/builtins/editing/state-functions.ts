// The functions that tell about the mode, marks, jumps and counts.
import { countBuffer, countSelection, countToCursor, markSize } from '../../editing/counts.ts';
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { Changes, changesBack, jumpList } from '../../editor/marks/jumps.ts';
import { getMark } from '../../editor/marks/marks.ts';
import { modeName } from '../../modes/mode-name.ts';
import { LastVisualMode } from '../../layout/selection.ts';
import { CharSearch } from '../../modes/normal/char-motions.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { isNonZero } from '../../vimscript/functions/arguments.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import { MAX_COL, type Position } from '../../text/position.ts';
import { clusterAt } from '../../base/utf8.ts';
import { bufferArg, tabArg, windowArg } from '../workspace/arguments.ts';
import { GLOBAL_MARK_NAMES, LOCAL_MARK_NAMES } from './listings.ts';

const fieldsOf = ({ line, col, offset = 0 }: Position): Record<string, Value> => ({ lnum: line, col, coladd: offset });

function visualmode([clears]: Value[], { buffer }: Editor): Value {
  const last = buffer.state.get(LastVisualMode);
  const { key } = last;
  if (isNonZero(clears)) last.key = '';
  return key;
}

function getmarklist([which]: Value[], editor: Editor): Value {
  const buffer = bufferArg(editor, which);
  if (!buffer) return listOf([]);
  const marks = [...(which === undefined ? GLOBAL_MARK_NAMES : LOCAL_MARK_NAMES)].flatMap((name) => {
    const place = getMark(editor, name, buffer);
    if (!place) return [];
    // The ends of the last selection are given as it was made, not in the order of the text.
    const { line, col, offset = 0 } = buffer.marks.get(name) ?? place.position;
    const pos = listOf([place.buffer.number, line, Math.min(col + 1, MAX_COL), offset]);
    return dictOf({
      mark: `'${name}`,
      pos,
      file: which === undefined ? withTilde(editor, place.buffer.path) : undefined,
    });
  });
  return listOf(marks);
}

function getjumplist([number, tabNumber]: Value[], editor: Editor): Value {
  const tab = tabArg(editor, tabNumber);
  const window = tab && windowArg(editor, number, tab);
  if (!window) return listOf([]);
  const { entries, index } = jumpList(window);
  return listOf([
    listOf(entries.map(({ buffer, position }) => dictOf({ ...fieldsOf(position), bufnr: buffer.number }))),
    index,
  ]);
}

function getchangelist([which]: Value[], editor: Editor): Value {
  const buffer = bufferArg(editor, which);
  if (!buffer) return listOf([]);
  const { entries } = buffer.state.get(Changes);
  const steps = changesBack(editor.window, buffer);
  return listOf([listOf(entries.map((position) => dictOf(fieldsOf(position)))), Math.max(0, entries.length - steps)]);
}

function getcharsearch(_args: Value[], editor: Editor): Value {
  const { char, forward, until } = editor.state.get(CharSearch);
  return dictOf({ char, forward: Number(forward), until: Number(until) });
}

function setcharsearch([value]: Value[], editor: Editor): void {
  const [fields, search] = [needDict(value, 1), editor.state.get(CharSearch)];
  search.char = clusterAt(toText(fields.get('char') ?? search.char), 0);
  search.forward = toBool(fields.get('forward') ?? search.forward);
  search.until = toBool(fields.get('until') ?? search.until);
}

function wordcount(_args: Value[], { window, selection }: Editor): Value {
  const { words, chars, bytes } = countBuffer(window);
  const counts = dictOf({ words, chars, bytes: bytes + markSize(window) });
  const part = selection ? countSelection(window, selection) : countToCursor(window);
  for (const unit of ['bytes', 'chars', 'words'] as const)
    counts.set(`${selection ? 'visual' : 'cursor'}_${unit}`, part[unit]);
  return counts;
}

export const STATE_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'mode',
    signature: '(full?: bool): string',
    help: 'the letter of the present mode, or its whole name',
    run: ([full], editor) => modeName(editor).slice(0, isNonZero(full) ? undefined : 1),
  },
  {
    name: 'visualmode',
    signature: '(clear?: bool): string',
    help: 'the key of the last Visual mode in this buffer',
    method: 0,
    run: visualmode,
  },
  {
    name: 'getmarklist',
    signature: '(buf?: number|string): list<dict>',
    help: 'the global marks, or those of a buffer',
    run: getmarklist,
  },
  {
    name: 'getjumplist',
    signature: '(winnr?: number, tabnr?: number): list',
    help: "a window's jump list and the place in it",
    run: getjumplist,
  },
  {
    name: 'getchangelist',
    signature: '(buf?: number|string): list',
    help: "a buffer's change list and the place in it",
    run: getchangelist,
  },
  { name: 'getcharsearch', signature: '(): dict', help: 'what ; and , search for', run: getcharsearch },
  { name: 'setcharsearch', signature: '(dict: dict): void', help: 'set what ; and , search for', run: setcharsearch },
  {
    name: 'wordcount',
    signature: '(): dict<number>',
    help: 'the words, chars and bytes of the buffer',
    run: wordcount,
  },
];
