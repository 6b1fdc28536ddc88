// `sort()` and `uniq()`.
import type { Editor } from '../../../editor/editor.ts';
import type { Builtin } from '../../../script/builtin.ts';
import { asFloat, needDict, toFloat, toInt, toNumber, toText } from '../../../script/convert.ts';
import { abandon } from '../../../script/failure.ts';
import { unlocked } from '../../../script/functions/arguments.ts';
import { toSource } from '../../../script/show.ts';
import { Funcref, isNumber, type Value, VimFloat, VimList, type VimNumber } from '../../../script/values.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { fail, VimError } from '../../../text/errors.ts';
import { caller } from '../calls.ts';
import { Interpreter } from '../interpreter.ts';
import { whileLocked } from './visitor.ts';

type Order = (a: Value, b: Value) => number;

const compare = <Key extends Bytes | VimNumber>(a: Key, b: Key): number => (a < b ? -1 : a > b ? 1 : 0);
const by =
  (keyOf: (value: Value) => VimNumber): Order =>
  (a, b) =>
    compare(keyOf(a), keyOf(b));

/** Next to another type, a String counts as just its opening quote. */
const byText =
  (fold: (text: Bytes) => Bytes): Order =>
  (a, b) => {
    if (typeof a === 'string' && typeof b === 'string') return compare(fold(a), fold(b));
    return compare(typeof a === 'string' ? "'" : fold(toSource(a)), typeof b === 'string' ? "'" : fold(toSource(b)));
  };

const IN_BYTE_ORDER = byText((text) => text);
const IGNORING_CASE = byText((text) => text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()));

const NAMED_ORDERS = new Map<Value, Order>([
  ['', IN_BYTE_ORDER],
  [0, IN_BYTE_ORDER],
  ['l', IN_BYTE_ORDER],
  ['i', IGNORING_CASE],
  [1, IGNORING_CASE],
  ['n', by((value) => (isNumber(value) || value instanceof VimFloat ? toFloat(value) : 0))],
  ['N', by(toNumber)],
  ['f', by(asFloat)],
]);

function orderOf(editor: Editor, [, how = '', dict]: Value[]): Order {
  const self = dict === undefined ? undefined : needDict(dict, 3);
  const named = NAMED_ORDERS.get(how);
  if (named) return named;
  if (isNumber(how)) fail('E474: Invalid argument');
  const call = caller(editor.state.get(Interpreter), how instanceof Funcref ? how : new Funcref(toText(how)), self);
  const { errors } = editor;
  const { count } = errors;
  return (a, b) => {
    const result = call(a, b);
    return errors.count > count ? abandon() : toInt(result);
  };
}

function sorted(items: readonly Value[], order: Order): Value[] {
  const isPlain = order === IN_BYTE_ORDER && items.every((item) => typeof item === 'string');
  // V8 calls the order with the later item first; scripts that count on a stable result expect the earlier one.
  return isPlain ? items.toSorted() : items.toSorted((later, earlier) => -order(earlier, later));
}

const unique = (items: readonly Value[], order: Order): Value[] =>
  items.filter((item, index) => index === 0 || order(items[index - 1], item) !== 0);

function rearranging(name: string, failure: Bytes, arrange: typeof sorted): Builtin<Editor>['run'] {
  return (args, editor) => {
    const list = args[0] instanceof VimList ? args[0] : fail(`E686: Argument of ${name}() must be a List`);
    let isComparing = false;
    try {
      const order = orderOf(editor, args);
      unlocked(list, name);
      isComparing = args.length > 1 && !NAMED_ORDERS.has(args[1]);
      list.items = whileLocked(list, () => arrange(list.items, order));
    } catch (thrown) {
      if (!(thrown instanceof VimError) || editor.errors.isAborting) throw thrown;
      editor.errors.reportCaught(thrown);
      if (isComparing) editor.error(failure);
    }
    return list;
  };
}

export const SORTING_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'sort',
    args: '{list} [, {how} [, {dict}]]',
    help: 'sorts a List in place',
    run: rearranging('sort', 'E702: Sort compare function failed', sorted),
  },
  {
    name: 'uniq',
    args: '{list} [, {how} [, {dict}]]',
    help: 'removes each item that equals the one before it',
    run: rearranging('uniq', 'E882: Uniq compare function failed', unique),
  },
];
