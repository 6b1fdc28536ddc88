// 'cinkeys' and 'indentkeys': which typed keys re-indent the line.
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { foldCase } from '../base/case.ts';
import { isKeywordAt } from '../base/char-set.ts';
import { ctrl, type Key, parseKeyName } from '../base/keys.ts';
import { Memo } from '../base/memo.ts';
import { previousCluster } from '../base/utf8.ts';
import { isLabelText } from './c-indent/index.ts';

/** A key, or one of the things that the options name like keys. */
export type Trigger = Key | 'openBelow' | 'openAbove' | 'completion';

/** The line is indented 'instead' of inserting the key (`!`), 'before' that (`*`), or 'after' it. */
export type Moment = 'instead' | 'before' | 'after';

const ITEM = /([*!]?)(0?)(\^[?-_]|<[^,][^>]*>+|=[^,]+|[^])[, ]*/g;

interface Item {
  readonly moment: Moment;
  /** With `0`, it counts only as the first text of the line. */
  readonly needsFirst: boolean;
  readonly key: Bytes;
}

const parseItems = (source: Bytes): Item[] =>
  [...source.matchAll(ITEM)].map(([, prefix, zero, key]) => ({
    moment: prefix === '!' ? 'instead' : prefix === '*' ? 'before' : 'after',
    needsFirst: zero !== '',
    key,
  }));

/** Each typed key asks three times. */
class ParsedItems {
  readonly bySource = new Memo(parseItems);
}

function endsWithWord({ cursorLine, cursor, buffer }: Window, item: Bytes, trigger: Trigger): number | undefined {
  const ignoresCase = item[1] === '~';
  const fold = (text: Bytes): Bytes => (ignoresCase ? foldCase(text) : text);
  const word = fold(item.slice(ignoresCase ? 2 : 1));
  let start = cursor.col - word.length;
  if (trigger === 'completion') {
    start = cursor.col;
    while (start > 0 && isKeywordAt(cursorLine, previousCluster(cursorLine, start), buffer.keywords)) {
      start = previousCluster(cursorLine, start);
    }
  } else if (!word.endsWith(fold(trigger))) return undefined;
  return start >= 0 && fold(cursorLine.slice(start, cursor.col)).startsWith(word) ? start : undefined;
}

/** A second colon shows that the first made no label, so the line must move back. */
function endsLabel({ buffer, cursor, cursorLine: text }: Window): boolean {
  const { line, col } = cursor;
  if (isLabelText(buffer, line, text)) return true;
  return text.endsWith('::', col) && isLabelText(buffer, line, `${text.slice(0, col - 1)} ${text.slice(col)}`);
}

function matchesKey(window: Window, item: Bytes, trigger: Trigger): boolean {
  const { cursorLine: text, cursor } = window;
  if (item === 'o') return trigger === 'openBelow';
  if (item === 'O') return trigger === 'openAbove';
  if (item === 'e') return trigger === 'e' && skipBlanks(text) === cursor.col - 4 && text.endsWith('else', cursor.col);
  if (item === ':') return trigger === ':' && endsLabel(window);
  if (item.length === 1) return trigger === item;
  if (item[0] === '^') return trigger === ctrl(item[1]);
  return trigger === (item.length === 3 ? item[1] : parseKeyName(item, 0)?.key);
}

/** `isFirst` says that only blanks stood before the key. */
export function triggersIndent(window: Window, trigger: Trigger, moment: Moment, isFirst: boolean): boolean {
  const { indentexpr, indentkeys, cinkeys } = window.buffer.options;
  const items = window.editor.state.get(ParsedItems).bySource.get(indentexpr === '' ? cinkeys : indentkeys);
  for (const { moment: own, needsFirst, key } of items) {
    // A key that indents instead of being typed counts afterwards too.
    if (own !== moment && !(own === 'instead' && moment === 'after')) continue;
    const mayMatch = isFirst || !needsFirst;
    if (key[0] === '=' && key.length > 1) {
      const start = endsWithWord(window, key, trigger);
      if (start !== undefined && (mayMatch || start === skipBlanks(window.cursorLine))) return true;
    } else if (mayMatch && matchesKey(window, key, trigger)) return true;
  }
  return false;
}
