// The values of Vim script.
import type { Bytes } from '../base/bytes.ts';
import { Deque } from './deque.ts';
import type { VimDict } from './dict.ts';

/** A JS number while it is a safe integer, and a bigint only beyond that, so `===` compares two of them. */
export type VimNumber = number | bigint;

/** `v:none`. `v:null` is `null`, and `v:true` and `v:false` are booleans. */
export const NONE: unique symbol = Symbol('v:none');

export type Value =
  VimNumber | Bytes | VimFloat | VimList | VimDict | Blob | Funcref | Handle | boolean | null | typeof NONE;

export const UNLOCKED = 0;
/** By `:lockvar` or `:const`. */
export const LOCKED = 1;
/** For good, like `a:000`. */
export const FIXED = 2;
export type Lock = typeof UNLOCKED | typeof LOCKED | typeof FIXED;

export class VimFloat {
  constructor(readonly value: number) {}
}

export class VimList extends Deque<Value> {
  lock: Lock = UNLOCKED;
  /** The indexes of items that may not be assigned to. */
  lockedItems: Set<number> | undefined = undefined;
  /** For each `:for` that is going through it, the index of the item for the next round. */
  loops: { index: number }[] | undefined = undefined;
}

export class Blob {
  lock: Lock = UNLOCKED;

  constructor(public bytes: Bytes = '') {}
}

/** What a Funcref holds on to when its name alone would not find the function: a lambda, or the result of `funcref()`. */
export interface Callable {
  readonly name: Bytes;
  /** A script has learnt the name, and may look for the function by it at any later time. */
  keepName(): void;
}

/** A Funcref; a partial when it has `args`, `self` or `target`. */
export class Funcref {
  constructor(
    readonly name: Bytes,
    readonly target: Callable | undefined = undefined,
    readonly args: readonly Value[] = [],
    readonly self: VimDict | undefined = undefined,
    /** `self` came from reading `dict.name`, so reading the value from another Dictionary binds it anew. */
    readonly boundByLookup = false,
  ) {}

  /** The name, for handing to a script. */
  reveal(): Bytes {
    this.target?.keepName();
    return this.name;
  }

  get isPartial(): boolean {
    return this.target !== undefined || this.self !== undefined || this.args.length > 0;
  }
}

/** For a value that is to name a function. */
export const namesNothing = (callee: Value): boolean => (callee instanceof Funcref ? callee.name : callee) === '';

/** A Job or a Channel. */
export abstract class Handle {
  abstract readonly kind: 'Job' | 'Channel';
  /** What `string()` gives. */
  abstract describe(): Bytes;
  /** What `empty()` gives. */
  abstract isEmpty(): boolean;
  /** It stands for no job or channel at all, and so equals `v:null`. One that has ended does not. */
  abstract readonly isNull: boolean;
}

export const MAX_NUMBER = 2n ** 63n - 1n;
export const MIN_NUMBER = -(2n ** 63n);

/** Wraps to 64 bits and picks the right form. */
export function fromBigInt(big: bigint): VimNumber {
  const wrapped = BigInt.asIntN(64, big);
  const small = Number(wrapped);
  return Number.isSafeInteger(small) ? small : wrapped;
}

export const isNumber = (value: Value | undefined): value is VimNumber =>
  typeof value === 'number' || typeof value === 'bigint';

export const listOf = (items: Value[]): VimList => new VimList(items);
