// Every way to quit.
import { confirm } from '../../editor/messages/ask.ts';
import { fire } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { exitEditor, normalExitStatus } from '../../workspace/exit.ts';
import { saveAll, saveBuffer } from '../../workspace/save.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { Window } from '../../editor/window.ts';
import { asksToSave, mayAbandon, refuseChanged } from '../../workspace/abandon.ts';
import { ArgumentLists, argumentsOf } from '../../workspace/arglist.ts';
import { hidesWhenLeft, isChanged, isHelp, specialName } from '../../editor/buffer-kinds.ts';
import { closeWindow } from '../../workspace/close.ts';
import { checkMayLeave, enterWindow } from '../../workspace/enter.ts';
import { switchBuffer } from '../../workspace/show-buffer.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { closeCommandWindow } from './window-commands.ts';
import { windowOfCall } from './window-moves.ts';

/** The warning about files that were not edited yet lets the very next `:quit` through. */
class MoreFiles {
  warnedAt: TextBuffer | undefined = undefined;
  /** The command lines that were typed since. */
  linesSince = 0;

  constructor(editor: Editor) {
    inputState(editor).onCommandLineEnd.listen(({ kind }, isAccepted) => {
      if (kind === ':' && isAccepted && ++this.linesSince > 1) this.warnedAt = undefined;
    });
  }
}

/** Help and preview windows do not keep the editor running. */
function isOnlyWindow({ tabs, tab, window }: Editor): boolean {
  const counts = (other: Window): boolean => other === window || !(isHelp(other.buffer) || other.options.previewwindow);
  return tabs.length === 1 && window.kind !== 'popup' && tab.windows.filter(counts).length <= 1;
}

function filesLeft(editor: Editor, force: boolean): number {
  const { list, index } = argumentsOf(editor.window);
  const isWarned = editor.state.peek(MoreFiles)?.warnedAt === editor.buffer;
  if (force || isWarned || !isOnlyWindow(editor) || editor.state.get(ArgumentLists).reachedLast) return 0;
  return Math.max(0, list.entries.length - index - 1);
}

function mayLeaveFiles(editor: Editor, force: boolean): boolean {
  const count = filesLeft(editor, force);
  if (count === 0) return true;
  const text = `${count} more file${count === 1 ? '' : 's'} to edit`;
  if (asksToSave(editor) && editor.buffer.name) return confirm(editor, `${text}.  Quit anyway?`, ['&Yes', '&No']) === 1;
  Object.assign(editor.state.get(MoreFiles), { warnedAt: editor.buffer, linesSince: 0 });
  return fail(`E173: ${text}`);
}

/** False when the autocommands closed the window, or its buffer is being closed already. */
function announceQuit(window: Window, force: boolean, quitsAll = false): boolean {
  const { editor } = window;
  const stands = (): boolean =>
    !window.isClosed && !(window.buffer.lockDepth > 0 && windowsShowing(window.buffer).length === 1);
  fire(editor, 'QuitPre', { buffer: window.buffer });
  if (stands() && (quitsAll || (isOnlyWindow(editor) && filesLeft(editor, force) === 0))) fire(editor, 'ExitPre');
  return stands();
}

/** Whether no buffer has changes to lose. Otherwise the first that has is shown, with an error. */
function isAllSaved(editor: Editor, onlyHidden: boolean, unloads: boolean): boolean {
  const shown = [...editor.tab.windows, ...editor.allWindows].map((window) => window.buffer);
  for (const buffer of new Set([editor.buffer, ...shown, ...editor.buffers.values()])) {
    if (buffer.isWiped || !isChanged(buffer) || (onlyHidden && windowsShowing(buffer).length > 0)) continue;
    let isSafe = buffer.job?.tryToStop() ?? false;
    if (!buffer.job)
      editor.errors.attempt(
        () => (isSafe = mayAbandon(buffer, { evenIfShown: true, offersAll: true, mentionsBang: false })),
      );
    if (isSafe) continue;
    showUnsaved(buffer, unloads);
    return false;
  }
  return true;
}

function showUnsaved(buffer: TextBuffer, unloads: boolean): void {
  const { editor } = buffer;
  const name = specialName(buffer) ?? buffer.name;
  if (buffer.job) editor.error(`E947: Job still running in buffer "${name}"`);
  else if (!asksToSave(editor)) editor.error(`E162: No write since last change for buffer "${name}"`);
  const window = buffer === editor.buffer ? undefined : editor.allWindows.find((each) => each.buffer === buffer);
  if (window) enterWindow(window);
  if (buffer !== editor.buffer && !buffer.isWiped) switchBuffer(buffer, unloads ? 'unload' : undefined);
}

const exit = (editor: Editor): never => exitEditor(editor, normalExitStatus(editor));

function quit(call: CommandArguments, editor: Editor): void {
  const { bang } = call;
  const window = windowOfCall(call, editor);
  if (window.kind === 'popup' && window.buffer.job?.isRunning()) refuseChanged(window.buffer);
  if (window.kind === 'popup') return void closeWindow(window, true);
  if (closeCommandWindow(editor) || !announceQuit(window, bang)) return;
  if (!hidesWhenLeft(window.buffer) && !mayAbandon(window.buffer, { force: bang })) return;
  if (!mayLeaveFiles(editor, bang) || (isOnlyWindow(editor) && !isAllSaved(editor, bang, true))) return;
  if (isOnlyWindow(editor) && (editor.tab.windows.length === 1 || call.addresses === 0)) exit(editor);
  closeWindow(window, !hidesWhenLeft(window.buffer) || bang);
}

/** Writes the buffer, or some lines of it, to the file that a command names or else to its own. */
export const writeForCall = (
  { arg, bang, fileOptions }: CommandArguments,
  editor: Editor,
  range?: LineRange,
): boolean => saveBuffer(editor.buffer, { name: arg, force: bang, fileOptions, range });

function writeAndQuit(call: CommandArguments, editor: Editor): void {
  const { bang } = call;
  if (closeCommandWindow(editor)) return;
  if ((call.name === 'wq' || isChanged(editor.buffer)) && !writeForCall(call, editor, call)) return;
  if (!announceQuit(editor.window, bang) || !mayLeaveFiles(editor, bang)) return;
  if (!isOnlyWindow(editor)) closeWindow(editor.window, !hidesWhenLeft(editor.buffer));
  else if (isAllSaved(editor, bang, false)) exit(editor);
}

function quitAll({ bang }: CommandArguments, editor: Editor): void {
  if (editor.context.textLock) checkMayLeave(editor);
  if (announceQuit(editor.window, bang, true) && (bang || isAllSaved(editor, false, false))) exit(editor);
}

function writeAllAndQuit({ bang }: CommandArguments, editor: Editor): void {
  const running = [...editor.buffers.values()].some((buffer) => buffer.job?.isRunning());
  if (running) editor.error('E948: Job still running');
  if (saveAll(editor, bang) && !running) exit(editor);
}

const WRITING = {
  range: 'all',
  bang: true,
  arg: 'optional',
  files: 'one',
  fileOptions: true,
  complete: 'file',
} as const;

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
  { name: 'wq', help: 'Writes the buffer and closes the window.', ...WRITING, run: writeAndQuit },
  { name: 'x[it]', help: 'Writes the buffer if it has changes, and closes the window.', ...WRITING, run: writeAndQuit },
  { name: 'exi[t]', help: 'The same as :xit.', ...WRITING, run: writeAndQuit },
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
    run: (call, editor) => exitEditor(editor, call.addresses > 0 ? call.last : 1),
  },
];

export const QUIT_KEYS: readonly NormalKey[] = [
  {
    keys: 'ZZ',
    help: 'Writes the buffer if it has changes, and closes the window.',
    leaves: true,
    run: ({ editor }) => editor.runEx('x'),
  },
  {
    keys: 'ZQ',
    help: 'Closes the window and drops its changes.',
    leaves: true,
    run: ({ editor }) => editor.runEx('q!'),
  },
];
