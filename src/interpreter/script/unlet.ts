// `:unlet`, `:lockvar` and `:unlockvar`.
import type { Editor } from '../../editor/editor.ts';
import { checkAssignable, checkLock, checkRemovable, lockEntry, lockItem, lockValue } from '../../vimscript/locks.ts';
import { parseAssignable } from '../../vimscript/parse-target.ts';
import { missingKey } from '../../vimscript/subscript.ts';
import type { Assignable } from '../../vimscript/syntax.ts';
import { FIXED, type VimList } from '../../vimscript/values.ts';
import { fail } from '../../base/errors.ts';
import type { LanguageCommand } from '../command.ts';
import type { Action } from '../flow.ts';
import type { Parsing } from '../statement.ts';
import { compileSpot, type RunSpot, type Lvalue } from './lvalue.ts';
import { removeFrom } from '../../vimscript/functions/add-remove.ts';

const DEFAULT_LOCK_DEPTH = 2;

function indexesOf({ container, first, last = Infinity }: RunSpot<'items', VimList>): number[] {
  return Array.from({ length: Math.min(last + 1, container.length) - first }, (_, i) => first + i);
}

function remove(editor: Editor, spot: Lvalue, { path }: Assignable, isQuiet: boolean): void {
  if (spot.kind === 'entry' && spot.dict.has(spot.key)) {
    if (path.length > 0 && spot.dict.readOnlyKeys) checkAssignable(spot.dict, spot.key, spot.name);
    checkRemovable(spot.dict, spot.key, spot.name);
    spot.dict.delete(spot.key);
  } else if (spot.kind === 'items') {
    const { container, first, isSlice, name } = spot;
    checkLock(container.lock, name);
    removeFrom(isSlice ? [container, first, first + indexesOf(spot).length - 1] : [container, first]);
  } else if (spot.kind === 'entry' && path.length > 0) missingKey(spot.key);
  else if (!isQuiet) fail(`E108: No such variable: "${spot.name}"`);
}

function lock(spot: Lvalue, { path }: Assignable, isLocked: boolean, depth: number): void {
  if (spot.kind === 'items') for (const index of indexesOf(spot)) lockItem(spot.container, index, isLocked, depth);
  if (spot.kind !== 'entry') return;
  const { dict, key, name } = spot;
  if (key === '' && path.length === 0) return lockValue(dict, isLocked, depth);
  if (!dict.has(key)) return path.length > 0 ? missingKey(key) : undefined;
  if (dict.readOnlyKeys?.has(key) || (dict.isScope && dict.lock === FIXED))
    fail(`E940: Cannot lock or unlock variable ${name}`);
  if (depth === 0 && isLocked) (dict.lockedKeys ??= new Map()).set(key, dict.lockedKeys.get(key) ?? 'variable');
  else lockEntry(dict, key, isLocked, depth);
}

function compileOne({ reader, scope, editor, name }: Parsing, work: (spot: Lvalue, place: Assignable) => void): Action {
  const { rest } = reader;
  if (reader.take('$')) {
    const variable = reader.read(/\w+/y) || fail(`E475: Invalid argument: ${rest}`);
    if (name !== 'unlet') fail(`E940: Cannot lock or unlock variable $${variable}`);
    return () => void editor.host.env.delete(variable);
  }
  const place = parseAssignable(reader);
  if (!place || !(reader.isAtCommandEnd || reader.sees(/[ \t]/y))) fail(`E488: Trailing characters: ${reader.rest}`);
  const spotIn = compileSpot(scope, place);
  return (frame) => work(spotIn(frame), place);
}

function compileEach(parsing: Parsing, work: (spot: Lvalue, place: Assignable) => void): Action {
  const parts: Action[] = [];
  while (!parsing.reader.skipBlanks().isAtCommandEnd) parts.push(parsing.postponing(() => compileOne(parsing, work)));
  return (frame) => parts.forEach((part) => part(frame));
}

function compileLock(parsing: Parsing): Action {
  const depth = parsing.bang ? Infinity : Number(parsing.reader.read(/\d+/y) || DEFAULT_LOCK_DEPTH);
  return compileEach(parsing, (spot, place) => lock(spot, place, parsing.name === 'lockvar', depth));
}

export const UNLET_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'unl[et]',
    help: 'Remove variables, items or keys; with !, also ones that do not exist',
    bang: true,
    arg: 'required',
    complete: 'var',
    compile: (parsing) => compileEach(parsing, (spot, place) => remove(parsing.editor, spot, place, parsing.bang)),
  },
  {
    name: 'lockv[ar]',
    help: 'Forbid changes to variables, to a given depth',
    bang: true,
    arg: 'required',
    complete: 'var',
    compile: compileLock,
  },
  {
    name: 'unlo[ckvar]',
    help: 'Allow changes to locked variables again',
    bang: true,
    arg: 'required',
    complete: 'var',
    compile: compileLock,
  },
];
