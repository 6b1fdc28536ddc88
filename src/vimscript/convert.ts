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

type Refusals = Partial<Record<TypeName, Bytes>>;
const NOT_A_NUMBER: Refusals = {
  Float: 'E805: Using a Float as a Number',
  Funcref: 'E703: Using a Funcref as a Number',
  List: 'E745: Using a List as a Number',
  Dictionary: 'E728: Using a Dictionary as a Number',
  Job: 'E910: Using a Job as a Number',
  Channel: 'E913: Using a Channel as a Number',
  Blob: 'E974: Using a Blob as a Number',
};
const NOT_A_STRING: Refusals = {
  Funcref: 'E729: Using a Funcref as a String',
  List: 'E730: Using a List as a String',
  Dictionary: 'E731: Using a Dictionary as a String',
  Blob: 'E976: Using a Blob as a String',
};

const refuse = (value: Value, refusals: Refusals): never => fail(refusals[typeOf(value)] ?? 'E474: Invalid argument');

export function toNumber(value: Value): VimNumber {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string') return readNumber(value)?.value ?? 0;
  if (typeof value === 'object' && value !== null) return refuse(value, NOT_A_NUMBER);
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
  if (typeof value === 'object' && value !== null) return refuse(value, NOT_A_STRING);
  return value === NONE ? 'v:none' : `v:${value}`;
}

const NOT_A_FLOAT: Refusals = {
  String: 'E892: Using a String as a Float',
  Funcref: 'E891: Using a Funcref as a Float',
  List: 'E893: Using a List as a Float',
  Dictionary: 'E894: Using a Dictionary as a Float',
  Job: 'E911: Using a Job as a Float',
  Channel: 'E914: Using a Channel as a Float',
  Blob: 'E975: Using a Blob as a Float',
};

/** For comparing, where each type has an error of its own. */
export function asFloat(value: Value): number {
  if (value instanceof VimFloat || isNumber(value)) return toFloat(value);
  if (typeof value === 'boolean') fail('E362: Using a boolean value as a Float');
  return value === null || value === NONE ? fail('E907: Using a special value as a Float') : refuse(value, NOT_A_FLOAT);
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
