// The commands that show a list, and those that choose among the lists of a stack.
import type { Editor } from '../../editor/editor.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { countOf } from '../../builtins/workspace/buffer-commands.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { listingParts, sourceName } from './describe.ts';
import { type QuickfixEntry, type List, needEntries, type QuickfixStack, stackFor, stackIfAny } from './lists.ts';
import { twins } from './list-rows.ts';
import { closeListWindow, listWindow, moveInList, openWindow, refresh } from './window.ts';

/** `3`, `3,5`, `-2,` from the end, or `+3` from the current entry. */
function listedRange({ entries, index }: List, arg: Bytes): [first: number, last: number] {
  const [, plus, from, comma, to, rest] = /^(\+?)(-?\d+)?[ \t]*(,)?[ \t]*(-?\d+)?[ \t]*([^]*)/.exec(arg) ?? [];
  if (rest || (!comma && to)) fail(E.trailingText(rest || to));
  if (plus) return [index, index + Number(from ?? 1)];
  const fromEnd = (number: number): number => (number < 0 ? Math.max(0, entries.length + 1 + number) : number);
  return [fromEnd(Number(from ?? 1)), fromEnd(Number((comma ? to : from) ?? -1))];
}

function list({ name, arg, bang }: CommandArguments, editor: Editor): void {
  const shown = needEntries(stackFor(editor, name));
  const [first, last] = listedRange(shown, arg);
  const { filter } = editor.modifiers;
  const passes = (entry: QuickfixEntry): boolean =>
    !filter || [sourceName(entry), entry.pattern].some((text) => text && filter(text)) || filter(entry.text);
  shown.entries.forEach((entry, i) => {
    if (i + 1 < first || i >= last || !(entry.isValid || bang || shown.isAllInvalid) || !passes(entry)) return;
    const [[head, group], ...parts] = listingParts(entry, i + 1);
    editor.messages.line(head, i + 1 === shown.index ? 'QuickFixLine' : group);
    for (const part of parts) editor.messages.append(...part);
    editor.checkInterrupt();
  });
}

const TITLE_COLUMN = 34;

function describeList({ lists }: QuickfixStack, position: number, lead = ''): Bytes {
  const { entries, title } = lists[position] ?? { entries: [], title: '' };
  const summary = `${lead}error list ${position + 1} of ${lists.length}; ${entries.length} errors `;
  return title ? summary.padEnd(TITLE_COLUMN) + title : summary;
}

function goToList(stack: QuickfixStack, position: number): void {
  const { editor, lists } = stack;
  stack.position = clamp(position, 0, lists.length - 1);
  if (position < 0) editor.error(E.atBottomOfQuickfixStack);
  else if (position >= lists.length) editor.error(E.atTopOfQuickfixStack);
  editor.messages.show(describeList(stack, stack.position));
  refresh(stack);
}

const aging =
  (step: number): Command['run'] =>
  (call, editor) => {
    const stack = stackFor(editor, call.name);
    goToList(stack, stack.position + step * countOf(call));
  };

function history({ name, addresses, last }: CommandArguments, editor: Editor): void {
  if (addresses > 0) {
    const stack = stackFor(editor, name);
    return last >= 1 && last <= stack.lists.length ? goToList(stack, last - 1) : fail(E.invalidRange);
  }
  const stack = stackIfAny(editor, name);
  if (!stack?.list) return editor.messages.show('No entries');
  stack.lists.forEach((_, i) => editor.messages.show(describeList(stack, i, i === stack.position ? '> ' : '  ')));
}

const sizeOf = ({ addresses, last }: CommandArguments): number | undefined => (addresses > 0 ? last : undefined);

function openIfUseful(call: CommandArguments, editor: Editor): void {
  const stack = stackFor(editor, call.name);
  if (!stack.list || stack.list.isAllInvalid) closeListWindow(stack);
  else if (!listWindow(stack)) openWindow(stack, sizeOf(call));
}

function close({ name }: CommandArguments, editor: Editor): void {
  const stack = stackIfAny(editor, name);
  if (stack) closeListWindow(stack);
}

function bottom({ name }: CommandArguments, editor: Editor): void {
  const window = listWindow(stackFor(editor, name));
  if (window) moveInList(window, window.buffer.lineCount);
}

const COUNTED = { range: 'count', count: true } as const;

export const VIEW_COMMANDS: readonly Command[] = [
  ...twins('cl[ist] lli[st]', 'Lists the recognised entries of the LIST; with !, all.', {
    bang: true,
    arg: 'optional',
    run: list,
  }),
  ...twins('col[der] lol[der]', 'Goes back to an older LIST.', { ...COUNTED, run: aging(-1) }),
  ...twins('cnew[er] lnew[er]', 'Goes on to a newer LIST.', { ...COUNTED, run: aging(1) }),
  ...twins('chi[story] lhi[story]', 'Shows each LIST that is kept, or goes to one by its number.', {
    ...COUNTED,
    zero: true,
    run: history,
  }),
  ...twins('cope[n] lop[en]', 'Opens the window of the LIST.', {
    ...COUNTED,
    leaves: true,
    run: (call, editor) => openWindow(stackFor(editor, call.name), sizeOf(call)),
  }),
  ...twins(
    'cw[indow] lw[indow]',
    'Opens the window of the LIST if it has a recognised entry, and otherwise closes it.',
    { ...COUNTED, leaves: true, run: openIfUseful },
  ),
  ...twins('ccl[ose] lcl[ose]', 'Closes the window of the LIST.', { leaves: true, run: close }),
  ...twins('cbo[ttom] lbo[ttom]', 'Scrolls the window of the LIST to its end.', { run: bottom }),
];
