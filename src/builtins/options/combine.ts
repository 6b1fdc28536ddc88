// The value that `=`, `+=`, `-=` and `^=` give an option.
import type { Editor } from '../../editor/editor.ts';
import { expandEnv } from '../../editor/files/paths.ts';
import type { Option } from '../../editor/options/catalog.ts';
import { keyOfOption } from '../../editor/options/key-number.ts';
import { readNumber } from '../../vimscript/numbers.ts';
import { type Bytes, toUnicode } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { parseKeys } from '../../base/keys.ts';

export type SetOperator = '=' | '+' | '-' | '^';

export function combineNumber({ name }: Option, old: number, operation: SetOperator, text: Bytes): number {
  const read = readNumber(text);
  const isWhole = read?.end === text.length;
  if (!isWhole && name.startsWith('wildchar') && /^([<^]|.$)/s.test(toUnicode(text)))
    return keyOfOption(text) || (name === 'wildcharm' ? 0 : fail(E.invalidArgument));
  if (!isWhole) fail(E.numberRequiredAfter);
  const given = Number(read.value);
  return { '=': given, '+': old + given, '-': old - given, '^': old * given }[operation];
}

/** Old vimrcs give these as numbers. */
const BACKSPACE_LEVELS = ['', 'indent,eol', 'indent,eol,start', 'indent,eol,nostop'];
const WHICHWRAP_BITS = ['b', 's', 'h,l', '<,>', '[,]'];

/** In these, an empty item or a comma at the end means something. */
const KEEP_EMPTY_ITEMS = ['cdpath', 'path', 'isfname', 'isident', 'iskeyword', 'isprint'];

export function combineText(editor: Editor, option: Option, old: Bytes, operation: SetOperator, text: Bytes): Bytes {
  const { name, traits } = option;
  const given = readText(editor, option, text.replace(/\\([^])/g, '$1'), operation);
  if (operation === '=') return traits.list === 'flags' || name === 'whichwrap' ? withoutRepeats(given, name) : given;
  const base = name === 'backspace' ? (BACKSPACE_LEVELS[Number(old)] ?? old) : old;
  if (traits.list === 'flags') return withoutRepeats(combinePlain(base, operation, given), name);
  if (!traits.list) return combinePlain(base, operation, given);
  const combined = combineItems(base, operation, given, option);
  return name === 'whichwrap' ? withoutRepeats(combined, name) : combined;
}

function readText(editor: Editor, { name, traits }: Option, text: Bytes, operation: SetOperator): Bytes {
  if (name === 'whichwrap' && /^\d+$/.test(text))
    return WHICHWRAP_BITS.filter((_, bit) => Number(text) & (1 << bit)).join(',');
  if (name === 'keywordprg' && text === '') return ':help';
  if (name === 'pastetoggle') return parseKeys(text);
  // Very old vimrcs start these folders with a `>`.
  const isMarked = (name === 'backupdir' || name === 'directory') && text[0] === '>';
  if (!traits.path || (operation !== '=' && !traits.list)) return text;
  // In 'tags' and 'path' a blank separates names too, and in 'spellsuggest' a name follows `file:`.
  const quote = (value: Bytes): Bytes => (name === 'tags' || name === 'path' ? value.replaceAll(' ', '\\ ') : value);
  return text
    .slice(Number(isMarked))
    .replace(/(file:)?([^, ]+)/g, (_, prefix = '', part) => prefix + expandEnv(editor, part, quote));
}

/** A flag that is given twice keeps its last place. */
function withoutRepeats(flags: Bytes, name: string): Bytes {
  const separator = name === 'whichwrap' ? ',' : '';
  return flags
    .split(separator)
    .filter((flag, index, all) => all.lastIndexOf(flag) === index)
    .join(separator);
}

function combinePlain(old: Bytes, operation: SetOperator, given: Bytes): Bytes {
  if (operation === '-') return old.replace(given, '');
  return operation === '+' ? old + given : given + old;
}

/**
 * Where `item` stands in a list as a whole item; -1 when it does not. A comma after a backslash separates nothing,
 * unless that backslash is an item itself.
 */
function findItem(list: Bytes, item: Bytes): number {
  for (let at = list.indexOf(item); at >= 0 && at < list.length; at = list.indexOf(item, at + 1)) {
    const startsItem = at === 0 || /((^|[^\\])(\\\\)*|(^|,)\\),$/.test(list.slice(0, at));
    if (startsItem && (list[at + item.length] ?? ',') === ',') return at;
  }
  return -1;
}

function combineItems(old: Bytes, operation: SetOperator, given: Bytes, { name, traits }: Option): Bytes {
  const at = findItem(old, given);
  if (operation === '-') {
    if (at < 0) return old;
    return at === 0 ? old.slice(given.length + 1) : old.slice(0, at - 1) + old.slice(at + given.length);
  }
  if (given === '' || (at >= 0 && traits.list !== 'numbers')) return old;
  if (old === '') return given;
  if (operation === '^') return `${given},${old}`;
  return `${KEEP_EMPTY_ITEMS.includes(name) ? old : old.replace(/([^\\,]),$/, '$1')},${given}`;
}
