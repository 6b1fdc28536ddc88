// Giving a value to a variable, to a part of one, or to a list of them.
import { toInt } from '../../vimscript/convert.ts';
import { checkAssignable, checkCapital, checkLock, itemLock, lockOf } from '../../vimscript/locks.ts';
import { update } from '../../vimscript/operators.ts';
import { itemOf, missingKey } from '../../vimscript/subscript.ts';
import type { Arithmetic, Assignable, AssignmentTarget, Targets } from '../../vimscript/syntax.ts';
import { Blob, FIXED, Funcref, UNLOCKED, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CallFrame, Interpreter, Scope } from './interpreter.ts';
import { writeSetting } from './settings.ts';
import { compileSpot, type EntrySpot, type RunSpot, type Lvalue } from './lvalue.ts';
import { onlySlot, splitName, undefinedVariable } from './variables.ts';
import { assignVimVariable } from './vim-variables.ts';

export type Assign = (frame: CallFrame, value: Value) => void;

const illegalName = (name: Bytes): never => fail(E.illegalVariableName(name));

function checkFuncrefName({ functions }: Interpreter, { dict, key, name }: EntrySpot, isNew: boolean): void {
  if (dict.isSearchedForCalls) checkCapital(key, name.endsWith(key) ? name : key);
  if (isNew && functions.find(functions.fullName(name))) fail(E.variableNameTakenByFunction(name));
}

function addEntry(interpreter: Interpreter, spot: EntrySpot, value: Value): void {
  const { dict, key, name } = spot;
  if (dict.isScope) {
    if (dict.lock === FIXED || !/^[a-zA-Z_][\w#]*$/.test(key)) illegalName(name.endsWith(key) ? name : key);
    if (key.includes('#') && /^[^g]:/.test(name)) illegalName(name);
    if (value instanceof Funcref) checkFuncrefName(interpreter, spot, true);
  }
  checkLock(dict.lock, name);
  dict.set(key, value);
}

function assignEntry(interpreter: Interpreter, spot: EntrySpot, given: Value, operator?: Arithmetic): void {
  const { dict, key, name } = spot;
  if (!operator && !dict.isScope && dict.lock === UNLOCKED && !dict.lockedKeys) return dict.set(key, given);
  const old = dict.get(key);
  if (old === undefined) {
    if (!operator) return addEntry(interpreter, spot, given);
    return dict.isScope && name.endsWith(key) ? undefinedVariable(name) : missingKey(key);
  }
  if (dict.readOnlyKeys || dict.lockedKeys) checkAssignable(dict, key, name);
  if (operator && typeof old === 'object') checkLock(lockOf(old), name);
  const value = operator ? update(operator, old, given) : given;
  if (dict.isScope) {
    if (value instanceof Funcref) checkFuncrefName(interpreter, spot, false);
    if (dict === interpreter.editor.vimVariables) return assignVimVariable(interpreter.editor, key, old, value);
  }
  dict.set(key, value);
}

function assignItems(spot: RunSpot<'items', VimList>, given: Value, operator?: Arithmetic): void {
  const { container: list, first, last, name } = spot;
  if (!spot.isSlice) {
    checkLock(itemLock(list, first), name);
    return list.replace(first, operator ? update(operator, itemOf(list, first), given) : given);
  }
  const { items } = list;
  const values = given instanceof VimList ? [...given.items] : fail(E.sliceNeedsListOrBlob);
  const fitting = last === undefined ? values : values.slice(0, last - first + 1);
  fitting.forEach((_, i) => checkLock(first + i < items.length ? itemLock(list, first + i) : list.lock, name));
  fitting.forEach((value, i) => (items[first + i] = operator ? update(operator, items[first + i] ?? 0, value) : value));
  if (values.length > fitting.length) fail(E.moreItemsThanTargets);
  if (first + values.length <= (last ?? items.length - 1)) fail(E.fewerItemsThanTargets);
}

function assignBytes(spot: RunSpot<'bytes', Blob>, given: Value, operator?: Arithmetic): void {
  const { container: blob, first, last = blob.bytes.length - 1, isSlice, name } = spot;
  if (operator) fail(E.wrongVariableType(operator));
  checkLock(blob.lock, name);
  if (isSlice && !(given instanceof Blob)) fail(E.sliceNeedsListOrBlob);
  const bytes = isSlice && given instanceof Blob ? given.bytes : String.fromCharCode(toInt(given) & 0xff);
  if (isSlice && bytes.length !== last - first + 1) fail(E.wrongBlobLength);
  blob.bytes = blob.bytes.slice(0, first) + bytes + blob.bytes.slice(first + bytes.length);
}

export function assignSpot(interpreter: Interpreter, spot: Lvalue, value: Value, operator?: Arithmetic): void {
  if (spot.kind === 'entry') assignEntry(interpreter, spot, value, operator);
  else if (spot.kind === 'items') assignItems(spot, value, operator);
  else if (spot.kind === 'bytes') assignBytes(spot, value, operator);
  else illegalName(spot.name);
}

/** A local variable goes straight to its slot unless there is something to check. */
function assignSlot(slot: number, checked: Assign, operator: Arithmetic | undefined, isInClosure: boolean): Assign {
  if (!operator) {
    return (frame, value) => {
      const mayBeOuter = isInClosure && frame.slots[slot] === undefined;
      if (mayBeOuter || value instanceof Funcref || frame.locals?.hasLocks) checked(frame, value);
      else frame.slots[slot] = value;
    };
  }
  return (frame, value) => {
    const old = frame.slots[slot];
    if (old === undefined || lockOf(old) !== UNLOCKED || frame.locals?.hasLocks) checked(frame, value);
    else frame.slots[slot] = update(operator, old, value);
  };
}

function compilePlace(scope: Scope, place: Assignable, operator: Arithmetic | undefined): Assign {
  const { interpreter } = scope;
  const { name, path } = place;
  const spotIn = compileSpot(scope, place);
  const checked: Assign = (frame, value) => assignSpot(interpreter, spotIn(frame), value, operator);
  if (typeof name !== 'string' || path.length > 0) return checked;
  const [letter, key] = splitName(scope, name);
  if (letter === 'g') {
    const spot: Lvalue = { kind: 'entry', dict: interpreter.editor.variables, key, name };
    return (_, value) => assignEntry(interpreter, spot, value, operator);
  }
  const slot = letter === 'l' && key !== 'self' && /^[a-zA-Z_]/.test(key) ? onlySlot(scope, name) : undefined;
  if (slot === undefined) return checked;
  scope.room = Math.max(scope.room, slot + 1);
  return assignSlot(slot, checked, operator, scope.outer !== undefined);
}

export function compileTarget(scope: Scope, target: AssignmentTarget, operator?: Arithmetic): Assign {
  if (target.kind === 'place') return compilePlace(scope, target, operator);
  return (_, value) => writeSetting(scope.interpreter.editor, target, value, operator);
}

/** `compileOne` says what it means to assign to a single target. */
export function compileTargets(targets: Targets, compileOne: (target: AssignmentTarget) => Assign): Assign {
  if (targets.kind !== 'unpack') return compileOne(targets);
  const assigns = targets.targets.map(compileOne);
  const assignRest = targets.rest && compileOne(targets.rest);
  return (frame, value) => {
    const items = value instanceof VimList ? [...value.items] : fail(E.listOrTupleRequired);
    if (items.length > assigns.length && !assignRest) fail(E.lessTargetsThanListItems);
    if (items.length < assigns.length) fail(E.moreTargetsThanListItems);
    for (let i = 0; i < assigns.length; i++) assigns[i](frame, items[i]);
    assignRest?.(frame, new VimList(items.slice(assigns.length)));
  };
}
