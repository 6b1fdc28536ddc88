// What `:lockvar` and `:const` do to a value, and the errors that follow.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { VimDict } from './dict.ts';
import { MAX_NESTING } from './show.ts';
import { Blob, FIXED, type Lock, LOCKED, UNLOCKED, type Value, VimList } from './values.ts';

export function checkLock(lock: Lock, name: Bytes): void {
  if (lock === FIXED) fail(E.cannotChangeValue(name));
  if (lock === LOCKED) fail(E.valueLocked(name));
}

export const lockOf = (value: Value): Lock =>
  value instanceof VimList || value instanceof VimDict || value instanceof Blob ? value.lock : UNLOCKED;

export const itemLock = (list: VimList, index: number): Lock =>
  list.lock === FIXED ? FIXED : list.lockedItems?.has(index) ? LOCKED : UNLOCKED;

export const entryLock = (dict: VimDict, key: Bytes): Lock => (dict.lockedKeys?.has(key) ? LOCKED : UNLOCKED);

/** Before an entry that exists is given another value. */
export function checkAssignable(dict: VimDict, key: Bytes, name: Bytes): void {
  if (dict.readOnlyKeys?.has(key)) fail(E.cannotChangeReadOnlyVariable(name));
  if (dict.lockedKeys?.get(key) === 'variable') fail(E.variableLocked(name));
  checkLock(entryLock(dict, key), name);
}

/** Before a Funcref goes where it could hide a built-in function. */
export function checkCapital(key: Bytes, name: Bytes): void {
  if (!/^[A-Z]|#/.test(key)) fail(E.funcrefNeedsCapital(name));
}

/** Before an entry is removed. */
export function checkRemovable(dict: VimDict, key: Bytes, name: Bytes): void {
  if (dict.readOnlyKeys?.has(key) || (dict.isScope && dict.lock === FIXED)) fail(E.cannotDeleteVariable(name));
  checkLock(dict.lock, name);
}

/** One use of `:lockvar`. `done` has the depth to which each container has been dealt with, as they may be shared. */
interface LockWalk {
  readonly done: Map<Value, number>;
  nesting: number;
}

const newWalk = (): LockWalk => ({ done: new Map(), nesting: 0 });

/** `depth` 1 is the item and its value's own length, 2 also the items of that, and so on. */
export function lockItem(list: VimList, index: number, isLocked: boolean, depth: number, walk = newWalk()): void {
  if (isLocked) (list.lockedItems ??= new Set()).add(index);
  else list.lockedItems?.delete(index);
  lockValue(list.items[index], isLocked, depth, walk);
}

export function lockEntry(dict: VimDict, key: Bytes, isLocked: boolean, depth: number, walk = newWalk()): void {
  if (isLocked) (dict.lockedKeys ??= new Map()).set(key, 'value');
  else dict.lockedKeys?.delete(key);
  lockValue(dict.get(key) ?? null, isLocked, depth, walk);
}

export function lockValue(value: Value, isLocked: boolean, depth: number, walk = newWalk()): void {
  if (walk.nesting >= MAX_NESTING) fail(E.tooDeepToLock);
  if (depth === 0 || !(value instanceof VimList || value instanceof VimDict || value instanceof Blob)) return;
  if (value.lock !== FIXED) value.lock = isLocked ? LOCKED : UNLOCKED;
  if (depth === 1 || value instanceof Blob || (walk.done.get(value) ?? 0) >= depth) return;
  walk.nesting++;
  if (value instanceof VimList) value.items.forEach((_, index) => lockItem(value, index, isLocked, depth - 1, walk));
  else for (const [key] of value.unordered()) lockEntry(value, key, isLocked, depth - 1, walk);
  walk.nesting--;
  walk.done.set(value, depth);
}
