// Expanding the abbreviation that stands before the cursor. The expansion is only keys: some that erase the word, those
// that it stands for, and the key that ended it.
import type { Editor } from '../editor/editor.ts';
import type { Bytes } from '../base/bytes.ts';
import { type CharSet, isKeywordAt } from '../base/char-set.ts';
import { ctrl, type Key } from '../base/keys.ts';
import { countClusters, lastCluster, previousCluster } from '../base/utf8.ts';
import { evaluateMapping, keyQueue } from './key-queue.ts';
import { MappingTable, mappingTables, MODE_BITS } from './mappings.ts';

const EXPAND_ONLY = ctrl(']');

export const hasAbbreviations = ({ state, buffer }: Editor): boolean =>
  Boolean(state.peek(MappingTable)?.abbreviations.length || buffer.state.peek(MappingTable)?.abbreviations.length);

/** The three kinds of abbreviation are `foo`, `#i` and `def#`: the last two chars tell which this can be. */
function wordAtEnd(typed: Bytes, keywords: CharSet): Bytes {
  let start = lastCluster(typed);
  const isKeyword = (at: number): boolean => isKeywordAt(typed, at, keywords);
  const takesKeywords = isKeyword(start) ? isKeyword(previousCluster(typed, start)) : undefined;
  const belongs = (at: number): boolean =>
    !/[\t-\r ]/.test(typed[at]) && (takesKeywords ?? isKeyword(at)) === isKeyword(at);
  while (start > 0 && belongs(previousCluster(typed, start))) start = previousCluster(typed, start);
  return typed.slice(start);
}

/**
 * If `typed`, the text before the cursor, ends in an abbreviation, queues the keys that replace it and then
 * `trigger` again, and gives true.
 */
export function expandAbbreviation(editor: Editor, mode: 'i' | 'c', typed: Bytes, trigger: Key): boolean {
  const queue = keyQueue(editor);
  if (editor.options.paste || !queue.mayAbbreviate(trigger === EXPAND_ONLY)) return false;
  const word = wordAtEnd(typed, editor.buffer.keywords);
  const found = mappingTables(editor)
    .flatMap((table) => table.abbreviations)
    .find(({ lhs, modes }) => lhs === word && modes & MODE_BITS[mode]);
  if (!found) return false;
  const { remap, silent } = found;
  const literal = { remap: 'none', silent, abbreviated: true } as const;
  const keys = found.isExpression ? evaluateMapping(editor, found, trigger.replace(/^\x16(?=[^])/, '')) : found.rhs;
  if (trigger !== EXPAND_ONLY) queue.prepend(trigger, literal);
  queue.prepend(keys, { ...literal, remap });
  queue.prepend(ctrl('H').repeat(countClusters(word)), literal);
  return true;
}

/** A trigger that is to be inserted as it is, though it is a control char. */
export const literalTrigger = (key: Key): Key =>
  (key < ' ' || key === '\x7f') && key !== EXPAND_ONLY ? ctrl('V') + key : key;
