// The commands that change the argument list and move through it.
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
import { isReusable } from '../../workspace/buffers.ts';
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

export const mayLeaveForCall = (call: CommandArguments, editor: Editor): boolean =>
  hidesWhenLeft(editor.buffer) || mayAbandon(editor.buffer, { force: call.bang, autowrites: true });

/** Hiding does not save the changes of a file that is about to be read again. */
function mayLeaveFor(entry: ArgumentEntry, call: CommandArguments, editor: Editor): boolean {
  const isReread = hidesWhenLeft(editor.buffer) && isArgumentFor(entry, editor.buffer);
  if (!isReread) return mayLeaveForCall(call, editor);
  return mayAbandon(editor.buffer, { force: call.bang, autowrites: true, evenIfShown: true });
}

export function editArgument(call: CommandArguments, editor: Editor, index: number): void {
  const { entries } = argumentsOf(editor.window).list;
  const entry = entries[index];
  if (!entry && entries.length <= 1) fail(E.onlyOneFile);
  if (!entry) fail(index < 0 ? E.cannotGoBeforeFirstFile : E.cannotGoBeyondLastFile);
  pushJump(editor.window);
  if (call.name[0] === 's' || editor.modifiers.tab !== undefined) unbind(splitWindow(editor));
  else if (!mayLeaveFor(entry, call, editor)) return;
  const place = argumentsOf(editor.window);
  const before = place.index;
  place.index = index;
  let isDone = false;
  try {
    isDone = editFile(editor, argumentName(entry), { ...editingOf(call), line: 'last' });
  } finally {
    if (!isDone) place.index = before;
  }
  if (isDone && call.name !== 'argdo') pushJump(editor.window);
}

export function namesOfCall({ arg }: CommandArguments, editor: Editor): Bytes[] {
  checkArgumentsUnlocked(editor);
  const names = expandFileNames(editor, arg, { marksFolders: true, runsBackticks: true });
  return names.length > 0 ? names : fail(E.noMatch);
}

const indexNow = (editor: Editor): number => argumentsOf(editor.window).index;
const countNow = (editor: Editor): number => argumentsOf(editor.window).list.entries.length;

function next(call: CommandArguments, editor: Editor): void {
  if (call.name !== 'snext' && !mayLeaveForCall(call, editor)) return;
  if (call.arg !== '') setArguments(editor, namesOfCall(call, editor));
  editArgument(call, editor, call.arg === '' ? indexNow(editor) + countOf(call) : 0);
}

function writeAndGo(call: CommandArguments, editor: Editor, step: number): void {
  const index = indexNow(editor) + step * countOf(call);
  if (writeForCall(call, editor)) editArgument(call, editor, index);
}

/** In columns, as a shell lists files. */
function list(editor: Editor): void {
  const items = argumentNames(editor.window).map((name, i) => (i === indexNow(editor) ? `[${name}]` : name));
  const widths = items.map((item) => textWidth(item, editor.widthRules));
  const width = widths.reduce((a, b) => Math.max(a, b), 0) + 1;
  const columns = Math.max(1, Math.floor((editor.options.columns + 1) / width));
  const rows = Math.ceil(items.length / columns);
  for (let row = 0; row < rows; row++) {
    const cells = items.flatMap((item, i) =>
      i % rows !== row ? [] : item + ' '.repeat(i >= (columns - 1) * rows ? 0 : width - widths[i]),
    );
    editor.messages[row === 0 ? 'echo' : 'line'](cells.join(''));
  }
}

function args(call: CommandArguments, editor: Editor): void {
  const lists = editor.state.get(ArgumentLists);
  const place = argumentsOf(editor.window);
  if (call.name !== 'args') {
    checkArgumentsUnlocked(editor);
    place.list = call.name === 'argglobal' ? lists.global : new ArgumentList(++lists.lastId);
  }
  if (call.arg !== '') next(call, editor);
  else if (call.name === 'args') list(editor);
  else if (call.name === 'arglocal') place.list.entries = [...lists.global.entries];
}

/** The index at which files are added. */
const insertionIndex = (call: CommandArguments, editor: Editor): number =>
  call.addresses > 0 ? call.last : indexNow(editor) + 1;

function add(call: CommandArguments, editor: Editor, willEdit: boolean): void {
  const place = argumentsOf(editor.window);
  const { list } = place;
  const at = clamp(insertionIndex(call, editor), 0, list.entries.length);
  const names = call.arg === '' ? [editor.buffer.name].filter((name) => name !== '') : namesOfCall(call, editor);
  const added = makeArguments(editor, names, willEdit);
  if (list.entries.length > 0 && place.index >= at) place.index += added.length;
  list.entries = [...list.entries.slice(0, at), ...added, ...list.entries.slice(at)];
}

/** As in Vim, the first file that goes into an empty list is edited only in place of a blank buffer. */
function addAndEdit(call: CommandArguments, editor: Editor): void {
  const wasBlank = isReusable(editor.buffer);
  const at = insertionIndex(call, editor);
  add(call, editor, true);
  const index = wasBlank && indexNow(editor) === 0 ? 0 : at;
  if (index < countNow(editor)) editArgument(call, editor, index);
}

function removeWhere(editor: Editor, isDoomed: (name: Bytes, index: number) => boolean): number {
  checkArgumentsUnlocked(editor);
  const place = argumentsOf(editor.window);
  const doomed = argumentNames(editor.window).map(isDoomed);
  place.index -= doomed.slice(0, place.index).filter(Boolean).length;
  place.list.entries = place.list.entries.filter((_, i) => !doomed[i]);
  return doomed.filter(Boolean).length;
}

function removeRange(editor: Editor, first: number, last: number): void {
  const place = argumentsOf(editor.window);
  const { index } = place;
  const count = removeWhere(editor, (_, i) => i + 1 >= first && i < last);
  if (count === 0 && !(first <= 1 && countNow(editor) === 0)) fail(E.invalidRange);
  place.index = clamp(index >= last ? index - count : Math.min(index, first), 0, countNow(editor) - 1);
}

function remove({ arg, addresses, first, last }: CommandArguments, editor: Editor): void {
  if (addresses > 0) return arg === '' ? removeRange(editor, first, last) : fail(E.invalidArgument);
  const current = indexNow(editor) + 1;
  if (arg === '')
    return current > countNow(editor) ? fail(E.noArgumentToDelete) : removeRange(editor, current, current);
  for (const wildcard of splitFileNames(arg)) {
    const pattern = patternFor(editor, globToPattern(wildcard), { ignoreCase: editor.options.fileignorecase });
    if (removeWhere(editor, (name) => pattern.test(name)) === 0) editor.error(E.noMatchFor(wildcard));
  }
}

function dedupe(_: CommandArguments, editor: Editor): void {
  const place = argumentsOf(editor.window);
  const paths = argumentNames(editor.window).map((name) => fullPath(editor, name));
  const firstIndexes = new Map(paths.map((path, i) => [path, i] as const).reverse());
  place.index = firstIndexes.get(paths[place.index]) ?? place.index;
  removeWhere(editor, (_, i) => firstIndexes.get(paths[i]) !== i);
}

const GOING = { bang: true, plusCommand: true, fileOptions: true, leaves: true } as const;
const COUNTED = { range: 'number', count: true } as const;
const WITH_FILES = { ...GOING, arg: 'optional', files: 'many', complete: 'file' } as const;

/** A command that goes to a file of the list, and its twin that splits first. */
function going(
  name: string,
  splitName: string,
  target: string,
  indexFor: (call: CommandArguments, editor: Editor) => number,
  syntax = {},
): Command[] {
  const row = {
    ...GOING,
    ...syntax,
    run: (call: CommandArguments, editor: Editor) => editArgument(call, editor, indexFor(call, editor)),
  };
  return [
    { name, help: `Edits ${target} of the argument list.`, ...row },
    { name: splitName, help: `Opens a window on ${target} of the argument list.`, ...row },
  ];
}

const back = (call: CommandArguments, editor: Editor): number =>
  Math.min(indexNow(editor) - countOf(call), countNow(editor) - 1);
const counted = (call: CommandArguments, editor: Editor): number =>
  call.addresses > 0 ? call.last - 1 : indexNow(editor);
const writing = (step: number): Omit<Command, 'name' | 'help'> => ({
  ...FILE_ARGUMENT,
  range: 'number',
  plusCommand: false,
  leaves: true,
  run: (call, editor) => writeAndGo(call, editor, step),
});

export const ARGUMENT_COMMANDS: readonly Command[] = [
  {
    name: 'ar[gs]',
    help: 'Shows the argument list, or replaces it and edits its first file.',
    ...WITH_FILES,
    leaves: false,
    run: args,
  },
  { name: 'argl[ocal]', help: 'Gives the window an argument list of its own.', ...WITH_FILES, run: args },
  { name: 'argg[lobal]', help: 'Makes the window use the global argument list.', ...WITH_FILES, run: args },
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
  ...going('la[st]', 'sla[st]', 'the last file', (_, editor) => countNow(editor) - 1),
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
    run: (call, editor) => add(call, editor, false),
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
