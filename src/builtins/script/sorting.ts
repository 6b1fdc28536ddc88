// `sort()` and `uniq()`.
import { orderByBytes, orderByNumbers } from '../../editing/sort.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { asFloat, needDict, toFloat, toInt, toNumber, toText } from '../../vimscript/convert.ts';
import { abandon } from '../../vimscript/failure.ts';
import { unlocked } from '../../vimscript/functions/arguments.ts';
import { rearrange } from '../../vimscript/list-moves.ts';
import { mergeSort } from '../../vimscript/merge-sort.ts';
import { toSource } from '../../vimscript/show.ts';
import { Funcref, isNumber, type Value, VimFloat, VimList, type VimNumber } from '../../vimscript/values.ts';
import { type Bytes, toUnicode } from '../../base/bytes.ts';
import { foldAscii } from '../../base/case.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { collatorOf } from '../text/collation.ts';
import { caller } from '../../interpreter/script/calls.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { whileValueLocked } from './visitor.ts';

interface Order {
  compare(a: Value, b: Value): number;
  /** The indexes in sorted order, from a key for each item; undefined when the items must be compared in pairs. */
  arrange?(items: readonly Value[], poll: () => void): Uint32Array | undefined;
}

/** Fewer items are compared sooner than keys are made for them. */
const MANY_ITEMS = 100;

const compare = <Key extends Bytes | VimNumber>(a: Key, b: Key): number => (a < b ? -1 : a > b ? 1 : 0);

function byNumber(keyOf: (value: Value) => VimNumber): Order {
  return {
    compare: (a, b) => compare(keyOf(a), keyOf(b)),
    arrange: (items, poll) => orderByNumbers(items.map(keyOf), poll),
  };
}

/** Next to another type, a String counts as just its opening quote. */
const textOf = (value: Value, other: Value): Bytes =>
  typeof value !== 'string' ? toSource(value) : typeof other === 'string' ? value : "'";

function byText(fold: (text: Bytes) => Bytes): Order {
  return {
    compare: (a, b) => compare(fold(textOf(a, b)), fold(textOf(b, a))),
    arrange(items, poll) {
      if (items.some((item) => (typeof item === 'string') !== (typeof items[0] === 'string'))) return undefined;
      const keys = items.map((item) => (poll(), fold(textOf(item, item))));
      return orderByBytes(keys, poll);
    },
  };
}

const IN_BYTE_ORDER = byText((text) => text);
const IGNORING_CASE = byText(foldAscii);

const NAMED_ORDERS = new Map<Value, Order>([
  ['', IN_BYTE_ORDER],
  [0, IN_BYTE_ORDER],
  ['l', IN_BYTE_ORDER],
  ['i', IGNORING_CASE],
  [1, IGNORING_CASE],
  ['n', byNumber((value) => (isNumber(value) || value instanceof VimFloat ? toFloat(value) : 0))],
  ['N', byNumber(toNumber)],
  ['f', byNumber(asFloat)],
]);

function orderOf(editor: Editor, [, how = '', dict]: Value[]): Order {
  const self = dict === undefined ? undefined : needDict(dict, 3);
  const collator = how === 'l' ? collatorOf(editor) : undefined;
  if (collator) return { compare: (a, b) => collator.compare(toUnicode(textOf(a, b)), toUnicode(textOf(b, a))) };
  const named = NAMED_ORDERS.get(how);
  if (named) return named;
  if (isNumber(how)) fail(E.invalidArgument);
  const call = caller(editor.state.get(Interpreter), how instanceof Funcref ? how : new Funcref(toText(how)), self);
  const { errors } = editor;
  const { count } = errors;
  return {
    compare(a, b) {
      const result = call(a, b);
      return errors.count > count ? abandon() : toInt(result);
    },
  };
}

/** This and `unique` give the indexes of the items that the List is to have. */
function sorted(items: readonly Value[], { compare, arrange }: Order, editor: Editor): ArrayLike<number> {
  // Vim first tries a compare function out.
  if (!arrange && items.length > 1) compare(items[0], items[1]);
  const byKeys = items.length >= MANY_ITEMS ? arrange?.(items, () => editor.checkInterrupt()) : undefined;
  return byKeys ?? mergeSort(items.length, (earlier, later) => compare(items[earlier], items[later]));
}

const unique = (items: readonly Value[], { compare }: Order): number[] =>
  [...items.keys()].filter((index) => index === 0 || compare(items[index - 1], items[index]) !== 0);

function rearranging(name: string, failure: Bytes, arrange: typeof sorted): Builtin<Editor>['run'] {
  return (args, editor) => {
    const list = args[0] instanceof VimList ? args[0] : fail(E.argumentMustBeList(name));
    let isComparing = false;
    try {
      const order = orderOf(editor, args);
      unlocked(list, name);
      isComparing = args.length > 1 && !NAMED_ORDERS.has(args[1]);
      const indexes = whileValueLocked(list, () => arrange(list.items, order, editor));
      rearrange(list, indexes);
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
    signature: '(list: list, how?: string|func, dict?: dict): first',
    help: 'sorts a List in place',
    run: rearranging('sort', E.sortCompareFunctionFailed, sorted),
  },
  {
    name: 'uniq',
    signature: '(list: list, how?: string|func, dict?: dict): first',
    help: 'removes each item that equals the one before it',
    run: rearranging('uniq', E.uniqCompareFunctionFailed, unique),
  },
];
