// The raw codes of a terminal stand for their keys in what a script feeds or maps, too.
import type { Bytes } from '../base/bytes.ts';
import { parseKeys } from '../base/keys.ts';
import type { Editor } from '../editor/editor.ts';
import { Events, mouseKey } from '../editor/events/events.ts';
import type { HostEvent } from '../platform/host.ts';
import { eventOfCode, terminalCodeAt } from '../platform/key-codes.ts';

/** What Esc, `O` and a letter from `p` on stand for. Xterm's entry gives two of the digits' codes to the page keys. */
const KEYPAD = ['0', '1', '2', 'PageDown', '4', '5', '6', '7', '8', 'PageUp'];

function eventAt(editor: Editor, text: Bytes, at: number): [code: Bytes, event: HostEvent] | undefined {
  const own = [...editor.state.get(Events).keyCodes].find(([code]) => text.startsWith(code, at));
  if (own) return [own[0], { kind: 'keys', keys: own[1] }];
  const code = text[at] === '\x1b' ? terminalCodeAt(text, at) : undefined;
  // From a terminal, these digits of the keypad are more likely someone who types Esc, `O` and a letter quickly.
  if (code && /^\x1bO[p-y]$/.test(code))
    return [code, { kind: 'keys', keys: parseKeys(`<k${KEYPAD[code.charCodeAt(2) - 112]}>`) }];
  const event = code === undefined ? undefined : eventOfCode(code);
  return code && event ? [code, event] : undefined;
}

/** What the editor would get if the terminal sent `text`, each event with the bytes that it comes from. */
function split(editor: Editor, text: Bytes): [bytes: Bytes, event: HostEvent][] {
  const parts: [Bytes, HostEvent][] = [];
  let done = 0;
  const addText = (keys: Bytes): void => void (keys !== '' && parts.push([keys, { kind: 'keys', keys }]));
  for (const { index } of text.matchAll(/[\0-\x1f]/g)) {
    const found = index < done ? undefined : eventAt(editor, text, index);
    if (!found) continue;
    addText(text.slice(done, index));
    parts.push(found);
    done = index + found[0].length;
  }
  addText(text.slice(done));
  return parts;
}

export function feedAsTerminal(editor: Editor, text: Bytes): void {
  for (const [, event] of split(editor, text)) editor.state.get(Events).fed.push(event);
}

/** With `takesMouse`, a report of the mouse counts as well, and says where the pointer is. */
export function decodeTerminalCodes(editor: Editor, text: Bytes, takesMouse = false): Bytes {
  const keysOf = ([bytes, event]: [Bytes, HostEvent]): Bytes =>
    event.kind === 'keys' ? event.keys : takesMouse && event.kind === 'mouse' ? mouseKey(editor, event) : bytes;
  return split(editor, text).map(keysOf).join('');
}
