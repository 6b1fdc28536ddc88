// The commands that move through a list.
import type { Editor } from '../../editor/editor.ts';
import { isQuickfix } from '../../editor/buffer-kinds.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import type { Counted } from '../../interpreter/range-kinds.ts';
import { mayLeaveForCall } from '../../builtins/workspace/argument-commands.ts';
import { countOf } from '../../builtins/workspace/buffer-commands.ts';
import { FOR_EACH, runInEachFile, withFullMessages } from '../../builtins/workspace/for-each.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { jumpTo } from './jump.ts';
import { type QuickfixEntry, type List, needEntries, stackFor, stackIfAny } from './lists.ts';
import { twins } from './list-rows.ts';

/** The next entry that counts, in another file if `byFile`; undefined at the end. */
function stepFrom({ entries, isAllInvalid }: List, index: number, step: number, byFile: boolean): number | undefined {
  for (let at = index + step; at >= 1 && at <= entries.length; at += step) {
    const { isValid, buffer } = entries[at - 1];
    if ((isValid || isAllInvalid) && !(byFile && buffer === entries[index - 1].buffer)) return at;
  }
  return undefined;
}

type Chooser = (list: List, call: CommandArguments, editor: Editor) => number;

/** A count that is too large goes as far as it can. */
const stepping =
  (step: number, byFile = false): Chooser =>
  (list, call) => {
    let index = stepFrom(list, list.index, step, byFile) ?? fail(E.noMoreItems);
    for (let left = Math.min(countOf(call), list.entries.length) - 1; left > 0; left--)
      index = stepFrom(list, index, step, byFile) ?? index;
    return index;
  };

const numbered =
  (otherwise: (list: List) => number): Chooser =>
  (list, { addresses, last }) =>
    clamp(addresses > 0 && last > 0 ? last : otherwise(list), 1, list.entries.length);

/** Among the entries of the current buffer, from the cursor on. `byLine` counts a line's entries as one. */
const fromCursor =
  (step: number, byLine: boolean): Chooser =>
  (list, call, { buffer, window: { cursor } }) => {
    if (countOf(call) < 1) fail(E.invalidRange);
    const here = list.entriesIn(buffer);
    if (list.isAllInvalid || here.length === 0) fail(E.noErrors);
    const distance = ({ line, column }: QuickfixEntry): number =>
      line - cursor.line || (byLine ? 0 : column - cursor.col - 1);
    const stops = here.filter(
      (entry, i) => distance(entry) * step > 0 && !(byLine && entry.line === here[i - 1]?.line),
    );
    if (step < 0) stops.reverse();
    return list.entries.indexOf(stops[Math.min(countOf(call), stops.length) - 1] ?? fail(E.noMoreItems)) + 1;
  };

const moving = (choose: Chooser, syntax: Partial<Command> = {}): Omit<Command, 'name' | 'help'> => ({
  range: 'count',
  count: true,
  bang: true,
  leaves: true,
  ...syntax,
  run(call, editor) {
    const stack = stackFor(editor, call.name);
    const list = needEntries(stack);
    jumpTo(stack, list, choose(list, call, editor), { force: call.bang });
  },
});

/** Without a count, a window without a location list is like one with an empty list. */
const atEntry = (choose: Chooser, syntax: Partial<Command>): Omit<Command, 'name' | 'help'> => {
  const row = moving(choose, syntax);
  return {
    ...row,
    run: (call, editor) =>
      call.addresses > 0 || stackIfAny(editor, call.name) ? row.run(call, editor) : fail(E.noErrors),
  };
};

/** In a list's window, `.` is the cursor's line. */
function countEntries(editor: Editor, name: string): Counted {
  const list = stackIfAny(editor, name)?.list;
  return {
    current: ({ buffer, window }) => (isQuickfix(buffer) ? window.cursor.line : (list?.index ?? 0)),
    last: () => list?.entries.length || 1,
    holds: (_, __, last) => last > 0,
  };
}

/** The entries that `:cdo` visits, or with `byFile` those of `:cfdo`. */
function stopsIn({ entries }: List, byFile: boolean): number[] {
  const indexes = entries.flatMap((entry, i) => (entry.isValid ? i + 1 : []));
  const bufferAt = (index: number | undefined): unknown => index && entries[index - 1].buffer;
  return indexes.filter((index, i) => !byFile || (bufferAt(index) && bufferAt(index) !== bufferAt(indexes[i - 1])));
}

function countStops(list: List | undefined, byFile: boolean): Counted {
  const stops = list ? stopsIn(list, byFile) : [];
  return {
    current: () => stops.findLastIndex((index) => index <= (list?.index ?? 0)) + 1 || 1,
    last: () => stops.length || 1,
  };
}

/** A jump may lead to a new window, with a location list of its own. */
function* visit({ name, bang }: CommandArguments, editor: Editor, stops: readonly number[]): Generator<void> {
  for (const index of stops) {
    const stack = stackIfAny(editor, name);
    const list = stack?.list;
    if (!list || index > list.entries.length) return;
    withFullMessages(editor, () => jumpTo(stack, list, index, { force: bang }));
    if (list.index !== index) return;
    yield;
  }
}

const forEach = (byFile: boolean): Omit<Command, 'name' | 'help'> => ({
  ...FOR_EACH,
  range: 'quickfix',
  counted: (editor, name) => countStops(stackIfAny(editor, name)?.list, byFile),
  coversAll: true,
  bang: true,
  run(call, editor) {
    const stack = stackIfAny(editor, call.name);
    if (!stack?.list || !mayLeaveForCall(call, editor)) return;
    const stops = stopsIn(stack.list, byFile).slice(call.first - 1, call.last);
    runInEachFile(call, editor, visit(call, editor, stops));
  },
});

const NEAR = { zero: true, bang: false };
const first = moving(numbered(() => 1));

export const QUICKFIX_MOVES: readonly Command[] = [
  ...twins(
    'cc ll',
    'Goes to the current entry of the LIST, or to the one with a number.',
    atEntry(
      numbered(({ index }) => index),
      { range: 'quickfix', counted: countEntries },
    ),
  ),
  ...twins('cfir[st] lfir[st]', 'Goes to the first entry of the LIST.', first),
  ...twins('cr[ewind] lr[ewind]', 'Goes to the first entry of the LIST.', first),
  ...twins('cla[st] lla[st]', 'Goes to the last entry of the LIST.', moving(numbered(({ entries }) => entries.length))),
  ...twins('cn[ext] lne[xt]', 'Goes to the next entry of the LIST.', moving(stepping(1))),
  ...twins('cp[revious] lp[revious]', 'Goes to the previous entry of the LIST.', moving(stepping(-1))),
  ...twins('cN[ext] lN[ext]', 'Goes to the previous entry of the LIST.', moving(stepping(-1))),
  ...twins('cnf[ile] lnf[ile]', 'Goes to the first entry in the next file of the LIST.', moving(stepping(1, true))),
  ...twins('cpf[ile] lpf[ile]', 'Goes to the last entry in the previous file of the LIST.', moving(stepping(-1, true))),
  ...twins('cNf[ile] lNf[ile]', 'Goes to the last entry in the previous file of the LIST.', moving(stepping(-1, true))),
  ...twins(
    'cabo[ve] lab[ove]',
    "Goes to the LIST's nearest entry in a line above the cursor.",
    atEntry(fromCursor(-1, true), NEAR),
  ),
  ...twins(
    'cbel[ow] lbel[ow]',
    "Goes to the LIST's nearest entry in a line below the cursor.",
    atEntry(fromCursor(1, true), NEAR),
  ),
  ...twins(
    'cbe[fore] lbe[fore]',
    "Goes to the LIST's nearest entry before the cursor.",
    atEntry(fromCursor(-1, false), NEAR),
  ),
  ...twins(
    'caf[ter] laf[ter]',
    "Goes to the LIST's nearest entry after the cursor.",
    atEntry(fromCursor(1, false), NEAR),
  ),
  ...twins('cdo ld[o]', 'Runs a command at each recognised entry of the LIST.', forEach(false)),
  ...twins('cfd[o] lfd[o]', 'Runs a command in each file of the LIST.', forEach(true)),
];
