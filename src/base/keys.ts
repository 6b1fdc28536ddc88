// Keys as Vim stores them in strings and registers, and their <C-w> notation.
import type { Bytes } from './bytes.ts';
import { NAMED_KEYS } from './key-names.ts';
import { charLength, codeAt, encodeChar } from './utf8.ts';

/**
 * One key: a UTF-8 char, or the byte 0x80 and a two-byte name, either of them after an optional
 * three-byte modifier prefix. Scripts see these bytes ("\<Up>" is "\x80ku"), so they are Vim's.
 */
export type Key = Bytes;

export const SPECIAL = '\x80';
const MODIFIER_PREFIX = '\x80\xfc';

export const SHIFT = 2;
export const CTRL = 4;
export const ALT = 8;

const MODIFIERS: Readonly<Record<string, number>> = {
  M: ALT,
  T: 16,
  C: CTRL,
  S: SHIFT,
  2: 32,
  3: 64,
  4: 96,
  D: 128,
  A: ALT,
};

const KEY_BY_NAME = new Map(NAMED_KEYS.map(([name, key]) => [name.toLowerCase(), key]));
const NAME_BY_KEY = new Map(NAMED_KEYS.toReversed().map(([name, key]) => [key, name]));

/** The byte length of the key at `at` of a key string; 0 past the end. */
export function keyLength(keys: Bytes, at: number): number {
  if (keys.charCodeAt(at) !== 0x80 || at + 3 > keys.length) return charLength(keys, at);
  return keys.startsWith(MODIFIER_PREFIX, at) ? 3 + keyLength(keys, at + 3) : 3;
}

export function splitKeys(keys: Bytes): Key[] {
  const parts: Key[] = [];
  for (let at = 0; at < keys.length;) parts.push(keys.slice(at, (at += keyLength(keys, at))));
  return parts;
}

/** True for a key that is not a char: an arrow, a function key, or anything with a modifier prefix. */
export const isSpecialKey = (key: Key): boolean => key.length >= 3 && key[0] === SPECIAL;

export function splitModifiers(key: Key): { modifiers: number; base: Key } {
  if (!key.startsWith(MODIFIER_PREFIX)) return { modifiers: 0, base: key };
  return { modifiers: key.charCodeAt(2), base: key.slice(3) };
}

const prefixed = (base: Key, modifiers: number): Key =>
  modifiers ? MODIFIER_PREFIX + String.fromCharCode(modifiers) + base : base;

/** The key for `base` with `modifiers` held. Those that have a code of their own, like CTRL-A, get it. */
export function keyWithModifiers(base: Key, modifiers: number): Key {
  for (const [mask, letter] of [
    [SHIFT, 's'],
    [CTRL, 'c'],
  ] as const) {
    const combined = modifiers & mask && KEY_BY_NAME.get(`${letter}-${NAME_BY_KEY.get(base)?.toLowerCase()}`);
    if (combined) return prefixed(combined, modifiers & ~mask);
  }
  if (base.length !== 1) return prefixed(base, modifiers);
  if (modifiers & SHIFT && !(modifiers & CTRL) && /[a-z]/i.test(base)) {
    return keyWithModifiers(base.toUpperCase(), modifiers & ~SHIFT);
  }
  if (modifiers & CTRL && /[?-_a-z]/.test(base)) {
    const control = base === '@' ? '\x80\xffX' : String.fromCharCode(base.toUpperCase().charCodeAt(0) ^ 64);
    return keyWithModifiers(control, modifiers & ~CTRL);
  }
  return modifiers === ALT ? encodeChar(base.charCodeAt(0) | 0x80) : prefixed(base, modifiers);
}

const NOTATION = /<(\*?)((?:[a-z2-4]-)*)(t_[^]{2}|char-\w+|\w+|[\xc0-\xff][\x80-\xbf]+|\\"|[^])>/iy;

function baseKey(name: Bytes, hasModifiers: boolean): Key | undefined {
  if (hasModifiers && name === '\\"') return '"';
  if (charLength(name, 0) === name.length) return hasModifiers ? name : undefined;
  if (name.startsWith('t_') && name.length === 4) return SPECIAL + name.slice(2);
  if (!/^char-/i.test(name)) return KEY_BY_NAME.get(name.toLowerCase());
  const code = Number(name.slice(5).replace(/^0(?=[0-7]+$)/, '0o'));
  return Number.isInteger(code) ? encodeChar(code) : undefined;
}

/** Reads one `<…>` name at `at`; undefined when there is none. `<*C-w>` keeps its modifier as a prefix. */
export function parseKeyName(text: Bytes, at: number): { key: Key; end: number } | undefined {
  NOTATION.lastIndex = at;
  const match = NOTATION.exec(text);
  if (!match) return undefined;
  const [whole, star, letters, name] = match;
  let modifiers = 0;
  for (const letter of letters.toUpperCase().replaceAll('-', '')) {
    if (!MODIFIERS[letter]) return undefined;
    modifiers |= MODIFIERS[letter];
  }
  const base = baseKey(name, modifiers !== 0);
  if (base === undefined) return undefined;
  return { key: (star ? prefixed : keyWithModifiers)(base, modifiers), end: at + whole.length };
}

/** Turns notation such as `<C-w>v` into keys; what is not a key's name stays as it is. */
export function parseKeys(notation: Bytes): Bytes {
  let keys = '';
  let done = 0;
  for (let at = notation.indexOf('<'); at >= 0; at = notation.indexOf('<', Math.max(at + 1, done))) {
    const named = parseKeyName(notation, at);
    if (!named) continue;
    keys += notation.slice(done, at) + named.key;
    done = named.end;
  }
  return keys + notation.slice(done);
}

function modifierLetters(modifiers: number): string {
  const clicks = ['', '2-', '3-', '4-'][(modifiers >> 5) & 3];
  const held = (letter: string): string => (modifiers & MODIFIERS[letter] ? `${letter}-` : '');
  return held('M') + held('T') + held('C') + held('S') + clicks + held('D');
}

/** The `<…>` name of a key. A plain char has one only when it is hard to see or to write, like `<Space>` or `<lt>`. */
export function keyName(key: Key): Bytes {
  const { modifiers, base } = splitModifiers(key);
  const letters = modifierLetters(modifiers);
  const name = NAME_BY_KEY.get(base);
  if (name !== undefined) return `<${letters}${name}>`;
  if (isSpecialKey(base)) return `<${letters}t_${base.slice(1)}>`;
  if (codeAt(base, 0) < 32)
    return `<${modifierLetters(modifiers | CTRL)}${String.fromCharCode(base.charCodeAt(0) + 64)}>`;
  return letters ? `<${letters}${base}>` : base;
}

export const ESC: Key = '\x1b';
export const CR: Key = '\r';

/** The control char for a letter: `ctrl('V')`. */
export const ctrl = (letter: string): Key => String.fromCharCode(letter.toUpperCase().charCodeAt(0) ^ 64);
