// The functions for the shell and the environment.
import type { Editor } from '../../editor/editor.ts';
import { environmentValue } from '../../editor/files/paths.ts';
import { specialWordAt } from '../../files/special-words.ts';
import { checkMayRun, quoteForShell, runShell } from '../../files/shell.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { isNonZero } from '../../vimscript/functions/arguments.ts';
import { isNumber, listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, lineToString, stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

/** A number stands for the lines of that buffer. */
function inputOf(editor: Editor, input: Value | undefined): Bytes | Bytes[] | undefined {
  if (input instanceof VimList) return input.items.map((item) => stringToLine(toText(item))).join('\n');
  if (!isNumber(input)) return input === undefined ? undefined : toText(input);
  const buffer = editor.buffers.get(Number(input) || editor.buffer.number) ?? fail(E.bufferDoesNotExist(input));
  return buffer.text.chunks().map((chunk) => `${chunk.text}\n`);
}

function outputOf(editor: Editor, [command, input]: Value[]): Bytes {
  const { output } = runShell(editor, toText(command), { input: inputOf(editor, input) });
  editor.poll();
  return output;
}

function outputLines(editor: Editor, args: Value[]): Value {
  const lines = outputOf(editor, args).split('\n');
  if (lines.at(-1) === '') lines.pop();
  return listOf(lines.map(lineToString));
}

/** With `forCommand`, the result survives the replacing that `:!` does first. */
export function escapeForShell(editor: Editor, text: Bytes, forCommand: boolean): Bytes {
  const quoted = quoteForShell(editor, text);
  if (!forCommand) return quoted;
  return quoted.replace(/[!\n%#<]/g, (char, at: number) =>
    char !== '<' || specialWordAt(editor, quoted, at) ? `\\${char}` : char,
  );
}

function setVariable(editor: Editor, name: Bytes, value: Value): void {
  checkMayRun(editor);
  if (value === null) editor.host.env.delete(name);
  else if (name !== '' && !name.includes('=')) editor.host.env.set(name, toText(value));
}

export const SYSTEM_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'environ',
    signature: '(): dict<string>',
    help: 'all environment variables',
    run: (_, { host }) => dictOf(Object.fromEntries(host.env)),
  },
  {
    name: 'getenv',
    signature: '(name: string): any',
    help: 'an environment variable; v:null when it is not set or empty',
    run: ([name], editor) => environmentValue(editor, toText(name)) || null,
  },
  {
    name: 'getpid',
    signature: '(): number',
    help: "the editor's process id",
    run: (_, { host }) => host.files.identity().pid,
  },
  {
    name: 'hostname',
    signature: '(): string',
    help: "this machine's name",
    run: (_, { host }) => host.files.identity().machine,
  },
  {
    name: 'setenv',
    signature: '(name: string, val: any): void',
    help: 'set an environment variable, or with v:null remove it',
    method: 2,
    run: ([name, value], editor) => setVariable(editor, toText(name), value),
  },
  {
    name: 'shellescape',
    signature: '(string: string, special?: bool): string',
    help: 'quote text as one word for the shell',
    onError: '',
    run: ([text, special], editor) => escapeForShell(editor, toText(text), isNonZero(special)),
  },
  {
    name: 'system',
    signature: '(expr: string, input?: number|string|list): string',
    help: 'the output of a shell command',
    onError: '',
    run: (args, editor) => outputOf(editor, args).replaceAll('\0', '\x01'),
  },
  {
    name: 'systemlist',
    signature: '(expr: string, input?: number|string|list): list<string>',
    help: 'the output of a shell command, as lines',
    onError: '',
    run: (args, editor) => outputLines(editor, args),
  },
];
