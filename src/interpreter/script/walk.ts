// The values that `:for` goes through.
import { NO_ITEM } from '../../vimscript/list-moves.ts';
import type { Expression } from '../../vimscript/syntax.ts';
import { Blob, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { clusterLength } from '../../base/utf8.ts';
import { callCallee, findCallee } from './calls.ts';
import { compile, compileArguments } from './compile.ts';
import type { CallFrame, Scope } from './interpreter.ts';

export interface Walk {
  /** Undefined at the end. */
  next(): Value | undefined;
  /** Must be called when the loop ends, however it does. */
  stop?(): void;
}

/** Vim picks the next item before each round, and then follows that item wherever the round moves it. */
class ListWalk implements Walk {
  index = 0;

  constructor(private readonly list: VimList) {
    (list.loops ??= []).push(this);
  }

  next(): Value | undefined {
    const { list, index } = this;
    if (index === NO_ITEM) return undefined;
    this.index = index + 1 < list.length ? index + 1 : NO_ITEM;
    return list.at(index);
  }

  /** Loops end in the opposite order to that in which they began. */
  stop(): void {
    const { list } = this;
    list.loops?.pop();
    if (list.loops?.length === 0) list.loops = undefined;
  }
}

function walkOf(value: Value): Walk {
  if (value instanceof VimList) return new ListWalk(value);
  let at = 0;
  if (typeof value === 'string') {
    return { next: () => (at < value.length ? value.slice(at, (at += clusterLength(value, at))) : undefined) };
  }
  const bytes = value instanceof Blob ? value.bytes : fail(E.sequenceRequired);
  return { next: () => (at < bytes.length ? bytes.charCodeAt(at++) : undefined) };
}

/** Counts without making the List; undefined unless the arguments are plain and give at least one round. */
function walkRange(args: readonly Value[]): Walk | undefined {
  if (args.length < 1 || args.length > 3 || !args.every((arg) => typeof arg === 'number')) return undefined;
  const [first, last, step = 1] = args.length === 1 ? [0, args[0] - 1] : args;
  if (step === 0 || (last - first) / step < 0) return undefined;
  let number = first - step;
  return { next: () => ((step > 0 ? (number += step) <= last : (number += step) >= last) ? number : undefined) };
}

export function compileWalk(scope: Scope, node: Expression): (frame: CallFrame) => Walk {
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
