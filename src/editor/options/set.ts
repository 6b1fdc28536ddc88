// Getting and setting an option by name, with its checks and its side effects.
import { toInt, toText } from '../../vimscript/convert.ts';
import { ErrorSeries } from '../../vimscript/failure.ts';
import type { Value } from '../../vimscript/values.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import type { Editor } from '../editor.ts';
import { Signal } from '../../base/signal.ts';
import { isChanged } from '../buffer-kinds.ts';
import { findOption, isKeyCode, type Option } from './catalog.ts';
import type { OptionValue } from './row.ts';
import {
  optionHolderOf,
  isLocal,
  noteOrigin,
  type OptionTarget,
  originOf,
  readEffective,
  readGlobal,
  readLocal,
  StoredOptions,
  unsetValue,
  writeGlobal,
  writeLocal,
} from './store.ts';
import { type OptionChange, type OptionScope, OptionWatchers } from './watch.ts';

export { findOption };

export class OptionEvents {
  /** After the watchers have accepted a value; the second argument holds the values from before. */
  readonly onSet = new Signal<OptionChange, { local: OptionValue; global: OptionValue }>();
}

export const needOption = (name: string): Option => findOption(name) ?? fail(E.unknownOptionName(name));

const current = (editor: Editor): OptionTarget => ({ buffer: editor.buffer, window: editor.window });

/** With 'local', a global-local option that has no local value gives '' or -1. */
export function getOption(
  editor: Editor,
  name: string,
  scope: OptionScope = 'both',
  target = current(editor),
): OptionValue {
  const option = needOption(name);
  // What can never be written has no changes to lose.
  if (option.name === 'modified' && scope !== 'global') return isChanged(target.buffer);
  const read = scope === 'both' ? readEffective : scope === 'local' ? readLocal : readGlobal;
  return read(editor, option, target);
}

/** A key that has no code counts as an option that does not exist, though it can be set. */
export const isUnsetKeyCode = (editor: Editor, option: Option): boolean =>
  isKeyCode(option) && getOption(editor, option.name) === '';

/** The value of `&name` in a script. It never gives away the encryption key. */
export function optionAsValue(
  editor: Editor,
  name: string,
  scope: OptionScope = 'both',
  target = current(editor),
): Value {
  const value = getOption(editor, name, scope, target);
  if (name === 'key' && value !== '') return '*****';
  return typeof value === 'boolean' ? Number(value) : value;
}

/** `:let &name = value`. */
export function setOptionFromValue(
  editor: Editor,
  name: string,
  value: Value,
  scope: OptionScope = 'both',
  target = current(editor),
): void {
  const { initial, traits } = needOption(name);
  if (typeof initial === 'string') return setOption(editor, name, toText(value), scope, target);
  const number = toInt(value);
  if (typeof value === 'string' && number === 0 && !/^0+$/.test(value)) fail(E.optionNeedsNumber(name, value));
  const isNumeric = typeof initial === 'number' || (traits.globalLocal && scope === 'local' && number === -1);
  setOption(editor, name, isNumeric ? number : number !== 0, scope, target);
}

/** Sets an option as `:set`, `:setlocal` or `:setglobal` does. A bad value throws a `VimError`. */
export function setOption(
  editor: Editor,
  name: string,
  value: OptionValue,
  scope: OptionScope = 'both',
  target = current(editor),
): void {
  const option = needOption(name);
  if (option.traits.secure && editor.context.sandbox) fail(E.notAllowedInSandbox);
  if (option.traits.secure && editor.context.secure) fail(E.notAllowedHere);
  const unsets = option.traits.globalLocal && scope === 'local' && value === unsetValue(option);
  const problem = typeof value === 'string' ? option.traits.check?.(value) : undefined;
  if (problem && !unsets) throw new ErrorSeries(problem.split('\n'));
  if (typeof value === 'number' && !unsets) applyNumber(editor, option, value, scope, target);
  else apply(editor, option, withScriptNumber(editor, option, value), scope, target);
}

/** An expression that starts with the name of a script's own function keeps working when it is read and set again. */
function withScriptNumber({ origin }: Editor, { name }: Option, value: OptionValue): OptionValue {
  const isExpression = typeof value === 'string' && /expr$|^foldtext$|^charconvert$/.test(name);
  return isExpression && origin.scriptId > 0 ? value.replace(/^(s:|<SID>)/, `<SNR>${origin.scriptId}_`) : value;
}

/** Their numbers are no amounts, so one that is too low is just as invalid as one that is too high. */
const NAME_A_CHOICE = ['iminsert', 'imsearch', 'regexpengine'];

/** A number out of range is both an error and replaced with one that works. */
function applyNumber(editor: Editor, option: Option, value: number, scope: OptionScope, target: OptionTarget): void {
  const { min = -Infinity, max = Infinity, fallback, clamps } = option.traits;
  const isInRange = value >= min && value <= max;
  apply(editor, option, isInRange ? value : (fallback ?? clamp(value, min, max)), scope, target);
  if (!isInRange && !clamps)
    fail(value < min && !NAME_A_CHOICE.includes(option.name) ? E.mustBePositive : E.invalidArgument);
}

function apply(editor: Editor, option: Option, value: OptionValue, scope: OptionScope, target: OptionTarget): void {
  const before = { local: readLocal(editor, option, target), global: readGlobal(editor, option, target) };
  const old = scope === 'global' ? before.global : readEffective(editor, option, target);
  const change: OptionChange = { name: option.name, old, value, scope, buffer: target.buffer, window: target.window };
  const { byName, forAll } = editor.state.get(OptionWatchers);
  store(editor, option, value, scope, target);
  const watchers = [...(byName.get(option.name) ?? []), ...forAll];
  let done = 0;
  try {
    for (; done < watchers.length; done++) watchers[done](change);
  } catch (thrown) {
    if (thrown instanceof VimError) {
      writeGlobal(editor, option, target, before.global);
      if (isLocal(option)) writeLocal(editor, option, target, before.local);
      // Those that accepted the value have to follow it back.
      for (const watcher of watchers.slice(0, done)) watcher({ ...change, old: value, value: old });
    }
    throw thrown;
  }
  noteOrigin(editor, option, target, scope);
  editor.state.get(OptionEvents).onSet.emit(change, before);
}

function store(editor: Editor, option: Option, value: OptionValue, scope: OptionScope, target: OptionTarget): void {
  if (scope !== 'local' || !isLocal(option)) writeGlobal(editor, option, target, value);
  if (scope === 'global' || !isLocal(option)) return;
  // `:set` drops the local text of a global-local option, but overwrites a local number or flag.
  const keepsLocal = typeof value !== 'string' && optionHolderOf(option, target).overrides.has(option.name);
  const drops = scope === 'both' && option.traits.globalLocal && !keepsLocal;
  writeLocal(editor, option, target, drops ? unsetValue(option) : value);
}

/** What `:set name&` gives. */
export function defaultOf(editor: Editor, option: Option, forVi = editor.options.compatible): OptionValue {
  return (
    (forVi ? option.traits.vi : undefined) ??
    editor.state.get(StoredOptions).defaults.get(option.name) ??
    option.initial
  );
}

/** Sets an option and its default at start-up, with no side effects. */
export function setDefault(editor: Editor, name: string, value: OptionValue): void {
  const option = needOption(name);
  editor.state.get(StoredOptions).defaults.set(option.name, value);
  store(editor, option, value, 'both', current(editor));
}

/** Whether the user or a script has set an option. */
export function wasSet(editor: Editor, name: string): boolean {
  const option = needOption(name);
  return originOf(editor, option, current(editor)) !== undefined;
}
