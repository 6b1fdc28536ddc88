// The history, registers, patterns and variables that 'viminfo' keeps.
import type { Editor } from '../../editor/editor.ts';
import { Secrets } from '../../files/encryption/keys.ts';
import { HISTORY_KINDS, type HistoryKind, historyOf } from '../../editor/input/history.ts';
import { lastSearch } from '../../editor/last-search.ts';
import { Register, Registers } from '../../editor/registers.ts';
import { Substitutions } from '../../builtins/text/substitute.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Value } from '../../vimscript/values.ts';
import { VimError } from '../../base/errors.ts';
import { firstOfEach, lastItems, type Limits, type Memory } from './memory.ts';
import { decodeJson, encodeJson } from '../../vimscript/functions/json.ts';

type Texts = Pick<Memory, 'history' | 'registers' | 'unnamedRegister' | 'patterns' | 'variables'>;

const HISTORY_ITEMS: Partial<Record<HistoryKind, string>> = { cmd: ':', search: '/', input: '@' };
const KEPT_VARIABLE = /^[A-Z][^a-z]*$/;

/** What came from the file. Where that is still unchanged, another editor's newer value wins over it. */
class Inherited {
  readonly values = new WeakSet<object>();
}

function mergedHistory(editor: Editor, kind: HistoryKind, stored: Memory, limit: number): Memory['history'] {
  const own = historyOf(editor, kind).entries.map(({ text, separator, time }) => ({ kind, text, separator, time }));
  const all = [...stored.history.filter((entry) => entry.kind === kind), ...own].sort((a, b) => a.time - b.time);
  return lastItems(firstOfEach(all.reverse(), ({ text, separator }) => `${separator}\n${text}`).reverse(), limit);
}

function mergedRegisters(editor: Editor, stored: Memory, limits: Limits): Memory['registers'] {
  const maxLines = limits.number('<', limits.number('"', Infinity));
  const maxBytes = limits.number('s', Infinity) * 1024;
  if (maxLines === 0 || maxBytes === 0) return [];
  const { values } = editor.state.get(Inherited);
  const changed = [...editor.state.get(Registers).stored].filter(([name, register]) => {
    const yields = values.has(register) && stored.registers.some((other) => other.name === name);
    return !yields && register.passage.byteCount <= maxBytes;
  });
  const own = changed.map(([name, { shape, width, lines }]) => ({
    name,
    shape,
    width,
    lines: lines.slice(0, maxLines),
  }));
  return firstOfEach([...own, ...stored.registers], ({ name }) => name).filter(({ lines }) => lines.length > 0);
}

function mergedPatterns(editor: Editor, stored: Memory, limits: Limits): Memory['patterns'] {
  const { search, substitute, latestKind, latest, offset, isHighlighted } = lastSearch(editor);
  if (limits.number('/', 1) === 0) return undefined;
  if (!latest || (stored.patterns && editor.state.get(Inherited).values.has(latest))) return stored.patterns;
  const { replacement } = editor.state.get(Substitutions);
  return { search, substitute, latestKind, offset, isHighlighted, replacement };
}

/** Undefined for what JSON cannot hold. */
function unlessInvalid(convert: () => Value): Value | undefined {
  try {
    return convert();
  } catch (thrown) {
    if (thrown instanceof VimError) return undefined;
    throw thrown;
  }
}

function ownVariables(editor: Editor): Memory['variables'] {
  const kept = editor.variables.entries().filter(([name]) => KEPT_VARIABLE.test(name));
  const encoded = kept.map(([name, value]) => ({
    name,
    value: toText(unlessInvalid(() => encodeJson(value, false)) ?? ''),
  }));
  return encoded.filter(({ value }) => value !== '');
}

/** After a secret file was edited, anything typed or yanked may be part of it, so what is stored stays as it is. */
export function gatherTexts(editor: Editor, stored: Memory, limits: Limits): Texts {
  if (editor.state.get(Secrets).wereSeen) return stored;
  const limitOf = (kind: HistoryKind): number => limits.number(HISTORY_ITEMS[kind] ?? '', editor.options.history);
  return {
    history: HISTORY_KINDS.flatMap((kind) => mergedHistory(editor, kind, stored, limitOf(kind))),
    registers: mergedRegisters(editor, stored, limits),
    unnamedRegister: editor.state.get(Registers).unnamed ?? stored.unnamedRegister,
    patterns: mergedPatterns(editor, stored, limits),
    variables: limits.has('!') ? firstOfEach([...ownVariables(editor), ...stored.variables], ({ name }) => name) : [],
  };
}

function restoreRegisters(editor: Editor, stored: Memory, force: boolean): void {
  const registers = editor.state.get(Registers);
  for (const { name, lines, shape, width } of stored.registers) {
    if (!/^[a-z0-9-]$/.test(name) || lines.length === 0 || (registers.stored.has(name) && !force)) continue;
    const register = new Register([...lines], shape, width);
    registers.stored.set(name, register);
    editor.state.get(Inherited).values.add(register);
    if (name === stored.unnamedRegister) registers.unnamed = name;
  }
}

function restorePatterns(editor: Editor, { patterns }: Memory, limits: Limits, force: boolean): void {
  const last = lastSearch(editor);
  if (!patterns || (last.latest && !force)) return;
  const { search, substitute, latestKind, offset } = patterns;
  Object.assign(last, { search, substitute, latestKind, offset });
  last.setHighlighted(patterns.isHighlighted && !limits.has('h'));
  if (last.latest) editor.state.get(Inherited).values.add(last.latest);
  editor.state.get(Substitutions).replacement = patterns.replacement;
}

/** Without `force`, what is already set stays. */
export function restoreTexts(editor: Editor, stored: Memory, limits: Limits, force: boolean): void {
  for (const kind of HISTORY_KINDS) {
    const history = historyOf(editor, kind);
    history.entries = mergedHistory(editor, kind, stored, editor.options.history).map((entry, index) => ({
      ...entry,
      number: index + 1,
    }));
    history.lastNumber = history.entries.length;
  }
  restoreRegisters(editor, stored, force);
  restorePatterns(editor, stored, limits, force);
  for (const { name, value } of limits.has('!') ? stored.variables : []) {
    const decoded = KEPT_VARIABLE.test(name) ? unlessInvalid(() => decodeJson(value, false)) : undefined;
    if (decoded !== undefined) editor.variables.set(name, decoded);
  }
}
