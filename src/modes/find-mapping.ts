// Which mapping the waiting keys start with.
import type { Editor } from '../editor/editor.ts';
import { CTRL, type Key, splitModifiers, keyWithModifiers } from '../base/keys.ts';
import { langmapKey } from './langmap.ts';
import { type Mapping, MappingTable } from './mappings.ts';
import { keyAt, type KeyRun } from './typeahead.ts';

export const PLUG: Key = '\x80\xfdS';
export const SCRIPT_NUMBER: Key = '\x80\xfdR';

export interface MappingLookup {
  readonly mapping: Mapping;
  /** How many waiting keys it takes. */
  readonly keyCount: number;
}

/** CTRL-A for CTRL held with A, as some terminals and `"\<*C-A>"` give it. The key with 6 on it gives CTRL-^. */
export function simplified(key: Key): Key {
  if (key.length < 4) return key;
  const { modifiers, base } = splitModifiers(key);
  return modifiers ? keyWithModifiers(modifiers === CTRL && base === '6' ? '^' : base, modifiers) : key;
}

function mayRemap(run: KeyRun, { lhs }: Mapping, isFirst: boolean): boolean {
  if (run.remap === 'all' || lhs.startsWith(PLUG)) return true;
  return run.remap === 'script' && (!isFirst || lhs.startsWith(SCRIPT_NUMBER));
}

/** One look at the waiting keys. */
class Lookup {
  best: MappingLookup | undefined = undefined;
  isPartial = false;

  constructor(
    private readonly editor: Editor,
    private readonly first: KeyRun,
    private readonly modes: number,
    private readonly usesLangmap: boolean,
    private readonly mayWait: boolean,
  ) {}

  search(table: MappingTable | undefined): void {
    if (!table) return;
    const { keys, at } = this.first;
    const key = keyAt(keys, at);
    const [own, meant] = [key.charCodeAt(0), this.meaning(key, this.first).charCodeAt(0)];
    if (own !== meant) this.tryAll(table.startingWith(own));
    this.tryAll(table.startingWith(meant));
  }

  private tryAll(mappings: readonly Mapping[]): void {
    for (let i = 0; i < mappings.length && !this.isPartial; i++) {
      const mapping = mappings[i];
      const keyCount = mapping.modes & this.modes ? this.compare(mapping) : 0;
      if (keyCount < 0) this.isPartial = this.mayWait && !this.best?.mapping.nowait;
      else if (keyCount > (this.best?.keyCount ?? 0)) this.best = { mapping, keyCount };
    }
  }

  private meaning(key: Key, run: KeyRun): Key {
    const isTranslated = this.usesLangmap && (run.typed || this.editor.options.langremap);
    return isTranslated ? langmapKey(this.editor, simplified(key)) : simplified(key);
  }

  /** How many keys match all of the mapping's; 0 when they differ, and -1 when they run out first. */
  private compare(mapping: Mapping): number {
    const { lhs } = mapping;
    let [matched, count] = [0, 0];
    for (let run: KeyRun | undefined = this.first; run; run = run.next) {
      for (let { at } = run; at < run.keys.length;) {
        const key = keyAt(run.keys, at);
        const meant = key.length > 3 && lhs.startsWith(key, matched) ? key : this.meaning(key, run);
        const isSame = meant.length === 1 ? lhs[matched] === meant : lhs.startsWith(meant, matched);
        if (!isSame || !mayRemap(run, mapping, count === 0)) return 0;
        count++;
        at += key.length;
        if ((matched += meant.length) >= lhs.length) return count;
      }
    }
    return -1;
  }
}

/** The longest match, or 'partial' while more keys could still give a longer one and `mayWait` is set. */
export function findMapping(
  editor: Editor,
  first: KeyRun,
  modes: number,
  usesLangmap: boolean,
  mayWait: boolean,
): MappingLookup | 'partial' | undefined {
  const lookup = new Lookup(editor, first, modes, usesLangmap && editor.options.langmap !== '', mayWait);
  lookup.search(editor.buffer.state.peek(MappingTable));
  lookup.search(editor.state.peek(MappingTable));
  return lookup.isPartial ? 'partial' : lookup.best;
}

const hasAny = (table: MappingTable | undefined, byte: number): boolean =>
  table !== undefined && table.startingWith(byte).length > 0;

/** A quick test that rules out most keys. */
export const mayStartMapping = (editor: Editor, byte: number): boolean =>
  byte === 0x80 ||
  editor.options.langmap !== '' ||
  hasAny(editor.state.peek(MappingTable), byte) ||
  hasAny(editor.buffer.state.peek(MappingTable), byte);
