// One line of a tags file.
import { readDelimited } from '../../pattern/delimited.ts';
import type { Bytes } from '../../base/bytes.ts';

export interface Tag {
  readonly name: Bytes;
  /** As seen from the working folder. */
  readonly file: Bytes;
  /** A line number or a search, as an Ex address. */
  readonly address: Bytes;
  /** What follows the address, in order; a bare kind has the name `kind`. */
  readonly fields: readonly (readonly [name: Bytes, value: Bytes])[];
  /** From `tagfunc`, so the user's own script chose the address. */
  readonly isScripted?: boolean;
  /** The three letters of the "pri" column: full match, static, current file. */
  readonly priority: Bytes;
}

export const fieldOf = ({ fields }: Pick<Tag, 'fields'>, name: Bytes): Bytes | undefined =>
  fields.find((field) => field[0] === name)?.[1];

/** The offset after the numbers and searches, joined by `;`, that `text` starts with. */
export function addressEnd(text: Bytes): number {
  for (let at = 0; ; at++) {
    if (text[at] === '/' || text[at] === '?') at = readDelimited(text, at, false).end;
    else at += /^\d*/.exec(text.slice(at))?.[0].length ?? 0;
    if (!/^;[\d/?]/.test(text.slice(at, at + 2))) return at;
  }
}

/** The address and the fields, from what follows the file name. */
export function splitAddress(rest: Bytes): Pick<Tag, 'address' | 'fields'> {
  const plainEnd = addressEnd(rest);
  const end = plainEnd > 0 ? plainEnd : rest.indexOf('|;"');
  const marker = end < 0 ? '' : (/^\|?;"/.exec(rest.slice(end))?.[0] ?? '');
  if (marker === '') return { address: rest, fields: [] };
  const fields = rest
    .slice(end + marker.length)
    .split('\t')
    .filter(Boolean)
    .map((field) => {
      const colon = field.indexOf(':');
      return colon < 0 ? (['kind', field] as const) : ([field.slice(0, colon), field.slice(colon + 1)] as const);
    });
  return { address: rest.slice(0, end), fields };
}
