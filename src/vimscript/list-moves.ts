// In Vim a lock, and the place of a `:for` loop, belong to an item and go where it goes. We keep them as indexes, so
// whatever moves the items of a List says so here.
import type { Value, VimList } from './values.ts';

/** The place of a loop that has no item left. Items that are added later do not bring it back. */
export const NO_ITEM = Infinity;

export const hasFollowers = (list: VimList): boolean => list.lockedItems !== undefined || list.loops !== undefined;

/** Call this before `removed` items from `at` on give way to `added` others. */
export function noteSplice(list: VimList, at: number, removed: number, added: number): void {
  if (!hasFollowers(list)) return;
  const end = at + removed;
  const moved = (index: number): number => (index < at ? index : index + added - removed);
  const isKept = (index: number): boolean => index < at || index >= end;
  list.lockedItems &&= new Set([...list.lockedItems].filter(isKept).map(moved));
  for (const loop of list.loops ?? []) {
    loop.index = moved(isKept(loop.index) ? loop.index : end < list.length ? end : NO_ITEM);
  }
}

/** Keeps the items that have these indexes, in this order. A loop that loses its item goes on with a later one. */
export function rearrange(list: VimList, indexes: ArrayLike<number>): void {
  const { items, lockedItems } = list;
  const kept = new Array<Value>(indexes.length);
  for (let to = 0; to < indexes.length; to++) kept[to] = items[indexes[to]];
  list.items = kept;
  if (!hasFollowers(list)) return;
  const sources = Array.from(indexes);
  if (lockedItems) list.lockedItems = new Set(sources.flatMap((from, to) => (lockedItems.has(from) ? [to] : [])));
  for (const loop of list.loops ?? []) {
    const own = sources.indexOf(loop.index);
    const index = own >= 0 ? own : sources.findIndex((from) => from > loop.index);
    loop.index = index >= 0 ? index : NO_ITEM;
  }
}
