// Turning a value into the type that an operator or a function needs, with Vim's error where it cannot be done.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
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
  Float: E.usingFloatAsNumber,
  Funcref: E.usingFuncrefAsNumber,
  List: E.usingListAsNumber,
  Dictionary: E.usingDictionaryAsNumber,
  Job: E.usingJobAsNumber,
  Channel: E.usingChannelAsNumber,
  Blob: E.usingBlobAsNumber,
};
const NOT_A_STRING: Refusals = {
  Funcref: E.usingFuncrefAsString,
  List: E.usingListAsString,
  Dictionary: E.usingDictionaryAsString,
  Blob: E.usingBlobAsString,
};

const refuse = (value: Value, refusals: Refusals): never => fail(refusals[typeOf(value)] ?? E.invalidArgument);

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
  String: E.usingStringAsFloat,
  Funcref: E.usingFuncrefAsFloat,
  List: E.usingListAsFloat,
  Dictionary: E.usingDictionaryAsFloat,
  Job: E.usingJobAsFloat,
  Channel: E.usingChannelAsFloat,
  Blob: E.usingBlobAsFloat,
};

/** For comparing, where each type has an error of its own. */
export function asFloat(value: Value): number {
  if (value instanceof VimFloat || isNumber(value)) return toFloat(value);
  if (typeof value === 'boolean') fail(E.usingBooleanValueAsFloat);
  return value === null || value === NONE ? fail(E.usingSpecialValueAsFloat) : refuse(value, NOT_A_FLOAT);
}

/** For a command to run. */
export const toCommand = (value: Value): Bytes =>
  value instanceof Handle ? fail(E.usingInvalidValueAsString(value.kind.toLowerCase())) : toText(value);

export function toFloat(value: Value): number {
  if (value instanceof VimFloat) return value.value;
  return isNumber(value) ? Number(value) : fail(E.numberOrFloatRequired);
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
  value instanceof VimList ? value : fail(position ? E.listRequiredFor(position) : E.listRequired);

export const needDict = (value: Value, position?: number): VimDict =>
  value instanceof VimDict ? value : fail(position ? E.dictionaryRequiredForArgument(position) : E.dictionaryRequired);

export const needString = (value: Value, position?: number): Bytes =>
  typeof value === 'string' ? value : fail(position ? E.stringRequiredFor(position) : E.stringRequired);

export const needNumber = (value: Value, position: number): number =>
  isNumber(value) ? Number(value) : fail(E.numberRequiredFor(position));

/** A List as its items' texts, and anything else as one text. */
export const toTexts = (value: Value): Bytes[] =>
  value instanceof VimList ? value.items.map(toText) : [toText(value)];
