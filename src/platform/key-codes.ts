// The codes that terminals send for special keys, the mouse and focus.
import { isLowerCode } from '../base/case.ts';
import type { HostEvent } from './host.ts';
import type { Bytes } from '../base/bytes.ts';
import { ALT, CTRL, type Key, parseKeys, SHIFT, keyWithModifiers } from '../base/keys.ts';
import { encodeChar } from '../base/utf8.ts';

/** By the last letter of `CSI 1 ; modifiers X` or `SS3 X`. */
const BY_LETTER: Readonly<Record<string, string>> = {
  A: 'Up',
  B: 'Down',
  C: 'Right',
  D: 'Left',
  F: 'End',
  H: 'Home',
  P: 'F1',
  Q: 'F2',
  R: 'F3',
  S: 'F4',
};

/** By the number of `CSI number ; modifiers ~`. */
const BY_NUMBER =
  ',Home,Insert,Del,End,PageUp,PageDown,Home,End,,,F1,F2,F3,F4,F5,,F6,F7,F8,F9,F10,,F11,F12,F13,F14,,Help,Undo,,F17,F18,F19,F20'.split(
    ',',
  );

/** `SS3 X` from the keypad, by the place of X in `KEYPAD_LETTERS`. */
const KEYPAD = 'kEnter kMultiply kPlus kMinus kPoint kDivide';
const KEYPAD_LETTERS = 'Mjkmno';

const WHOLE_CODE =
  /\x1b(?:\[M[^]{3}|\[[<>?]?[\d;:]*\$?[A-LN-Za-z~]|\[<[\d;]*M|O\d?[A-Za-z]|\]11;[\w:/]*(?:\x07|\x1b\\))/y;
const START_OF_CODE = /\x1b(?:\[M[^]{0,2}|\[[<>?]?[\d;:]*\$?|O\d?|\]1{0,2}|\]11;[\w:/]*\x1b?)?$/y;

const named = (name: string): Key => parseKeys(`<${name}>`);

function matchAt(pattern: RegExp, bytes: Bytes, at: number): Bytes | undefined {
  pattern.lastIndex = at;
  return pattern.exec(bytes)?.[0];
}

/** What has the form of a code at `at`; `eventOfCode` says whether it is one. */
export const terminalCodeAt = (bytes: Bytes, at: number): Bytes | undefined => matchAt(WHOLE_CODE, bytes, at);

export const endsInsideCode = (bytes: Bytes, at: number): boolean => matchAt(START_OF_CODE, bytes, at) !== undefined;

/** The terminal sends one more than the sum of 1 for Shift, 2 for Alt and 4 for Ctrl. */
function modifiersOf(parameter = 1): number {
  const bits = Math.max(parameter - 1, 0);
  return (bits & 1 ? SHIFT : 0) | (bits & 10 ? ALT : 0) | (bits & 4 ? CTRL : 0);
}

/** The kitty protocol numbers the keys that are no chars in a private area of Unicode. */
const KITTY_KEYS = { first: 57344, f13: 57376, keypad: 57399, last: 57454 };
const KITTY_KEYPAD =
  'k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 kPoint kDivide kMultiply kMinus kPlus kEnter = , Left Right Up Down PageUp PageDown Home End Insert Del';

/** '' for one that Vim has no name for: a lock, a media key or a modifier by itself. */
function kittyKeyOf(code: number): Key {
  const { f13, keypad } = KITTY_KEYS;
  const name = code >= keypad ? KITTY_KEYPAD.split(' ')[code - keypad] : code >= f13 ? `F${code - f13 + 13}` : '';
  return name?.length > 1 ? named(name) : (name ?? '');
}

/** With Ctrl, a plain terminal takes these for the sign that shares their key. */
const CONTROL_TWINS: Readonly<Record<string, Key>> = { '2': '@', '6': '^', '-': '_' };

function baseKeyOf(code: number, modifiers: number): Key {
  if (code >= KITTY_KEYS.first && code <= KITTY_KEYS.last) return kittyKeyOf(code);
  const char = code === 127 ? named('BS') : encodeChar(code);
  return (modifiers & CTRL && CONTROL_TWINS[char]) || char;
}

/** From the CSI-u and modifyOtherKeys encodings. A char that Shift has already changed needs no modifier for it. */
function charKey(code: number, parameter: number | undefined): Key | undefined {
  if (!(code > 0 && code <= 0x10ffff)) return undefined;
  const isChar = code > 32 && code !== 127 && (code < KITTY_KEYS.first || code > KITTY_KEYS.last);
  const isShifted = isChar && !isLowerCode(code) && !/[A-Z]/.test(encodeChar(code));
  const modifiers = modifiersOf(parameter) & (isShifted ? ~SHIFT : -1);
  const base = baseKeyOf(code, modifiers);
  if (base === '') return '';
  // These would be Tab, Enter and the like, from which a mapping can tell them.
  if (modifiers === CTRL && /^[hijm[]$/i.test(base)) return named(`*C-${base.toUpperCase()}`);
  return keyWithModifiers(base, modifiers);
}

/** '' for a code that is known, and stands for no key. */
function keyOfCode(code: Bytes, speaksKitty: boolean): Key | undefined {
  const last = code[code.length - 1];
  const numbers = code
    .slice(2, -1)
    .split(';')
    .map((field) => parseInt(field) || 0);
  // The release of a key, and the middle of the keypad.
  if (/;\d+:3\D/.test(code) || (speaksKitty && (last === 'E' || numbers[0] === 57427))) return '';
  if (code === '\x1b[Z') return named('S-Tab');
  if (last === '~' && numbers[0] >= 200) return ['\x80PS', '\x80PE'][numbers[0] - 200];
  if (code[1] === 'O') {
    const name = BY_LETTER[last] ?? KEYPAD.split(' ')[KEYPAD_LETTERS.indexOf(last)];
    return name && keyWithModifiers(named(name), modifiersOf(numbers.at(-1)));
  }
  if (last === 'u') return charKey(numbers[0], numbers[1]);
  if (last === '~' && numbers[0] === 27) return charKey(numbers[2], numbers[1]);
  // Unless Esc has a code of its own, a bare `CSI P` is someone typing <Esc>[P quickly.
  const isKey = last < 'P' || numbers.length > 1 || speaksKitty;
  const name = last === '~' ? BY_NUMBER[numbers[0]] : isKey ? BY_LETTER[last] : undefined;
  return name ? keyWithModifiers(named(name), modifiersOf(numbers[1])) : undefined;
}

const BUTTONS = ['Left', 'Middle', 'Right'];
const WHEEL = ['Up', 'Down', 'Left', 'Right'];

function mouseKeyName(button: number, isRelease: boolean): string {
  const [index, isMoving] = [button & 3, (button & 32) !== 0];
  if (button & 64) return `ScrollWheel${WHEEL[index]}`;
  // The old encoding does not say which button was let go.
  if (index === 3) return isMoving ? 'MouseMove' : 'LeftRelease';
  return (
    (button & 128 ? `X${(index & 1) + 1}` : BUTTONS[index]) + (isRelease ? 'Release' : isMoving ? 'Drag' : 'Mouse')
  );
}

function mouseEvent([button, column, row]: number[], isRelease: boolean): HostEvent {
  const modifiers = (button & 4 ? SHIFT : 0) | (button & 8 ? ALT : 0) | (button & 16 ? CTRL : 0);
  const key = keyWithModifiers(named(mouseKeyName(button, isRelease)), modifiers);
  return { kind: 'mouse', key, row: Math.max(row - 1, 0), column: Math.max(column - 1, 0) };
}

/** Undefined for a code that is not known, whose bytes then count as typed, so that a mapping can catch them. */
export function eventOfCode(code: Bytes, speaksKitty = false): HostEvent | undefined {
  if (/^\x1b\[<\d+;\d+;\d+m$/i.test(code))
    return mouseEvent(code.slice(3, -1).split(';').map(Number), code.endsWith('m'));
  if (code.startsWith('\x1b[M'))
    return mouseEvent(
      [3, 4, 5].map((at) => code.charCodeAt(at) - 32),
      false,
    );
  if (code === '\x1b[I' || code === '\x1b[O') return { kind: 'focus', isFocused: code === '\x1b[I' };
  if (/^\x1b(\]|\[>[\d;]*c)/.test(code)) return { kind: 'answer', code };
  // The answer to a question that some other program asked the terminal.
  if (/^\x1b\[[>?][\d;]+\$?[cuy]$/.test(code)) return { kind: 'keys', keys: '' };
  const keys = keyOfCode(code, speaksKitty);
  return keys === undefined ? undefined : { kind: 'keys', keys };
}
