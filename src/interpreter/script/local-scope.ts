// `l:` and `a:` as Dictionaries.
import { newScope, VimDict } from '../../vimscript/dict.ts';
import { inHashOrder } from '../../vimscript/hash-order.ts';
import { FIXED, UNLOCKED, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { CallFrame } from './interpreter.ts';

const SELF = new Set(['self']);

/** A view on the slots of a frame. */
export class LocalScope extends VimDict {
  constructor(private readonly frame: CallFrame) {
    super();
    this.isScope = this.isSearchedForCalls = true;
    if (frame.scope.hasSelf) this.readOnlyKeys = SELF;
  }

  /** Whether an assignment has a lock to check. */
  get hasLocks(): boolean {
    return this.lock !== UNLOCKED || this.lockedKeys !== undefined;
  }

  override get size(): number {
    return [...this.unordered()].length;
  }

  override get(key: Bytes): Value | undefined {
    const slot = this.frame.scope.slots.get(key);
    return slot === undefined || key.startsWith('a:') ? undefined : this.frame.slots[slot];
  }

  override has(key: Bytes): boolean {
    return this.get(key) !== undefined;
  }

  override set(key: Bytes, value: Value): void {
    this.frame.slots[this.frame.scope.slotOf(key)] = value;
  }

  override delete(key: Bytes): boolean {
    if (!this.has(key)) return false;
    this.lockedKeys?.delete(key);
    this.frame.slots[this.frame.scope.slotOf(key)] = undefined;
    return true;
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }

  override keys(): Bytes[] {
    return inHashOrder([...this.unordered()].map(([key]) => key));
  }

  override entries(): [Bytes, Value][] {
    return this.keys().map((key) => [key, this.get(key) ?? null]);
  }

  override *unordered(): IterableIterator<[Bytes, Value]> {
    for (const key of this.frame.scope.slots.keys()) {
      const value = this.get(key);
      if (value !== undefined) yield [key, value];
    }
  }
}

export const localsOf = (frame: CallFrame): LocalScope => (frame.locals ??= new LocalScope(frame));

/** `a:000` */
export function extraListOf(frame: CallFrame): VimList {
  if (!frame.extraList) {
    frame.extraList = new VimList([...frame.extra]);
    frame.extraList.lock = FIXED;
  }
  return frame.extraList;
}

/** Arguments never change, so a copy will do. */
export function argumentScopeOf(frame: CallFrame): VimDict {
  const scope = newScope();
  scope.set('0', frame.extra.length);
  scope.set('000', extraListOf(frame));
  scope.set('firstline', frame.firstLine);
  scope.set('lastline', frame.lastLine);
  for (const [name, slot] of frame.scope.slots) {
    const value = frame.slots[slot];
    if (name.startsWith('a:') && value !== undefined) scope.set(name.slice(2), value);
  }
  frame.extra.forEach((value, index) => scope.set(String(index + 1), value));
  scope.lock = FIXED;
  scope.readOnlyKeys = new Set(scope.keys());
  return scope;
}
