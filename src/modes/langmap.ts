// 'langmap': what the chars of another keyboard layout mean as commands.
import type { Editor } from '../editor/editor.ts';
import { watchOptions } from '../editor/options/watch.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Key } from '../base/keys.ts';
import { splitChars } from '../base/utf8.ts';

class Langmap {
  keys = new Map<Key, Key>();
}

/** Splits at each `separator` that has no backslash before it. */
function splitAt(text: Bytes, separator: Bytes): Bytes[] {
  const parts = [''];
  for (const item of text.match(/\\[^]|[^]/g) ?? []) {
    if (item === separator) parts.push('');
    else parts[parts.length - 1] += item;
  }
  return parts;
}

const charsOf = (text: Bytes): Bytes[] => splitChars(text.replace(/\\([^])/g, '$1'));

function parse(value: Bytes): Map<Key, Key> {
  const keys = new Map<Key, Key>();
  for (const part of splitAt(value, ',')) {
    const [left, ...right] = splitAt(part, ';');
    const chars = charsOf(left);
    const from = right.length > 0 ? chars : chars.filter((_, i) => i % 2 === 0);
    const to = right.length > 0 ? charsOf(right.join(';')) : chars.filter((_, i) => i % 2 === 1);
    if (to.length < from.length) fail(E.langmapMissingChar(from[to.length]));
    if (to.length > from.length) {
      fail(E.langmapExtraChars(to.slice(from.length).join('')));
    }
    from.forEach((char, i) => keys.set(char, to[i]));
  }
  return keys;
}

/** The command that a key stands for. */
export const langmapKey = (editor: Editor, key: Key): Key =>
  editor.options.langmap === '' ? key : (editor.state.get(Langmap).keys.get(key) ?? key);

export function installLangmap(editor: Editor): void {
  const { options } = editor;
  watchOptions(editor, ['langmap'], () => (editor.state.get(Langmap).keys = parse(options.langmap)));
}
