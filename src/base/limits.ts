// V8 aborts the process when it runs out of room, so sizes are checked first.
import { MAX_STRING_BYTES } from './bytes.ts';
import { E, fail } from './errors.ts';

const MAX_LIST_ITEMS = 100_000_000;
const BYTES_PER_ITEM = 8;

const outOfMemory = (bytes: number): never => fail(E.outOfMemoryAllocatingBytes(bytes));

export function checkTextSize(bytes: number): void {
  if (bytes > MAX_STRING_BYTES) outOfMemory(bytes);
}

export function checkListSize(items: number): void {
  if (items > MAX_LIST_ITEMS) outOfMemory(items * BYTES_PER_ITEM);
}
