// `:bufdo`, `:argdo`, `:windo` and `:tabdo`.
import { fire } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { OptionEvents } from '../../editor/options/set.ts';
import { argumentsOf, isEditingArgument } from '../../workspace/arglist.ts';
import { listedBuffers } from '../../workspace/buffers.ts';
import { enterTab, goToWindow } from '../../workspace/enter.ts';
import { showBuffer } from '../../workspace/show-buffer.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { inBuffer } from '../../editor/workspace/switch-window.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { editArgument, mayLeaveForCall } from './argument-commands.ts';
import { followScrolling } from './binding.ts';
import { withContext } from '../../editor/context.ts';

/** Runs a command's argument at each stop; a generator goes to the next stop before it yields. */
function runAtEach({ arg }: CommandArguments, editor: Editor, stops: Iterator<void>): void {
  pushJump(editor.window);
  withContext(editor, { keepsJumps: true }, () => {
    while (!stops.next().done) {
      editor.poll();
      editor.runEx(arg);
    }
  });
}

/** The buffer's 'syntax' was set while the Syntax event was held back. */
class OwedSyntax {
  isOwed = false;
}

function paySyntax(buffer: TextBuffer): void {
  const { editor, state, options } = buffer;
  if (!state.peek(OwedSyntax)?.isOwed || /\bSyntax\b/.test(editor.options.eventignore)) return;
  state.drop(OwedSyntax);
  inBuffer(buffer, () => fire(editor, 'Syntax', { match: options.syntax, file: buffer.name, force: true }));
}

/** Like `runAtEach`, in one file after another. Loading each one's syntax would be slow, so that waits until it shows. */
export function runInEachFile(call: CommandArguments, editor: Editor, stops: Iterator<void>): void {
  const { options } = editor;
  const { eventignore } = options;
  const stop = editor.state.get(OptionEvents).onSet.listen(({ name, buffer }) => {
    if (name === 'syntax') buffer.state.get(OwedSyntax).isOwed = true;
  });
  options.eventignore = eventignore ? `${eventignore},Syntax` : 'Syntax';
  try {
    runAtEach(call, editor, stops);
  } finally {
    options.eventignore = eventignore;
    stop();
    for (const { buffer } of editor.allWindows) paySyntax(buffer);
  }
}

export function followOwedSyntax(editor: Editor): void {
  const { onReopen, onUnload } = editor.state.get(Workspace);
  onReopen.listen(paySyntax);
  onUnload.listen(({ state }) => state.drop(OwedSyntax));
}

/** Each file's message is shown whole, and stays. */
export function withFullMessages({ options }: Editor, go: () => void): void {
  const { shortmess } = options;
  options.shortmess = '';
  try {
    go();
  } finally {
    if (options.shortmess === '') options.shortmess = shortmess;
  }
}

const rangeOf = ({ addresses, first, last }: CommandArguments, highest: number): [number, number] =>
  addresses > 0 ? [first, last] : [1, highest];

function* buffers(call: CommandArguments, editor: Editor): Generator<void> {
  const [first, last] = rangeOf(call, editor.lastBufferNumber);
  const chosen = listedBuffers(editor).filter(({ number }) => number >= first && number <= last);
  for (const buffer of chosen) {
    if (buffer.isWiped || !buffer.options.buflisted) continue;
    if (buffer === chosen[0]) showBuffer(buffer, call.bang);
    else withFullMessages(editor, () => showBuffer(buffer, call.bang));
    if (editor.buffer !== buffer) return;
    yield;
  }
}

function* files(call: CommandArguments, editor: Editor): Generator<void> {
  const place = (): ReturnType<typeof argumentsOf> => argumentsOf(editor.window);
  const [first, last] = rangeOf(call, place().list.entries.length);
  if (place().list.entries.length === 0) editArgument(call, editor, 0);
  for (let index = Math.max(first - 1, 0); index < Math.min(last, place().list.entries.length); index++) {
    if (place().index !== index || !isEditingArgument(editor.window))
      withFullMessages(editor, () => editArgument(call, editor, index));
    if (place().index !== index) return;
    yield;
  }
}

/** What follows an item is looked up before the command runs there, so what the command opens is passed over. */
function* inRange<Item>(call: CommandArguments, all: () => readonly Item[]): Generator<Item> {
  const [first, last] = rangeOf(call, all().length);
  let item: Item | undefined = all()[Math.max(first, 1) - 1];
  for (let number = first; number <= last && item && all().includes(item); number++) {
    const next: Item | undefined = all()[all().indexOf(item) + 1];
    yield item;
    item = next;
  }
}

function* windows(call: CommandArguments, editor: Editor): Generator<void> {
  for (const window of inRange(call, () => editor.tab.windows)) {
    goToWindow(window);
    if (editor.window !== window) return;
    yield;
    if (editor.window.options.scrollbind) followScrolling(editor.window);
  }
}

function* tabs(call: CommandArguments, editor: Editor): Generator<void> {
  for (const tab of inRange(call, () => editor.tabs)) {
    enterTab(tab);
    yield;
  }
}

export const FOR_EACH = { arg: 'required', bar: 'included', complete: 'command', leaves: true } as const;

const inWindows =
  (stops: typeof windows): Command['run'] =>
  (call, editor) =>
    runAtEach(call, editor, stops(call, editor));

const inFiles =
  (stops: typeof windows): Command['run'] =>
  (call, editor) => {
    if (mayLeaveForCall(call, editor)) runInEachFile(call, editor, stops(call, editor));
  };

export const FOR_EACH_COMMANDS: readonly Command[] = [
  {
    name: 'bufd[o]',
    help: 'Runs a command in each listed buffer.',
    ...FOR_EACH,
    range: 'buffers',
    bang: true,
    run: inFiles(buffers),
  },
  {
    name: 'argdo',
    help: 'Runs a command in each file of the argument list.',
    ...FOR_EACH,
    range: 'args',
    bang: true,
    run: inFiles(files),
  },
  {
    name: 'wind[o]',
    help: 'Runs a command in each window of the tab page.',
    ...FOR_EACH,
    range: 'windows',
    run: inWindows(windows),
  },
  { name: 'tabd[o]', help: 'Runs a command in each tab page.', ...FOR_EACH, range: 'tabs', run: inWindows(tabs) },
];
