// `:history` and the functions on the histories.
import type { Editor } from '../../editor/editor.ts';
import { History, HISTORY_KINDS, type HistoryEntry, type HistoryKind, historyOf } from '../../editor/input/history.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { patternFor } from '../../editor/patterns.ts';
import { HISTORY_OF } from '../../modes/cmdline/session.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

/** By the start of its name, or by the char that its command line starts with. '' is the one in use. */
function kindOf(editor: Editor, name: Bytes): HistoryKind | undefined {
  if (name === '') return HISTORY_OF[inputState(editor).commandLine?.kind ?? '/'];
  const byChar = Object.entries(HISTORY_OF).find(([char]) => char === name)?.[1];
  return byChar ?? HISTORY_KINDS.find((kind) => kind.startsWith(name.toLowerCase()));
}

function historyArg(editor: Editor, name: Value): History | undefined {
  const kind = kindOf(editor, toText(name));
  return kind && historyOf(editor, kind);
}

/** A negative index counts from the newest. */
const entryAt = ({ entries }: History, index: number): HistoryEntry | undefined =>
  index < 0 ? entries.at(index) : entries.find(({ number }) => number === index);

function listHistory(editor: Editor, kind: HistoryKind, from: number, to: number): void {
  const history = historyOf(editor, kind);
  const [first, last] = [from, to].map((index) => (index < 0 ? (entryAt(history, index)?.number ?? 0) : index));
  editor.messages.line(`      #  ${kind} history`, 'Title');
  for (const entry of history.entries) {
    if (entry.number < first || entry.number > last || editor.modifiers.filter?.(entry.text) === false) continue;
    const marker = entry === history.entries.at(-1) ? '>' : ' ';
    editor.messages.line(`${marker}${String(entry.number).padStart(6)}  ${editor.messages.printable(entry.text)}`);
  }
}

/** A name, and then one number or two with a comma between them. */
const HISTORY_ARGUMENT = /^([a-z:=@>/?]*)[ \t]*(-?\d+)?[ \t]*(,?)[ \t]*(-?\d+)?(.*)/i;

function showHistory({ arg }: CommandArguments, editor: Editor): void {
  if (editor.options.history === 0) return editor.messages.show("'history' option is zero");
  const [, name, from, comma, to, rest] = HISTORY_ARGUMENT.exec(arg) ?? [''];
  const kind = name === '' ? 'cmd' : kindOf(editor, name);
  if (rest !== '' || (!kind && !'all'.startsWith(name.toLowerCase()))) fail(E.trailingText(rest || arg));
  const last = Number((comma ? to : from) ?? -1);
  for (const each of kind ? [kind] : HISTORY_KINDS) listHistory(editor, each, Number(from ?? 1), last);
}

function histdel([name, item]: Value[], editor: Editor): number {
  const history = historyArg(editor, name);
  if (!history) return 0;
  const { entries } = history;
  if (item === undefined) Object.assign(history, new History());
  else if (typeof item === 'number') history.entries = entries.filter((entry) => entry !== entryAt(history, item));
  else if (item !== '') history.entries = entries.filter(({ text }) => !patternFor(editor, toText(item)).test(text));
  return Number(item === undefined || history.entries.length < entries.length);
}

export const HISTORY_COMMANDS: readonly Command[] = [
  {
    name: 'his[tory]',
    help: 'list the lines that were entered before',
    arg: 'optional',
    complete: 'history',
    run: showHistory,
  },
];

export const HISTORY_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'histadd',
    signature: '(history: string, item: string): number',
    help: 'add a line to a history',
    method: 2,
    unsafe: true,
    run([name, item], editor) {
      const history = toText(item) === '' ? undefined : historyArg(editor, name);
      history?.add(toText(item), editor.options.history);
      return Number(history !== undefined);
    },
  },
  {
    name: 'histdel',
    signature: '(history: string, item?: number|string): number',
    help: 'remove all entries of a history, those that match, or one by its number',
    run: histdel,
  },
  {
    name: 'histget',
    signature: '(history: string, index?: number): string',
    help: 'an entry of a history; by default the newest',
    onError: '',
    run: ([name, index = -1], editor) => entryAt(historyArg(editor, name) ?? new History(), toInt(index))?.text ?? '',
  },
  {
    name: 'histnr',
    signature: '(history: string): number',
    help: 'the number of the newest entry of a history',
    run: ([name], editor) => historyArg(editor, name)?.entries.at(-1)?.number ?? -1,
  },
];
