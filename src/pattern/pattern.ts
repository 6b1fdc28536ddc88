// A compiled pattern, which picks the back end for each text.
import type { Bytes } from '../text/bytes.ts';
import type { LineSource } from '../text/piece-table.ts';
import type { Position } from '../text/position.ts';
import { clusterLength, clusterStart } from '../text/utf8.ts';
import { Hazards } from './analysis.ts';
import { FAILED, Input } from './atoms.ts';
import type { CharClasses } from './code-set.ts';
import { Matcher } from './matcher.ts';
import { type Native, translate, translateFirstByte } from './native.ts';
import { parse, type ParseOptions } from './parser.ts';
import type { Surroundings } from './place.ts';
import { Program } from './program.ts';
import { Subject } from './subject.ts';
import { holds, holdsLineBreak, type Node, someNode, type Tree } from './tree.ts';

/** The text of each group by its number, with the whole match at 0; undefined for a group that took no part. */
export type Groups = readonly (Bytes | undefined)[];

/** Offsets in a subject's text. `end` is the offset after the match. */
export interface Match {
  readonly start: number;
  readonly end: number;
  /** Where the matcher began, which is before `start` with `\zs`. */
  readonly origin: number;
  readonly groups: Groups;
}

/** A match in a buffer. `end` is the place after it, which is in the line after the last when it takes its line break. */
export interface LineMatch {
  readonly start: Position;
  readonly end: Position;
  readonly groups: Groups;
}

const FORM_INDEXES = { string: 0, line: 2, lines: 4 } as const;

const isPlace = (node: Node): boolean =>
  node.kind === 'place' || (node.kind === 'anchor' && (node.anchor === 'textStart' || node.anchor === 'textEnd'));

export class Pattern {
  readonly tree: Tree;
  /** It can match a line break. */
  readonly isMultiline: boolean;
  /** It holds `\%V`, `\%23l` or the like, so the text alone does not decide where it matches. */
  readonly usesPlaces: boolean;
  /** What comes before the place where matching begins can matter to it. */
  readonly looksBack: boolean;
  readonly classes: CharClasses;
  private readonly natives: (Native | undefined)[] = [];
  private firstByte: Native | undefined = undefined;
  private hazards: Hazards | undefined = undefined;
  private program: Program | undefined = undefined;

  /** Throws a `VimError` for a bad pattern. */
  constructor(
    readonly source: Bytes,
    options: ParseOptions,
    private readonly around: Surroundings,
  ) {
    this.tree = parse(source, options);
    this.classes = options.classes;
    this.isMultiline = holdsLineBreak(this.tree.root);
    this.usesPlaces = someNode(this.tree.root, isPlace);
    this.looksBack = holds(this.tree.root, 'anchor', 'look', 'place');
  }

  /** Whether it matches somewhere in a String. */
  test(text: Bytes): boolean {
    const subject = new Subject(text);
    const { regExp, isExact } = this.nativeFor(subject);
    regExp.lastIndex = 0;
    return isExact ? regExp.test(text) : this.find(subject, 0) !== undefined;
  }

  /** The first match in a String that starts at or after `from`. `^` still matches at 0 only. */
  exec(text: Bytes, from = 0): Match | undefined {
    return this.find(new Subject(text), from);
  }

  /** The first match that begins in `line`, at or after `col`. */
  matchLine(lines: LineSource, line: number, col = 0): LineMatch | undefined {
    const subject = Subject.ofLine(lines, line);
    const match = this.find(subject, col);
    return (
      match && { start: subject.positionOf(match.start), end: subject.positionOf(match.end), groups: match.groups }
    );
  }

  /** The first match that begins in the subject's text, at or after `from`. */
  find(subject: Subject, from: number): Match | undefined {
    const native = this.nativeFor(subject);
    if (!native.isExact) return this.findByMatcher(subject, from, native.regExp);
    native.regExp.lastIndex = from;
    const found = native.regExp.exec(subject.text);
    if (found === null) return undefined;
    if (native.groupNumbers) return renumber(found, native.groupNumbers, native.leads);
    return { start: found.index, end: found.index + found[0].length, origin: found.index, groups: found };
  }

  /** Our own matcher, tried wherever `starts` matches. */
  findByMatcher(subject: Subject, from: number, starts: RegExp): Match | undefined {
    const { text } = subject;
    let at = nextStart(subject, from, from, starts);
    if (at < 0) return undefined;
    const reach = this.isMultiline && subject.lines ? subject.reach(subject.lines) : undefined;
    const input = new Input(subject, reach, this.tree, this.classes.keywords, this.around);
    const matcher = new Matcher((this.program ??= new Program(this.tree)), input, this.around);
    while (at >= 0) {
      const end = matcher.matchAt(at + input.shift);
      if (end !== FAILED) return this.readMatch(input, matcher.slots, at, end);
      at = nextStart(subject, at + (text[at] === '\n' ? 1 : clusterLength(text, at) || 1), from, starts);
    }
    return undefined;
  }

  private readMatch({ text, shift }: Input, slots: readonly number[], origin: number, reached: number): Match {
    const start = slots[0] < 0 ? origin + shift : slots[0];
    const end = Math.max(start, slots[1] < 0 ? reached : slots[1]);
    const groups: (Bytes | undefined)[] = [text.slice(start, end)];
    for (let slot = 2; slot <= 2 * this.tree.lastGroup; slot += 2) {
      groups.push(slots[slot + 1] < 0 ? undefined : text.slice(slots[slot], slots[slot + 1]));
    }
    return { start: start - shift, end: end - shift, origin, groups };
  }

  private nativeFor(subject: Subject): Native {
    const { texture, form } = subject;
    const hazards = (this.hazards ??= new Hazards(this.tree));
    if (texture === 'complex' || subject.hasLineOver(hazards.safeLineLength)) {
      return (this.firstByte ??= translateFirstByte(this.tree));
    }
    const isAscii = texture === 'ascii';
    return (this.natives[FORM_INDEXES[form] + (isAscii ? 0 : 1)] ??= translate(this.tree, hazards, this.classes, {
      form,
      isAscii,
    }));
  }
}

/** The next offset from `at` on at which `starts` matches and a char begins; -1 without one. */
function nextStart({ text }: Subject, at: number, from: number, starts: RegExp): number {
  for (starts.lastIndex = at; ;) {
    const index = starts.exec(text)?.index ?? -1;
    if (index <= from || text[index - 1] === '\n' || clusterStart(text, index) === index) return index;
    starts.lastIndex = index + 1;
  }
}

function renumber(found: RegExpExecArray, groupNumbers: readonly number[], leads: readonly number[]): Match {
  let lead = 0;
  for (const number of leads) lead += found[number]?.length ?? 0;
  const groups = groupNumbers.map((number): Bytes | undefined => found[number]);
  groups[0] = found[0].slice(lead);
  return { start: found.index + lead, end: found.index + found[0].length, origin: found.index, groups };
}
