// Finding a variable by its name.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { VimDict } from '../../vimscript/dict.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Evaluate, CallFrame, Scope } from './interpreter.ts';
import { argumentScopeOf, extraListOf, localsOf } from './local-scope.ts';

export type Lookup = (frame: CallFrame) => Value | undefined;

/** Old scripts write these without their `v:`. */
const OLD_NAMES = new Set(['count', 'errmsg', 'shell_error', 'this_session', 'version']);
const READ_ONLY_IN_BUFFER = new Set(['changedtick']);

/** The letter of the scope that a name lies in, and the name within it. */
export function splitName(scope: Scope, name: Bytes): [letter: string, key: Bytes] {
  if (name[1] === ':') return [name[0], name.slice(2)];
  if (OLD_NAMES.has(name) && scope.interpreter.version < 3) return ['v', name];
  return [scope.isLocal ? 'l' : 'g', name];
}

/** `b:`, with an up-to-date `b:changedtick`. */
export function bufferScope({ variables, changedTick }: TextBuffer): VimDict {
  variables.set('changedtick', changedTick);
  variables.readOnlyKeys = READ_ONLY_IN_BUFFER;
  return variables;
}

/** Undefined where there is no such scope, like `l:` outside a function. */
export function scopeDict(frame: CallFrame, letter: string): VimDict | undefined {
  const { editor, scripts } = frame.scope.interpreter;
  switch (letter) {
    case 'g':
      return editor.variables;
    case 's':
      return scripts.byId(editor.origin.scriptId)?.variables;
    case 'b':
      return bufferScope(editor.buffer);
    case 'w':
      return editor.window.variables;
    case 't':
      return editor.tab.variables;
    case 'v':
      return editor.vimVariables;
  }
  if (!frame.scope.isLocal) return undefined;
  return letter === 'l' ? localsOf(frame) : letter === 'a' ? argumentScopeOf(frame) : undefined;
}

/** The scope that an assignment to a name goes to: in a closure, that of the call which has the variable. */
export function holderOf(frame: CallFrame, letter: string, key: Bytes): VimDict | undefined {
  if (letter === 'l' && frame.outer) {
    for (let each: CallFrame | undefined = frame; each; each = each.outer) {
      if (localsOf(each).has(key)) return localsOf(each);
    }
  }
  return scopeDict(frame, letter);
}

function ownLookup(scope: Scope, letter: string, key: Bytes): Lookup {
  if (letter === 'a') {
    if (key === '0') return (frame) => frame.extra.length;
    if (key === '000') return extraListOf;
    if (key === 'firstline') return (frame) => frame.firstLine;
    if (key === 'lastline') return (frame) => frame.lastLine;
    const index = Number(key) - 1;
    if (/^[1-9]\d*$/.test(key)) return (frame) => frame.extra[index];
  }
  const slot = scope.slotOf(letter === 'a' ? `a:${key}` : key);
  return (frame) => frame.slots[slot];
}

function localLookup(scope: Scope, letter: string, key: Bytes): Lookup {
  const own = ownLookup(scope, letter, key);
  if (!scope.outer) return own;
  const outer = localLookup(scope.outer, letter, key);
  return (frame) => {
    const value = own(frame);
    return value === undefined && frame.outer ? outer(frame.outer) : value;
  };
}

/** The slot of a variable that can be nowhere else. */
export function onlySlot(scope: Scope, name: Bytes): number | undefined {
  const [letter, key] = splitName(scope, name);
  if (!scope.isLocal || key === '') return undefined;
  if (letter === 'a') return scope.slots.get(name);
  return letter === 'l' ? scope.slotOf(key) : undefined;
}

/** With `autoloads`, a missing `g:auto#name` has its script sourced. */
export function compileLookup(scope: Scope, name: Bytes, autoloads = true): Lookup {
  const [letter, key] = splitName(scope, name);
  const { editor, functions, scripts } = scope.interpreter;
  const { variables } = editor;
  if (key === '') return (frame) => scopeDict(frame, letter);
  if (scope.isLocal && (letter === 'l' || letter === 'a')) return localLookup(scope, letter, key);
  if (letter === 's') return () => scripts.byId(editor.origin.scriptId)?.variables.get(key);
  if (letter !== 'g') return (frame) => scopeDict(frame, letter)?.get(key);
  if (!autoloads || !key.includes('#')) return () => variables.get(key);
  return () => {
    if (!variables.has(key)) functions.autoload(key);
    return variables.get(key);
  };
}

export const readVariable = (frame: CallFrame, name: Bytes, autoloads = true): Value | undefined =>
  compileLookup(frame.scope, name, autoloads)(frame);

export const undefinedVariable = (name: Bytes): never => fail(E.undefinedVariable(name));

/** Like `compileLookup`, for a variable that must exist. */
export function compileRead(scope: Scope, name: Bytes): Evaluate {
  const lookup = compileLookup(scope, name);
  const anywhere: Evaluate = (frame) => {
    const value = lookup(frame);
    return value === undefined ? undefinedVariable(name) : value;
  };
  const slot = onlySlot(scope, name);
  if (slot === undefined) return anywhere;
  return (frame) => {
    const value = frame.slots[slot];
    return value === undefined ? anywhere(frame) : value;
  };
}
