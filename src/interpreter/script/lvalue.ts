// Following a name and its subscripts to the thing that is to be assigned to, removed or locked.
import { toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { entryOf, itemOf, missingByte, missingItem, toIndex } from '../../vimscript/subscript.ts';
import { constant, type Assignable, type Subscript } from '../../vimscript/syntax.ts';
import { Blob, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { compile, compileName } from './compile.ts';
import type { CallFrame, Scope } from './interpreter.ts';
import { holderOf, splitName } from './variables.ts';

export interface EntrySpot {
  readonly kind: 'entry';
  readonly dict: VimDict;
  readonly key: Bytes;
  /** For errors. */
  readonly name: Bytes;
}

/** Some items of a List or bytes of a Blob. */
export interface RunSpot<Kind, Container> {
  readonly kind: Kind;
  readonly container: Container;
  readonly first: number;
  /** Undefined for a slice with an open end. */
  readonly last: number | undefined;
  readonly isSlice: boolean;
  readonly name: Bytes;
}

/** A variable is an entry of its scope; it is 'nowhere' if there is no such scope. */
export type Lvalue =
  EntrySpot | RunSpot<'items', VimList> | RunSpot<'bytes', Blob> | { readonly kind: 'nowhere'; readonly name: Bytes };

function compileVariableSpot(scope: Scope, name: Bytes): (frame: CallFrame) => Lvalue {
  const [letter, key] = splitName(scope, name);
  return (frame) => {
    const dict = holderOf(frame, letter, key);
    return dict ? { kind: 'entry', dict, key, name } : { kind: 'nowhere', name };
  };
}

function itemsSpot(list: VimList, start: number, end: number | undefined, isSlice: boolean, name: Bytes): Lvalue {
  const { length } = list;
  const first = start < 0 ? Math.max(start + length, 0) : start;
  if (first >= length) missingItem(start);
  const last = end !== undefined && end < 0 ? end + length : end;
  if (isSlice && last !== undefined && last < first) missingItem(last < 0 ? last - length : last);
  return { kind: 'items', container: list, first, last: isSlice ? last : first, isSlice, name };
}

function bytesSpot(blob: Blob, first: number, last: number | undefined, isSlice: boolean, name: Bytes): Lvalue {
  const { length } = blob.bytes;
  if (first < 0 || first > length) missingByte(first);
  if (isSlice && last !== undefined && (last < first || last >= length)) missingByte(last);
  return { kind: 'bytes', container: blob, first, last, isSlice, name };
}

function compileStep(scope: Scope, step: Subscript, name: Bytes): (container: Value, frame: CallFrame) => Lvalue {
  const isSlice = step.kind === 'slice';
  const firstIn = compile(
    scope,
    step.kind === 'dot' ? constant(step.key) : isSlice ? (step.first ?? constant(0)) : step.index,
  );
  const lastIn = isSlice && step.last ? compile(scope, step.last) : undefined;
  return (container, frame) => {
    if (container instanceof VimDict) {
      if (isSlice) fail(E.cannotSliceDictionary);
      return { kind: 'entry', dict: container, key: toText(firstIn(frame)), name };
    }
    if (step.kind === 'dot') fail(E.dotNeedsDictionary(name));
    if (!(container instanceof VimList || container instanceof Blob)) fail(E.notIndexable);
    const first = toIndex(firstIn(frame));
    const last = lastIn && toIndex(lastIn(frame));
    return container instanceof VimList
      ? itemsSpot(container, first, last, isSlice, name)
      : bytesSpot(container, first, last, isSlice, name);
  };
}

function valueAt(spot: Lvalue): Value {
  if (spot.kind === 'entry') return entryOf(spot.dict, spot.key);
  return spot.kind === 'nowhere' || spot.isSlice ? fail(E.sliceMustComeLast) : itemOf(spot.container, spot.first);
}

export function compileSpot(scope: Scope, { name, path, source }: Assignable): (frame: CallFrame) => Lvalue {
  if (path.length === 0) {
    if (typeof name === 'string') return compileVariableSpot(scope, name);
    const nameIn = compileName(scope, name);
    return (frame) => compileVariableSpot(scope, nameIn(frame))(frame);
  }
  const root = compile(scope, { kind: 'variable', name });
  const [first, ...others] = path.map((step) => compileStep(scope, step, source));
  return others.reduce(
    (outer, step) => (frame) => step(valueAt(outer(frame)), frame),
    (frame: CallFrame) => first(root(frame), frame),
  );
}
