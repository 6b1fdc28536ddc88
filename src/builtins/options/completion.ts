// Completing the argument of `:set`.
import { addCompletion, fuzzyMatches, isFuzzy, startingWith } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { ALL_OPTIONS, findOption, outputCodeNames } from '../../editor/options/catalog.ts';
import type { Bytes } from '../../base/bytes.ts';
import { NAMED_KEYS } from '../../base/key-names.ts';
import { isSpecialKey, keyName } from '../../base/keys.ts';
import { terminalCodes, valueText } from './listing.ts';

const FOLDER_OPTIONS = ['backupdir', 'cdpath', 'directory', 'packpath', 'path', 'runtimepath', 'viewdir'];
const ASSIGNMENT = /^(?:no|inv)?(<[^>]+>|t_..|\w+)[-+^]?[=:]/;

const lastSetting = (arg: Bytes): Bytes => /^(?:(?:\\[^]|[^ \t\\])*[ \t]+)*(.*)/s.exec(arg)?.[1] ?? '';

/** The kind of name that `arg` ends in, and where that starts. */
export function placeInSettings(arg: Bytes): { kind: string; start: number } | undefined {
  const setting = lastSetting(arg);
  const start = arg.length - setting.length;
  const [head, name] = ASSIGNMENT.exec(setting) ?? [];
  if (head === undefined)
    return { kind: 'option', start: start + (/^(no(?!vice)|inv)/.exec(setting)?.[0].length ?? 0) };
  const option = findOption(name);
  if (!option || (typeof option.initial === 'boolean' && !/^(no|inv)/.test(setting))) return undefined;
  if (head === setting) return { kind: 'option_value', start: arg.length };
  if (option.name === 'filetype') return { kind: 'filetype', start: start + head.length };
  if (!option.traits.path) return undefined;
  const item = /(?:\\{3} |\\,|[^, ])*$/.exec(setting.slice(head.length))?.[0].replace(/^file:/, '') ?? '';
  return { kind: FOLDER_OPTIONS.includes(option.name) ? 'dir' : 'file', start: arg.length - item.length };
}

function presentValue(editor: Editor, arg: Bytes): Bytes[] {
  const option = findOption(ASSIGNMENT.exec(lastSetting(arg))?.[1] ?? '');
  if (!option || /^(no|inv)/.test(lastSetting(arg))) return [];
  return [valueText(editor, option, 'both').replace(/[ \t\\|"]/g, '\\$&')];
}

function terminalNames(editor: Editor, lead: Bytes): Bytes[] {
  const codes = [...new Set([...outputCodeNames(), ...terminalCodes(editor).map(({ name }) => name)])];
  if (lead[0] !== '<') return codes;
  const keys = NAMED_KEYS.filter(([name, key]) => isSpecialKey(key) && keyName(key) === `<${name}>`);
  return [...codes.map((name) => `<${name}>`), ...keys.map(([name]) => `<${name}>`).sort()];
}

/** A short name stands for its long one. Terminal codes and keys are offered only when `lead` starts like one. */
function optionNames(editor: Editor, lead: Bytes, arg: Bytes): Bytes[] {
  if (/^(t_|<)/.test(lead)) return startingWith(editor, terminalNames(editor, lead), lead);
  const onlyFlags = lastSetting(arg) !== lead;
  const options = ALL_OPTIONS.filter(({ initial }) => !onlyFlags || typeof initial === 'boolean');
  const names = [...(onlyFlags ? [] : ['all', 'termcap']), ...options.map(({ name }) => name).sort()];
  if (!onlyFlags && isFuzzy(editor, lead)) return fuzzyMatches(names, lead);
  const fitting = new Set(startingWith(editor, [...names, ...options.map(({ short }) => short)], lead));
  return names.filter((name) => fitting.has(name) || fitting.has(findOption(name)?.short || name));
}

export function addOptionCompletions(editor: Editor): void {
  const traits = { matched: true, ordered: true };
  addCompletion(editor, 'option', (lead, arg) => optionNames(editor, lead, arg || lead), traits);
  addCompletion(editor, 'option_value', (_, arg) => presentValue(editor, arg), traits);
}
