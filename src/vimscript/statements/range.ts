// A range as it is written, before it means any lines.
import { readDelimited } from '../../pattern/delimited.ts';
import type { Reader } from '../reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

/** An address is a series of steps, each starting from where the last one ended. */
export type AddressStep =
  | { readonly kind: 'current' | 'last' }
  | { readonly kind: 'number' | 'offset'; readonly value: number }
  | { readonly kind: 'mark'; readonly name: Bytes }
  | { readonly kind: 'search'; readonly source: Bytes }
  | { readonly kind: 'searchAgain'; readonly sign: Bytes };

interface RangePart {
  /** No steps where the address was left out. */
  readonly address: readonly AddressStep[] | '%' | '*';
  /** A `;` follows. */
  readonly movesCursor: boolean;
}

export type RangeSyntax = readonly RangePart[];

const RANGE_START = "0123456789.$%*'/?\\+-,;";
const DIGITS = /\d+/y;

function parseStart(reader: Reader, magic: boolean): AddressStep | undefined {
  const char = reader.peek();
  if (reader.take('.')) return { kind: 'current' };
  if (reader.take('$')) return { kind: 'last' };
  if (reader.take("'")) return { kind: 'mark', name: reader.read(/[^]/y) };
  if (char === '/' || char === '?') {
    const pattern = reader.readTo(readDelimited(reader.text, reader.at, magic).end);
    return { kind: 'search', source: pattern + reader.read(/[-+]?\d*/y) };
  }
  if (reader.take('\\')) {
    return { kind: 'searchAgain', sign: reader.read(/[/?&]/y) || fail(E.badBackslashAddress) };
  }
  return reader.sees(DIGITS) ? { kind: 'number', value: Number(reader.read(DIGITS)) } : undefined;
}

export function parseAddress(reader: Reader, magic: boolean): AddressStep[] {
  const steps: AddressStep[] = [];
  do {
    const start = parseStart(reader.skipBlanks(), magic);
    if (start) steps.push(start);
    for (let offset; (offset = reader.skipBlanks().read(/[-+]\d*|\d+/y));) {
      steps.push({ kind: 'offset', value: Number(/\d/.test(offset) ? offset : `${offset}1`) });
    }
  } while (reader.sees(/[/?]/y));
  return steps;
}

/** Undefined when no range starts here. */
export function parseRange(reader: Reader, magic: boolean): RangeSyntax | undefined {
  if (!reader.isAt(RANGE_START)) return undefined;
  const parts: RangePart[] = [];
  for (;;) {
    const whole = reader.skipBlanks().read(/[%*]/y) as '%' | '*' | '';
    const address = whole || parseAddress(reader, magic);
    const separator = reader.skipBlanks().read(/[,;]/y);
    parts.push({ address, movesCursor: separator === ';' });
    if (!separator) break;
  }
  // Vim passes over what looks like more of a range.
  reader.read(/[\d.$%+\- \t]*(?=[a-zA-Z])/y);
  return parts;
}
