// Keys as an xterm sends them to its program.
import type { InputModes } from '../../platform/terminal-screen.ts';

import { withoutKeypad } from '../../modes/key-queue.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isSpecialKey, type Key, keyName, splitKeys } from '../../base/keys.ts';

const LETTERS: Readonly<Record<string, string>> = {
  Up: 'A',
  Down: 'B',
  Right: 'C',
  Left: 'D',
  End: 'F',
  Home: 'H',
  F1: 'P',
  F2: 'Q',
  F3: 'R',
  F4: 'S',
};
const NUMBERS: Readonly<Record<string, number>> = {
  Insert: 2,
  Del: 3,
  PageUp: 5,
  PageDown: 6,
  F5: 15,
  F6: 17,
  F7: 18,
  F8: 19,
  F9: 20,
  F10: 21,
  F11: 23,
  F12: 24,
};
const BYTES: Readonly<Record<string, Bytes>> = {
  BS: '\x7f',
  Nul: '\0',
  Tab: '\t',
  CR: '\r',
  Esc: '\x1b',
  Space: ' ',
  lt: '<',
  Bar: '|',
  Bslash: '\\',
};

/** A key's name without its modifiers, and those as the bits of xterm's codes. */
function partsOf(key: Key): { name: string; bits: number } {
  const [, letters = '', name = ''] = /^<((?:[A-Z2-4]-)*)(.+)>$/.exec(keyName(key)) ?? [];
  return {
    name,
    bits: (letters.includes('S') ? 1 : 0) | (letters.includes('M') ? 2 : 0) | (letters.includes('C') ? 4 : 0),
  };
}

function encodeSpecial(key: Key, modes: InputModes): Bytes {
  const { bits, name: fullName } = partsOf(key);
  const name = fullName.replace(/^[kx](?=[A-Z])/, '');
  const modifiers = bits > 0 ? `;${bits + 1}` : '';
  if (name.startsWith('Paste')) return modes.bracketedPaste ? `\x1b[20${name === 'PasteStart' ? 0 : 1}~` : '';
  if (name in NUMBERS) return `\x1b[${NUMBERS[name]}${modifiers}~`;
  if (name in LETTERS)
    return `\x1b${bits > 0 ? `[1${modifiers}` : modes.applicationCursor || name[0] === 'F' ? 'O' : '['}${LETTERS[name]}`;
  if (name === 'Tab' && bits & 1) return '\x1b[Z';
  const char = BYTES[name] ?? (/^\w{2,}/.test(name) ? '' : name);
  return char && (bits & 2 ? '\x1b' : '') + char;
}

/** What has no code, like a click, gives nothing. */
export const encodeKeys = (keys: Bytes, modes: InputModes): Bytes =>
  splitKeys(keys)
    .map(withoutKeypad)
    .map((key) => (isSpecialKey(key) ? encodeSpecial(key, modes) : key))
    .join('');

const MOUSE_KEY = /^(?:(Left|Middle|Right)(Mouse|Drag|Release)|ScrollWheel(Up|Down|Left|Right)|MouseMove)$/;

const BUTTON_CODES: Readonly<Record<string, number>> = { Left: 0, Middle: 1, Right: 2 };
const WHEEL_CODES: Readonly<Record<string, number>> = { Up: 64, Down: 65, Left: 66, Right: 67 };
const NO_BUTTON = 3;
const MOVE_FLAG = 32;

export const isMouseKey = (key: Key): boolean => isSpecialKey(key) && MOUSE_KEY.test(partsOf(key).name);

/** `row` and `column` count from 0 within the terminal. */
export function encodeMouse(key: Key, row: number, column: number, { mouse, sgrMouse }: InputModes): Bytes {
  const { name, bits } = partsOf(key);
  const [, button, action, wheel] = MOUSE_KEY.exec(name) ?? [];
  const isMove = action === 'Drag' || name === 'MouseMove';
  if (isMove && mouse !== 'any' && (mouse !== 'drag' || !button)) return '';
  const pressed = wheel ? WHEEL_CODES[wheel] : (BUTTON_CODES[button] ?? NO_BUTTON);
  const code = (action === 'Release' && !sgrMouse ? NO_BUTTON : pressed) + (isMove ? MOVE_FLAG : 0) + bits * 4;
  if (sgrMouse) return `\x1b[<${code};${column + 1};${row + 1}${action === 'Release' ? 'm' : 'M'}`;
  return `\x1b[M${String.fromCharCode(...[code, column + 1, row + 1].map((value) => Math.min(value + 32, 255)))}`;
}
