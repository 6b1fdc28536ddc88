// Reading `value[index]` and `value[first : last]`.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { toInt, toText } from './convert.ts';
import { VimDict } from './dict.ts';
import { Blob, Funcref, isNumber, type Value, VimFloat, VimList } from './values.ts';

export const missingKey = (key: Bytes): never => fail(E.keyNotPresentInDictionary(key));
export const missingItem = (index: number): never => fail(E.listIndexOutOfRange(index));
export const missingByte = (index: number): never => fail(E.blobIndexOutOfRange(index));

/** A container is refused as if it were used as a String. */
export const toIndex = (value: Value): number =>
  toInt(typeof value === 'object' && !(value instanceof VimFloat) ? toText(value) : value);

function indexableText(value: Value): Bytes {
  if (typeof value === 'string' || isNumber(value)) return toText(value);
  if (value instanceof Funcref) fail(E.cannotIndexFuncref);
  return fail(value instanceof VimFloat ? E.usingFloatAsString : E.cannotIndexSpecialVariable);
}

export function entryOf(dict: VimDict, key: Bytes): Value {
  const value = dict.get(key);
  return value === undefined ? missingKey(key) : value;
}

export function itemOf(container: Value, index: Value): Value {
  if (container instanceof VimList) {
    const item = container.at(typeof index === 'number' ? index : toIndex(index));
    return item === undefined ? missingItem(toIndex(index)) : item;
  }
  if (container instanceof VimDict) return entryOf(container, toText(index));
  if (container instanceof Blob)
    return container.bytes.at(toIndex(index))?.charCodeAt(0) ?? missingByte(toIndex(index));
  return indexableText(container).charAt(toIndex(index));
}

const bytesOf = (value: Value): Bytes => (value instanceof Blob ? value.bytes : indexableText(value));

export function sliceOf(container: Value, first: Value, last: Value): Value {
  if (container instanceof VimDict) fail(E.cannotSliceDictionary);
  const whole = container instanceof VimList ? container.items : bytesOf(container);
  const [start, stop] = [toIndex(first), toIndex(last)];
  const end = stop < 0 ? Math.max(0, whole.length + stop + 1) : stop + 1;
  // Only a List is empty when the slice starts before its first item.
  if (typeof whole !== 'string') return new VimList(start < -whole.length ? [] : whole.slice(start, end));
  return container instanceof Blob ? new Blob(whole.slice(start, end)) : whole.slice(start, end);
}
