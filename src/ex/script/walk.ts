// The values that `:for` goes through.
import type { Expression } from '../../script/syntax.ts';
import { Blob, type Value, VimList } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { clusterLength } from '../../text/utf8.ts';
import { callCallee, findCallee } from './calls.ts';
import { compile, compileArguments } from './compile.ts';
import type { Frame, Scope } from './interpreter.ts';

/** Gives the next value; undefined at the end. */
export type Walk = () => Value | undefined;

/**
 * Vim picks the next item before each round and then follows that item wherever the round moves it.
 * Our items have no identity, so when the length has changed we look for the value where it can have gone.
 */
function walkList(list: VimList): Walk {
  let index = 0;
  let { length } = list.items;
  let coming: Value | undefined = list.items[0];
  return () => {
    const { items } = list;
    if (coming === undefined) return undefined;
    const growth = items.length - length;
    if (growth !== 0 && items[index + growth] === coming && (growth < 0 || items[index] !== coming)) index += growth;
    length = items.length;
    coming = index + 1 < length ? items[index + 1] : undefined;
    return items[index++];
  };
}

function walkText(text: Bytes): Walk {
  let at = 0;
  return () => (at < text.length ? text.slice(at, (at += clusterLength(text, at))) : undefined);
}

function walkOf(value: Value): Walk {
  if (value instanceof VimList) return walkList(value);
  if (typeof value === 'string') return walkText(value);
  const bytes = value instanceof Blob ? value.bytes : fail('E1098: String, List or Blob required');
  let at = 0;
  return () => (at < bytes.length ? bytes.charCodeAt(at++) : undefined);
}

/** Counts without making the List; undefined unless the arguments are plain and give at least one round. */
function walkRange(args: readonly Value[]): Walk | undefined {
  if (args.length < 1 || args.length > 3 || !args.every((arg) => typeof arg === 'number')) return undefined;
  const [first, last, step = 1] = args.length === 1 ? [0, args[0] - 1] : args;
  if (step === 0 || (last - first) / step < 0) return undefined;
  let number = first - step;
  return () => ((step > 0 ? (number += step) <= last : (number += step) >= last) ? number : undefined);
}

export function compileWalk(scope: Scope, node: Expression): (frame: Frame) => Walk {
  if (node.kind !== 'call' || node.name !== 'range') {
    const valueIn = compile(scope, node);
    return (frame) => walkOf(valueIn(frame));
  }
  const { interpreter } = scope;
  const argsIn = compileArguments(scope, node.args);
  return (frame) => {
    const args = argsIn(frame);
    return walkRange(args) ?? walkOf(callCallee(interpreter, findCallee(interpreter, 'range'), args));
  };
}
