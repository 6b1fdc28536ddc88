// Everything between the command line and the first key, in Vim's order.
import { fire } from '../editor/events/autocommands.ts';
import { moveToFirstNonBlank } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { exitEditor } from '../workspace/exit.ts';
import { escapeFileName } from '../editor/files/paths.ts';
import { inputState } from '../editor/input/input-state.ts';
import { pushJump } from '../editor/marks/jumps.ts';
import { setOption } from '../editor/options/set.ts';
import { FROM_C_ARGUMENT } from '../editor/scripts.ts';
import { inWindow } from '../editor/workspace/switch-window.ts';
import { startDebugging } from '../features/debugging/index.ts';
import { IGNORE, keyQueue, TYPED_KEYS } from '../modes/key-queue.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, Exit } from '../base/errors.ts';
import { Events } from '../editor/events/events.ts';
import { succeeds, unlessFileError } from '../platform/file-system.ts';
import { PRIVATE_FILE } from '../files/state-folder.ts';
import { readBytes } from '../files/whole-file.ts';
import type { Invocation } from './arguments.ts';
import { applyFlags, readScripts } from './configure.ts';
import { listArguments, openFirstWindows } from './first-windows.ts';
import { StartupTimes } from './startup-times.ts';

const NO_ERROR_FILE = 3;

function refuse(editor: Editor, message: Bytes): never {
  editor.host.writeError(`${message}\n`);
  throw new Exit(2);
}

/** `-s` types the keys in a file; `-w` and `-W` note the typed keys in one. */
function openKeyFiles(editor: Editor, { keysIn, keysOut }: Invocation): void {
  const keys =
    keysIn === undefined ? '' : (readBytes(editor, keysIn) ?? refuse(editor, `Cannot open for reading: "${keysIn}"`));
  if (keys !== '') keyQueue(editor).append(keys, TYPED_KEYS);
  if (keysOut) {
    const opened = unlessFileError(() =>
      editor.host.files.open(keysOut.file, keysOut.appends ? 'append' : 'replace', PRIVATE_FILE),
    );
    const file = opened ?? refuse(editor, `Cannot open for script output: "${keysOut.file}"`);
    const note = (typed: Bytes): boolean => succeeds(() => file.write(typed));
    note(keys);
    editor.state.get(Events).onKeys.listen(note);
    editor.onExit.listen(() => file.close());
  }
}

function readErrorFile(editor: Editor, file: string | undefined): void {
  if (file !== undefined) setOption(editor, 'errorfile', file);
  if (editor.host.files.allows(editor.options.errorfile, 'read')) return editor.runEx('cgetfile');
  editor.host.writeError(E.cannotOpenErrorFile(`${editor.options.errorfile}\n`));
  throw new Exit(NO_ERROR_FILE);
}

/** What the flags ask for once the first file is there. */
function takeFirstSteps(editor: Editor, { start, switches }: Invocation): void {
  if (switches.has('recover')) editor.runEx('recover');
  if (inputState(editor).exMode) moveToFirstNonBlank(editor.window, editor.buffer.lineCount);
  fire(editor, 'BufEnter');
  pushJump(editor.window);
  if (start?.kind === 'errors') editor.runEx('cfirst');
  if (switches.has('diff')) for (const window of editor.tab.windows) inWindow(window, () => editor.runEx('diffthis'));
  if (start?.kind === 'tag') editor.runEx(`tag ${start.name}`);
  if (switches.has('encrypt')) editor.runEx(editor.buffer.options.modified ? 'X' : 'X | setlocal nomodified');
  if (switches.has('pager')) editor.runEx('runtime macros/pager.vim');
}

/**
 * Vim runs the first command with the cursor on line 0. So a search finds a match in the first line, what is put or
 * read goes above that line, and unless `:normal` takes the cursor as it is, it then lands in the first column.
 */
function fromAboveText(editor: Editor, command: Bytes): Bytes {
  if (!/^norm/.test(command)) editor.window.moveTo({ line: 1, col: 0 });
  return (command.startsWith('/') ? '0;' : /^(put?|r|re|rea|read)\b/.test(command) ? '0' : '') + command;
}

function runCommands(editor: Editor, { commands, start }: Invocation): void {
  const isAtTop = start?.kind !== 'tag' && start?.kind !== 'errors' && editor.window.cursor.line === 1;
  for (const [index, command] of commands.entries()) {
    const given = 'ex' in command ? command.ex : `source ${escapeFileName(command.source)}`;
    const text = isAtTop && index === 0 ? fromAboveText(editor, given) : given;
    editor.messages.duringCommand(() => editor.runEx(text, FROM_C_ARGUMENT));
  }
}

function announceEntry(editor: Editor): void {
  const input = inputState(editor);
  editor.isStarting = false;
  editor.vimVariables.set('vim_did_enter', 1);
  editor.errors.isolate(() => fire(editor, 'VimEnter'));
  if (input.exMode && !editor.isBatch) editor.messages.line('Entering Ex mode.  Type "visual" to go to Normal mode.');
  // Insert mode begins after a command, so `:startinsert` needs one that does nothing.
  if (input.resumeMode) keyQueue(editor).replay(IGNORE);
}

function openFiles(editor: Editor, invocation: Invocation): void {
  const { start, switches, files } = invocation;
  if (switches.has('recover') && files.length === 0) {
    exitEditor(editor, editor.errors.attempt(() => editor.services.journals.list()) ? 0 : 1);
  }
  if (start?.kind === 'errors') readErrorFile(editor, start.file);
  openFirstWindows(editor, invocation);
  editor.errors.isolate(() => takeFirstSteps(editor, invocation));
}

export function startUp(editor: Editor, invocation: Invocation): void {
  // Ex mode with nobody at the keyboard is a batch job.
  if (invocation.exMode && !editor.host.terminal) invocation.isBatch = true;
  const times = new StartupTimes(editor, invocation.timingFile);
  applyFlags(editor, invocation);
  listArguments(editor, invocation);
  openKeyFiles(editor, invocation);
  times.note('parsing arguments');
  if (invocation.switches.has('debug')) startDebugging(editor);
  readScripts(editor, invocation, (step) => times.note(step));
  openFiles(editor, invocation);
  times.note('opening buffers');
  runCommands(editor, invocation);
  times.note('executing command arguments');
  announceEntry(editor);
  times.note('VimEnter autocommands');
  times.finish();
}
