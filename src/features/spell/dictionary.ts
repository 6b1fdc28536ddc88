// What knows words: the interface of a dictionary, and the plain word list.
import type { Bytes } from '../../base/bytes.ts';
import { capitalized, toLower, toUpper } from '../../base/case.ts';
import { countChars } from '../../base/utf8.ts';

export type Verdict = 'good' | 'bad' | 'rare';

export interface Dictionary {
  /** Undefined for a word that it does not know. */
  judge(word: Bytes): Verdict | undefined;
  /** Known words that may be close to `word`, in any order. */
  neighbours(word: Bytes): Bytes[];
  /** Its words that start with `lead` in any case, as lines of a word list. */
  list(lead: Bytes): Bytes[];
}

const VERDICT_FLAGS: Readonly<Record<Verdict, string>> = { good: '', bad: '!', rare: '?' };

/** `word` in capitals, or with one, if `model` is written so. */
export function inCaseOf(model: Bytes, word: Bytes): Bytes {
  if (model === toLower(model)) return word;
  if (countChars(model) > 1 && model === toUpper(model)) return toUpper(word);
  return model === capitalized(model) ? capitalized(word) : word;
}

interface Entry {
  readonly word: Bytes;
  readonly verdict: Verdict;
  readonly keepsCase: boolean;
}

/** A word in lower case may also be written with a capital, and any word may be written in capitals. */
const covers = ({ word, keepsCase }: Entry, written: Bytes): boolean =>
  written === word ||
  (!keepsCase && (written === toUpper(word) || (word === toLower(word) && written === capitalized(word))));

/** The lines of a 'spellfile': a word each, with `/!` for a wrong one, `/?` for a rare one and `/=` to keep its case. */
export class WordList implements Dictionary {
  private readonly entries = new Map<Bytes, Entry[]>();

  constructor(lines: readonly Bytes[]) {
    for (const line of lines) {
      if (/^([#/]|\s*$)/.test(line)) continue;
      const [word, flags = ''] = line.replace(/[ \t\r]+$/, '').split('/');
      const verdict = flags.includes('!') ? 'bad' : flags.includes('?') ? 'rare' : 'good';
      const key = toLower(word);
      this.entries.set(key, [...(this.entries.get(key) ?? []), { word, verdict, keepsCase: flags.includes('=') }]);
    }
  }

  judge(word: Bytes): Verdict | undefined {
    return this.entries.get(toLower(word))?.findLast((entry) => covers(entry, word))?.verdict;
  }

  neighbours(word: Bytes): Bytes[] {
    const all = [...this.entries.values()].flat();
    return all.filter((entry) => Math.abs(entry.word.length - word.length) <= 3).map((entry) => entry.word);
  }

  list(lead: Bytes): Bytes[] {
    const start = toLower(lead);
    const wanted = [...this.entries].flatMap(([key, entries]) => (key.startsWith(start) ? entries : []));
    return wanted.map(({ word, verdict, keepsCase }) => {
      const flags = (keepsCase ? '=' : '') + VERDICT_FLAGS[verdict];
      return flags === '' ? word : `${word}/${flags}`;
    });
  }
}
