// `:let` without a value.
import type { Editor } from '../../editor/editor.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { parseAssignable } from '../../vimscript/parse-target.ts';
import { toEcho } from '../../vimscript/show.ts';
import { Funcref, isNumber, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import type { Action } from '../flow.ts';
import type { Parsing } from '../statement.ts';
import { compileName, compileOperand } from './compile.ts';
import type { CallFrame } from './interpreter.ts';
import { scopeDict } from './variables.ts';

const VALUE_COLUMN = 22;

function showVariable({ messages }: Editor, name: Bytes, value: Value): void {
  const hasBracket = value instanceof VimList || value instanceof VimDict;
  const sign = hasBracket ? '' : isNumber(value) ? '#' : value instanceof Funcref ? '*' : ' ';
  const shown = messages.printable(toEcho(value)) + (value instanceof Funcref ? '()' : '');
  messages.echo(`${`${name} `.padEnd(VALUE_COLUMN)}${sign}${shown}`);
}

function showScope(frame: CallFrame, letter: string): void {
  const { editor } = frame.scope.interpreter;
  for (const [key, value] of scopeDict(frame, letter)?.entries() ?? []) {
    const name = letter === 'g' ? key : `${letter}:${key}`;
    if ((letter !== 'v' || value !== '') && editor.modifiers.filter?.(name) !== false)
      showVariable(editor, name, value);
  }
}

function compileOne({ reader, scope, editor }: Parsing): Action {
  const { name, path, source } = parseAssignable(reader) ?? fail(`E15: Invalid expression: "${reader.rest}"`);
  if (source === 'a:') return () => fail(`E738: Can't list variables for ${source}`);
  if (/^.:$/.test(source)) return (frame) => showScope(frame, source[0]);
  const nameIn = compileName(scope, name);
  return (frame) => {
    const joined = nameIn(frame);
    const valueIn = compileOperand(scope, { prefixes: '', base: { kind: 'variable', name: joined }, suffixes: path });
    showVariable(editor, path.length > 0 ? source : joined, valueIn(frame));
  };
}

export function compileListing(parsing: Parsing): Action {
  const { reader } = parsing;
  if (reader.isAtCommandEnd) return (frame) => [...'gbwtslv'].forEach((letter) => showScope(frame, letter));
  const parts: Action[] = [];
  while (!reader.skipBlanks().isAtCommandEnd) parts.push(parsing.postponing(() => compileOne(parsing)));
  return (frame) => parts.forEach((part) => part(frame));
}
