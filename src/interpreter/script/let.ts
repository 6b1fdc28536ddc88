// `:let` and `:const`, with a value and without.
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Action } from '../flow.ts';
import { compileTarget, compileTargets } from './assign.ts';
import { compile, compileName, compileOperand } from './compile.ts';
import { compileConstant, lockWhatIsNew } from './constants.ts';
import type { NodeOf, Statement } from '../../vimscript/statements/tree.ts';
import { Program } from '../program.ts';
import { Editor } from '../../editor/editor.ts';
import { Funcref, isNumber, type Value, VimList } from '../../vimscript/values.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { toEcho } from '../../vimscript/show.ts';
import { CallFrame, Scope } from './interpreter.ts';
import { scopeDict } from './variables.ts';
import type { Assignable } from '../../vimscript/syntax.ts';
import { compileValid } from '../execute.ts';

export function compileLet(
  { targets, operator, value: node }: NodeOf<'let'>,
  { scope }: Program,
  { name }: Statement,
): Action {
  const valueIn = compile(scope, node);
  if (name === 'let') {
    const assign = compileTargets(targets, (target) => compileTarget(scope, target, operator));
    return (frame) => assign(frame, valueIn(frame));
  }
  const define = compileTargets(targets, (target) => compileConstant(scope, target));
  return (frame) => {
    const value = valueIn(frame);
    define(frame, value);
    if (targets.kind !== 'unpack') lockWhatIsNew(node, value);
  };
}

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

function compileListed(scope: Scope, { name, path, source }: Assignable): Action {
  const { editor } = scope.interpreter;
  if (source === 'a:') return () => fail(E.cannotListVariables(source));
  if (/^.:$/.test(source)) return (frame) => showScope(frame, source[0]);
  const nameIn = compileName(scope, name);
  return (frame) => {
    const joined = nameIn(frame);
    const valueIn = compileOperand(scope, { prefixes: '', base: { kind: 'variable', name: joined }, suffixes: path });
    showVariable(editor, path.length > 0 ? source : joined, valueIn(frame));
  };
}

export function compileListing({ names }: NodeOf<'listVariables'>, { scope }: Program): Action {
  if (names.length === 0) return (frame) => [...'gbwtslv'].forEach((letter) => showScope(frame, letter));
  const parts = names.map((name) => compileValid(name, (place) => compileListed(scope, place)));
  return (frame) => parts.forEach((part) => part(frame));
}
