import type { Bytes } from './bytes.ts';

/** The items of a comma-separated option value. `\,` is a comma in an item, and spaces after a comma are dropped. */
export function splitOptionList(value: Bytes): Bytes[] {
  return value === '' ? [] : value.split(/(?<!\\), */).map((item) => item.replaceAll('\\,', ','));
}
