// The commands that go through the buffer list, and those that take buffers out of it.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { isChanged } from '../../editor/buffer-kinds.ts';
import { alternateBuffer, listedBuffers } from '../../workspace/buffers.ts';
import { deleteBuffer } from '../../workspace/delete-buffer.ts';
import { goToFile } from '../../workspace/edit-file.ts';
import { needMatchingBuffer } from '../../workspace/match-buffer.ts';
import { showBuffer, splitOnBuffer } from '../../workspace/show-buffer.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

export const countOf = (call: CommandArguments): number => (call.addresses > 0 ? call.last : 1);

/** Goes `steps` from the current buffer through some of the buffers, round the ends; undefined when there are none. */
function stepAmong({ buffer }: Editor, buffers: readonly TextBuffer[], steps: number): TextBuffer | undefined {
  const before = buffers.filter((other) => other.number < buffer.number).length;
  const index = before + steps - (steps > 0 && !buffers.includes(buffer) ? 1 : 0);
  return buffers.at(index % buffers.length);
}

const needListed = (buffer: TextBuffer | undefined): TextBuffer => buffer ?? fail(E.noListedBuffer);

const numberedBuffer = (editor: Editor, number: number): TextBuffer =>
  editor.buffers.get(number) ?? fail(E.bufferDoesNotExist(number));

function namedBuffer({ arg, addresses, last }: CommandArguments, editor: Editor): TextBuffer {
  const digits = /^\d+(?=$|[ \t])/.exec(arg)?.[0];
  if (digits ? digits !== arg : arg !== '' && addresses > 0) fail(E.trailingText(arg.replace(/^\d+[ \t]*/, '')));
  if (arg === '#')
    return editor.window.alternate ? numberedBuffer(editor, editor.window.alternate.number) : editor.buffer;
  if (arg !== '' && !digits) return needMatchingBuffer(editor, arg, true);
  const number = digits ? Number(digits) : addresses > 0 ? last : editor.buffer.number;
  if (number === 0) fail(E.positiveCountRequired);
  return numberedBuffer(editor, number);
}

type Finder = (call: CommandArguments, editor: Editor) => TextBuffer;

const next: Finder = (call, editor) => needListed(stepAmong(editor, listedBuffers(editor), countOf(call)));
const previous: Finder = (call, editor) => needListed(stepAmong(editor, listedBuffers(editor), -countOf(call)));
const first: Finder = (_, editor) => needListed(listedBuffers(editor).at(0));
const last: Finder = (_, editor) => needListed(listedBuffers(editor).at(-1));
const modified: Finder = (call, editor) =>
  stepAmong(editor, [...editor.buffers.values()].filter(isChanged), countOf(call)) ?? fail(E.noModifiedBufferFound);

/** A command that goes to a buffer, and its twin that splits first. */
function going(name: string, splitName: string, target: string, find: Finder, syntax: Partial<Command>): Command[] {
  const row = (show: (buffer: TextBuffer, force: boolean) => void): Omit<Command, 'name' | 'help'> => ({
    ...syntax,
    bang: true,
    plusCommand: true,
    leaves: true,
    run(call, editor) {
      show(find(call, editor), call.bang);
      if (call.plusCommand !== undefined) editor.runEx(call.plusCommand);
    },
  });
  return [
    { name, help: `Goes to ${target}.`, ...row(showBuffer) },
    { name: splitName, help: `Opens a window on ${target}.`, ...row(splitOnBuffer) },
  ];
}

const REMOVALS = {
  unload: { error: (command: Bytes) => E.noBuffersWereUnloaded(command), done: 'unloaded' },
  delete: { error: (command: Bytes) => E.noBuffersWereDeleted(command), done: 'deleted' },
  wipe: { error: (command: Bytes) => E.noBuffersWereWipedOut(command), done: 'wiped out' },
} as const;
type Removal = keyof typeof REMOVALS;

/** Each is looked up only when its turn comes, and the current buffer of a range goes last. */
function* doomedBuffers(
  { arg, addresses, first, last }: CommandArguments,
  editor: Editor,
  fate: Removal,
): Generator<TextBuffer | undefined> {
  if (addresses > 1 && arg !== '') fail(E.trailingText(arg));
  const { buffer: current } = editor;
  const inRange =
    addresses > 0 ? [...editor.buffers.values()].filter(({ number }) => number >= first && number <= last) : [];
  const words: Bytes[] = arg.match(/(?:\\[^]|[^ \t])+/g) ?? [];
  let includesCurrent = inRange.includes(current);
  yield* inRange.filter((buffer) => buffer !== current);
  // A first name that matches nothing ends the whole command.
  if (addresses === 0 && /^\D/.test(arg)) needMatchingBuffer(editor, words[0], fate === 'wipe');
  for (const word of words) {
    let buffer = editor.buffers.get(Number(word));
    const find = (): unknown => (buffer = needMatchingBuffer(editor, word, fate === 'wipe'));
    if (!/^\d+$/.test(word) && !editor.errors.attempt(find)) break;
    if (buffer === current) includesCurrent = true;
    else yield buffer;
  }
  if (includesCurrent) yield current;
}

function remove(call: CommandArguments, editor: Editor, fate: Removal): void {
  if (call.addresses === 0 && call.arg === '') return void deleteBuffer(editor.buffer, fate, call.bang);
  const { error, done } = REMOVALS[fate];
  const errorsBefore = editor.errors.count;
  let count = 0;
  for (const buffer of doomedBuffers(call, editor, fate)) {
    if (buffer && !buffer.isWiped)
      editor.errors.attempt(() => (count += Number(deleteBuffer(buffer, fate, call.bang))));
  }
  if (count === 0 && editor.errors.count === errorsBefore) fail(error(call.source));
  if (count > 0 && count >= editor.options.report)
    editor.messages.show(`${count} buffer${count === 1 ? '' : 's'} ${done}`);
}

const removing = (fate: Removal): Omit<Command, 'name' | 'help'> => ({
  range: fate === 'unload' ? 'loadedBuffers' : 'buffers',
  bang: true,
  arg: 'optional',
  leaves: true,
  complete: 'buffer',
  run: (call, editor) => remove(call, editor, fate),
});

const COUNTED = { range: 'number', count: true } as const;

export const BUFFER_COMMANDS: readonly Command[] = [
  ...going('b[uffer]', 'sb[uffer]', 'a buffer, by its number or a part of its name', namedBuffer, {
    range: 'buffers',
    arg: 'optional',
    complete: 'buffer',
  }),
  ...going('bn[ext]', 'sbn[ext]', 'the next listed buffer', next, COUNTED),
  ...going('bp[revious]', 'sbp[revious]', 'the previous listed buffer', previous, COUNTED),
  ...going('bN[ext]', 'sbN[ext]', 'the previous listed buffer', previous, COUNTED),
  ...going('bf[irst]', 'sbf[irst]', 'the first listed buffer', first, { range: 'number' }),
  ...going('br[ewind]', 'sbr[ewind]', 'the first listed buffer', first, { range: 'number' }),
  ...going('bl[ast]', 'sbl[ast]', 'the last listed buffer', last, { range: 'number' }),
  ...going('bm[odified]', 'sbm[odified]', 'the next buffer with changes', modified, COUNTED),
  { name: 'bun[load]', help: 'Drops the text of buffers, which stay listed.', ...removing('unload') },
  { name: 'bd[elete]', help: 'Unloads buffers and takes them off the list.', ...removing('delete') },
  { name: 'bw[ipeout]', help: 'Forgets buffers for good, with their marks and numbers.', ...removing('wipe') },
];

/** The buffer of CTRL-^: the alternate one, or that of the count. */
export const countedBuffer = (editor: Editor, count: number): TextBuffer =>
  count === 0
    ? (alternateBuffer(editor) ?? fail(E.noAlternateFile))
    : (editor.buffers.get(count) ?? fail(E.bufferNotFound(count)));

export function goBackTo(buffer: TextBuffer): void {
  if (buffer !== buffer.editor.buffer) goToFile(buffer.editor, buffer, { line: 'last', isJump: true });
}

export const BUFFER_KEYS: readonly NormalKey[] = [
  {
    keys: '<C-^>',
    modes: 'n',
    help: 'Goes to the alternate buffer, or to the one whose number is the count.',
    leaves: true,
    run: ({ editor, count }) => goBackTo(countedBuffer(editor, count)),
  },
];
