// The one place where other programs start, so that `-Z` and the sandbox hold for all of them.
import type { Bytes } from '../text/bytes.ts';
import { fail } from '../text/errors.ts';
import type { Editor } from './editor.ts';
import type { Errand, Outcome } from './processes.ts';
import { Signal } from './signal.ts';

export class Shell {
  /** Started with `-Z`. */
  isRestricted = false;
  /** After a program has run, which may have changed any file. */
  readonly onFinished = new Signal();
}

export function checkMayRun(editor: Editor): void {
  if (editor.state.get(Shell).isRestricted) fail('E145: Shell commands and some functionality not allowed in rvim');
  if (editor.sandboxDepth > 0) fail('E48: Not allowed in sandbox');
}

/** Splits at blanks, as 'shell' and a job's command are: double quotes group, and a backslash takes the next char. */
export function splitWords(command: Bytes): Bytes[] {
  const words = command.match(/(?:\\[^]?|"(?:\\[^]?|[^"\\])*"?|[^ \t"\\])+/g) ?? [];
  return words.map((word) => word.replace(/\\([^])|"/g, '$1'));
}

/** The program and arguments that make 'shell' run `command`. */
export function shellWords({ options }: Editor, command: Bytes): Bytes[] {
  if (options.shell === '') fail("E91: 'shell' option is empty");
  const open = options.shellxquote;
  const close = open === '(' ? ')' : open === '"(' ? ')"' : open;
  return [...splitWords(options.shell), ...splitWords(options.shellcmdflag), open + command + close];
}

/** Runs a program with no shell in between, and waits for it. */
export function runProgram(editor: Editor, errand: Errand): Outcome {
  checkMayRun(editor);
  editor.onPoll.emit();
  const outcome = editor.host.processes.run(errand);
  editor.state.get(Shell).onFinished.emit();
  return outcome;
}

export interface ShellUse {
  readonly input?: Bytes | readonly Bytes[];
  /** By default the output is given back, with the errors if 'shellredir' says so. */
  readonly capture?: Errand['capture'];
}

/** Runs a command line with 'shell', waits for it and sets `v:shell_error`. */
export function runShell(editor: Editor, command: Bytes, { input, capture }: ShellUse = {}): Outcome {
  const outcome = runProgram(editor, {
    argv: shellWords(editor, command),
    input: typeof input === 'string' ? [input] : input,
    capture: capture ?? (/2>&1|>&|&>/.test(editor.options.shellredir) ? 'both' : 'output'),
  });
  editor.vimVariables.set('shell_error', outcome.status);
  return outcome;
}

/** `text` as one word for 'shell'. */
export function quoteForShell({ options }: Editor, text: Bytes): Bytes {
  const special = options.shell.endsWith('fish') ? /\\/g : /csh[^/]*$/.test(options.shell) ? /[!\n]/g : undefined;
  return `'${(special ? text.replace(special, '\\$&') : text).replaceAll("'", "'\\''")}'`;
}
