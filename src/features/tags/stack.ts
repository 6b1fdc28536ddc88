// Each window's tag stack, `:tags`, and the functions that read and change it.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Jump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import { windowArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, needString, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { colAtVcol } from '../../base/width.ts';
import { TagSources } from './search.ts';
import { Mover } from '../../text/anchors.ts';

const MAX_ENTRIES = 20;

export interface TagEntry {
  readonly name: Bytes;
  from: Jump;
  /** Which match was gone to, from 0. */
  match: number;
  /** The buffer whose tags came first, so that the matches keep their order. */
  nearBuffer: number;
  userData: Bytes | undefined;
}

export class TagStack {
  entries: TagEntry[] = [];
  /** How many entries lie below the present place. */
  index = 0;

  constructor(window: Window) {
    window.editor.state.once(startFollowing);
  }

  push(entry: TagEntry): void {
    if (this.entries.push(entry) > MAX_ENTRIES) this.entries.shift();
  }
}

/** Started with the first stack, so that edits cost nothing until then. */
function startFollowing(editor: Editor): void {
  editor.onMove.listen(moveEntries);
}

function moveEntries(buffer: TextBuffer, mover: Mover): void {
  if (buffer.editor.modifiers.lockmarks) return;
  for (const window of buffer.editor.allWindows) {
    for (const { from } of window.state.peek(TagStack)?.entries ?? []) {
      if (from.buffer === buffer) from.position = mover.keep(from.position);
    }
  }
}

export function copyTagStack(window: Window, original: Window): void {
  const stack = original.state.peek(TagStack);
  if (!stack) return;
  window.state.get(TagStack).entries = stack.entries.map((entry) => ({ ...entry, from: { ...entry.from } }));
  window.state.get(TagStack).index = stack.index;
}

export function checkStackUnlocked(editor: Editor): void {
  if (editor.state.get(TagSources).isInTagFunction) fail(E.tagStackLocked);
}

function describeOrigin(editor: Editor, { buffer, position }: Jump): Bytes {
  if (buffer !== editor.buffer) return buffer.name;
  if (position.line > buffer.lineCount) return '-invalid-';
  const text = editor.messages.printable(trimStart(buffer.line(position.line)));
  return text.slice(0, colAtVcol(text, editor.options.columns - 31, 8, editor.widthRules));
}

export function listTagStack(editor: Editor): void {
  const { messages } = editor;
  const { entries, index } = editor.window.state.get(TagStack);
  const pad = (number: number, width: number): Bytes => String(number).padStart(width);
  messages.line('  # TO tag         FROM line  in file/text', 'Title');
  for (const [at, { name, from, match }] of entries.entries()) {
    if (from.buffer.isWiped) continue;
    messages.line(
      `${at === index ? '>' : ' '}${pad(at + 1, 2)} ${pad(match + 1, 2)} ${name.padEnd(15)} ${pad(from.position.line, 5)}  `,
    );
    messages.append(describeOrigin(editor, from), from.buffer === editor.buffer ? 'Directory' : undefined);
  }
  if (index === entries.length) messages.line('>');
}

const describeEntry = ({ name, from: { buffer, position }, match, nearBuffer, userData }: TagEntry): Value =>
  dictOf({
    tagname: name,
    matchnr: match + 1,
    bufnr: nearBuffer,
    user_data: userData,
    from: listOf([buffer.number, position.line, position.col + 1, position.offset ?? 0]),
  });

function parseEntry(editor: Editor, item: Value): TagEntry | undefined {
  const [from, name, match, near, data] = ['from', 'tagname', 'matchnr', 'bufnr', 'user_data'].map(
    (key): Value | undefined => (item instanceof VimDict ? item.get(key) : undefined),
  );
  if (!(from instanceof VimList) || from.items.length < 3 || name === undefined) return undefined;
  const [number, line, column] = from.items.map(toInt);
  const place = {
    buffer: editor.buffers.get(number) ?? editor.buffer,
    position: { line, col: Math.max(column - 1, 0) },
  };
  const userData = data === undefined ? undefined : toText(data);
  return {
    name: toText(name),
    from: place,
    match: Math.max(toInt(match ?? 1) - 1, 0),
    nearBuffer: toInt(near ?? 0),
    userData,
  };
}

function setStack(window: Window, wanted: VimDict, action: Bytes): void {
  const stack = window.state.get(TagStack);
  const items = wanted.get('items');
  const index = wanted.get('curidx');
  if (!/^[art]$/.test(action)) fail(E.invalidTagStackAction(action));
  checkStackUnlocked(window.editor);
  const list = items === undefined ? undefined : needList(items);
  if (index !== undefined) stack.index = clamp(toInt(index) - 1, 0, stack.entries.length);
  if (action === 't') stack.entries.length = stack.index;
  if (!list) return;
  if (action === 'r') stack.entries = [];
  for (const entry of list.items.flatMap((item) => parseEntry(window.editor, item) ?? [])) stack.push(entry);
  stack.index = stack.entries.length;
}

export const STACK_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'gettagstack',
    signature: '(winnr?: number): dict',
    help: "a window's tag stack",
    run([number], editor) {
      const stack = windowArg(editor, number)?.state.get(TagStack);
      if (!stack) return dictOf({});
      return dictOf({
        length: stack.entries.length,
        curidx: stack.index + 1,
        items: listOf(stack.entries.map(describeEntry)),
      });
    },
  },
  {
    name: 'settagstack',
    signature: '(nr: number, dict: dict, action?: string): number',
    help: "replace a window's tag stack, or add to it",
    method: 2,
    onError: -1,
    run([number, wanted, action = 'r'], editor) {
      const window = windowArg(editor, number);
      if (window) setStack(window, needDict(wanted, 2), needString(action, 3));
      return window ? 0 : -1;
    },
  },
];
