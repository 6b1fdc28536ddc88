// A command whose row describes its syntax, as a statement.
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import { readArgumentText } from './argument.ts';
import type { Command } from './command.ts';
import { afterCommand } from './execute.ts';
import type { Action } from './flow.ts';
import { prepare } from './invoke.ts';
import type { Program } from './program.ts';
import { quirksOf } from './quirks.ts';
import type { Parsing } from './statement.ts';

const UP_TO_LONE_DOT = /(?:[^]*?\n)??\.(?=\n|$)|[^]*/y;

function refuseBlock(program: Program): never {
  for (let line; (line = program.takeLine('raw'));) if (/^[ \t]*\}/.test(line.text)) break;
  return fail('E319: Sorry, Vim9 script is not supported, and a { } block is written in it');
}

/** The lines for `:append` come right after it in a text of several lines, or where no others can follow. */
function readOwnLines({ reader, program }: Parsing): Bytes[] | undefined {
  return reader.read(program.source ? /\n/y : /[|\n]/y) ? reader.read(UP_TO_LONE_DOT).split('\n') : undefined;
}

export function compileCommand(parsing: Parsing, row: Command): Action {
  const { editor, program, reader } = parsing;
  const { joinsFlag, takesBlock, takesLines } = quirksOf(parsing.name);
  if (joinsFlag && !reader.isAfterBlank) parsing.printFlag = reader.read(/[lp]/y);
  const text = readArgumentText(parsing, reader, row);
  if (takesBlock && /(?:^|[ \t])\{[ \t]*$/.test(text)) refuseBlock(program);
  const following = parsing.followingLines();
  const own = takesLines && readOwnLines(parsing);
  let taken = 0;
  const run = prepare(editor, row, parsing, text, () => (own ? own[taken++] : following('text')?.text));
  return (frame) => {
    taken = 0;
    run();
    return afterCommand(program, frame);
  };
}
