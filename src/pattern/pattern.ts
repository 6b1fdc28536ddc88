// A compiled pattern, which picks the back end for each text.
import type { Bytes } from '../base/bytes.ts';
import type { LineSource } from '../text/piece-table.ts';
import type { Position } from '../text/position.ts';
import { clusterLength, clusterStart } from '../base/utf8.ts';
import { Hazards } from './analysis.ts';
import { NO_MATCH, Input } from './atoms.ts';
import type { CharClasses } from './code-set.ts';
import { Matcher } from './matcher.ts';
import type { Native } from './native.ts';
import { parse, type ParseOptions } from './parser.ts';
import type { MatchContext } from './place.ts';
import { PatternProgram } from './program.ts';
import { type Form, Subject } from './subject.ts';
import { translate, translateFirstByte } from './translate.ts';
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
interface LineMatch {
  readonly start: Position;
  readonly end: Position;
  readonly groups: Groups;
}

export const MUCH_WIDE_TEXT = 2_000_000;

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
  private knownHazards: Hazards | undefined = undefined;
  private wideBytesScanned = 0;
  private program: PatternProgram | undefined = undefined;

  /** Throws a `VimError` for a bad pattern. */
  constructor(
    readonly source: Bytes,
    options: ParseOptions,
    private readonly around: MatchContext,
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
    const native = this.nativeFor(subject);
    return native.isExact ? native.from(text, 0).test(text) : this.find(subject, 0) !== undefined;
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
    return native.isExact
      ? native.find(subject.text, from)
      : this.findByMatcher(subject, from, native.from(subject.text, from));
  }

  /** Call this before searching a chunk. Much text beyond ASCII earns a RegExp that takes longer to make. */
  noteScan(chunk: Subject): void {
    if (chunk.form === 'lines' && chunk.texture === 'common') this.wideBytesScanned += chunk.text.length;
  }

  /** Whether it is only the chars beyond ASCII in some lines that keep the RegExp from being exact. */
  isExactOnAsciiOnly(subject: Subject): boolean {
    return (
      subject.form === 'lines' &&
      !this.nativeFor(subject).isExact &&
      subject.texture !== 'ascii' &&
      this.translated('lines', true).isExact
    );
  }

  /** Our own matcher, tried wherever `starts` matches. */
  findByMatcher(subject: Subject, from: number, starts: RegExp): Match | undefined {
    const { text } = subject;
    let at = nextStart(subject, from, from, starts);
    if (at < 0) return undefined;
    const reach = this.isMultiline && subject.lines ? subject.reach(subject.lines) : undefined;
    const input = new Input(subject, reach, this.tree, this.classes.keywords, this.around);
    const matcher = new Matcher((this.program ??= new PatternProgram(this.tree)), input, this.around);
    while (at >= 0) {
      const end = matcher.matchAt(at + input.shift);
      if (end !== NO_MATCH) return this.readMatch(input, matcher.slots, at, end);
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

  nativeFor(subject: Subject): Native {
    const { texture, form } = subject;
    if (texture === 'complex' || subject.hasLineOver(this.hazards.safeLineLength)) {
      return (this.firstByte ??= translateFirstByte(this.tree));
    }
    return this.translated(form, texture === 'ascii', texture === 'common' && this.wideBytesScanned >= MUCH_WIDE_TEXT);
  }

  private get hazards(): Hazards {
    return (this.knownHazards ??= new Hazards(this.tree));
  }

  private translated(form: Form, isAscii: boolean, listsWideChars = false): Native {
    const index = (form === 'line' ? 0 : form === 'string' ? 3 : 6) + (isAscii ? 0 : listsWideChars ? 2 : 1);
    return (this.natives[index] ??= translate(this.tree, this.hazards, this.classes, {
      form,
      isAscii,
      listsWideChars,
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
