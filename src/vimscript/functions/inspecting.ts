// Functions that look at a value or into it.
import { foldCase } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import type { Builtin } from '../builtin.ts';
import { isEmpty, needDict, toBool, toInt, toText, TYPE_NAMES, typeOf } from '../convert.ts';
import { VimDict } from '../dict.ts';
import { equal } from '../equal.ts';
import { Blob, Funcref, isNumber, listOf, type Value, VimList } from '../values.ts';
import { intOr } from './arguments.ts';
import { listIndex } from './add-remove.ts';

function get(args: Value[]): Value {
  const container = args[0];
  let found: Value | undefined;
  if (container instanceof VimDict) found = container.get(toText(args[1]));
  else if (container instanceof VimList) found = container.at(toInt(args[1]));
  else if (container instanceof Blob) found = container.bytes.at(toInt(args[1]))?.charCodeAt(0);
  else if (container instanceof Funcref) found = partOfFuncref(container, toText(args[1]));
  else fail(E.getNeedsContainer);
  if (found !== undefined) return found;
  return args.length > 2 ? args[2] : container instanceof Blob ? -1 : 0;
}

function partOfFuncref(funcref: Funcref, part: string): Value | undefined {
  if (part === 'name') return funcref.reveal();
  if (part === 'func') return new Funcref(funcref.name, funcref.target);
  if (part === 'args') return listOf([...funcref.args]);
  return part === 'dict' ? funcref.self : fail(E.badArgument(part));
}

function length([value]: Value[]): number {
  if (typeof value === 'string') return value.length;
  if (value instanceof VimList) return value.length;
  if (value instanceof VimDict) return value.size;
  if (value instanceof Blob) return value.bytes.length;
  return isNumber(value) ? String(value).length : fail(E.invalidTypeForLen);
}

function count([container, wanted, folds, start]: Value[]): number {
  const ignoreCase = toBool(folds);
  if (typeof container === 'string') {
    const [text, part] = [container, toText(wanted)].map((each) => (ignoreCase ? foldCase(each) : each));
    return part === '' ? 0 : text.split(part).length - 1;
  }
  return countedItems(container, start).filter((item) => equal(item, wanted, ignoreCase)).length;
}

function countedItems(container: Value, start: Value | undefined): Value[] {
  if (container instanceof VimList)
    return start === undefined ? container.items : container.items.slice(listIndex(container, toInt(start)));
  if (!(container instanceof VimDict)) fail(E.countNeedsContainer);
  return start === undefined ? Array.from(container.unordered(), ([, item]) => item) : fail(E.invalidArgument);
}

function index([container, wanted, start, folds]: Value[]): number {
  const from = intOr(start, 0);
  if (container instanceof Blob) {
    const isByte = typeof wanted === 'number' && wanted >= 0 && wanted < 256;
    return isByte
      ? container.bytes.indexOf(String.fromCharCode(wanted), from < 0 ? from + container.bytes.length : from)
      : -1;
  }
  if (!(container instanceof VimList)) fail(E.listOrBlobRequired);
  const { items } = container;
  const ignoreCase = toBool(folds);
  if (from < -items.length) return -1;
  if (typeof wanted !== 'object' && !ignoreCase) return items.indexOf(wanted, from);
  const first = from < 0 ? from + items.length : from;
  return items.findIndex((item, at) => at >= first && equal(item, wanted, ignoreCase));
}

function typeName(value: Value, depth = 0): string {
  if (value instanceof Funcref) return `func(...): ${value.name.startsWith('<lambda>') ? '[unknown]' : 'any'}`;
  if (!(value instanceof VimList || value instanceof VimDict))
    return typeOf(value).toLowerCase().replace('boolean', 'bool');
  const members = value instanceof VimList ? value.items : Array.from(value.unordered(), ([, item]) => item);
  const names = depth > 8 ? ['any'] : members.map((item) => typeName(item, depth + 1));
  return `${value instanceof VimList ? 'list' : 'dict'}<${names.reduce(commonType, 'unknown')}>`;
}

function commonType(a: string, b: string): string {
  if (a === b || b === 'unknown') return a;
  if (a === 'unknown') return b;
  const container = /^(?:list|dict)</.exec(a)?.[0];
  if (!container || !b.startsWith(container)) return 'any';
  return `${container}${commonType(a.slice(container.length, -1), b.slice(container.length, -1))}>`;
}

export const INSPECTING_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'count',
    signature: '(object: string|list|dict, expr: any, ic?: bool, start?: number): number',
    help: 'how often a value occurs in a String, List or Dictionary',
    run: count,
  },
  {
    name: 'empty',
    signature: '(expr: any): number',
    help: 'whether a value is empty or zero',
    run: ([value]) => Number(isEmpty(value)),
  },
  {
    name: 'get',
    signature: '(object: blob|list|dict|func, key: number|string, default?: any): any',
    help: 'an item, or {default} where there is none',
    run: get,
  },
  {
    name: 'has_key',
    signature: '(dict: dict, key: number|string): number',
    help: 'whether a Dictionary has a key',
    run: ([dict, key]) => Number(needDict(dict, 1).has(toText(key))),
  },
  {
    name: 'index',
    signature: '(object: blob|list, expr: any, start?: number, ic?: bool): number',
    help: 'where a value first occurs in a List or Blob, or -1',
    onError: -1,
    run: index,
  },
  {
    name: 'len',
    signature: '(expr: number|string|blob|list|dict): number',
    help: 'the number of items or bytes',
    run: length,
  },
  {
    name: 'type',
    signature: '(expr: any): number',
    help: 'the type of a value, as one of the v:t_ Numbers',
    run: ([value]) => TYPE_NAMES.indexOf(typeOf(value)),
  },
  {
    name: 'typename',
    signature: '(expr: any): string',
    help: 'the type of a value, as a name',
    run: ([value]) => typeName(value).replaceAll('<unknown>', '<any>'),
  },
];
