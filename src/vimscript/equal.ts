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
  if (typeof a === 'object') return deepEqual(a, b, ignoreCase, []);
  return a === b || (ignoreCase && typeof a === 'string' && typeof b === 'string' && caseless(a) === caseless(b));
}

/** `open` holds the pairs being compared; meeting one again means that both sides recur alike. */
function deepEqual(a: Value, b: Value | undefined, ignoreCase: boolean, open: [Value, Value][]): boolean {
  if (b === undefined) return false;
  if (typeof a !== 'object') return equal(a, b, ignoreCase);
  if (a instanceof VimFloat) return b instanceof VimFloat && a.value === b.value;
  if (a instanceof Blob) return b instanceof Blob && a.bytes === b.bytes;
  if (a === b || open.length > 1000 || open.some(([x, y]) => x === a && y === b)) return true;
  open.push([a, b]);
  const same = sameContents(a, b, (x, y) => deepEqual(x, y, ignoreCase, open));
  open.pop();
  return same;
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
