// What 'viminfo' keeps, as it stands in the one record of its file, and the limits that the option sets.
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, splitPathList } from '../../editor/files/paths.ts';
import type { RecordFormat } from '../../files/records.ts';
import {
  aCount,
  aFlag,
  aMark,
  aNumber,
  aPosition,
  aText,
  fields,
  listOfShape,
  maybe,
  literalOf,
  type Shaped,
} from '../../files/schema.ts';
import { isInSecretPlace } from '../../files/state-folder.ts';
import { HISTORY_KINDS } from '../../editor/input/history.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';

export const INFO_FILE: RecordFormat = { kind: 'info', version: 1 };

const aPattern = fields({ source: aText, magic: aFlag, smartCase: aFlag });
const aPlace = fields({ path: aText, line: aCount, col: aCount });
const aLine = (value: unknown): value is Bytes => aText(value) && !value.includes('\n');

export const aMemory = fields({
  /** Oldest first. */
  history: listOfShape(fields({ kind: literalOf(...HISTORY_KINDS), text: aText, separator: aText, time: aCount })),
  registers: listOfShape(
    fields({ name: aText, shape: literalOf('char', 'line', 'block'), width: aCount, lines: listOfShape(aLine) }),
  ),
  unnamedRegister: maybe(aText),
  patterns: maybe(
    fields({
      search: maybe(aPattern),
      substitute: maybe(aPattern),
      latestKind: literalOf('search', 'substitute'),
      offset: fields({ from: literalOf('start', 'end', 'line'), count: aNumber }),
      isHighlighted: aFlag,
      replacement: maybe(aText),
    }),
  ),
  /** Each value is in JSON. */
  variables: listOfShape(fields({ name: aText, value: aText })),
  /** Newest first. */
  files: listOfShape(fields({ path: aText, time: aCount, marks: listOfShape(aMark), changes: listOfShape(aPosition) })),
  /** `A` to `Z` and `0` to `9`. */
  marks: listOfShape(fields({ name: aText, place: aPlace })),
  /** Oldest first. */
  jumps: listOfShape(aPlace),
  buffers: listOfShape(aPlace),
});

export type Memory = Shaped<typeof aMemory>;
export type StoredPlace = Shaped<typeof aPlace>;

export const NOTHING: Memory = {
  history: [],
  registers: [],
  unnamedRegister: undefined,
  patterns: undefined,
  variables: [],
  files: [],
  marks: [],
  jumps: [],
  buffers: [],
};

const DEFAULT_ITEMS = "'100";

/** The items of 'viminfo'. */
export class Limits {
  private readonly items: readonly Bytes[];

  constructor(private readonly editor: Editor) {
    this.items = splitPathList(editor.options.viminfo || DEFAULT_ITEMS);
  }

  text(letter: string): Bytes | undefined {
    return this.items.find((item) => item[0] === letter)?.slice(1);
  }

  has(letter: string): boolean {
    return this.text(letter) !== undefined;
  }

  number(letter: string, otherwise: number): number {
    return Number(/^\d+/.exec(this.text(letter) ?? '')?.[0] ?? otherwise);
  }

  /** Whether anything may be kept about a file. */
  allows(path: Bytes): boolean {
    const isExcluded = (item: Bytes): boolean =>
      item[0] === 'r' && foldCase(path).startsWith(foldCase(expandEnv(this.editor, item.slice(1))));
    return path !== '' && !isInSecretPlace(path) && !this.items.some(isExcluded);
  }
}

/** Of the entries with one key, only the first stays. */
export function firstOfEach<Entry>(entries: readonly Entry[], keyOf: (entry: Entry) => string): Entry[] {
  const seen = new Set<string>();
  return entries.filter((entry) => !seen.has(keyOf(entry)) && seen.add(keyOf(entry)));
}

export const lastItems = <Entry>(entries: readonly Entry[], count: number): Entry[] =>
  count > 0 ? entries.slice(-count) : [];
