// `:echo` and its kin, and `:execute`.
import type { Editor } from '../../editor/editor.ts';
import { toCommand } from '../../vimscript/convert.ts';
import { toEcho, toSource } from '../../vimscript/show.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { afterCommand, compileValid } from '../execute.ts';
import type { Action } from '../flow.ts';
import { rangeFor } from '../invoke.ts';
import { compile } from './compile.ts';
import type { Evaluate, CallFrame } from './interpreter.ts';
import { Program } from '../program.ts';
import type { CommandHead, NodeOf, Statement } from '../../vimscript/statements/tree.ts';
import type { Command } from '../command.ts';
import { runInline } from '../command-line.ts';

type Compiler = (values: readonly Evaluate[], program: Program, statement: Statement) => Action;

const compileEcho: Compiler = (values, { scope }, { name }) => {
  const { messages } = scope.interpreter.editor;
  const startsLine = name === 'echo';
  return (frame) => {
    values.forEach((valueIn, index) => {
      const text = toEcho(valueIn(frame));
      const group = messages.echoGroup;
      if (startsLine && index === 0) messages.echo(text, group);
      else messages.append(startsLine ? ` ${text}` : text, group);
    });
  };
};

/** The values with spaces between them; undefined when there are none. */
function joined(values: readonly Evaluate[], frame: CallFrame, show: (value: Value) => Bytes): Bytes | undefined {
  let text: Bytes | undefined;
  for (const valueIn of values) text = (text ? `${text} ` : '') + show(valueIn(frame));
  return text;
}

const forMessage = (value: Value): Bytes => (typeof value === 'string' ? value : toSource(value));

const sending =
  (send: (text: Bytes, editor: Editor, head: CommandHead) => void): Compiler =>
  (values, { scope }, head) =>
  (frame) => {
    const text = joined(values, frame, forMessage);
    if (text !== undefined) send(text, scope.interpreter.editor, head);
  };

/** Unlike a real error, it does not stop the commands that follow. */
function echoError(text: Bytes, { errors }: Editor): void {
  const { hasFailed } = errors;
  errors.report(text);
  if (!errors.isAborting) errors.hasFailed = hasFailed;
}

function echoInWindow(text: Bytes, editor: Editor, head: CommandHead): void {
  editor.services.popups.echo(text, head.range && rangeFor(editor, { range: 'number' }, head).last);
}

const compileExecute: Compiler = (values, program, statement) => {
  const following = program.linesAfter(statement);
  return (frame) => {
    const text = joined(values, frame, toCommand);
    if (text !== undefined) runInline(program, text, following);
    return afterCommand(program, frame);
  };
};

const COMPILERS: Readonly<Record<string, Compiler>> = {
  echo: compileEcho,
  echon: compileEcho,
  echomsg: sending((text, { messages }) => messages.show(text, messages.echoGroup, 'plain')),
  echowindow: sending(echoInWindow),
  echoerr: sending(echoError),
  echoconsole: sending((text, { host }) => host.writeOutput(`${text}\r\n`)),
  execute: compileExecute,
};

export function compileValuesCommand({ values }: NodeOf<'values'>, program: Program, statement: Statement): Action {
  const compiled = values.map((value) => compileValid(value, (node) => compile(program.scope, node)));
  return COMPILERS[statement.name](compiled, program, statement);
}

export const ECHO_HIGHLIGHT: Command = {
  name: 'echoh[l]',
  help: 'Choose the highlight group for :echo and its kin',
  arg: 'optional',
  sandbox: true,
  complete: 'highlight',
  run: ({ arg }, { messages }) => void (messages.echoGroup = /^(?:none)?$/i.test(arg) ? undefined : arg),
};
