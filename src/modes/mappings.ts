// The tables of mappings and abbreviations: one for the editor, and one for each buffer.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import type { Bytes } from '../base/bytes.ts';
import type { ScriptLocation } from '../vimscript/statements/tree.ts';

/** The bit of each mode, by the letter of its `:map` command. Scripts see them as "mode_bits". */
export const MODE_BITS = { n: 1, x: 2, o: 4, c: 8, i: 0x10, l: 0x20, s: 0x40, t: 0x80, raw: 0 } as const;

export interface Mapping {
  /** The keys to type. */
  readonly lhs: Bytes;
  /** The same with CTRL and Alt as modifiers, which tells `<C-I>` from `<Tab>`. */
  readonly fullLhs: Bytes;
  /** The keys that they stand for, or an expression. */
  readonly rhs: Bytes;
  /** The right-hand side as it was written. */
  readonly written: Bytes;
  modes: number;
  readonly remap: 'all' | 'none' | 'script';
  readonly isExpression: boolean;
  readonly silent: boolean;
  readonly nowait: boolean;
  readonly isLocal: boolean;
  readonly origin: ScriptLocation;
}

const NONE: readonly Mapping[] = [];

export class MappingTable {
  /** By the first byte of the keys, newest first. */
  private readonly groups = new Map<number, Mapping[]>();
  /** Newest first. */
  abbreviations: Mapping[] = [];
  private readonly ages = new WeakMap<Mapping, number>();
  private additions = 0;

  startingWith(byte: number): readonly Mapping[] {
    return this.groups.get(byte) ?? NONE;
  }

  /** In the order in which Vim lists them: by first byte, with Insert and command-line mappings apart. */
  list(abbreviations: boolean): Mapping[] {
    if (abbreviations) return this.abbreviations;
    const typingModes = MODE_BITS.i | MODE_BITS.c | MODE_BITS.l;
    const rank = ({ fullLhs, modes }: Mapping): number => fullLhs.charCodeAt(0) ^ (modes & ~typingModes ? 0 : 0x80);
    const age = (mapping: Mapping): number => this.ages.get(mapping) ?? 0;
    return [...this.groups.values()].flat().sort((a, b) => rank(a) - rank(b) || age(b) - age(a));
  }

  some(abbreviations: boolean, test: (mapping: Mapping) => boolean): boolean {
    return abbreviations ? this.abbreviations.some(test) : [...this.groups.values()].some((group) => group.some(test));
  }

  /** Those that could clash with `lhs`. */
  near(lhs: Bytes, abbreviations: boolean): readonly Mapping[] {
    return abbreviations ? this.abbreviations : this.startingWith(lhs.charCodeAt(0));
  }

  /** Takes its modes from those with the same keys. One that is left with none gives up its place in the list. */
  add(mapping: Mapping, abbreviation: boolean): void {
    const { lhs, fullLhs, modes } = mapping;
    const outdated = lhs === fullLhs ? NONE : this.near(fullLhs, abbreviation).filter((old) => old.lhs === fullLhs);
    for (const old of outdated) this.remove(old, modes, abbreviation);
    const same = this.near(lhs, abbreviation).filter((old) => old.lhs === lhs);
    for (const old of same) this.release(old, modes, fullLhs, abbreviation);
    const group = [...this.near(lhs, abbreviation)];
    const place = group.findIndex((old) => old.modes === 0);
    this.ages.set(mapping, this.ages.get(group[place]) ?? ++this.additions);
    if (place < 0) group.unshift(mapping);
    else group[place] = mapping;
    this.store(lhs, abbreviation, group);
  }

  /** When `<Tab>` takes the key of a mapping of `<C-I>`, that one stays for terminals that tell the two apart. */
  private release(mapping: Mapping, modes: number, takenBy: Bytes, abbreviation: boolean): void {
    const { lhs, fullLhs } = mapping;
    const lost = mapping.modes & modes;
    mapping.modes &= ~modes;
    if (lost && !abbreviation && fullLhs !== lhs && fullLhs !== takenBy)
      this.add({ ...mapping, lhs: fullLhs, modes: lost }, false);
  }

  /** `namedAs` is the spelling of its keys that the user gave. */
  remove(mapping: Mapping, modes: number, abbreviation: boolean, namedAs = mapping.fullLhs): void {
    this.release(mapping, modes, namedAs, abbreviation);
    this.store(mapping.lhs, abbreviation, this.near(mapping.lhs, abbreviation));
  }

  private store(lhs: Bytes, abbreviation: boolean, group: readonly Mapping[]): void {
    const kept = group.filter(({ modes }) => modes !== 0);
    if (abbreviation) this.abbreviations = kept;
    else this.groups.set(lhs.charCodeAt(0), kept);
  }
}

export const mappingsOf = (owner: Editor | TextBuffer): MappingTable => owner.state.get(MappingTable);

/** The current buffer's table, then the global one. */
export const mappingTables = (editor: Editor): MappingTable[] => [mappingsOf(editor.buffer), mappingsOf(editor)];
