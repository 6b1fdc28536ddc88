// Reading and writing the global and local values of options, with no checks and no side effects.
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import type { Option } from './catalog.ts';
import type { OptionValue } from './row.ts';
import type { OptionScope } from './watch.ts';
import type { ScriptLocation } from '../../vimscript/statements/tree.ts';

/** Whose local values are meant. */
export interface OptionTarget {
  readonly buffer: TextBuffer;
  readonly window: Window;
}

type Values = Record<string, OptionValue>;

/** The values of inert options and terminal codes, once they are set. */
export class StoredOptions {
  readonly values: Values = {};
  /** Defaults that depend on the environment or the terminal. */
  readonly defaults = new Map<string, OptionValue>();
}

/** Where each option was last set, for `:verbose set`. */
export class OptionOrigins {
  readonly byName = new Map<string, ScriptLocation>();
}

export const isLocal = ({ home }: Option): boolean => home === 'buffer' || home === 'window';

export const optionHolderOf = ({ home }: Option, target: OptionTarget): TextBuffer | Window =>
  home === 'buffer' ? target.buffer : target.window;

/** What `:setlocal` shows, and takes, for a global-local option that has no local value. */
export function unsetValue({ name, initial }: Option): OptionValue {
  if (typeof initial === 'string') return '';
  return name === 'undolevels' ? -123456 : -1;
}

function globalValues(editor: Editor, { home, traits }: Option, target: OptionTarget): Values {
  if (home === 'inert' || home === 'terminal') return editor.state.get(StoredOptions).values;
  return home === 'window' && !traits.globalLocal ? target.window.globalOptions : editor.options;
}

export const readGlobal = (editor: Editor, option: Option, target: OptionTarget): OptionValue =>
  globalValues(editor, option, target)[option.name] ?? option.initial;

export function readEffective(editor: Editor, option: Option, target: OptionTarget): OptionValue {
  if (!isLocal(option)) return readGlobal(editor, option, target);
  const values: Values = optionHolderOf(option, target).options;
  return values[option.name];
}

export function readLocal(editor: Editor, option: Option, target: OptionTarget): OptionValue {
  const isUnset = option.traits.globalLocal && !optionHolderOf(option, target).overrides.has(option.name);
  return isUnset ? unsetValue(option) : readEffective(editor, option, target);
}

export function writeGlobal(editor: Editor, option: Option, target: OptionTarget, value: OptionValue): void {
  globalValues(editor, option, target)[option.name] = value;
  if (!option.traits.globalLocal) return;
  for (const holder of option.home === 'buffer' ? editor.buffers.values() : editor.allWindows) {
    const values: Values = holder.options;
    if (!holder.overrides.has(option.name)) values[option.name] = value;
  }
}

export function writeLocal(editor: Editor, option: Option, target: OptionTarget, value: OptionValue): void {
  const holder = optionHolderOf(option, target);
  const values: Values = holder.options;
  const follows = option.traits.globalLocal && value === unsetValue(option);
  values[option.name] = follows ? readGlobal(editor, option, target) : value;
  if (follows) holder.overrides.delete(option.name);
  else if (option.traits.globalLocal) holder.overrides.add(option.name);
}

function originsOf(editor: Editor, option: Option, target: OptionTarget): Map<string, ScriptLocation> {
  return (isLocal(option) ? optionHolderOf(option, target) : editor).state.get(OptionOrigins).byName;
}

export function noteOrigin(editor: Editor, option: Option, target: OptionTarget, scope: OptionScope): void {
  if (scope !== 'local') editor.state.get(OptionOrigins).byName.set(option.name, editor.origin);
  if (scope !== 'global') originsOf(editor, option, target).set(option.name, editor.origin);
}

export function forgetOrigin(editor: Editor, option: Option): void {
  editor.state.get(OptionOrigins).byName.delete(option.name);
  originsOf(editor, option, editor).delete(option.name);
}

/** A local value that was taken over from the global one has its origin too. */
export function originOf(
  editor: Editor,
  option: Option,
  target: OptionTarget,
  scope: OptionScope = 'both',
): ScriptLocation | undefined {
  const global = editor.state.get(OptionOrigins).byName.get(option.name);
  if (scope === 'global') return global;
  const isInherited = readEffective(editor, option, target) === readGlobal(editor, option, target);
  return originsOf(editor, option, target).get(option.name) ?? (isInherited ? global : undefined);
}
