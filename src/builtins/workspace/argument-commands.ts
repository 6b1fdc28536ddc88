// The commands of the argument list. One kind works out an index and edits the file there. The other kind inserts or
// drops entries, and the current window's index stays with its entry; the indexes of other windows do not move.
import type { Editor } from '../../editor/editor.ts';
import { expandFileNames, splitFileNames } from '../../files/expand.ts';
import { fullPath } from '../../editor/files/paths.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { patternFor } from '../../editor/patterns.ts';
import { mayAbandon } from '../../workspace/abandon.ts';
import {
  type ArgumentEntry,
  ArgumentList,
  ArgumentLists,
  argumentName,
  argumentNames,
  argumentsOf,
} from '../../workspace/arglist.ts';
import { checkArgumentsUnlocked, isArgumentFor, makeArguments, setArguments } from '../../workspace/arglist.ts';
import { hidesWhenLeft } from '../../editor/buffer-kinds.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { globToPattern } from '../../pattern/glob.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { textWidth } from '../../base/width.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { countOf } from './buffer-commands.ts';
import { editingOf, FILE_ARGUMENT } from './edit-commands.ts';
import { writeForCall } from './quit.ts';

type Place = ReturnType<typeof argumentsOf>;
type Target = (call: CommandArguments, place: Place) => number;

/** Hiding does not save the changes of a buffer whose file is about to be read again. */
export function mayLeaveForCall({ bang }: CommandArguments, { buffer }: Editor, isReread = false): boolean {
  if (hidesWhenLeft(buffer) && !isReread) return true;
  return mayAbandon(buffer, { force: bang, autowrites: true, evenIfShown: isReread });
}

function entryAt({ entries }: ArgumentList, index: number): ArgumentEntry {
  if (index >= 0 && index < entries.length) return entries[index];
  if (entries.length <= 1) fail(E.onlyOneFile);
  return fail(index < 0 ? E.cannotGoBeforeFirstFile : E.cannotGoBeyondLastFile);
}

/** A command whose name starts with "s" splits first. */
export function editArgument(call: CommandArguments, editor: Editor, index: number): void {
  const entry = entryAt(argumentsOf(editor.window).list, index);
  if (call.name.startsWith('s') || editor.modifiers.tab !== undefined) unbind(splitWindow(editor));
  else if (!mayLeaveForCall(call, editor, isArgumentFor(entry, editor.buffer))) return;
  const { window } = editor;
  const place = argumentsOf(window);
  const before = place.index;
  // Autocommands and the file message see the new index.
  place.index = index;
  if (!editFile(editor, argumentName(entry), { ...editingOf(call), line: 'last' })) place.index = before;
  else if (call.name !== 'argdo') pushJump(editor.window);
}

export function namesOfCall({ arg }: CommandArguments, editor: Editor): Bytes[] {
  const names = expandFileNames(editor, arg);
  return names.length > 0 ? names : fail(E.noMatch);
}

/** Unsaved changes stop this before the list is replaced, and before its end is noticed. */
function next(call: CommandArguments, editor: Editor): void {
  if (call.name !== 'snext' && !mayLeaveForCall(call, editor)) return;
  if (call.arg !== '') setArguments(editor, namesOfCall(call, editor));
  editArgument(call, editor, call.arg === '' ? argumentsOf(editor.window).index + countOf(call) : 0);
}

/** In columns, as a shell lists files. */
function show({ window, options, widthRules, messages }: Editor): void {
  const { index } = argumentsOf(window);
  const labels = argumentNames(window).map((name, at) => (at === index ? `[${name}]` : name));
  const widths = labels.map((label) => textWidth(label, widthRules));
  const pitch = widths.reduce((widest, width) => Math.max(widest, width), 0) + 1;
  const columns = Math.max(1, Math.floor((options.columns + 1) / pitch));
  const rows = new Array<Bytes>(Math.ceil(labels.length / columns)).fill('');
  labels.forEach((label, at) => {
    const isInLastColumn = at >= (columns - 1) * rows.length;
    rows[at % rows.length] += isInLastColumn ? label : label + ' '.repeat(pitch - widths[at]);
  });
  for (const row of rows) messages.line(row);
}

const localList = (lists: ArgumentLists, { arg }: CommandArguments): ArgumentList =>
  Object.assign(new ArgumentList(++lists.lastId), { entries: arg === '' ? [...lists.global.entries] : [] });

/** A command that gives the window another list, and with file names goes on as `:next` does. */
const switching =
  (choose: (lists: ArgumentLists, call: CommandArguments) => ArgumentList) =>
  (call: CommandArguments, editor: Editor): void => {
    checkArgumentsUnlocked(editor);
    argumentsOf(editor.window).list = choose(editor.state.get(ArgumentLists), call);
    if (call.arg !== '') next(call, editor);
  };

/** How many entries are to come before the added ones. It can be more than there are. */
const gapOfCall: Target = ({ addresses, last }, { index }) => (addresses > 0 ? last : index + 1);

function insert(editor: Editor, gap: number, added: readonly ArgumentEntry[]): void {
  const place = argumentsOf(editor.window);
  const { entries } = place.list;
  place.list.entries = entries.slice(0, gap).concat(added, entries.slice(gap));
  if (entries.length > 0 && place.index >= Math.min(gap, entries.length)) place.index += added.length;
}

function add(call: CommandArguments, editor: Editor): void {
  const names = call.arg === '' ? [editor.buffer.name].filter(Boolean) : namesOfCall(call, editor);
  insert(editor, gapOfCall(call, argumentsOf(editor.window)), makeArguments(editor, names, false));
}

/** As in Vim, the index after the gap is edited, so the first file of a new list only in place of a blank buffer. */
function addAndEdit(call: CommandArguments, editor: Editor): void {
  const place = argumentsOf(editor.window);
  const gap = gapOfCall(call, place);
  const wasBlank = editor.buffer.isEmpty && editor.buffer.path === '';
  insert(editor, gap, makeArguments(editor, namesOfCall(call, editor), true));
  const index = wasBlank && place.index === 0 ? 0 : gap;
  if (index < place.list.entries.length) editArgument(call, editor, index);
}

/** Says whether any entry went. An index whose entry goes passes to the next one, or to the end of the list. */
function dropWhere(place: Place, isDoomed: (name: Bytes, index: number) => boolean): boolean {
  const { entries } = place.list;
  const doomed = entries.map((entry, index) => isDoomed(argumentName(entry), index));
  place.list.entries = entries.filter((_, index) => !doomed[index]);
  place.index -= doomed.slice(0, place.index).filter(Boolean).length;
  return doomed.includes(true);
}

function dropMatches(editor: Editor, place: Place, wildcards: readonly Bytes[]): void {
  const flags = { ignoreCase: editor.options.fileignorecase };
  const unmatched = wildcards.filter((wildcard) => {
    const pattern = patternFor(editor, globToPattern(wildcard), flags);
    return !dropWhere(place, (name) => pattern.test(name));
  });
  for (const wildcard of unmatched) editor.error(E.noMatchFor(wildcard));
}

function remove({ arg, addresses, first, last }: CommandArguments, editor: Editor): void {
  checkArgumentsUnlocked(editor);
  const place = argumentsOf(editor.window);
  if (arg !== '') return addresses > 0 ? fail(E.invalidArgument) : dropMatches(editor, place, splitFileNames(arg));
  const { index, list } = place;
  if (addresses === 0 && index >= list.entries.length) fail(E.noArgumentToDelete);
  dropWhere(place, (_, at) => at + 1 >= first && at < last);
  // As in Vim, an index inside the range, unless at its start, passes over one more entry.
  if (index >= first && index < last) place.index++;
  place.index = clamp(place.index, 0, Math.max(list.entries.length - 1, 0));
}

function dedupe(_: CommandArguments, editor: Editor): void {
  checkArgumentsUnlocked(editor);
  const place = argumentsOf(editor.window);
  const paths = argumentNames(editor.window).map((name) => fullPath(editor, name));
  const firstIndex = new Map(paths.map((path, index) => [path, index] as const).reverse());
  place.index = firstIndex.get(paths[place.index]) ?? place.index;
  dropWhere(place, (_, index) => firstIndex.get(paths[index]) !== index);
}

const GOING = { bang: true, plusCommand: true, fileOptions: true, leaves: true } as const;
const COUNTED = { range: 'number', count: true } as const;
const WITH_FILES = { ...GOING, arg: 'optional', files: 'many', complete: 'file' } as const;

/** A command that goes to a file of the list, and its twin that splits first. */
function going(name: string, splitName: string, file: string, target: Target, syntax = {}): Command[] {
  const run = (call: CommandArguments, editor: Editor): void =>
    editArgument(call, editor, target(call, argumentsOf(editor.window)));
  return [
    { name, help: `Edits ${file} of the argument list.`, ...GOING, ...syntax, run },
    { name: splitName, help: `Edits ${file} of the argument list in a new window.`, ...GOING, ...syntax, run },
  ];
}

/** The list may have shrunk to well before the index. */
const back: Target = (call, { index, list }) => Math.min(index - countOf(call), list.entries.length - 1);
const counted: Target = ({ addresses, last }, { index }) => (addresses > 0 ? last - 1 : index);

const writing = (step: number): Omit<Command, 'name' | 'help'> => ({
  ...FILE_ARGUMENT,
  range: 'number',
  leaves: true,
  run(call, editor) {
    const index = argumentsOf(editor.window).index + step * countOf(call);
    if (writeForCall(call, editor)) editArgument(call, editor, index);
  },
});

export const ARGUMENT_COMMANDS: readonly Command[] = [
  {
    name: 'ar[gs]',
    help: 'Shows the argument list, or replaces it and edits its first file.',
    ...WITH_FILES,
    leaves: false,
    run: (call, editor) => (call.arg === '' ? show(editor) : next(call, editor)),
  },
  {
    name: 'argl[ocal]',
    help: 'Gives the window an argument list of its own.',
    ...WITH_FILES,
    run: switching(localList),
  },
  {
    name: 'argg[lobal]',
    help: 'Makes the window use the global argument list.',
    ...WITH_FILES,
    run: switching((lists) => lists.global),
  },
  {
    name: 'n[ext]',
    help: 'Edits the next file of the argument list, or replaces the list.',
    ...WITH_FILES,
    range: 'number',
    run: next,
  },
  { name: 'sn[ext]', help: 'Like :next, in a new window.', ...WITH_FILES, range: 'number', run: next },
  ...going('prev[ious]', 'spr[evious]', 'the previous file', back, COUNTED),
  ...going('N[ext]', 'sN[ext]', 'the previous file', back, COUNTED),
  ...going('fir[st]', 'sfir[st]', 'the first file', () => 0),
  ...going('rew[ind]', 'sre[wind]', 'the first file', () => 0),
  ...going('la[st]', 'sla[st]', 'the last file', (_, { list }) => list.entries.length - 1),
  ...going('argu[ment]', 'sa[rgument]', 'a numbered file', counted, { range: 'args', count: true }),
  { name: 'wn[ext]', help: 'Writes the buffer and edits the next file of the argument list.', ...writing(1) },
  { name: 'wp[revious]', help: 'Writes the buffer and edits the previous file of the argument list.', ...writing(-1) },
  { name: 'wN[ext]', help: 'The same as :wprevious.', ...writing(-1) },
  {
    name: 'arga[dd]',
    help: 'Adds files to the argument list, after the current or the counted one.',
    range: 'args',
    zero: true,
    bang: true,
    arg: 'optional',
    files: 'many',
    complete: 'file',
    run: add,
  },
  {
    name: 'arge[dit]',
    help: 'Adds files to the argument list and edits the first.',
    ...WITH_FILES,
    arg: 'required',
    range: 'args',
    zero: true,
    run: addAndEdit,
  },
  {
    name: 'argd[elete]',
    help: 'Takes files off the argument list, by range or by wildcard.',
    range: 'args',
    bang: true,
    arg: 'optional',
    files: 'many',
    complete: 'arglist',
    run: remove,
  },
  { name: 'argded[upe]', help: 'Takes repeated files off the argument list.', run: dedupe },
];
