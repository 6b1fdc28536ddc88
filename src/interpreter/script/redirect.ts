// Sending messages elsewhere as well: `:redir`, `execute()` and 'verbosefile'.
import type { Editor } from '../../editor/editor.ts';
import { type OpenFile, type OpenMode, unlessFileError } from '../../platform/file-system.ts';
import { expandArgument } from '../../files/expand.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { setRegisterText } from '../../editor/registers.ts';
import { parseAssignable } from '../../vimscript/parse-target.ts';
import { Reader } from '../../vimscript/reader.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../command.ts';
import { compileTarget } from './assign.ts';
import { Interpreter } from './interpreter.ts';
import { type Context, withContext } from '../../editor/context.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import { toCommand, toText } from '../../vimscript/convert.ts';
import { runEx, runLines } from '../run.ts';

interface Destination {
  write(text: Bytes): void;
  close?(): void;
}

class Redirection {
  destination: Destination | undefined = undefined;
  /** What the innermost `execute()` has got so far. */
  captured: Bytes | undefined = undefined;
  verboseFile: OpenFile | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    editor.messages.onText.listen((text) => {
      unlessFileError(() => this.verboseFile?.write(text));
      if (this.captured !== undefined) this.captured += text;
      else unlessFileError(() => this.destination?.write(text));
    });
    editor.onExit.listen(() => this.verboseFile?.close());
    return this;
  }
}

const startRedirection = (editor: Editor): Redirection => editor.state.get(Redirection).start();

/** Gives the messages of `work`. */
function capture(editor: Editor, work: () => void): Bytes {
  const redirection = editor.state.once(startRedirection);
  const { captured: outer } = redirection;
  const { messages } = editor;
  const { column } = messages;
  redirection.captured = '';
  if (editor.context.silent) messages.column = 0;
  try {
    work();
    return redirection.captured;
  } finally {
    redirection.captured = outer;
    if (editor.context.silent) messages.column = column;
  }
}

const open = (editor: Editor, path: Bytes, how: OpenMode): OpenFile | undefined =>
  unlessFileError(() => editor.host.files.open(path, how));

function toFile(editor: Editor, arg: Bytes, bang: boolean): Destination {
  const appends = arg.startsWith('>>');
  const path = expandArgument(editor, trimStart(arg.slice(appends ? 2 : 1)), 'one');
  const kind = editor.host.files.info(path)?.kind;
  if (kind === 'dir') fail(E.isDirectory(path));
  if (kind && !appends && !bang) fail(E.targetExists(path));
  return open(editor, path, appends ? 'append' : 'replace') ?? fail(E.cannotOpenForWriting(path));
}

function toRegister(editor: Editor, arg: Bytes): Destination {
  const [, name, arrows] = /^@([a-zA-Z*+"])(>{0,2})$/.exec(arg) ?? fail(E.badArgument(arg));
  if (arrows !== '>>' && !/[A-Z]/.test(name)) setRegisterText(editor, name, '');
  return { write: (text) => setRegisterText(editor, name, text, true) };
}

/** The variable gets the text only at the end. */
function toVariable(editor: Editor, arg: Bytes): Destination {
  const { frame } = editor.state.get(Interpreter);
  const reader = new Reader(arg, 2);
  const appends = reader.take('>');
  const place = parseAssignable(reader.skipBlanks()) ?? fail(E.invalidArgument);
  if (reader.rest) fail(E.trailingText(reader.rest));
  const append = compileTarget(frame.scope, place, '.');
  let collected = '';
  (appends ? append : compileTarget(frame.scope, place))(frame, '');
  return { write: (text) => (collected += text), close: () => append(frame, collected) };
}

function redirect({ arg, bang }: CommandArguments, editor: Editor): void {
  const redirection = editor.state.once(startRedirection);
  const { destination, captured } = redirection;
  if (captured !== undefined) fail(E.cannotUseRedirInsideExecute);
  if (!/^(?:END$|[>@]|=>)/i.test(arg)) fail(E.badArgument(arg));
  redirection.destination = undefined;
  destination?.close?.();
  if (arg[0] === '>') redirection.destination = toFile(editor, arg, bang);
  else if (arg[0] === '@') redirection.destination = toRegister(editor, arg);
  else if (arg[0] === '=') redirection.destination = toVariable(editor, arg);
}

export function watchVerboseFile(editor: Editor): void {
  watchOptions(editor, ['verbosefile'], () => {
    const redirection = editor.state.once(startRedirection);
    const path = editor.options.verbosefile;
    redirection.verboseFile?.close();
    redirection.verboseFile = undefined;
    if (path) redirection.verboseFile = open(editor, path, 'append') ?? fail(E.cannotOpenFile(path));
  });
}

export const REDIR: Command = {
  name: 'redi[r]',
  help: 'Copy the messages that follow to a file, a register or a variable',
  bang: true,
  arg: 'optional',
  complete: 'file',
  run: redirect,
};

function silenceFor(word: Bytes): Partial<Context> {
  if (word === 'silent!') return { silent: true, silentErrors: true, redirectsSilenced: false };
  return word.startsWith('silent') ? { silent: true } : {};
}

/** `execute()`. */
export function executeCommands([commands, how = 'silent']: Value[], editor: Editor): Value {
  const lines = commands instanceof VimList ? commands.items.map(toText) : [toCommand(commands)];
  const run = (): void => (commands instanceof VimList ? runLines(editor, lines) : runEx(editor, lines[0]));
  return withContext(editor, silenceFor(toText(how)), () => capture(editor, run));
}
