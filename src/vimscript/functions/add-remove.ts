// Functions that add to and take from Lists, Dictionaries and Blobs.
import { E, fail } from '../../base/errors.ts';
import type { Builtin, ScriptContext } from '../builtin.ts';
import { toInt, toText } from '../convert.ts';
import { VimDict } from '../dict.ts';
import { checkListSize } from '../../base/limits.ts';
import { hasFollowers, noteSplice, rearrange } from '../list-moves.ts';
import { checkAssignable, checkCapital } from '../locks.ts';
import { Blob, Funcref, listOf, type Value, VimList } from '../values.ts';
import { intOr, unlocked } from './arguments.ts';
import { shallowCopy } from './copying.ts';
import { splitClusters } from '../../base/utf8.ts';

/** An index that may count from the end, as one from the start. `slack` allows the place after the last item. */
export function listIndex({ length }: VimList, given: number, slack = 0): number {
  const index = given < 0 ? given + length : given;
  return index >= 0 && index < length + slack ? index : fail(E.listIndexOutOfRange(given));
}

function blobIndex({ bytes }: Blob, given: number, least = 0): number {
  const index = given < 0 ? given + bytes.length : given;
  return index >= least && index < bytes.length ? index : fail(E.blobIndexOutOfRange(index));
}

function insertItems(list: VimList, at: number, added: readonly Value[]): void {
  const { length } = added;
  checkListSize(list.length + length);
  noteSplice(list, at, 0, length);
  if (at === list.length) for (let i = 0; i < length; i++) list.push(added[i]);
  else if (length === 1) list.insert(at, added[0]);
  else list.items = list.items.slice(0, at).concat(added, list.items.slice(at));
}

function add([container, item]: Value[]): Value {
  if (container instanceof VimList) unlocked(container, 'add').push(item);
  else if (container instanceof Blob) unlocked(container, 'add').bytes += String.fromCharCode(toInt(item) & 0xff);
  else fail(E.listOrBlobRequired);
  return container;
}

function insert([container, item, before]: Value[]): Value {
  const at = intOr(before, 0);
  if (container instanceof VimList) insertItems(unlocked(container, 'insert'), listIndex(container, at, 1), [item]);
  else if (container instanceof Blob) insertByte(unlocked(container, 'insert'), toInt(item), at);
  else fail(E.insertNeedsListOrBlob);
  return container;
}

function insertByte(blob: Blob, byte: number, at: number): void {
  if (at < 0 || at > blob.bytes.length) fail(E.badArgument(at));
  if (byte < 0 || byte > 255) fail(E.badArgument(byte));
  blob.bytes = blob.bytes.slice(0, at) + String.fromCharCode(byte) + blob.bytes.slice(at);
}

export function removeFrom([container, first, last]: Value[]): Value {
  if (container instanceof VimList) return removeItems(unlocked(container, 'remove'), toInt(first), last);
  if (container instanceof Blob) return removeBytes(unlocked(container, 'remove'), toInt(first), last);
  if (!(container instanceof VimDict)) fail(E.removeNeedsContainer);
  if (last !== undefined) fail(E.tooManyFunctionArguments('remove()'));
  const key = toText(first);
  const value = unlocked(container, 'remove').get(key);
  if (value === undefined) fail(E.keyNotPresentInDictionary(key));
  if (container.readOnlyKeys?.has(key)) fail(E.cannotDeleteVariable('remove() argument'));
  container.delete(key);
  return value;
}

function removeItems(list: VimList, first: number, last: Value | undefined): Value {
  const from = listIndex(list, first);
  const count = last === undefined ? 1 : listIndex(list, toInt(last)) - from + 1;
  if (count < 1) fail(E.invalidRange);
  noteSplice(list, from, count, 0);
  return last === undefined ? list.remove(from) : listOf(list.items.splice(from, count));
}

function removeBytes(blob: Blob, first: number, last: Value | undefined): Value {
  const from = blobIndex(blob, first);
  const to = last === undefined ? from : blobIndex(blob, toInt(last), from);
  const removed = blob.bytes.slice(from, to + 1);
  blob.bytes = blob.bytes.slice(0, from) + blob.bytes.slice(to + 1);
  return last === undefined ? removed.charCodeAt(0) : new Blob(removed);
}

function extend(name: string, target: Value, added: Value, how: Value | undefined): Value {
  if (target instanceof VimList && added instanceof VimList) {
    insertItems(unlocked(target, name), listIndex(target, intOr(how, target.length), 1), added.items);
  } else if (target instanceof VimDict && added instanceof VimDict) {
    extendDict(unlocked(target, name), added, how === undefined ? 'force' : toText(how));
  } else fail(E.needsListOrDictionary(name));
  return target;
}

function extendDict(target: VimDict, added: VimDict, onClash: string): void {
  if (!['keep', 'force', 'error'].includes(onClash)) fail(E.badArgument(onClash));
  for (const [key, value] of added.entries()) {
    if (target.isScope && !/^[A-Za-z_#][\w#]*$/.test(key)) fail(E.illegalVariableName(key));
    if (target.has(key)) {
      if (onClash === 'error') fail(E.keyAlreadyExists(key));
      if (onClash === 'keep') continue;
      checkAssignable(target, key, 'extend() argument');
    }
    if (target.isSearchedForCalls && value instanceof Funcref) checkCapital(key, key);
    target.set(key, value);
  }
}

function flattened(
  context: ScriptContext,
  items: readonly Value[],
  depth: number,
  into: Value[] = [],
  nesting = 0,
): Value[] {
  if (nesting > 1000) fail(E.tooDeepToCopy);
  context.checkInterrupt();
  checkListSize(into.length + items.length);
  for (const item of items) {
    if (item instanceof VimList && depth > 0) flattened(context, item.items, depth - 1, into, nesting + 1);
    else into.push(item);
  }
  return into;
}

function flatten(context: ScriptContext, list: Value, maxDepth: Value | undefined): Value {
  if (!(list instanceof VimList)) fail(E.flattenNeedsList);
  const depth = intOr(maxDepth, Infinity);
  if (depth < 0) fail(E.negativeMaxdepth);
  const { items } = unlocked(list, 'flatten');
  const flat = flattened(context, items, depth);
  if (hasFollowers(list) && depth > 0) {
    // The items that come out of a nested List are new here.
    rearrange(
      list,
      items.flatMap((item, index) =>
        item instanceof VimList ? flattened(context, [item], depth).map(() => -1) : index,
      ),
    );
  }
  list.items = flat;
  return list;
}

function reverse([container]: Value[]): Value {
  if (typeof container === 'string') return splitClusters(container).reverse().join('');
  if (container instanceof VimList) {
    const { items } = unlocked(container, 'reverse');
    if (hasFollowers(container)) rearrange(container, [...items.keys()].reverse());
    else items.reverse();
  } else if (container instanceof Blob) container.bytes = [...container.bytes].reverse().join('');
  else fail(E.sequenceRequiredFirst);
  return container;
}

export const ADD_REMOVE_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'add',
    signature: '(object: blob|list, item: any): first',
    help: 'append to a List or Blob',
    onError: 1,
    run: add,
  },
  {
    name: 'extend',
    signature: '(target: list|dict, more: list|dict, how?: number|string): first',
    help: 'add the items of one List or Dictionary to another',
    run: ([target, added, how]) => extend('extend', target, added, how),
  },
  {
    name: 'extendnew',
    signature: '(target: list|dict, more: list|dict, how?: number|string): first',
    help: 'like extend(), on a copy',
    run: ([target, added, how]) => extend('extendnew', shallowCopy(target), added, how),
  },
  {
    name: 'flatten',
    signature: '(list: list, maxdepth?: number): list',
    help: 'replace nested Lists with their items',
    run: ([list, depth], context) => flatten(context, list, depth),
  },
  {
    name: 'flattennew',
    signature: '(list: list, maxdepth?: number): list',
    help: 'like flatten(), on a copy',
    run: ([list, depth], context) => flatten(context, shallowCopy(list), depth),
  },
  {
    name: 'insert',
    signature: '(object: blob|list, item: any, idx?: number): first',
    help: 'put an item into a List or Blob, by default first',
    run: insert,
  },
  {
    name: 'remove',
    signature: '(object: blob|list|dict, first: number|string, last?: number): item',
    help: 'take items out of a List, Dictionary or Blob, and give them',
    run: removeFrom,
  },
  { name: 'reverse', signature: '(object: string|blob|list): first', help: 'turn a List or Blob around', run: reverse },
];
