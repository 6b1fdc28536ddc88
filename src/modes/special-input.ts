// Keys that read more keys, alike in Insert mode and on the command line.
import { digraphFor } from './digraphs.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { getRegister, type Register } from '../editor/registers.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { CR, ctrl, ESC, isSpecialKey, type Key, keyName, SPECIAL, splitModifiers } from '../base/keys.ts';
import { encodeChar } from '../base/utf8.ts';
import { SCRIPT_NUMBER } from './find-mapping.ts';
import { keyQueue } from './key-queue.ts';
import { keyAt } from './typeahead.ts';
import type { KeyRequest, KeyConsumer } from './key-consumer.ts';

const NUL_KEY: Key = '\x80\xffX';
/** The byte that starts a special key, where it is text. */
const ESCAPED_SPECIAL: Key = '\x80\xfeX';
const BACKSPACE_KEY: Key = '\x80kb';
export const COMMAND_KEY: Key = '\x80\xfdg';
export const PASTE_START: Key = '\x80PS';
const PASTE_END: Key = '\x80PE';

const COMMAND_MODIFIER = 128;

/** A modifier counts for nothing where no command has it, but for the Command key, whose keys insert their name. */
export function withoutModifiers(key: Key): Key {
  const { modifiers, base } = splitModifiers(key);
  return modifiers & COMMAND_MODIFIER ? key : base;
}

/** Shift-Space is a space, while a cursor key keeps its modifiers. */
export function asTextKey(key: Key): Key {
  const base = withoutModifiers(key);
  return isSpecialKey(base) && base !== BACKSPACE_KEY ? key : base;
}

/** The text that a key inserts: a key that is no char gives its name. */
export function textOfKey(key: Key): Bytes {
  if (!isSpecialKey(key)) return key;
  return key === NUL_KEY ? '\n' : key === ESCAPED_SPECIAL ? SPECIAL : keyName(key);
}

/** Where one key is wanted, a paste gives its first char, and the rest is dropped rather than run. */
export function* firstOfPaste(editor: Editor, key: Key): KeyConsumer<Key> {
  return key === PASTE_START ? keyAt(yield* readPaste(editor), 0) || ESC : key;
}

/** Reads a key while `cursorChar` shows at the cursor and `pendingKeys` in 'showcmd'. */
export function* keyAfter(
  editor: Editor,
  pendingKeys: Bytes,
  cursorChar: Bytes,
  request: KeyRequest = 'raw',
): KeyConsumer<Key> {
  const state = inputState(editor);
  state.pendingKeys = pendingKeys;
  state.cursorChar = cursorChar;
  try {
    return yield* firstOfPaste(editor, yield request);
  } finally {
    state.pendingKeys = state.cursorChar = '';
  }
}

const NUMBER_FORMS: Readonly<Record<string, readonly [radix: number, digits: number]>> = {
  x: [16, 2],
  X: [16, 2],
  o: [8, 3],
  O: [8, 3],
  u: [16, 4],
  U: [16, 8],
};

/** What follows CTRL-V: any key as it is, or a char by its number. NUL comes as a line feed. */
export function* readLiteral(editor: Editor): KeyConsumer<Key> {
  let [radix, length] = [10, 3];
  let [typed, digits] = [ctrl('V'), ''];
  while (digits.length < length) {
    const key = yield* keyAfter(editor, typed, '^');
    typed += key;
    if (Object.hasOwn(NUMBER_FORMS, key)) [radix, length] = NUMBER_FORMS[key];
    else if (key.length === 1 && parseInt(key, radix) >= 0) digits += key;
    else if (digits === '') return key === NUL_KEY ? '\n' : key;
    else {
      keyQueue(editor).unget(key);
      break;
    }
  }
  return encodeChar(Math.min(parseInt(digits, radix), length > 3 ? 0x7fffffff : 255) || 10);
}

/** What follows CTRL-K; undefined after Esc. A key that is no char comes back as it is. */
export function* readDigraph(editor: Editor): KeyConsumer<Key | undefined> {
  const first = yield* keyAfter(editor, ctrl('K'), '?');
  if (first === ESC || isSpecialKey(first)) return first === ESC ? undefined : first;
  const second = yield* keyAfter(editor, ctrl('K') + first, /^[ -~]$/.test(first) ? first : '?');
  return second === ESC ? undefined : digraphFor(editor, first, second);
}

/** With 'digraph', a char, `<BS>` and another char make a digraph. */
export class BackspaceDigraphs {
  private last: Key = '';
  private erased: Key = '';

  constructor(private readonly editor: Editor) {}

  translate(key: Key): Key {
    if (!this.editor.options.digraph) return key;
    const result = this.erased === '' ? key : digraphFor(this.editor, this.erased, key, false);
    this.erased = result === ctrl('H') || result === '\x80kb' ? this.last : '';
    return (this.last = result);
  }
}

export const pasteKeys = (text: Bytes): Bytes => PASTE_START + text + PASTE_END;

/** The text of a bracketed paste, with line feeds between its lines. */
export function* readPaste(editor: Editor): KeyConsumer<Bytes> {
  const queue = keyQueue(editor);
  const keys: Key[] = [];
  for (let key = yield 'raw'; key !== PASTE_END && !queue.typeaheadRanOut; key = queue.next('raw') ?? (yield 'raw')) {
    keys.push(key === NUL_KEY ? '\0' : key);
  }
  return keys.join('').replace(/\r\n?/g, '\n');
}

/** The Ex command between `<Cmd>` and `<CR>`; '' when Esc or the end of `:normal` cuts it short. */
function readCommandKeys(editor: Editor): Bytes {
  const queue = keyQueue(editor);
  const missingEnd = (): Key => (editor.context.inNormal ? ESC : fail(E.cmdNeedsCr));
  let command = '';
  for (;;) {
    const key = queue.next('raw') ?? missingEnd();
    if (key === CR || key === '\n' || key === ESC) return key === ESC ? '' : command;
    if (key === COMMAND_KEY) fail(E.secondCmd);
    if (isSpecialKey(key) && key !== SCRIPT_NUMBER) fail(E.keyInCmd(keyName(key)));
    command += textOfKey(key);
  }
}

/** Runs the command after `<Cmd>`, or after `<ScriptCmd>` in the script of its mapping. Gives its text. */
export function* runCommandKeys(editor: Editor, key: Key): KeyConsumer<Bytes> {
  const origin = key === COMMAND_KEY ? undefined : keyQueue(editor).lastMapping?.origin;
  const command = readCommandKeys(editor);
  editor.messages.duringCommand(() => editor.runEx(command, origin));
  return command;
}

const MISSING_TEXT: Readonly<Record<Bytes, string>> = {
  '.': E.noInsertedTextYet,
  ':': E.noPreviousCommandLine,
  '/': E.noPreviousRegularExpression,
  '#': E.noAlternateFile,
  '%': E.noFileName,
};

/** The register for CTRL-R. One that the editor fills says why it is empty. */
export function registerToType(editor: Editor, name: Bytes): Register | undefined {
  return getRegister(editor, name) ?? (Object.hasOwn(MISSING_TEXT, name) ? fail(MISSING_TEXT[name]) : undefined);
}

/** A whole UTF-8 char is matched to shield its bytes. */
const NEEDS_QUOTING = /[\xc0-\xfd][\x80-\xbf]+|[\0-\x08\n-\x1f\x7f\x80]/g;

/** Keys that insert `text` as it is, but for its tabs. */
export const literalKeys = (text: Bytes): Bytes =>
  text.replace(NEEDS_QUOTING, (found) =>
    found === SPECIAL ? ESCAPED_SPECIAL : found.length > 1 ? found : ctrl('V') + found,
  );
