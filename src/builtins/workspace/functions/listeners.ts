// `listener_add()`: callbacks that are told which lines of a buffer changed.
import type { TextBuffer } from '../../../editor/buffer.ts';
import { addFunctions, type Editor } from '../../../editor/editor.ts';
import { Workspace } from '../../../editor/workspace/state.ts';
import { Decorations } from '../../../screen/decorations.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { toInt } from '../../../vimscript/convert.ts';
import { dictOf } from '../../../vimscript/dict.ts';
import { FIXED, Funcref, listOf, type Value } from '../../../vimscript/values.ts';
import { addedLines, type Change, firstColumn } from '../../../text/change.ts';
import { E, fail } from '../../../base/errors.ts';
import { needBufferArg } from '../arguments.ts';
import { withTextLocked } from '../../../editor/context.ts';

type Entry = Readonly<Record<'lnum' | 'end' | 'added' | 'col', number>>;

class Listeners {
  lastId = 0;
  readonly byId = new Map<number, { readonly buffer: TextBuffer; readonly callback: Value }>();
  /** The changes that are yet to be told. */
  readonly pending = new Map<TextBuffer, Entry[]>();
  stopWatching: (() => void) | undefined = undefined;
}

function flush(buffer: TextBuffer): void {
  const { editor } = buffer;
  const { byId, pending } = editor.state.get(Listeners);
  const entries = pending.get(buffer);
  if (!entries) return;
  pending.delete(buffer);
  const start = entries.reduce((least, { lnum }) => Math.min(least, lnum), Infinity);
  const end = entries.reduce((most, entry) => Math.max(most, entry.end), 0);
  const args = [
    buffer.number,
    start,
    end,
    entries.reduce((sum, { added }) => sum + added, 0),
    Object.assign(listOf(entries.map(dictOf)), { lock: FIXED }),
  ];
  for (const listener of [...byId.values()].reverse()) {
    if (listener.buffer === buffer)
      editor.errors.attempt(() => withTextLocked(editor, () => editor.call(listener.callback, args)));
  }
}

function record(buffer: TextBuffer, change: Change): void {
  if (!buffer.beforeChange) return;
  const { pending } = buffer.editor.state.get(Listeners);
  const entry = {
    lnum: change.first,
    end: change.first + change.removed.lineCount,
    added: addedLines(change) - Number(buffer.isEmpty),
    col: firstColumn(change) + 1,
  };
  if (!pending.get(buffer)?.push(entry)) pending.set(buffer, [entry]);
}

/** Earlier changes are told first when their line numbers are about to stop holding. */
function flushIfShifted(buffer: TextBuffer, first: number, added: number): void {
  const entries = added === 0 ? undefined : buffer.editor.state.get(Listeners).pending.get(buffer);
  if (entries?.some(({ end }) => end >= first)) flush(buffer);
}

function remove(editor: Editor, id: number): boolean {
  const { byId } = editor.state.get(Listeners);
  const buffer = byId.get(id)?.buffer;
  if (!buffer) return false;
  byId.delete(id);
  if (![...byId.values()].some((listener) => listener.buffer === buffer)) buffer.beforeChange = undefined;
  return true;
}

function add(editor: Editor, callback: Value, buffer: TextBuffer): number {
  const listeners = editor.state.get(Listeners);
  if (typeof callback !== 'string' && !(callback instanceof Funcref)) fail(E.invalidCallbackArgument);
  listeners.stopWatching ??= editor.onChange.listen(record);
  buffer.beforeChange = (first, added) => flushIfShifted(buffer, first, added);
  listeners.byId.set(++listeners.lastId, { buffer, callback });
  return listeners.lastId;
}

const ROWS: readonly Builtin<Editor>[] = [
  {
    name: 'listener_add',
    signature: '(callback: any, buf?: number|string): number',
    help: "Has a function called with a buffer's changes before each redraw. Gives an ID.",
    method: 2,
    run: ([callback, which = ''], editor) => add(editor, callback, needBufferArg(editor, which)),
  },
  {
    name: 'listener_flush',
    signature: '(buf?: number|string): void',
    help: "Tells a buffer's listeners of its changes now.",
    run: ([which = ''], editor) => flush(needBufferArg(editor, which)),
  },
  {
    name: 'listener_remove',
    signature: '(id: number): number',
    help: 'Ends a listener; gives 0 when there is none with that ID.',
    run: ([id], editor) => Number(remove(editor, toInt(id))),
  },
];

export function installListeners(editor: Editor): void {
  const { byId, pending } = editor.state.get(Listeners);
  addFunctions(editor, ROWS);
  editor.state.get(Decorations).onRedraw.listen(() => [...pending.keys()].forEach(flush));
  editor.state.get(Workspace).onDelete.listen((buffer) => {
    pending.delete(buffer);
    for (const [id, listener] of byId) if (listener.buffer === buffer) remove(editor, id);
  });
}
