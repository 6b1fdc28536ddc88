// How the keys and the modes of a mapping are written.
import type { Editor } from '../editor/editor.ts';
import { decodeTerminalCodes } from './typed-codes.ts';
import { SCRIPT_NUMBER } from './find-mapping.ts';
import { MODE_BITS } from './mappings.ts';

import { toText } from '../vimscript/convert.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { ctrl, isSpecialKey, type Key, keyName, parseKeyName, parseKeys, splitKeys } from '../base/keys.ts';

const { n, x, s, o, i, c, l, t } = MODE_BITS;
const MODES_BY_LETTER: Readonly<Record<string, number>> = { n, x, s, o, i, c, l, t, v: x | s, '!': i | c };
const NORMAL_MODES = n | x | s | o;

/** The modes of the `:map` command that starts with `letter`. */
export const modesOf = (letter: Bytes): number => MODES_BY_LETTER[letter] ?? NORMAL_MODES;

/** The modes that `mapset()` and `hasmapto()` name with several letters. */
export const modesOfAll = (letters: Bytes): number =>
  [...letters].reduce((modes, letter) => modes | modesOf(letter), 0) || NORMAL_MODES;

export function modeLetters(modes: number): Bytes {
  const has = (letter: string): boolean => (modes & modesOf(letter)) === modesOf(letter);
  const single = [...'!ilc '].find(has);
  return single ?? [...(has('v') ? 'notv' : 'notxs')].filter(has).join('');
}

interface Reading {
  /** `#1` is then the key F1. */
  readonly isLhs?: boolean;
  /** Names like `<Esc>` count even with "<" in 'cpoptions'. */
  readonly isSpecial?: boolean;
  /** CTRL and Alt stay modifiers. */
  readonly keepsModifiers?: boolean;
}

function leader(editor: Editor, name: Bytes): Bytes {
  return toText(editor.variables.get(name) ?? '') || '\\';
}

function namedKeys(editor: Editor, text: Bytes, at: number, reading: Reading): { key: Bytes; end: number } | undefined {
  const word = /^<(sid|leader|localleader)>/i.exec(text.substr(at, 13))?.[1].toLowerCase();
  if (word) {
    const { scriptId } = editor.origin;
    if (word === 'sid' && scriptId <= 0) fail(E.sidOutsideScript);
    return {
      key: word === 'sid' ? `${SCRIPT_NUMBER}${scriptId}_` : leader(editor, `map${word}`),
      end: at + word.length + 2,
    };
  }
  const named = parseKeyName(text, at);
  // Shift with Alt and a letter is Alt with the capital.
  const name =
    named &&
    text
      .slice(at + 1, named.end)
      .replace(/^(?:[ma]-s|s-[ma])-([a-z])>$/i, (_, letter: Bytes) => `M-${letter.toUpperCase()}>`);
  if (!name || !reading.keepsModifiers || !/^[cma]-[!-~]>$/i.test(name)) return named;
  return { key: parseKeys(`<*${/^c/i.test(name) ? name.toUpperCase() : name}`), end: named.end };
}

/** The keys that one side of a mapping stands for. */
export function keysOf(editor: Editor, written: Bytes, reading: Reading = {}): Bytes {
  const { cpoptions } = editor.options;
  const text = cpoptions.includes('k') ? written : decodeTerminalCodes(editor, written);
  const escapes = cpoptions.includes('B') ? ctrl('V') : `${ctrl('V')}\\`;
  const readsNames = reading.isSpecial || !cpoptions.includes('<');
  const functionKey = reading.isLhs ? /^#(\d)/.exec(text)?.[1] : undefined;
  let keys = functionKey ? parseKeys(`<F${Number(functionKey) || 10}>`) : '';
  for (let at = functionKey ? 2 : 0; at < text.length;) {
    const named = readsNames && text[at] === '<' ? namedKeys(editor, text, at, reading) : undefined;
    if (!named && escapes.includes(text[at]) && (at + 1 < text.length || !reading.isLhs)) at++;
    keys += named?.key ?? text.charAt(at);
    at = named?.end ?? at + 1;
  }
  return keys;
}

const needsName = (key: Key): boolean => isSpecialKey(key) || key < ' ';

/** Keys in `<…>` notation. A space gets its name in a left-hand side, and elsewhere only at either end. */
export function spelledKeys(keys: Bytes, spaces: 'all' | 'outer' | 'none'): Bytes[] {
  return splitKeys(keys).map((key, index, all) => {
    const isOuter = index === 0 || index === all.length - 1;
    const isNamed = key === ' ' ? spaces === 'all' || (spaces === 'outer' && isOuter) : needsName(key);
    return isNamed ? keyName(key) : key;
  });
}
