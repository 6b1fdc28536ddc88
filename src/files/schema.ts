// Checking that what a stored file holds has the shape that its format says, before anything relies on it.
import type { Bytes } from '../base/bytes.ts';
import type { Position } from '../text/position.ts';

type Shape<T> = (value: unknown) => value is T;

export type Shaped<S> = S extends Shape<infer T> ? T : never;

export const aText: Shape<Bytes> = (value): value is Bytes => typeof value === 'string' && !/[^\0-\xff]/.test(value);

export const aFlag: Shape<boolean> = (value) => typeof value === 'boolean';

export const aNumber: Shape<number> = (value): value is number => Number.isFinite(value);

/** A whole number that is not negative. */
export const aCount: Shape<number> = (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0;

export const literalOf =
  <const T>(...choices: T[]): Shape<T> =>
  (value): value is T =>
    choices.includes(value as T);

export const maybe =
  <T>(shape: Shape<T>): Shape<T | undefined> =>
  (value): value is T | undefined =>
    value === undefined || shape(value);

export const listOfShape =
  <T>(shape: Shape<T>): Shape<T[]> =>
  (value): value is T[] =>
    Array.isArray(value) && value.every(shape);

/** An object with at least these fields. */
export const fields =
  <T>(shapes: { readonly [Name in keyof T]: Shape<T[Name]> }): Shape<T> =>
  (value): value is T =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries<Shape<unknown>>(shapes).every(([name, shape]) => shape((value as Record<string, unknown>)[name]));

export const aPosition: Shape<Position> = fields({ line: aCount, col: aCount });

export const aMark = fields({
  name: aText,
  line: aCount,
  col: aCount,
  shape: maybe(literalOf('char', 'line', 'block')),
});

type StoredMark = Shaped<typeof aMark>;

export const storeMarks = (marks: Iterable<[Bytes, Position & Partial<StoredMark>]>): StoredMark[] =>
  [...marks].map(([name, { line, col, shape }]) => ({ name, line, col, shape }));

export const restoreMarks = (marks: readonly StoredMark[]): [Bytes, Position][] =>
  marks.map(({ name, line, col, shape }) => [name, { line, col, ...(shape && { shape }) }]);
