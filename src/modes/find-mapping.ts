// Which mapping the waiting keys start with.
import type { Editor } from '../editor/editor.ts';
import { type Key, splitModifiers, withModifiers } from '../text/keys.ts';
import { langmapKey } from './langmap.ts';
import { type Mapping, MappingTable } from './mappings.ts';
import type { KeyRun, Typeahead } from './typeahead.ts';

export const PLUG: Key = '\x80\xfdS';
export const SCRIPT_NUMBER: Key = '\x80\xfdR';

export interface Found {
  readonly mapping: Mapping;
  /** How many waiting keys it takes. */
  readonly keyCount: number;
}

/** CTRL-A for CTRL held with A, as some terminals and `"\<*C-A>"` give it. */
export function simplified(key: Key): Key {
  if (key.length < 4) return key;
  const { modifiers, base } = splitModifiers(key);
  return modifiers ? withModifiers(base, modifiers) : key;
}

function mayRemap(run: KeyRun, { lhs }: Mapping, isFirst: boolean): boolean {
  if (run.remap === 'all' || lhs.startsWith(PLUG)) return true;
  return run.remap === 'script' && (!isFirst || lhs.startsWith(SCRIPT_NUMBER));
}

type Reading = (key: Key, run: KeyRun) => Key;

/** How many keys match all of the mapping's; 0 when they differ, and -1 when they run out first. */
function compare(mapping: Mapping, typeahead: Typeahead, read: Reading): number {
  const { lhs } = mapping;
  let at = 0;
  let count = 0;
  for (const { key, run } of typeahead.peek(lhs.length * 4)) {
    const meant = lhs.startsWith(key, at) && key.length > 3 ? key : read(key, run);
    if (!lhs.startsWith(meant, at) || !mayRemap(run, mapping, count === 0)) return 0;
    count++;
    if ((at += meant.length) >= lhs.length) return count;
  }
  return -1;
}

/** The longest match, or 'partial' while more keys could still give a longer one and `mayWait` is set. */
export function findMapping(
  editor: Editor,
  typeahead: Typeahead,
  modes: number,
  usesLangmap: boolean,
  mayWait: boolean,
): Found | 'partial' | undefined {
  const read: Reading = (key, run) =>
    usesLangmap && (run.typed || editor.options.langremap) ? langmapKey(editor, simplified(key)) : simplified(key);
  const [{ key, run }] = typeahead.peek(1);
  const firstBytes = new Set([key.charCodeAt(0), read(key, run).charCodeAt(0)]);
  let best: Found | undefined;
  for (const table of [editor.buffer.state.peek(MappingTable), editor.state.peek(MappingTable)]) {
    for (const mapping of [...firstBytes].flatMap((byte) => table?.startingWith(byte) ?? [])) {
      const keyCount = mapping.modes & modes ? compare(mapping, typeahead, read) : 0;
      if (keyCount < 0 && mayWait && !best?.mapping.nowait) return 'partial';
      if (keyCount > (best?.keyCount ?? 0)) best = { mapping, keyCount };
    }
  }
  return best;
}

/** A quick test that rules out most keys. */
export function mayStartMapping(editor: Editor, byte: number): boolean {
  if (byte === 0x80 || editor.options.langmap !== '') return true;
  const has = (table: MappingTable | undefined): boolean => table !== undefined && table.startingWith(byte).length > 0;
  return has(editor.state.peek(MappingTable)) || has(editor.buffer.state.peek(MappingTable));
}
