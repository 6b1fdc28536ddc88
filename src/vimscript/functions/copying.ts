// Functions that make new Lists, Dictionaries and Blobs.
import { E, fail } from '../../base/errors.ts';
import { splitClusters } from '../../base/utf8.ts';
import type { Builtin, ScriptContext } from '../builtin.ts';
import { needDict, needList, toInt, toNumber, toText } from '../convert.ts';
import { VimDict } from '../dict.ts';
import { checkListSize, checkTextSize } from '../../base/limits.ts';
import { MAX_NESTING, toEcho } from '../show.ts';
import { Blob, fromBigInt, listOf, type Value, VimList } from '../values.ts';
import { emptyList, intOr, strictBool } from './arguments.ts';

export function shallowCopy(value: Value): Value {
  if (value instanceof VimList) return listOf(value.items.slice());
  if (value instanceof Blob) return new Blob(value.bytes);
  if (!(value instanceof VimDict)) return value;
  const copy = new VimDict();
  for (const [key, item] of value.entries()) copy.set(key, item);
  return copy;
}

/** With `copies`, a container that occurs twice is copied once. */
function deepCopy(context: ScriptContext, value: Value, copies?: Map<Value, Value>, depth = 0): Value {
  if (depth >= MAX_NESTING) fail(E.tooDeepToCopy);
  if (!(value instanceof VimList || value instanceof VimDict)) return shallowCopy(value);
  const known = copies?.get(value);
  if (known) return known;
  context.checkInterrupt();
  const copy = shallowCopy(value);
  copies?.set(value, copy);
  if (copy instanceof VimList) copy.items = copy.items.map((item) => deepCopy(context, item, copies, depth + 1));
  if (copy instanceof VimDict)
    for (const [key, item] of copy.unordered()) copy.set(key, deepCopy(context, item, copies, depth + 1));
  return copy;
}

function range([first, last, stride]: Value[]): VimList {
  const start = last === undefined ? 0 : toNumber(first);
  const end = last === undefined ? toInt(first) - 1 : toNumber(last);
  const step = intOr(stride, 1);
  const distance = Number(BigInt(end) - BigInt(start));
  if (step === 0) fail(E.strideZero);
  if (distance * Math.sign(step) < -1) fail(E.startPastEnd);
  const length = Math.floor(distance / step) + 1;
  checkListSize(length);
  const items = new Array<Value>(length);
  if (typeof start === 'number' && typeof end === 'number')
    for (let i = 0; i < length; i++) items[i] = start + i * step;
  else for (let i = 0; i < length; i++) items[i] = fromBigInt(BigInt(start) + BigInt(i) * BigInt(step));
  return listOf(items);
}

function repeat([value, count]: Value[]): Value {
  const times = Math.max(0, toInt(count));
  if (value instanceof VimList) {
    const { items } = value;
    checkListSize(items.length * times);
    return listOf(Array.from({ length: items.length * times }, (_, index) => items[index % items.length]));
  }
  const text = value instanceof Blob ? value.bytes : toText(value);
  checkTextSize(text.length * times);
  const repeated = text && text.repeat(times);
  return value instanceof Blob ? new Blob(repeated) : repeated;
}

function slice([value, start, end]: Value[]): Value {
  const from = toInt(start);
  const to = intOr(end, Infinity);
  // A start before the first item gives an empty List, but the whole of a String or Blob.
  if (value instanceof VimList) return listOf(from < -value.items.length ? [] : value.items.slice(from, to));
  if (value instanceof Blob) return new Blob(value.bytes.slice(from, to));
  return value instanceof VimDict ? value : splitClusters(toText(value)).slice(from, to).join('');
}

function items([value]: Value[]): VimList {
  if (value instanceof VimDict) return listOf(value.entries().map(listOf));
  if (value instanceof Blob) return items([blobToList([value])]);
  const parts = typeof value === 'string' ? splitClusters(value) : value instanceof VimList ? value.items : undefined;
  if (!parts) fail(E.iterableRequiredFirst);
  return listOf(parts.map((part, index) => listOf([index, part])));
}

function join([list, separator]: Value[]): Value {
  if (!(list instanceof VimList)) fail(E.listRequiredFirst);
  const parts = list.items.map(toEcho);
  const between = separator === undefined ? ' ' : toText(separator);
  checkTextSize(parts.reduce((size, part) => size + part.length + between.length, 0));
  return parts.join(between);
}

function blobToList([blob]: Value[]): VimList {
  if (!(blob instanceof Blob)) fail(E.blobRequiredForArgument);
  checkListSize(blob.bytes.length);
  return listOf(Array.from(blob.bytes, (byte) => byte.charCodeAt(0)));
}

function listToBlob([list]: Value[]): Blob {
  const bytes = needList(list, 1).items.map(toInt);
  const wrong = bytes.find((byte) => byte < 0 || byte > 255);
  return wrong === undefined ? new Blob(Buffer.from(bytes).toString('latin1')) : fail(E.invalidValueForBlob(wrong));
}

export const COPYING_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'blob2list',
    signature: '(blob: blob): list<number>',
    help: 'the bytes of a Blob as Numbers',
    onError: emptyList,
    run: blobToList,
  },
  {
    name: 'copy',
    signature: '(expr: any): first',
    help: 'a copy that shares its items with the original',
    run: ([value]) => shallowCopy(value),
  },
  {
    name: 'deepcopy',
    signature: '(expr: any, noref?: bool): first',
    help: 'a copy that shares nothing with the original',
    run: ([value, apart], context) => deepCopy(context, value, strictBool(apart, 2) ? undefined : new Map()),
  },
  {
    name: 'items',
    signature: '(expr: string|blob|list|dict): list<list>',
    help: 'the [key, value] pairs of a Dictionary, List or String',
    onError: emptyList,
    run: items,
  },
  {
    name: 'join',
    signature: '(list: list, sep?: string): string',
    help: 'the items of a List as one String',
    onError: '',
    run: join,
  },
  {
    name: 'keys',
    signature: '(dict: dict): list<string>',
    help: 'the keys of a Dictionary',
    onError: emptyList,
    run: ([dict]) => listOf(needDict(dict, 1).keys()),
  },
  {
    name: 'list2blob',
    signature: '(list: list<number>): blob',
    help: 'a Blob from byte values',
    onError: () => new Blob(),
    run: listToBlob,
  },
  {
    name: 'range',
    signature: '(expr: number, max?: number, stride?: number): list<number>',
    help: 'a List of evenly spaced Numbers',
    onError: emptyList,
    run: range,
  },
  {
    name: 'repeat',
    signature: '(expr: number|string|blob|list, count: number): string|blob|list',
    help: 'a String, List or Blob several times over',
    onError: '',
    run: repeat,
  },
  {
    name: 'slice',
    signature: '(expr: string|blob|list, start: number, end?: number): first',
    help: 'the items or characters from {start} up to but not including {end}',
    run: slice,
  },
  {
    name: 'values',
    signature: '(dict: dict): list',
    help: 'the values of a Dictionary',
    onError: emptyList,
    run: ([dict]) =>
      listOf(
        needDict(dict, 1)
          .entries()
          .map(([, value]) => value),
      ),
  },
];
