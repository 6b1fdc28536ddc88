// The one place where other programs start, so that `-Z` and the sandbox hold for all of them.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from '../editor/editor.ts';
import { withTemporaryFile } from './temporary.ts';
import { readBytes } from './whole-file.ts';
import type { BlockingProgram, JobRequest, ProgramResult, Started } from '../platform/processes.ts';
import { Signal } from '../base/signal.ts';

export class Shell {
  /** Started with `-Z`. */
  isRestricted = false;
  /** Before a program starts. */
  readonly onStarting = new Signal();
  /** After any program has run. */
  readonly onFinished = new Signal();
  /** After one that had the terminal, as for `:!` and filters but not `system()`: the moment to look for changed files. */
  readonly onUserCommand = new Signal();
}

export function checkNotSecure(editor: Editor): void {
  if (editor.context.secure) fail(E.notAllowedWhenSecure);
}

export function checkMayRun(editor: Editor): void {
  checkNotSecure(editor);
  if (editor.state.get(Shell).isRestricted) fail(E.restricted);
  if (editor.context.sandbox) fail(E.notAllowedInSandbox);
}

/** Splits at blanks, as 'shell' and a job's command are: double quotes group, and a backslash takes the next char. */
export function splitWords(command: Bytes): Bytes[] {
  const words = command.match(/(?:\\[^]?|"(?:\\[^]?|[^"\\])*"?|[^ \t"\\])+/g) ?? [];
  return words.map((word) => word.replace(/\\([^])|"/g, '$1'));
}

/** The program and arguments that make 'shell' run `command`. */
export function shellWords({ options }: Editor, command: Bytes): Bytes[] {
  if (options.shell === '') fail(E.shellOptionEmpty);
  const open = options.shellxquote;
  const close = open === '(' ? ')' : open === '"(' ? ')"' : open;
  const escaped =
    open === '('
      ? command.replace(/[^]/g, (char) => (options.shellxescape.includes(char) ? `^${char}` : char))
      : command;
  return [...splitWords(options.shell), ...splitWords(options.shellcmdflag), open + escaped + close];
}

/** Runs a program with no shell in between, and waits for it. */
export function runProgram(editor: Editor, errand: BlockingProgram): ProgramResult {
  checkMayRun(editor);
  editor.state.get(Shell).onStarting.emit();
  editor.onPoll.emit();
  const outcome = editor.host.processes.run(errand);
  editor.state.get(Shell).onFinished.emit();
  if (errand.capture === 'none' || errand.isInteractive) editor.state.get(Shell).onUserCommand.emit();
  return outcome;
}

/** Starts a program beside the editor; undefined when it cannot be started. */
export function startProgram(editor: Editor, job: JobRequest): Started | undefined {
  checkMayRun(editor);
  editor.state.get(Shell).onStarting.emit();
  return editor.host.processes.start(job);
}

interface ShellUse {
  readonly input?: Bytes | readonly Bytes[];
  /** By default the output is given back, with the errors if 'shellredir' says so. */
  readonly capture?: BlockingProgram['capture'];
  readonly isInteractive?: boolean;
}

/** Runs a command line with 'shell', waits for it and sets `v:shell_error`. */
export function runShell(
  editor: Editor,
  command: Bytes,
  { input, capture, isInteractive }: ShellUse = {},
): ProgramResult {
  const { shellredir, verbose } = editor.options;
  if (verbose > 3) editor.messages.trace(`Calling shell to execute: "${command}"`);
  const run = (line: Bytes, captured: BlockingProgram['capture']): ProgramResult => {
    const argv = shellWords(editor, line);
    const outcome = runProgram(editor, {
      argv,
      isInteractive,
      input: typeof input === 'string' ? [input] : input,
      capture: captured,
    });
    editor.vimVariables.set('shell_error', outcome.status);
    return outcome;
  };
  // The host does the usual redirections itself; any other is left to the shell, and needs a real file.
  if (capture !== undefined || /^(>&?|&>) ?(%s)?( 2>&1)?$/.test(shellredir))
    return run(command, capture ?? (shellredir.includes('&') ? 'both' : 'output'));
  return withTemporaryFile(editor, (path) => {
    const file = quoteForShell(editor, path);
    const redirection = shellredir.includes('%s') ? shellredir.replace('%s', () => file) : `${shellredir} ${file}`;
    return { ...run(`(${command}) ${redirection}`, 'output'), output: readBytes(editor, path) ?? '' };
  });
}

/** `text` as one word for 'shell'. */
export function quoteForShell({ options }: Editor, text: Bytes): Bytes {
  if (/(pwsh|powershell)[^/]*$/.test(options.shell)) return `'${text.replaceAll("'", "''")}'`;
  const special = options.shell.endsWith('fish') ? /\\/g : /csh[^/]*$/.test(options.shell) ? /[!\n]/g : undefined;
  return `'${(special ? text.replace(special, '\\$&') : text).replaceAll("'", "'\\''")}'`;
}
