// Checks that several families of functions share.
import { E, fail } from '../../base/errors.ts';
import { isEmpty, toInt } from '../convert.ts';
import { checkLock } from '../locks.ts';
import { type Lock, UNLOCKED, type Value, VimList } from '../values.ts';

export const emptyList = (): VimList => new VimList();

/** Gives the container that function `name` is about to change. */
export function unlocked<Container extends { lock: Lock }>(container: Container, name: string): Container {
  if (container.lock !== UNLOCKED) checkLock(container.lock, `${name}() argument`);
  return container;
}

/** An argument that must be 0 or 1, and counts as 0 when it is left out. */
export function strictBool(value: Value | undefined, position: number): boolean {
  if (value === undefined || typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
  return fail(E.boolRequiredForArgument(position));
}

/** A flag that any String but the empty one sets, even "0". What is no String, Number or Boolean leaves it off. */
export const isNonZero = (flag: Value | undefined): boolean =>
  flag !== undefined && typeof flag !== 'object' && !isEmpty(flag);

export const intOr = (value: Value | undefined, fallback: number): number =>
  value === undefined ? fallback : toInt(value);
