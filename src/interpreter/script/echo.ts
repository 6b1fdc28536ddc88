// `:echo` and its kin, and `:execute`.
import type { Editor } from '../../editor/editor.ts';
import { toCommand } from '../../vimscript/convert.ts';
import { parseExpression } from '../../vimscript/parse-expression.ts';
import { toEcho, toSource } from '../../vimscript/show.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { CommandRow, LanguageCommand } from '../command.ts';
import { afterCommand } from '../execute.ts';
import type { Action } from '../flow.ts';
import { rangeFor } from '../invoke.ts';
import { runInline } from '../run.ts';
import type { Parsing } from '../statement.ts';
import { compile } from './compile.ts';
import type { Evaluate, CallFrame } from './interpreter.ts';

/** Those before a syntax error are still evaluated. */
function compileValues(parsing: Parsing): Evaluate[] {
  const { reader, scope } = parsing;
  const values: Evaluate[] = [];
  while (!reader.skipBlanks().isAtSeparator)
    values.push(parsing.postponing(() => compile(scope, parseExpression(reader))));
  return values;
}

function compileEcho(parsing: Parsing): Action {
  const { messages } = parsing.editor;
  const values = compileValues(parsing);
  const startsLine = parsing.name === 'echo';
  return (frame) => {
    values.forEach((valueIn, index) => {
      const text = toEcho(valueIn(frame));
      const group = messages.echoGroup;
      if (startsLine && index === 0) messages.echo(text, group);
      else messages.append(startsLine ? ` ${text}` : text, group);
    });
  };
}

/** Gives the values with spaces between them; undefined when there are none. */
function compileJoined(parsing: Parsing, show: (value: Value) => Bytes): (frame: CallFrame) => Bytes | undefined {
  const values = compileValues(parsing);
  return (frame) => {
    let text: Bytes | undefined;
    for (const valueIn of values) text = (text ? `${text} ` : '') + show(valueIn(frame));
    return text;
  };
}

const forMessage = (value: Value): Bytes => (typeof value === 'string' ? value : toSource(value));

function message(name: string, help: string, send: (text: Bytes, editor: Editor) => void): CommandRow {
  return {
    name,
    help,
    complete: 'expression',
    compile(parsing) {
      const textIn = compileJoined(parsing, forMessage);
      return (frame) => {
        const text = textIn(frame);
        if (text !== undefined) send(text, parsing.editor);
      };
    },
  };
}

function echoMessage(text: Bytes, { messages }: Editor): void {
  messages.show(text, messages.echoGroup, 'plain');
}

/** Unlike a real error, it does not stop the commands that follow. */
function echoError(text: Bytes, { errors }: Editor): void {
  const { hasFailed } = errors;
  errors.report(text);
  if (!errors.isAborting) errors.hasFailed = hasFailed;
}

const ECHO_WINDOW: LanguageCommand = {
  name: 'echow[indow]',
  help: 'Show values in a window that goes away after three seconds, or as many as the count',
  range: 'number',
  complete: 'expression',
  compile(parsing) {
    const { editor } = parsing;
    const textIn = compileJoined(parsing, forMessage);
    return (frame) => {
      const text = textIn(frame);
      const seconds = parsing.range && rangeFor(editor, ECHO_WINDOW, parsing).last;
      if (text !== undefined) editor.services.popups.echo(text, seconds);
    };
  },
};

function compileExecute(parsing: Parsing): Action {
  const { scope, program } = parsing;
  const textIn = compileJoined(parsing, toCommand);
  const following = parsing.followingLines();
  return (frame) => {
    const text = textIn(frame);
    if (text !== undefined) runInline(scope.interpreter, text, following);
    return afterCommand(program, frame);
  };
}

export const ECHO_COMMANDS: readonly CommandRow[] = [
  { name: 'ec[ho]', help: 'Show the values of expressions', complete: 'expression', compile: compileEcho },
  {
    name: 'echon',
    help: 'Show values with no space or line break before them',
    complete: 'expression',
    compile: compileEcho,
  },
  message('echom[sg]', 'Show values as a message that :messages keeps', echoMessage),
  ECHO_WINDOW,
  message('echoe[rr]', 'Show values as an error', echoError),
  message('echoc[onsole]', 'Write values to standard output', (text, { host }) => host.writeOutput(`${text}\r\n`)),
  {
    name: 'echoh[l]',
    help: 'Choose the highlight group for :echo and its kin',
    arg: 'optional',
    sandbox: true,
    complete: 'highlight',
    run: ({ arg }, { messages }) => void (messages.echoGroup = /^(?:none)?$/i.test(arg) ? undefined : arg),
  },
  {
    name: 'exe[cute]',
    help: 'Run the values of expressions as commands',
    complete: 'expression',
    compile: compileExecute,
  },
];
