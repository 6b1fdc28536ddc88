// `:!`, and the parts of `:read !` and `:write !` that are the same.
import { Autocommands, fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandSpecialWords } from '../../files/expand.ts';
import { autowriteAll } from '../../workspace/save.ts';
import { checkMayRun, runProgram, runShell, splitWords } from '../../files/shell.ts';
import { isChanged } from '../../editor/buffer-kinds.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { shellScreen } from './shell-screen.ts';

class LastCommand {
  text: Bytes | undefined = undefined;
}

/** What the shell gets for what was typed: `%` and its kin are replaced, and each `!` by the last command. */
export function shellCommandOf(editor: Editor, typed: Bytes, startsWithLast = false): Bytes {
  checkMayRun(editor);
  const last = editor.state.get(LastCommand);
  const previous = (): Bytes => last.text ?? fail(E.noPreviousCommand);
  const named = expandSpecialWords(editor, typed, (name) => name.replaceAll('!', '\\!'));
  const command =
    (startsWithLast ? previous() : '') + named.replace(/\\?!/g, (found) => (found === '!' ? previous() : '!'));
  if (command !== '') last.text = command;
  return command;
}

export const withShellQuotes = ({ options: { shellquote } }: Editor, command: Bytes): Bytes =>
  shellquote + command + shellquote;

export function reportStatus(editor: Editor, status: number): void {
  if (status === 0 || editor.context.silentErrors) return;
  shellScreen(editor).say(status < 0 ? '\nCommand terminated\n' : `\nshell returned ${status}\n`);
}

function warnOfChanges(editor: Editor): void {
  const isQuiet = !editor.options.warn || editor.context.silent || editor.state.get(Autocommands).depth > 0;
  if (!isQuiet && [...editor.buffers.values()].some(isChanged))
    shellScreen(editor).say('[No write since last change]\n');
}

/** Lends the terminal to `run`, which gives the program's status. */
function onShellScreen(editor: Editor, run: () => number, prompts: boolean): void {
  const screen = shellScreen(editor);
  screen.lend(false);
  try {
    editor.messages.onText.emit('\r\n');
    warnOfChanges(editor);
    reportStatus(editor, run());
  } finally {
    screen.finish(prompts);
  }
  fire(editor, 'ShellCmdPost');
}

/** Runs a command as `:!` does, where the user sees it and can type to it. */
export function runVisibly(editor: Editor, command: Bytes): void {
  checkMayRun(editor);
  autowriteAll(editor);
  const quoted = withShellQuotes(editor, command);
  if (editor.host.terminal) editor.messages.onText.emit(`\n:!${editor.messages.printable(quoted)}`);
  else editor.messages.echo(`:!${editor.messages.printable(quoted)}`);
  onShellScreen(editor, () => runShell(editor, quoted, { capture: 'none' }).status, true);
}

export function startShell(editor: Editor): void {
  checkMayRun(editor);
  const argv = splitWords(editor.options.shell || fail(E.shellOptionEmpty));
  const run = (): number => {
    const { status } = runProgram(editor, { argv, capture: 'none' });
    editor.vimVariables.set('shell_error', status);
    return status;
  };
  onShellScreen(editor, run, false);
}
