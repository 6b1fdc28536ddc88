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

/** Where the keyword starts that ends at `col`. */
function keywordStart({ cursorLine: text, buffer }: Window, col: number): number {
  let start = col;
  while (start > 0 && isKeywordAt(text, previousCluster(text, start), buffer.keywords))
    start = previousCluster(text, start);
  return start;
}

/** An item `=word` or `=~word`: the key has ended that word, or completion has made one that starts with it. */
function matchesWord(window: Window, { key, needsFirst }: Item, trigger: Trigger): boolean {
  const { cursorLine: text, cursor } = window;
  const fold = key[1] === '~' ? foldCase : (same: Bytes): Bytes => same;
  const word = fold(key.slice(key[1] === '~' ? 2 : 1));
  const isCompleted = trigger === 'completion';
  if (!isCompleted && fold(trigger) !== word.slice(-1)) return false;
  const start = isCompleted ? keywordStart(window, cursor.col) : cursor.col - word.length;
  if (start < 0 || !fold(text.slice(start, cursor.col)).startsWith(word)) return false;
  return needsFirst ? skipBlanks(text) === cursor.col - word.length : keywordStart(window, start) === start;
}

/** A second colon shows that the first made no label, so the line must move back. */
function endsLabel({ buffer, cursor: { line, col }, cursorLine: text }: Window): boolean {
  if (isLabelText(buffer, line, text)) return true;
  return (
    col > 2 && text.endsWith('::', col) && isLabelText(buffer, line, `${text.slice(0, col - 1)} ${text.slice(col)}`)
  );
}

/** The items that do not stand for the key that they name. */
const SPECIAL_ITEMS: Readonly<Partial<Record<Bytes, (window: Window, trigger: Trigger) => boolean>>> = {
  o: (_window, trigger) => trigger === 'openBelow',
  O: (_window, trigger) => trigger === 'openAbove',
  e: ({ cursorLine, cursor }, trigger) => trigger === 'e' && /^[ \t]*else$/.test(cursorLine.slice(0, cursor.col)),
  ':': (window, trigger) => trigger === ':' && endsLabel(window),
};

function keyOf(name: Bytes): Key | undefined {
  if (name.length === 1) return name;
  if (name[0] === '^') return ctrl(name[1]);
  return name.length === 3 ? name[1] : parseKeyName(name, 0)?.key;
}

/** `isFirst` says that only blanks stood before the key. */
export function triggersIndent(window: Window, trigger: Trigger, moment: Moment, isFirst: boolean): boolean {
  const { indentexpr, indentkeys, cinkeys } = window.buffer.options;
  const items = window.editor.state.get(ParsedItems).bySource.get(indentexpr === '' ? cinkeys : indentkeys);
  return items.some((item) => {
    const { key, needsFirst } = item;
    if (item.moment !== moment) return false;
    if (key.length > 1 && key[0] === '=') return matchesWord(window, item, trigger);
    return (isFirst || !needsFirst) && (SPECIAL_ITEMS[key]?.(window, trigger) ?? keyOf(key) === trigger);
  });
}
