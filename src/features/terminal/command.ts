// `:terminal`.
import type { Editor } from '../../editor/editor.ts';
import { expandSpecialWords } from '../../files/expand.ts';
import { shellWords } from '../../files/shell.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { listOf } from '../../vimscript/values.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { parseKeys } from '../../base/keys.ts';
import { startTerminal } from './open.ts';
import type { StartOptions } from './options.ts';

type Asked = StartOptions & { usesShell?: boolean };

const sizeOf = (name: string, value: Bytes): number =>
  /^\d/.test(value) ? Math.min(parseInt(value), 1000) : fail(E.invalidAttribute(`${name}=${value}`));

/** A name that takes a value ends in `=`. */
const ATTRIBUTES: Readonly<Record<string, (value: Bytes) => Asked>> = {
  close: () => ({ term_finish: 'close' }),
  noclose: () => ({ term_finish: undefined }),
  open: () => ({ term_finish: 'open' }),
  curwin: () => ({ curwin: true }),
  hidden: () => ({ hidden: true }),
  norestore: () => ({ norestore: true }),
  shell: () => ({ usesShell: true }),
  api: () => ({ term_api: '' }),
  'api=': (value) => ({ term_api: value }),
  'kill=': (value) => ({ term_kill: value }),
  'rows=': (value) => ({ term_rows: sizeOf('rows', value) }),
  'cols=': (value) => ({ term_cols: sizeOf('cols', value) }),
  'eof=': (value) => ({ eof_chars: parseKeys(value) }),
};

const ATTRIBUTE = /^\+\+([^ \t=]*=?)([^ \t]*)/;

function readAttributes(arg: Bytes): { asked: Asked; command: Bytes } {
  const asked: Asked = {};
  let command = arg;
  for (let found; (found = ATTRIBUTE.exec(command));) {
    const name = found[1].toLowerCase();
    if (!Object.hasOwn(ATTRIBUTES, name)) fail(E.invalidAttribute(found[0].slice(2)));
    Object.assign(asked, ATTRIBUTES[name](found[2]));
    command = trimStart(command.slice(found[0].length));
  }
  return { asked, command };
}

function run({ arg, bang, addresses, first, last }: CommandArguments, editor: Editor): void {
  const { asked, command } = readAttributes(expandSpecialWords(editor, arg));
  const input: Asked =
    addresses > 0 ? { in_io: 'buffer', in_buf: editor.buffer.number, in_top: first, in_bot: last } : {};
  const options: Asked = { force: bang, ...input, ...(command === '' && { term_finish: 'close' }), ...asked };
  const usesShell = asked.usesShell && command !== '';
  startTerminal(editor, usesShell ? listOf(shellWords(editor, command)) : command || editor.options.shell, options);
}

export const TERMINAL_COMMAND: Command = {
  name: 'ter[minal]',
  help: 'Run a program, by default the shell, in a terminal window.',
  range: 'line',
  bang: true,
  arg: 'optional',
  bar: 'included',
  complete: 'shellcmd',
  run,
};
