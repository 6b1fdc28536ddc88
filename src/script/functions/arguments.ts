// Checks that several families of functions share.
import { MAX_STRING_BYTES } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { toInt } from '../convert.ts';
import { FIXED, type Lock, UNLOCKED, type Value, VimList } from '../values.ts';

export const MAX_LIST_ITEMS = 100_000_000;

export const emptyList = (): VimList => new VimList();

/** Gives the container that function `name` is about to change. */
export function unlocked<Container extends { lock: Lock }>(container: Container, name: string): Container {
  if (container.lock === UNLOCKED) return container;
  return fail(
    `${container.lock === FIXED ? 'E742: Cannot change value of' : 'E741: Value is locked:'} ${name}() argument`,
  );
}

/** An argument that must be 0 or 1, and counts as 0 when it is left out. */
export function strictBool(value: Value | undefined, position: number): boolean {
  if (value === undefined || typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  return fail(`E1212: Bool required for argument ${position}`);
}

export const intOr = (value: Value | undefined, fallback: number): number =>
  value === undefined ? fallback : toInt(value);

/** V8 aborts the process when it runs out of room, so sizes are checked first. */
export function checkSize(size: number, limit = MAX_STRING_BYTES): void {
  if (size > limit) fail(`E342: Out of memory!  (allocating ${size} bytes)`);
}
