// Expanding the abbreviation that stands before the cursor.
import type { Editor } from '../editor/editor.ts';
import type { Bytes } from '../base/bytes.ts';
import { type CharSet, isKeywordAt } from '../base/char-set.ts';
import { ctrl, type Key } from '../base/keys.ts';
import { countClusters, previousCluster } from '../base/utf8.ts';
import { evaluateMapping, keyQueue } from './key-queue.ts';
import { MappingTable, mappingTables, MODE_BITS } from './mappings.ts';

const EXPAND_ONLY = ctrl(']');

export const hasAbbreviations = ({ state, buffer }: Editor): boolean =>
  Boolean(state.peek(MappingTable)?.abbreviations.length || buffer.state.peek(MappingTable)?.abbreviations.length);

/** After a keyword char, the chars before it are all keyword chars or all not; after another, any but blanks. */
function wordStart(text: Bytes, keywords: CharSet): number {
  let start = previousCluster(text, text.length);
  const endsInKeyword = isKeywordAt(text, start, keywords);
  const isKeyword = isKeywordAt(text, previousCluster(text, start), keywords);
  while (start > 0) {
    const before = previousCluster(text, start);
    if (/[\t-\r ]/.test(text[before]) || (endsInKeyword && isKeywordAt(text, before, keywords) !== isKeyword)) break;
    start = before;
  }
  return start;
}

/**
 * If `typed`, the text before the cursor, ends in an abbreviation, queues the keys that replace it and then
 * `trigger` again, and gives true.
 */
export function expandAbbreviation(editor: Editor, mode: 'i' | 'c', typed: Bytes, trigger: Key): boolean {
  const queue = keyQueue(editor);
  if (typed === '' || editor.options.paste || !queue.mayAbbreviate(trigger.endsWith(EXPAND_ONLY))) return false;
  const word = typed.slice(wordStart(typed, editor.buffer.keywords));
  const [found] = mappingTables(editor).flatMap(({ abbreviations }) =>
    abbreviations.filter(({ lhs, modes }) => lhs === word && modes & MODE_BITS[mode]),
  );
  if (!found) return false;
  const { silent, remap } = found;
  if (!trigger.endsWith(EXPAND_ONLY)) queue.prepend(trigger, { remap: 'none', silent, abbreviated: true });
  const keys = found.isExpression ? evaluateMapping(editor, found, trigger.replace(ctrl('V'), '')) : found.rhs;
  queue.prepend(keys, { remap, silent, abbreviated: true });
  queue.prepend(ctrl('H').repeat(countClusters(word)), { remap: 'none', silent, abbreviated: true });
  return true;
}

/** A trigger that is to be inserted as it is, though it is a control char. */
export const literalTrigger = (key: Key): Key => (key < ' ' || key === '\x7f' ? ctrl('V') + key : key);
