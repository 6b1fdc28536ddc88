// Suggestions for a badly spelled word, from the sources that 'spellsuggest' names.
import type { TextBuffer } from '../../editor/buffer.ts';
import { splitPathList } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import { VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { capitalized, toLower } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { splitChars } from '../../base/utf8.ts';
import { inCaseOf } from './dictionary.ts';
import { type Speller, spellerFor } from './languages.ts';

/** A lower cost is better. */
type Suggestion = readonly [word: Bytes, cost: number];

const EDIT = 100;
const SWAP = 70;
const DOUBLED = 60;
const SPLIT = 140;
/** A name is less likely than a plain word that is as near. */
const CAPITAL = 50;
const LISTED_IN_FILE = 30;
const MOST = 350;

/** The cost of the cheapest edits from one word to another. Swapped and doubled letters are the likeliest slips. */
function distance(from: readonly Bytes[], to: readonly Bytes[]): number {
  const gap = (chars: readonly Bytes[], at: number): number => (chars[at] === chars[at - 1] ? DOUBLED : EDIT);
  const costs = [Array.from({ length: to.length + 1 }, (_, count) => count * EDIT)];
  from.forEach((char, i) => {
    const row = [(i + 1) * EDIT];
    to.forEach((other, j) => {
      const swapped = char === to[j - 1] && other === from[i - 1] ? costs[i - 1][j - 1] + SWAP : Infinity;
      row.push(
        Math.min(
          costs[i][j] + (char === other ? 0 : EDIT),
          costs[i][j + 1] + gap(from, i),
          row[j] + gap(to, j),
          swapped,
        ),
      );
    });
    costs.push(row);
  });
  return costs[from.length][to.length];
}

function fromDictionaries(speller: Speller, word: Bytes): Suggestion[] {
  const chars = splitChars(toLower(word));
  const isGood = (each: Bytes): boolean => speller.judge(each) === 'good';
  const near = speller.dictionaries
    .flatMap((dictionary) => dictionary.neighbours(word))
    .filter((each) => each.split(' ').every(isGood));
  const halves = chars
    .slice(2)
    .map((_, index) => [chars.slice(0, index + 1).join(''), chars.slice(index + 1).join('')]);
  const all = [
    ...near.map((each): Suggestion => [
      each,
      distance(chars, splitChars(toLower(each))) + (each !== toLower(each) && word === toLower(word) ? CAPITAL : 0),
    ]),
    ...halves.filter((parts) => parts.every(isGood)).map((parts): Suggestion => [parts.join(' '), SPLIT]),
  ];
  return all.filter(([, cost]) => cost <= MOST).map(([each, cost]) => [inCaseOf(word, each), cost]);
}

function fromExpression({ editor }: TextBuffer, expression: Bytes, word: Bytes): Suggestion[] {
  editor.vimVariables.set('val', word);
  const result = editor.evaluate(expression);
  const pairs = result instanceof VimList ? result.items.filter((item) => item instanceof VimList) : [];
  return pairs.filter(({ items }) => items.length === 2).map(({ items }) => [toText(items[0]), toInt(items[1])]);
}

function fromFile(buffer: TextBuffer, path: Bytes, word: Bytes): Suggestion[] {
  const lines = readLines(buffer.editor, path) ?? fail(E.cannotOpenFile(path));
  return lines
    .map((line) => line.split('/'))
    .filter(([bad, good]) => good && toLower(bad) === toLower(word) && spellerFor(buffer)?.judge(good) !== 'bad')
    .map(([, good]) => [inCaseOf(word, good), LISTED_IN_FILE]);
}

/** Best first. With `needsCapital` the word starts a sentence. */
export function suggestions(buffer: TextBuffer, word: Bytes, needsCapital: boolean): Bytes[] {
  const speller = spellerFor(buffer);
  const sources = splitPathList(buffer.editor.options.spellsuggest).filter((item) => !/^(\d|timeout:)/.test(item));
  const found = (sources.length > 0 ? sources : ['best']).flatMap((source) => {
    if (source.startsWith('expr:')) return fromExpression(buffer, source.slice(5), word);
    if (source.startsWith('file:')) return fromFile(buffer, source.slice(5), word);
    return speller ? fromDictionaries(speller, word) : [];
  });
  const ranked = found.sort((a, b) => a[1] - b[1]).map(([each]) => each);
  const isOnlyCase = needsCapital && speller?.judge(word) === 'good';
  const words = needsCapital ? [...(isOnlyCase ? [word] : []), ...ranked].map(capitalized) : ranked;
  return [...new Set(words)].filter((each) => each !== word);
}
