// Options, mappings and variables as the commands that set them.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { ALL_OPTIONS, type Option } from '../../editor/options/catalog.ts';
import type { OptionValue } from '../../editor/options/row.ts';
import { defaultOf } from '../../editor/options/set.ts';
import { isLocal, readGlobal, readLocal } from '../../editor/options/store.ts';
import type { Window } from '../../editor/window.ts';
import { spelledKeys } from '../../modes/map-notation.ts';
import { valueText } from '../../builtins/options/listing.ts';
import { type Mapping, mappingsOf, MODE_BITS } from '../../modes/mappings.ts';
import { toSource } from '../../vimscript/show.ts';
import { isNumber, VimFloat } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { parseKeys } from '../../base/keys.ts';

/** These describe the terminal, the file's bytes or a passing state; and the key is a secret. */
const NEVER_SAVED =
  /^(?:bomb|columns|compatible|encoding|endoffile|endofline|fileencoding|fileformat|key|lines|modified|scroll|term|ttymouse|verbosefile|window)$/;

const escapeValue = (value: Bytes): Bytes => value.replace(/[ \t"\\|]/g, '\\$&').replace(/[\n\r\x16]/g, '\x16$&');

function setting(editor: Editor, command: string, option: Option, value: OptionValue): Bytes {
  const { name, traits } = option;
  if (typeof value === 'boolean') return `${command} ${value ? '' : 'no'}${name}`;
  if (/^(?:wildchar|pastetoggle)/.test(name))
    return `${command} ${name}=${escapeValue(valueText(editor, option, 'global'))}`;
  if (typeof value === 'number') return `${command} ${name}=${value}`;
  const text = traits.path
    ? value
        .split(',')
        .map((item) => withTilde(editor, item))
        .join(',')
    : value;
  const line = `${command} ${name}=${escapeValue(text)}`;
  // Setting these again would load their scripts again.
  return name === 'filetype' || name === 'syntax' ? `if &${name} != ${toSource(value)}\n${line}\nendif` : line;
}

export const compatibilitySetting = ({ options }: Editor): Bytes =>
  options.compatible ? 'if !&cp | set cp | endif' : 'if &cp | set nocp | endif';

const savedOptions = (): Option[] =>
  ALL_OPTIONS.filter(({ name }) => !NEVER_SAVED.test(name)).sort((a, b) => (a.name < b.name ? -1 : 1));

const isFunction = (value: OptionValue): boolean =>
  typeof value === 'string' && /^(?:\{.*->|func(?:tion|ref)\()/.test(value);

/** The global values that are not the defaults. */
export function globalSettings(editor: Editor, skipsPaths = false): Bytes[] {
  return savedOptions().flatMap((option) => {
    const value = readGlobal(editor, option, editor);
    const isSkipped =
      option.home === 'window' ? !option.traits.globalLocal : skipsPaths && /^(?:runtime|pack)path$/.test(option.name);
    return isSkipped || value === defaultOf(editor, option) || isFunction(value)
      ? []
      : setting(editor, 'set', option, value);
  });
}

/** The file type comes first, so that its plugin does not undo the rest. */
export function localSettings(window: Window, isWanted: (name: string) => boolean = () => true): Bytes[] {
  const { editor, buffer } = window;
  const options = savedOptions().filter((option) => isLocal(option) && isWanted(option.name));
  options.sort((a, b) => Number(b.name === 'filetype') - Number(a.name === 'filetype'));
  return options.flatMap((option) => {
    const value = readLocal(editor, option, { window, buffer });
    const isUnsetFlag = typeof value !== typeof option.initial;
    return isUnsetFlag || isFunction(value) ? [] : setting(editor, 'setlocal', option, value);
  });
}

const { n, x, o, s, i, c, l, t } = MODE_BITS;

/** Each command's first letter and its `!`, the widest first. */
const MAP_FORMS: readonly (readonly [modes: number, letter: string, bang?: string])[] = [
  [n | x | s | o, ''],
  [i | c, '', '!'],
  [n, 'n'],
  [x | s, 'v'],
  [x, 'x'],
  [s, 's'],
  [o, 'o'],
  [i, 'i'],
  [c, 'c'],
  [l, 'l'],
  [t, 't'],
];

function spell(keys: Bytes, spaces: 'all' | 'outer'): Bytes {
  const parts = spelledKeys(keys, spaces);
  const isMisread = (at: number): boolean => parts[at] === '<' && parseKeys(parts.slice(at).join(''))[0] !== '<';
  return parts.map((part, at) => (part === '|' ? '<Bar>' : isMisread(at) ? '<lt>' : part)).join('') || '<Nop>';
}

function mappingCommands(mapping: Mapping, isAbbreviation: boolean): Bytes[] {
  const { isLocal: buffer, nowait, silent, isExpression: expr, remap, lhs, rhs } = mapping;
  const flags = Object.entries({ buffer, nowait, silent, expr }).flatMap(([name, isOn]) => (isOn ? ` <${name}>` : []));
  let left = mapping.modes;
  return MAP_FORMS.flatMap(([modes, letter, bang = '']) => {
    if ((left & modes) !== modes) return [];
    left &= ~modes;
    const name = letter + (remap === 'all' ? '' : 'nore') + (isAbbreviation ? 'abbr' : `map${bang}`);
    return `${name}${flags.join('')} ${spell(lhs, 'all')} ${spell(rhs, 'outer')}`;
  });
}

/** A mapping that uses a script's own functions would find another script's in a later run, so it is left out. */
export function mappingSettings(owner: Editor | TextBuffer): Bytes[] {
  const isPortable = ({ remap, rhs }: Mapping): boolean =>
    remap !== 'script' && !spelledKeys(rhs, 'none').includes('<SNR>');
  const lines = [false, true].flatMap((abbreviations) =>
    mappingsOf(owner)
      .list(abbreviations)
      .filter(isPortable)
      .flatMap((mapping) => mappingCommands(mapping, abbreviations)),
  );
  const hasNames = lines.some((line) => parseKeys(line) !== line);
  return hasNames ? ['let s:cpo_save=&cpo', 'set cpo&vim', ...lines, 'let &cpo=s:cpo_save', 'unlet s:cpo_save'] : lines;
}

const quoted = (text: Bytes): Bytes =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;

/** The Strings and numbers whose names start with a capital and have a small letter too. */
export function variableSettings({ variables }: Editor): Bytes[] {
  return variables.entries().flatMap(([name, value]) => {
    const isPlain = typeof value === 'string' || isNumber(value) || value instanceof VimFloat;
    if (!isPlain || !/^[A-Z].*[a-z]/.test(name) || name === 'SessionLoad') return [];
    return `let g:${name} = ${typeof value === 'string' ? quoted(value) : toSource(value)}`;
  });
}
