// Every way to quit. A command closes a window, or the editor when no window that counts would be left. Autocommands
// are told first; then each thing that would be lost may object: the buffer, the argument list, and all other buffers.
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { hidesWhenLeft, isChanged, isHelp, specialName } from '../../editor/buffer-kinds.ts';
import type { Editor } from '../../editor/editor.ts';
import { Autocommands, fire } from '../../editor/events/autocommands.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { confirm } from '../../editor/messages/ask.ts';
import type { Window } from '../../editor/window.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { Command, CommandArguments } from '../../interpreter/command.ts';
import { type CallFrame, Interpreter, type Observer } from '../../interpreter/script/interpreter.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import type { LineRange } from '../../text/position.ts';
import { asksToSave, mayAbandon, refuseChanged } from '../../workspace/abandon.ts';
import { ArgumentLists, argumentsOf } from '../../workspace/arglist.ts';
import { closeWindow } from '../../workspace/close.ts';
import { checkMayLeave, enterWindow } from '../../workspace/enter.ts';
import { exitEditor, normalExitStatus } from '../../workspace/exit.ts';
import { saveAll, saveBuffer } from '../../workspace/save.ts';
import { switchBuffer } from '../../workspace/show-buffer.ts';
import { closeCommandWindow } from './window-commands.ts';
import { windowOfCall } from './window-moves.ts';

/** Help and preview windows do not keep the editor open, unless the user quits from among them. */
function endsEditor({ tabs, tab, window: current }: Editor): boolean {
  const counts = (window: Window): boolean =>
    window === current || !(window.options.previewwindow || (isHelp(window.buffer) && !isHelp(current.buffer)));
  return tabs.length === 1 && tab.windows.filter(counts).length <= 1;
}

/** The warning of more files is not repeated for the next Ex command; those of functions and autocommands do not count. */
class FilesWarning implements Observer {
  /** The command that was warned, and the one after it. */
  private commandsLeft = 0;

  constructor(private readonly editor: Editor) {}

  get isActive(): boolean {
    return this.commandsLeft > 0;
  }

  give(): void {
    const interpreter = this.editor.state.get(Interpreter);
    if (!interpreter.observers.includes(this)) interpreter.observers.push(this);
    this.commandsLeft = 2;
    interpreter.noteObservers();
  }

  command(_: Bytes, { kind }: CallFrame): void {
    const { state } = this.editor;
    if (kind === 'function' || state.get(Autocommands).running) return;
    if (--this.commandsLeft === 0) state.get(Interpreter).noteObservers();
  }
}

/** The files of the argument list that the user is to be reminded of. */
function unseenFiles(editor: Editor): number {
  const { list, index } = argumentsOf(editor.window);
  if (editor.state.get(ArgumentLists).reachedLast || !endsEditor(editor)) return 0;
  const count = Math.max(0, list.entries.length - index - 1);
  return count > 0 && editor.state.get(FilesWarning).isActive ? 0 : count;
}

function mayLeaveFiles(editor: Editor): boolean {
  const count = unseenFiles(editor);
  if (count === 0) return true;
  const files = `${count} more file${count === 1 ? '' : 's'} to edit`;
  if (asksToSave(editor) && editor.buffer.name !== '')
    return confirm(editor, `${files}.  Quit anyway?`, ['&Yes', '&No']) === 1;
  editor.state.get(FilesWarning).give();
  return fail(E.moreFilesToEdit(files));
}

/** QuitPre, and ExitPre if the editor then `exits`. False when autocommands have dealt with the window themselves. */
function announce(window: Window, exits: () => boolean): boolean {
  const { editor } = window;
  const isLeft = (): boolean =>
    !window.isClosed && !(window.buffer.lockDepth > 0 && windowsShowing(window.buffer).length === 1);
  fire(editor, 'QuitPre', { buffer: window.buffer });
  if (isLeft() && exits()) fire(editor, 'ExitPre');
  return isLeft();
}

const announceQuit = (window: Window, force: boolean): boolean =>
  announce(window, () => endsEditor(window.editor) && (force || unseenFiles(window.editor) === 0));

/** Takes the user to a buffer that keeps the editor from exiting. */
function pointOut(buffer: TextBuffer, unloadsCurrent: boolean): void {
  const { editor } = buffer;
  if (!asksToSave(editor)) {
    const name = specialName(buffer) ?? buffer.name;
    const isRunning = buffer.job?.isRunning() === true;
    editor.error(isRunning ? E.jobStillRunningInBuffer(buffer.name) : E.otherBufferNotWritten(name));
  }
  if (buffer === editor.buffer || buffer.isWiped) return;
  const window = editor.allWindows.find((each) => each.buffer === buffer);
  if (window) enterWindow(window);
  else switchBuffer(buffer, unloadsCurrent ? 'unload' : undefined);
}

function objects(buffer: TextBuffer): boolean {
  const { errors } = buffer.editor;
  if (buffer.isWiped || !isChanged(buffer)) return false;
  if (buffer.job?.isRunning()) return !buffer.job.tryToStop();
  let mayGo = false;
  errors.attempt(() => (mayGo = mayAbandon(buffer, { evenIfShown: true, offersAll: true, mentionsBang: false })));
  return !mayGo && !buffer.isWiped;
}

/** Asks the buffers, those nearest to the user first. With `force`, only the hidden ones may object. */
function mayExit(editor: Editor, force: boolean, unloadsCurrent = false): boolean {
  const shown = [editor.window, ...editor.tab.windows, ...editor.allWindows].map(({ buffer }) => buffer);
  const buffers = [...new Set([...shown, ...editor.buffers.values()])];
  const unsaved = buffers.find((buffer) => !(force && shown.includes(buffer)) && objects(buffer));
  if (unsaved) pointOut(unsaved, unloadsCurrent);
  return unsaved === undefined;
}

const exit = (editor: Editor): never => exitEditor(editor, normalExitStatus(editor));

function quit(call: CommandArguments, editor: Editor): void {
  if (closeCommandWindow(editor)) return;
  const { bang: force } = call;
  const window = windowOfCall(call, editor);
  if (!announceQuit(window, force)) return;
  if (!hidesWhenLeft(window.buffer) && !mayAbandon(window.buffer, { force })) return;
  if (!force && !mayLeaveFiles(editor)) return;
  if (endsEditor(editor) && !mayExit(editor, force, true)) return;
  if (endsEditor(editor) && (call.addresses === 0 || editor.tab.windows.length === 1)) exit(editor);
  closeWindow(window, force || !hidesWhenLeft(window.buffer));
}

/** Writes the buffer, or some lines of it, to the file that a command names or else to its own. */
export const writeForCall = (
  { arg, bang, fileOptions }: CommandArguments,
  editor: Editor,
  range?: LineRange,
): boolean =>
  saveBuffer(editor.buffer, { force: bang, fileOptions, ...(arg !== '' && { name: arg }), ...(range && { range }) });

function writeAndQuit(call: CommandArguments, editor: Editor, isNeeded: boolean): void {
  if (closeCommandWindow(editor)) return;
  const { bang: force, first, last } = call;
  if (isNeeded && !writeForCall(call, editor, call.addresses > 0 ? { first, last } : undefined)) return;
  if (!announceQuit(editor.window, force) || (!force && !mayLeaveFiles(editor))) return;
  if (!endsEditor(editor)) closeWindow(editor.window, !hidesWhenLeft(editor.buffer));
  else if (mayExit(editor, force)) exit(editor);
}

const announceExit = (editor: Editor): boolean => announce(editor.window, () => true);

function quitAll({ bang }: CommandArguments, editor: Editor): void {
  const { commandWindow } = inputState(editor);
  if (commandWindow) commandWindow.afterwards = bang ? 'qall!' : 'qall';
  if (closeCommandWindow(editor)) return;
  if (announceExit(editor) && (bang || mayExit(editor, false))) exit(editor);
}

function writeAllAndQuit({ bang }: CommandArguments, editor: Editor): void {
  if (!inputState(editor).commandWindow) checkMayLeave(editor);
  if (!announceExit(editor)) return;
  const running = [...editor.buffers.values()].find(({ job }) => job?.isRunning() && !job.tryToStop());
  const isSaved = saveAll(editor, bang);
  if (running && !bang) refuseChanged(running, false);
  if (isSaved) exit(editor);
}

const WRITING = {
  range: 'all',
  bang: true,
  arg: 'optional',
  files: 'one',
  fileOptions: true,
  complete: 'file',
} as const;

const updateAndQuit = (call: CommandArguments, editor: Editor): void =>
  writeAndQuit(call, editor, isChanged(editor.buffer));

export const QUIT_COMMANDS: readonly Command[] = [
  {
    name: 'q[uit]',
    help: 'Closes the window, and with the last one the editor.',
    range: 'windows',
    count: true,
    bang: true,
    run: quit,
  },
  { name: 'qa[ll]', help: 'Exits, unless a buffer has changes; with !, even then.', bang: true, run: quitAll },
  { name: 'quita[ll]', help: 'The same as :qall.', bang: true, run: quitAll },
  {
    name: 'wq',
    help: 'Writes the buffer and closes the window.',
    ...WRITING,
    run: (call, editor) => writeAndQuit(call, editor, true),
  },
  {
    name: 'x[it]',
    help: 'Writes the buffer if it has changes, and closes the window.',
    ...WRITING,
    run: updateAndQuit,
  },
  { name: 'exi[t]', help: 'The same as :xit.', ...WRITING, run: updateAndQuit },
  {
    name: 'wqa[ll]',
    help: 'Writes all changed buffers and exits.',
    bang: true,
    fileOptions: true,
    arg: 'optional',
    run: writeAllAndQuit,
  },
  { name: 'xa[ll]', help: 'The same as :wqall.', bang: true, run: writeAllAndQuit },
  {
    name: 'cq[uit]',
    help: 'Exits without writing, with status 1 or the count.',
    range: 'number',
    count: true,
    zero: true,
    bang: true,
    run: ({ addresses, last }, editor) => exitEditor(editor, addresses > 0 ? last : 1),
  },
];

export const QUIT_KEYS: readonly NormalKey[] = [
  {
    keys: 'ZZ',
    help: 'Writes the buffer if it has changes, and closes the window.',
    leaves: true,
    run: ({ editor }) => void editor.runEx('xit'),
  },
  {
    keys: 'ZQ',
    help: 'Closes the window and drops its changes.',
    leaves: true,
    run: ({ editor }) => void editor.runEx('quit!'),
  },
];
