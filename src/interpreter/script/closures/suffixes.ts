// What can follow a value: an index, a key, or a call.
import { VimDict } from '../../../vimscript/dict.ts';
import { entryOf, itemOf } from '../../../vimscript/subscript.ts';
import { Funcref, type Value } from '../../../vimscript/values.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';
import { bound, callFuncref, callMethod } from '../calls.ts';
import type { Evaluate, CallFrame, Scope } from '../interpreter.ts';
import type { ArgumentValues } from './calls.ts';

export type Apply = (value: Value, frame: CallFrame) => Value;

const needFuncref = (value: Value, source: Bytes): Funcref =>
  value instanceof Funcref ? value : fail(E.invalidExpression(source));

const needKeys = (value: Value, key: Bytes): VimDict =>
  value instanceof VimDict ? value : fail(E.dotNeedsDictionary(`.${key}`));

export function boundItem({ interpreter }: Scope, container: Value, index: Value): Value {
  const item = itemOf(container, index);
  return item instanceof Funcref && container instanceof VimDict ? bound(interpreter, item, container) : item;
}

/** `.key` */
export function entrySuffix({ interpreter }: Scope, key: Bytes): Apply {
  return (value) => {
    const self = needKeys(value, key);
    const entry = entryOf(self, key);
    return entry instanceof Funcref ? bound(interpreter, entry, self) : entry;
  };
}

/** `.key(…)` */
export function entryCallSuffix({ interpreter }: Scope, key: Bytes, argsIn: ArgumentValues, source: Bytes): Apply {
  return (value, frame) => {
    const self = needKeys(value, key);
    return callMethod(interpreter, needFuncref(entryOf(self, key), source), argsIn(frame), self);
  };
}

/** `(…)` */
export function callSuffix({ interpreter }: Scope, argsIn: ArgumentValues, source: Bytes): Apply {
  return (value, frame) => callFuncref(interpreter, needFuncref(value, source), argsIn(frame));
}

function methodOf(value: Value): Funcref {
  if (value instanceof Funcref) return value;
  return typeof value === 'string' ? new Funcref(value) : fail(E.methodNeedsFunction);
}

/** `->` before anything but a plain name. */
export function methodSuffix({ interpreter }: Scope, calleeIn: Evaluate, argsIn: ArgumentValues): Apply {
  return (base, frame) => callFuncref(interpreter, methodOf(calleeIn(frame)), argsIn(frame), { base });
}
