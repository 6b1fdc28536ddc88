import { type Bytes, isAscii } from '../base/bytes.ts';
import { foldCase } from '../base/case.ts';
import { charLength, isInvalidAt } from '../base/utf8.ts';
import { VimDict } from './dict.ts';
import { Blob, Funcref, type Value, VimFloat, VimList } from './values.ts';

/** For comparing without regard to case, which holds only up to the first invalid byte. */
export function caseless(text: Bytes): Bytes {
  if (isAscii(text)) return foldCase(text);
  let end = 0;
  while (end < text.length && !isInvalidAt(text, end)) end += charLength(text, end);
  return foldCase(text.slice(0, end)) + text.slice(end);
}

/** Deep equality with no conversion between types, as inside Lists and for `index()`. */
export function equal(a: Value, b: Value, ignoreCase = false): boolean {
  if (typeof a === 'object') return deepEqual(a, b, ignoreCase, new MetPairs(), 0);
  return a === b || (ignoreCase && typeof a === 'string' && typeof b === 'string' && caseless(a) === caseless(b));
}

/** The containers that have been compared. Had a pair differed, the comparison would be over. */
class MetPairs {
  /** Most comparisons are small, and end before anything is noted. */
  private unnoted = 100;
  private partners: Map<Value, Set<Value>> | undefined = undefined;

  /** Says whether the pair is new. */
  add(a: Value, b: Value): boolean {
    if (this.unnoted-- > 0) return true;
    const known = (this.partners ??= new Map()).get(a) ?? new Set();
    this.partners.set(a, known);
    return known.size < known.add(b).size;
  }
}

function deepEqual(a: Value, b: Value | undefined, ignoreCase: boolean, met: MetPairs, depth: number): boolean {
  if (b === undefined) return false;
  if (typeof a !== 'object') return equal(a, b, ignoreCase);
  if (a instanceof VimFloat) return b instanceof VimFloat && a.value === b.value;
  if (a instanceof Blob) return b instanceof Blob && a.bytes === b.bytes;
  if (a === b || depth > 1000 || !met.add(a, b)) return true;
  return sameContents(a, b, (x, y) => deepEqual(x, y, ignoreCase, met, depth + 1));
}

function sameContents(a: Value, b: Value, same: (x: Value, y: Value | undefined) => boolean): boolean {
  const sameItems = (xs: readonly Value[], ys: readonly Value[]): boolean =>
    xs.length === ys.length && xs.every((x, i) => same(x, ys[i]));
  if (a instanceof VimList) return b instanceof VimList && sameItems(a.items, b.items);
  if (a instanceof VimDict) {
    return b instanceof VimDict && a.size === b.size && [...a.unordered()].every(([key, x]) => same(x, b.get(key)));
  }
  if (!(a instanceof Funcref && b instanceof Funcref)) return false;
  return a.name === b.name && sameItems(a.args, b.args) && same(a.self ?? null, b.self ?? null);
}
