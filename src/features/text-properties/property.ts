// One text property, and how it moves when the text of its line changes.
import type { VirtualText } from '../../layout/providers.ts';
import type { Span } from '../../text/edit-list.ts';
import { MAX_COL } from '../../text/position.ts';
import type { PropertyType } from './types.ts';

/** The part of a property that lies in one line. */
export interface Property {
  readonly type: PropertyType;
  readonly id: number;
  readonly col: number;
  /** One more than the rest of the line when it goes on in the next. */
  readonly length: number;
  readonly starts: boolean;
  readonly ends: boolean;
  readonly virtual?: Omit<VirtualText, 'col' | 'group'>;
}

/** Virtual text above, after or below a line has no column. */
export const isAttached = ({ virtual }: Property): boolean => !virtual || virtual.place === 'inline';

export const isSameProperty = (a: Property, b: Property): boolean => a.type === b.type && a.id === b.id;

export const columnOf = (property: Property): number => (isAttached(property) ? property.col : MAX_COL - 1);

/** Undefined when all its text is gone. Bytes that are only overwritten keep their properties. */
export function shift(
  property: Property,
  span: Span,
  start_incl = property.type.flags.start_incl,
): Property | undefined {
  if (!isAttached(property)) return property;
  const { end_incl } = property.type.flags;
  const at = span.col + Math.min(span.removed, span.inserted);
  const added = span.inserted - span.removed;
  const move = (col: number, staysAtEdge: boolean): number =>
    col < at || (col === at && staysAtEdge) ? col : Math.max(at, col + added);
  const isEmpty = property.length === 0 || property.virtual !== undefined;
  const col = move(property.col, !property.starts || start_incl || (isEmpty && end_incl));
  const growsWithText = end_incl || !property.ends || (span.removed > 0 && !isEmpty);
  const end = Math.max(col, move(property.col + property.length, !growsWithText));
  if (property.virtual)
    return added < 0 && property.col > at && col === at && property.col + added < at ? undefined : { ...property, col };
  return end === col && !isEmpty && !start_incl && !end_incl ? undefined : { ...property, col, length: end - col };
}

/** `:substitute` counts as adding or deleting bytes at the start of the match, and keeps a property that gets empty. */
export function shiftForSubstitute(property: Property, { col, removed, inserted }: Span): Property {
  const added = inserted - removed;
  return (
    shift(property, { col, removed: Math.max(-added, 0), inserted: Math.max(added, 0) }, true) ?? { ...property, col }
  );
}

/** The part of a property that lies in the line at the offset `start`. */
export function partIn(property: Property, start: number, length: number): Property | undefined {
  const [from, to] = [property.col - start, property.col + property.length - start];
  if (from > length || to < 0 || (to === 0 && from < 0)) return undefined;
  const col = Math.max(from, 0);
  const [starts, ends] = [property.starts && from >= 0, property.ends && to <= length + 1];
  return { ...property, col, length: Math.min(to, length + Number(!property.ends)) - col, starts, ends };
}
