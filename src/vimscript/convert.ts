// Turning a value into the type that an operator or a function needs, with Vim's error where it cannot be done.
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import { VimDict } from './dict.ts';
import { formatFloat, readNumber } from './numbers.ts';
import { Blob, Funcref, Handle, isNumber, NONE, type Value, VimFloat, VimList, type VimNumber } from './values.ts';

/** In the order of the numbers that `type()` gives. */
export const TYPE_NAMES = [
  'Number',
  'String',
  'Funcref',
  'List',
  'Dictionary',
  'Float',
  'Boolean',
  'Special',
  'Job',
  'Channel',
  'Blob',
] as const;
export type TypeName = (typeof TYPE_NAMES)[number];

export function typeOf(value: Value): TypeName {
  if (isNumber(value)) return 'Number';
  if (typeof value === 'string') return 'String';
  if (value instanceof VimList) return 'List';
  if (value instanceof VimDict) return 'Dictionary';
  if (value instanceof VimFloat) return 'Float';
  if (value instanceof Funcref) return 'Funcref';
  if (value instanceof Blob) return 'Blob';
  if (value instanceof Handle) return value.kind;
  return typeof value === 'boolean' ? 'Boolean' : 'Special';
}

type ErrorNumbers = Partial<Record<TypeName, number>>;
const NOT_A_NUMBER: ErrorNumbers = {
  Float: 805,
  Funcref: 703,
  List: 745,
  Dictionary: 728,
  Job: 910,
  Channel: 913,
  Blob: 974,
};
const NOT_A_STRING: ErrorNumbers = { Funcref: 729, List: 730, Dictionary: 731, Blob: 976 };

function refuse(value: Value, wanted: TypeName, numbers: ErrorNumbers): never {
  return fail(`E${numbers[typeOf(value)]}: Using a ${typeOf(value)} as a ${wanted}`);
}

export function toNumber(value: Value): VimNumber {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string') return readNumber(value)?.value ?? 0;
  if (typeof value === 'object' && value !== null) refuse(value, 'Number', NOT_A_NUMBER);
  return value === true ? 1 : 0;
}

/** Like `toNumber`, for a count, an index or a line number, where the last digits of a huge value do not matter. */
export const toInt = (value: Value): number => (typeof value === 'number' ? value : Number(toNumber(value)));

/** An argument that was left out counts as false. */
export const toBool = (value: Value | undefined): boolean => value !== undefined && toNumber(value) !== 0;

export function toText(value: Value): Bytes {
  if (typeof value === 'string') return value;
  if (isNumber(value)) return String(value);
  if (value instanceof VimFloat) return formatFloat(value.value);
  if (value instanceof Handle) return value.describe();
  if (typeof value === 'object' && value !== null) refuse(value, 'String', NOT_A_STRING);
  return value === NONE ? 'v:none' : `v:${value}`;
}

const NOT_A_FLOAT: ErrorNumbers = {
  String: 892,
  Funcref: 891,
  List: 893,
  Dictionary: 894,
  Job: 911,
  Channel: 914,
  Blob: 975,
};

/** For comparing, where each type has an error of its own. */
export function asFloat(value: Value): number {
  if (value instanceof VimFloat || isNumber(value)) return toFloat(value);
  if (typeof value === 'boolean') fail('E362: Using a boolean value as a Float');
  return value === null || value === NONE
    ? fail('E907: Using a special value as a Float')
    : refuse(value, 'Float', NOT_A_FLOAT);
}

/** For a command to run. */
export const toCommand = (value: Value): Bytes =>
  value instanceof Handle
    ? fail(`E908: Using an invalid value as a String: ${value.kind.toLowerCase()}`)
    : toText(value);

export function toFloat(value: Value): number {
  if (value instanceof VimFloat) return value.value;
  return isNumber(value) ? Number(value) : fail('E808: Number or Float required');
}

/** What `empty()` and `??` see. */
export function isEmpty(value: Value): boolean {
  if (value instanceof VimList) return value.length === 0;
  if (value instanceof VimDict) return value.size === 0;
  if (value instanceof VimFloat) return value.value === 0;
  if (value instanceof Blob) return value.bytes === '';
  if (value instanceof Handle) return value.isEmpty();
  return value === NONE || !value;
}

/** `position` counts a function's arguments from 1. */
export const needList = (value: Value, position?: number): VimList =>
  value instanceof VimList
    ? value
    : fail(position ? `E1211: List required for argument ${position}` : 'E714: List required');

export const needDict = (value: Value, position?: number): VimDict =>
  value instanceof VimDict
    ? value
    : fail(position ? `E1206: Dictionary required for argument ${position}` : 'E715: Dictionary required');

export const needString = (value: Value, position?: number): Bytes =>
  typeof value === 'string'
    ? value
    : fail(position ? `E1174: String required for argument ${position}` : 'E928: String required');

export const needNumber = (value: Value, position: number): number =>
  isNumber(value) ? Number(value) : fail(`E1210: Number required for argument ${position}`);

/** A List as its items' texts, and anything else as one text. */
export const toTexts = (value: Value): Bytes[] =>
  value instanceof VimList ? value.items.map(toText) : [toText(value)];
