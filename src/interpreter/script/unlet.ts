// `:unlet`, `:lockvar` and `:unlockvar`.
import { checkAssignable, checkLock, checkRemovable, lockEntry, lockItem, lockValue } from '../../vimscript/locks.ts';
import { missingKey } from '../../vimscript/subscript.ts';
import type { Assignable } from '../../vimscript/syntax.ts';
import { FIXED, type VimList } from '../../vimscript/values.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import type { Action } from '../flow.ts';
import { compileSpot, type RunSpot, type Lvalue } from './lvalue.ts';
import { removeFrom } from '../../vimscript/functions/add-remove.ts';
import { Scope } from './interpreter.ts';
import type { Invalid, NodeOf, Removable, Statement } from '../../vimscript/statements/tree.ts';
import type { Bytes } from '../../base/bytes.ts';
import { compileValid } from '../execute.ts';
import { Program } from '../program.ts';

function indexesOf({ container, first, last = Infinity }: RunSpot<'items', VimList>): number[] {
  return Array.from({ length: Math.min(last + 1, container.length) - first }, (_, i) => first + i);
}

function remove(spot: Lvalue, { path }: Assignable, isQuiet: boolean): void {
  if (spot.kind === 'entry' && spot.dict.has(spot.key)) {
    if (path.length > 0 && spot.dict.readOnlyKeys) checkAssignable(spot.dict, spot.key, spot.name);
    checkRemovable(spot.dict, spot.key, spot.name);
    spot.dict.delete(spot.key);
  } else if (spot.kind === 'items') {
    const { container, first, isSlice, name } = spot;
    checkLock(container.lock, name);
    removeFrom(isSlice ? [container, first, first + indexesOf(spot).length - 1] : [container, first]);
  } else if (isQuiet) return;
  else if (spot.kind === 'entry' && path.length > 0) missingKey(spot.key);
  else fail(E.noSuchVariable(spot.name));
}

function lock(spot: Lvalue, { path }: Assignable, isLocked: boolean, depth: number): void {
  if (spot.kind === 'items') for (const index of indexesOf(spot)) lockItem(spot.container, index, isLocked, depth);
  if (spot.kind !== 'entry') return;
  const { dict, key, name } = spot;
  if (key === '' && path.length === 0) return lockValue(dict, isLocked, depth);
  if (!dict.has(key)) return path.length > 0 ? missingKey(key) : undefined;
  if (dict.readOnlyKeys?.has(key) || (dict.isScope && dict.lock === FIXED)) fail(E.cannotLockVariable(name));
  if (depth === 0 && isLocked) (dict.lockedKeys ??= new Map()).set(key, dict.lockedKeys.get(key) ?? 'variable');
  else lockEntry(dict, key, isLocked, depth);
}

/** Undefined when a variable, an item or a key on the way to it does not exist. */
function unlessMissing(find: () => Lvalue): Lvalue | undefined {
  try {
    return find();
  } catch (thrown) {
    if (thrown instanceof VimError && /^E(121|684|689|716):/.test(thrown.message)) return undefined;
    throw thrown;
  }
}

type Work = (spot: Lvalue, place: Assignable) => void;

function compileEach(
  scope: Scope,
  names: readonly (Removable | Invalid)[],
  work: Work,
  onEnvironment: (name: Bytes) => void,
  isQuiet = false,
): Action {
  const compileOne = (place: Removable): Action => {
    if (place.kind === 'environment') return () => onEnvironment(place.name);
    const spotIn = compileSpot(scope, place);
    return (frame) => {
      const spot = isQuiet ? unlessMissing(() => spotIn(frame)) : spotIn(frame);
      if (spot) work(spot, place);
    };
  };
  const parts = names.map((name) => compileValid(name, compileOne));
  return (frame) => parts.forEach((part) => part(frame));
}

export function compileUnlet({ names }: NodeOf<'unlet'>, { scope }: Program, { bang }: Statement): Action {
  const { env } = scope.interpreter.editor.host;
  return compileEach(
    scope,
    names,
    (spot, place) => remove(spot, place, bang),
    (name) => env.delete(name),
    bang,
  );
}

export function compileLock({ names, depth }: NodeOf<'lockvar'>, { scope }: Program, { name }: Statement): Action {
  const work: Work = (spot, place) => lock(spot, place, name === 'lockvar', depth);
  return compileEach(scope, names, work, (variable) => fail(E.cannotLockVariable(`$${variable}`)));
}
