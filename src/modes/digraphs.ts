// Digraphs: two typed chars that stand for one.
import type { Bytes } from '../base/bytes.ts';
import { isSpecialKey, type Key } from '../base/keys.ts';
import { codeAt, encodeChar } from '../base/utf8.ts';
import { DIGRAPH_RUNS } from './digraph-table.ts';
import type { Editor } from '../editor/editor.ts';

export type DigraphTable = Map<Bytes, number>;

function parseRuns(): DigraphTable {
  const table: DigraphTable = new Map();
  const words = DIGRAPH_RUNS.join(' ').split(' ');
  for (let i = 0; i < words.length; i += 2) {
    const names = words[i + 1].replaceAll('\t', ' ');
    for (let at = 0; at < names.length; at += 2) table.set(names.substr(at, 2), parseInt(words[i], 16) + at / 2);
  }
  return table;
}

export class Digraphs {
  readonly standard = parseRuns();
  readonly user: DigraphTable = new Map();

  codeOf(name: Bytes): number | undefined {
    return this.user.get(name) ?? this.standard.get(name);
  }
}

/** The char for two keys, in either order; the second key when there is none. With `allowsMeta`, a space sets bit 8. */
export function digraphFor(editor: Editor, first: Key, second: Key, allowsMeta = true): Bytes {
  if (isSpecialKey(first) || isSpecialKey(second)) return second;
  const digraphs = editor.state.get(Digraphs);
  const codeOf = (a: Key, b: Key): number | undefined =>
    digraphs.codeOf(a + b) ?? (allowsMeta && a === ' ' ? codeAt(b, 0) | 0x80 : undefined);
  const code = codeOf(first, second) ?? codeOf(second, first);
  return code === undefined ? second : encodeChar(code || 10);
}

/** The two chars that give `code`, for `ga`. */
export function digraphName(editor: Editor, code: number): Bytes | undefined {
  const { user, standard } = editor.state.get(Digraphs);
  return [...user, ...standard].find((entry) => entry[1] === code)?.[0];
}
