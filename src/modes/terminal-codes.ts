// The raw codes of an xterm stand for their keys in what a script feeds or maps, too.
import type { Bytes } from '../text/bytes.ts';
import { parseKeys, withModifiers } from '../text/keys.ts';

const CODE = /\x1b(?:O(?:1;)?(\d*)([A-DFHMP-Sjkm-y])|\[(?:1;(\d+))?([A-DFHZ])|\[(\d+)(?:;(\d+))?~)/g;

const namesOf = (keys: string, names: string): Readonly<Record<string, string>> =>
  Object.fromEntries(keys.split(' ').map((key, index) => [key, names.split(' ')[index]]));

const NAMES = namesOf(
  'A B C D F H Z P Q R S M j k m n o p q r s t u v w x y 1 2 3 4 5 6 7 8 11 12 13 14 15 17 18 19 20 21 23 24 26 28 200 201',
  'Up Down Right Left End Home S-Tab F1 F2 F3 F4 kEnter kMultiply kPlus kMinus kPoint kDivide k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 ' +
    'kHome Insert Del kEnd PageUp PageDown Home End F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 Undo Help PasteStart PasteEnd',
);

/** An xterm sends one more than the bits 1 for Shift, 2 for Alt and 4 for CTRL. */
function modifiersOf(parameter: string | undefined): number {
  const bits = Math.max(0, Number(parameter || 1) - 1);
  return ((bits & 1) << 1) | ((bits & 2) << 2) | (bits & 4);
}

export function decodeTerminalCodes(keys: Bytes): Bytes {
  return keys.replace(CODE, (code, ...groups: (string | undefined)[]) => {
    const name: string | undefined = NAMES[groups[1] ?? groups[3] ?? groups[4] ?? ''];
    return name ? withModifiers(parseKeys(`<${name}>`), modifiersOf(groups[0] ?? groups[2] ?? groups[5])) : code;
  });
}
