// A RegExp that stands for a pattern on one kind of text.
import type { Bytes } from '../base/bytes.ts';
import type { Match } from './pattern.ts';

/** Where the groups of the pattern are in those of the RegExp. */
interface Numbering {
  /** The RegExp's group for each of the pattern's. */
  readonly groups: readonly number[];
  /** The RegExp's groups that hold what comes before a `\zs`. */
  readonly leads: readonly number[];
}

/**
 * When a pattern starts like `\w\+` and fails at the start of a word, it fails all through the word.
 * `guard` says so to the RegExp, which would try each char.
 */
export interface LeadingRun {
  readonly guard: string;
  /** 1 for each ASCII code that the run takes. */
  readonly members: Uint8Array;
  readonly canBeEmpty: boolean;
}

const LONG_SOURCE = 10_000;

export class Native {
  private readonly plain: RegExp;
  private readonly guarded: RegExp | undefined;

  constructor(
    source: string,
    /** Otherwise it only says where a match may start. */
    readonly isExact: boolean,
    /** Undefined when the numbers are the same. */
    private readonly numbering: Numbering | undefined = undefined,
    private readonly run: LeadingRun | undefined = undefined,
    /** The bytes that a match has, if that is always the same. */
    readonly length: number | undefined = undefined,
  ) {
    this.plain = new RegExp(source, 'g');
    this.guarded = run && new RegExp(run.guard + source, 'g');
    // V8 compiles a RegExp on its first use and again on its second, and may refuse a long one then.
    for (let uses = source.length > LONG_SOURCE ? 2 : 0; uses > 0; uses--)
      [this.plain, this.guarded].forEach((each) => each?.test(''));
  }

  /** The RegExp, ready to search `text` from an offset on. */
  from(text: Bytes, offset: number): RegExp {
    const regExp = this.guarded && !this.startsInRun(text, offset) ? this.guarded : this.plain;
    regExp.lastIndex = offset;
    return regExp;
  }

  /** Only for an exact one. */
  find(text: Bytes, offset: number): Match | undefined {
    const found = this.from(text, offset).exec(text);
    if (found === null) return undefined;
    const { index } = found;
    const end = index + found[0].length;
    if (!this.numbering) return { start: index, end, origin: index, groups: found };
    let lead = 0;
    for (const number of this.numbering.leads) lead += found[number]?.length ?? 0;
    const groups = this.numbering.groups.map((number): Bytes | undefined => found[number]);
    groups[0] = found[0].slice(lead);
    return { start: index + lead, end, origin: index, groups };
  }

  private startsInRun(text: Bytes, offset: number): boolean {
    const { run } = this;
    if (!run || offset === 0 || offset > text.length) return false;
    if (text.charCodeAt(offset - 1) < 128 && run.members[text.charCodeAt(offset - 1)] === 0) return false;
    return (
      run.canBeEmpty ||
      offset === text.length ||
      text.charCodeAt(offset) > 127 ||
      run.members[text.charCodeAt(offset)] === 1
    );
  }
}
