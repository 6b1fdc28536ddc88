import type { Bytes } from '../base/bytes.ts';
import { HashOrder } from './hash-order.ts';
import { type Lock, UNLOCKED, type Value } from './values.ts';

/** A Dictionary, and also a scope such as `g:` or `b:`. */
export class VimDict {
  lock: Lock = UNLOCKED;
  /** The keys that may not be assigned to. `:lockvar 0` locks just the variable, which has an error of its own. */
  lockedKeys: Map<Bytes, 'variable' | 'value'> | undefined = undefined;
  /** The keys of a scope that can be neither assigned to nor removed, such as `changedtick`. */
  readOnlyKeys: Set<Bytes> | undefined = undefined;
  /** Set for a scope, whose keys must be variable names. */
  isScope = false;
  /** Set for `g:` and `l:`, where a name without a prefix is looked up. */
  isSearchedForCalls = false;
  private readonly values = new Map<Bytes, Value>();
  /** Until a key is removed the order follows from the keys alone, so it need not be kept. */
  private order: HashOrder | undefined = undefined;

  get size(): number {
    return this.values.size;
  }

  get(key: Bytes): Value | undefined {
    return this.values.get(key);
  }

  has(key: Bytes): boolean {
    return this.values.has(key);
  }

  set(key: Bytes, value: Value): void {
    if (this.order && !this.values.has(key)) this.order.add(key);
    this.values.set(key, value);
  }

  delete(key: Bytes): boolean {
    if (!this.values.has(key)) return false;
    if (!this.isScope) this.keptOrder().remove(key);
    this.lockedKeys?.delete(key);
    return this.values.delete(key);
  }

  /** Runs `work`, which goes through the keys and may remove some. */
  whileWalking(work: () => void): void {
    if (this.isScope) work();
    else this.keptOrder().holdingSize(work);
  }

  clear(): void {
    this.values.clear();
    this.order = undefined;
  }

  /** In the order in which Vim lists them. */
  keys(): Bytes[] {
    if (this.values.size < 2) return [...this.values.keys()];
    return (this.order ?? new HashOrder(this.values.keys())).keys();
  }

  entries(): [Bytes, Value][] {
    return this.keys().map((key) => [key, this.values.get(key) ?? null]);
  }

  /** Quicker than `entries`, for work whose order no script can see. */
  unordered(): IterableIterator<[Bytes, Value]> {
    return this.values.entries();
  }

  private keptOrder(): HashOrder {
    return (this.order ??= new HashOrder(this.values.keys()));
  }
}

/** A Dictionary from an object; an undefined field is left out. */
export function dictOf(fields: Readonly<Record<string, Value | undefined>>): VimDict {
  const dict = new VimDict();
  for (const [key, value] of Object.entries(fields)) if (value !== undefined) dict.set(key, value);
  return dict;
}

export function newScope(): VimDict {
  const scope = new VimDict();
  scope.isScope = true;
  return scope;
}
