// `map()`, `filter()` and the other functions that apply an expression to each item.
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toInt, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { rearrange } from '../../vimscript/list-moves.ts';
import { checkAssignable, checkLock, checkRemovable, itemLock } from '../../vimscript/locks.ts';
import { isTrue } from '../../vimscript/operators.ts';
import { Blob, FIXED, Funcref, namesNothing, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { splitClusters } from '../../base/utf8.ts';
import { surviving, type Visit, visiting, whileValueLocked } from './visitor.ts';

type Name = 'map' | 'mapnew' | 'filter';

const bytesOf = ({ bytes }: Blob): number[] => Array.from(bytes, (byte) => byte.charCodeAt(0));

/** Changes `into`, which for `mapnew()` is not `list`. */
function mapList(list: VimList, into: VimList, visit: Visit): void {
  const { items, lock, lockedItems } = list;
  whileValueLocked(list, () => {
    for (let i = 0; i < items.length; i++) {
      if (list === into && (lock === FIXED || lockedItems)) checkLock(itemLock(list, i), 'map() argument');
      const result = visit(i, items[i]);
      if (result === undefined) return;
      into.items[i] = result;
    }
  });
}

function filterList(list: VimList, visit: Visit): void {
  const { items } = list;
  const kept: number[] = [];
  let index = 0;
  checkLock(list.lock, 'filter() argument');
  try {
    whileValueLocked(list, () => {
      for (let keeps; index < items.length && (keeps = visit(index, items[index])) !== undefined; index++) {
        if (isTrue(keeps)) kept.push(index);
      }
    });
  } finally {
    while (index < items.length) kept.push(index++);
    rearrange(list, kept);
  }
}

function visitDict(name: Name, dict: VimDict, into: VimDict, visit: Visit): void {
  const what = `${name}() argument`;
  if (name === 'filter') checkLock(dict.lock, what);
  for (const [key, value] of dict.entries()) {
    if (name === 'map') checkAssignable(dict, key, what);
    const result = whileValueLocked(dict, () => visit(key, value));
    if (result === undefined) return;
    if (name !== 'filter') into.set(key, result);
    else if (!isTrue(result)) {
      checkRemovable(dict, key, what);
      dict.delete(key);
    }
  }
}

function visitBlob(name: Name, blob: Blob, into: Blob, visit: Visit): void {
  if (name !== 'mapnew') checkLock(blob.lock, `${name}() argument`);
  const { bytes } = blob;
  let done = '';
  for (let i = 0; i < bytes.length; i++) {
    const result = whileValueLocked(blob, () => visit(i, bytes.charCodeAt(i)));
    if (result === undefined) return;
    if (typeof result !== 'number' && typeof result !== 'boolean') fail(E.invalidOperationForBlob);
    done += name !== 'filter' ? String.fromCharCode(Number(result) & 0xff) : result ? bytes[i] : '';
    into.bytes = done + bytes.slice(i + 1);
  }
}

function visitText(editor: Editor, name: Name, text: Bytes, how: Value): Bytes {
  let done = '';
  visiting(editor, how, (visit) => {
    for (const [index, char] of splitClusters(text).entries()) {
      const result = visit(index, char);
      if (result === undefined) return;
      if (name === 'filter') done += isTrue(result) ? char : '';
      else done += typeof result === 'string' ? result : fail(E.stringRequired);
    }
  });
  return done;
}

function transform(name: Name, [container, how]: Value[], editor: Editor): Value {
  const isNew = name === 'mapnew';
  if (how instanceof Funcref && namesNothing(how)) return container;
  if (typeof container === 'string') return visitText(editor, name, container, how);
  if (container instanceof VimList) {
    const into = isNew ? new VimList() : container;
    visiting(editor, how, (visit) =>
      name === 'filter' ? filterList(container, visit) : mapList(container, into, visit),
    );
    return into;
  }
  if (container instanceof VimDict) {
    const into = isNew ? new VimDict() : container;
    const work = (): void => visiting(editor, how, (visit) => visitDict(name, container, into, visit));
    if (name === 'filter') container.whileWalking(work);
    else work();
    return into;
  }
  if (container instanceof Blob) {
    const into = isNew ? new Blob(container.bytes) : container;
    visiting(editor, how, (visit) => visitBlob(name, container, into, visit));
    return into;
  }
  editor.error(E.argumentMustBeIterable(name));
  return isNew ? 0 : container;
}

function itemsOf(container: Value): [items: readonly Value[], type: string] {
  if (container instanceof VimList) return [container.items, 'List'];
  if (container instanceof Blob) return [bytesOf(container), 'Blob'];
  return typeof container === 'string' ? [splitClusters(container), 'String'] : fail(E.sequenceRequiredFirst);
}

function reduce([container, callee, initial]: Value[], editor: Editor): Value {
  const [items, type] = itemsOf(container);
  if (namesNothing(callee instanceof Funcref ? callee : toText(callee))) fail(E.missingFunctionArgument);
  if (initial === undefined && items.length === 0) fail(E.reduceOfEmpty(type));
  if (type === 'String' && initial !== undefined && typeof initial !== 'string') fail(E.stringRequiredFor('3'));
  if (type === 'Blob' && initial !== undefined && typeof initial !== 'number') fail(E.numberRequiredFor('3'));
  let result = initial === undefined ? items[0] : initial;
  const fold = (): void => {
    for (let i = initial === undefined ? 1 : 0; i < items.length && !editor.errors.hasFailed; i++) {
      result = editor.call(callee, [result, items[i]]);
    }
  };
  surviving(editor, () => (container instanceof VimList ? whileValueLocked(container, fold) : fold()));
  return result;
}

function indexOf([container, how, options]: Value[], editor: Editor): number {
  if (!(container instanceof VimList || container instanceof Blob)) fail(E.listOrBlobRequiredFor);
  if (typeof how !== 'string' && !(how instanceof Funcref)) fail(E.stringOrFunctionRequiredFor);
  const [items] = itemsOf(container);
  const start = options === undefined ? 0 : toInt(needDict(options, 3).get('startidx') ?? 0);
  let found = -1;
  if (namesNothing(how) || (start < -items.length && container instanceof VimList)) return found;
  visiting(editor, how, (visit) => {
    for (let i = start < 0 ? Math.max(0, items.length + start) : start; i < items.length && found < 0; i++) {
      const result = visit(i, items[i]);
      if (result === undefined) return;
      if (isTrue(result)) found = i;
    }
  });
  return found;
}

const transformer = (name: Name, help: string): Builtin<Editor> => ({
  name,
  signature:
    name === 'mapnew'
      ? '(container: string|blob|list|dict, expr: any): string|blob|list|dict'
      : '(container: string|blob|list|dict, expr: string|func): first',
  help,
  run: (args, editor) => transform(name, args, editor),
});

export const MAPPING_FUNCTIONS: readonly Builtin<Editor>[] = [
  transformer('map', 'replaces each item with what an expression or function makes of it'),
  transformer('mapnew', 'like map(), but gives a new container'),
  transformer('filter', 'removes the items for which an expression or function is false'),
  {
    name: 'reduce',
    signature: '(container: string|blob|list, func: any, initial?: any): any',
    help: 'folds the items into one value',
    run: reduce,
  },
  {
    name: 'indexof',
    signature: '(container: blob|list, expr: string|func, options?: dict): number',
    help: 'the index of the first item for which an expression is true',
    onError: -1,
    run: indexOf,
  },
];
