// The comparison operators, but for the two that match a pattern.
import { E, fail } from '../base/errors.ts';
import { asFloat, toNumber, toText, type TypeName, typeOf } from './convert.ts';
import { caseless, equal } from './equal.ts';
import type { Comparison } from './syntax.ts';
import { Funcref, Handle, isNumber, type Value, VimFloat, type VimNumber } from './values.ts';
import type { Bytes } from '../base/bytes.ts';

/** The errors for comparing one with another type, and for ordering two. */
const CONTAINERS: readonly (readonly [TypeName, Bytes, Bytes])[] = [
  ['Blob', E.canOnlyCompareBlobBlob, E.invalidOperationForBlob],
  ['List', E.canOnlyCompareListList, E.invalidOperationForList],
  ['Dictionary', E.canOnlyCompareDictionaryDictionary, E.invalidOperationForDictionary],
];

/** Refuses what only `==`, `!=` and `is` can compare, or nothing can. */
export function checkComparable(a: Value, b: Value, isEquality: boolean): void {
  if (typeof a !== 'object' && typeof b !== 'object') return;
  const [left, right] = [typeOf(a), typeOf(b)];
  for (const [type, mixed, ordered] of CONTAINERS) {
    if (left !== type && right !== type) continue;
    if (left !== right) fail(mixed);
    if (!isEquality) fail(ordered);
  }
  if (!isEquality && (left === 'Funcref' || right === 'Funcref')) fail(E.invalidOperationForFuncrefs);
}

const sign = <T extends string | VimNumber>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN);

/** Below, at or above 0; NaN when a Float is not a number. */
function order(a: Value, b: Value, ignoreCase: boolean): number {
  if (a instanceof VimFloat || b instanceof VimFloat) return sign(asFloat(a), asFloat(b));
  if (isNumber(a) || isNumber(b)) return sign(toNumber(a), toNumber(b));
  return ignoreCase ? sign(caseless(toText(a)), caseless(toText(b))) : sign(toText(a), toText(b));
}

function equalsNull(value: Value): boolean {
  if (value instanceof Handle) return value.isNull;
  return value === 0 || (value instanceof VimFloat && value.value === 0);
}

function areEqual(a: Value, b: Value, ignoreCase: boolean): boolean {
  if (typeof a === typeof b && typeof a !== 'object') return equal(a, b, ignoreCase);
  if ((a === null) !== (b === null)) return equalsNull(a ?? b);
  checkComparable(a, b, true);
  const isWhole = (value: Value): boolean =>
    typeof value === 'object' && !(value instanceof VimFloat || value instanceof Handle);
  if (a instanceof Handle && b instanceof Handle) return a === b;
  return isWhole(a) || isWhole(b) ? equal(a, b, ignoreCase) : order(a, b, ignoreCase) === 0;
}

function areSame(a: Value, b: Value, ignoreCase: boolean): boolean {
  if (typeof a !== 'object' || a instanceof VimFloat) return equal(a, b, ignoreCase);
  if (!(a instanceof Funcref && b instanceof Funcref)) return a === b;
  return a === b || (!a.isPartial && !b.isPartial && a.name === b.name);
}

function checkedOrder(a: Value, b: Value, ignoreCase: boolean): number {
  checkComparable(a, b, false);
  return order(a, b, ignoreCase);
}

type Compare = (a: Value, b: Value, ignoreCase: boolean) => boolean;

export const COMPARISONS: Readonly<Record<Exclude<Comparison, '=~' | '!~'>, Compare>> = {
  '==': areEqual,
  '!=': (a, b, ignoreCase) => !areEqual(a, b, ignoreCase),
  is: areSame,
  isnot: (a, b, ignoreCase) => !areSame(a, b, ignoreCase),
  '<': (a, b, ignoreCase) => checkedOrder(a, b, ignoreCase) < 0,
  '<=': (a, b, ignoreCase) => checkedOrder(a, b, ignoreCase) <= 0,
  '>': (a, b, ignoreCase) => checkedOrder(a, b, ignoreCase) > 0,
  '>=': (a, b, ignoreCase) => checkedOrder(a, b, ignoreCase) >= 0,
};
