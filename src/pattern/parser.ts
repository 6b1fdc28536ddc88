// Pattern text → tree.
import type { Bytes } from '../base/bytes.ts';
import { E, fail, VimError } from '../base/errors.ts';
import { codeAt, isComposing, isComposingAt, splitChars } from '../base/utf8.ts';
import { ANY_CHAR, type CharClasses, CodeSet, letterClass, LINE_FEED, NO_CHAR } from './code-set.ts';
import {
  collectionEnd,
  parseCollection,
  type PlainBackslashes,
  readCharCode,
  withPlainBackslashes,
} from './collection.ts';
import { oldEngineMessage } from './old-errors.ts';
import { parsePlace } from './place.ts';
import { PatternReader } from './reader.ts';
import { type AnchorAtom, EXTERNAL_GROUPS, type Node, sequenceOf, type Tree } from './tree.ts';

export interface ParseOptions {
  readonly magic: boolean;
  readonly ignoreCase: boolean;
  readonly classes: CharClasses;
  /** 'regexpengine' is 1, which only changes the numbers of some errors. */
  readonly isOldEngine?: boolean;
  /** By 'cpoptions'; with either of its flags, `[\t]` is a backslash or a "t". */
  readonly plainBackslashes?: PlainBackslashes;
  /** What `~` stands for. */
  readonly replacement?: Bytes;
  /** A syntax region's start pattern may define `\z(`, and its skip and end patterns may use `\z1`. */
  readonly external?: 'define' | 'use';
}

const MAX_DEPTH = 200;
const CLOSES_BRANCH = /(?:\\[cCmMVZ])*(?:$|\\[|&)n]|\\v(?:\\[cCvZ])*(?:$|\\n|[|&)]))/y;
const NUL: Node = { kind: 'set', set: new CodeSet((code) => code === LINE_FEED, 'none'), orLineBreak: false };
const LINE_BREAK: Node = { kind: 'set', set: NO_CHAR, orLineBreak: true };

const anchor = (name: AnchorAtom): Node => ({ kind: 'anchor', anchor: name });
const char = (code: number): Node => (code === 0 || code === LINE_FEED ? NUL : { kind: 'char', code });
const isLineStart = (node: Node): boolean => node.kind === 'anchor' && node.anchor === 'lineStart';

/** `^` still starts the pattern after `\%23l`. */
const isLineNumber = (node: Node): boolean => node.kind === 'place' && node.place.what === 'line';

export function parse(source: Bytes, options: ParseOptions): Tree {
  const tree = new Parser(source, options).parse();
  // `\c` also holds for the collections before it.
  return tree.ignoreCase === options.ignoreCase
    ? tree
    : new Parser(source, { ...options, ignoreCase: tree.ignoreCase }).parse();
}

class Parser {
  private readonly reader: PatternReader;
  /** The letters of `\c`, `\C` and `\Z`, and `~`, as far as they were met. */
  private seen = '';
  private groups = 0;
  private externalGroups = 0;
  private readonly closedGroups = new Set<number>();
  private depth = 0;

  constructor(
    source: Bytes,
    private readonly options: ParseOptions,
  ) {
    this.reader = new PatternReader(source, options.magic ? 'm' : 'M');
  }

  parse(): Tree {
    const { reader } = this;
    const engine = reader.take(/\\%#=([^]?)/y);
    if (engine && !/[012]/.test(engine[1])) fail(E.badEngineNumber);
    const root = this.root(engine ? engine[1] === '1' : this.options.isOldEngine);
    if (!reader.isAtEnd) fail(E.unmatchedCloseGroup(reader.backslash));
    return {
      root,
      ignoreCase: this.seen.includes('c') || (this.options.ignoreCase && !this.seen.includes('C')),
      ignoreComposing: this.seen.includes('Z'),
      lastGroup: this.externalGroups > 0 ? EXTERNAL_GROUPS + this.externalGroups : this.groups,
      usesReplacement: this.seen.includes('~'),
    };
  }

  private root(isOldEngine = false): Node {
    try {
      return this.choice();
    } catch (thrown) {
      throw isOldEngine && thrown instanceof VimError
        ? new VimError(oldEngineMessage(thrown.message, this.reader.sign))
        : thrown;
    }
  }

  private choice(): Node {
    const items = [this.branch()];
    while (this.reader.accept('|')) items.push(this.branch());
    return items.length === 1 ? items[0] : { kind: 'choice', items };
  }

  /** `a\&b` is `\(a\)\@=b`. */
  private branch(): Node {
    const items: Node[] = [];
    let body = this.sequence();
    for (; this.reader.accept('&'); body = this.sequence()) {
      items.push({ kind: 'look', body: sequenceOf(body), behind: false, negated: false, limit: Infinity });
    }
    return sequenceOf([...items, ...body]);
  }

  private sequence(): Node[] {
    const { reader } = this;
    const items: Node[] = [];
    while (!reader.isAtEnd && reader.sign !== '|' && reader.sign !== '&' && reader.sign !== ')') {
      if (!this.acceptSwitch()) items.push(this.piece(items));
    }
    return items;
  }

  private acceptSwitch(): boolean {
    const { reader } = this;
    const { sign } = reader;
    if (sign === 'v' || sign === 'm' || sign === 'M' || sign === 'V') reader.level = sign;
    else if (sign === 'c' || sign === 'C' || sign === 'Z') this.seen += sign;
    else return false;
    reader.advance();
    return true;
  }

  private piece(before: readonly Node[]): Node {
    const { reader } = this;
    const atom = this.atom(before);
    const isPlainStar = reader.sign === '*' && !reader.isEscaped && before.length === 0 && isLineStart(atom);
    if (isPlainStar || !startsMulti(reader)) return atom;
    const piece = parseMulti(reader, atom);
    if (startsMulti(reader)) fail(E.multiAfterMulti);
    return piece;
  }

  private atom(before: readonly Node[]): Node {
    const { reader } = this;
    const { sign, code, isEscaped } = reader;
    reader.advance();
    const isAlwaysSpecial = isEscaped || reader.level === 'v';
    switch (sign) {
      case '':
        return this.literal(code);
      case '^':
        return isAlwaysSpecial || before.every(isLineNumber) || before.at(-1) === LINE_BREAK
          ? anchor('lineStart')
          : char(code);
      case '$':
        CLOSES_BRANCH.lastIndex = reader.at;
        return isAlwaysSpecial || CLOSES_BRANCH.test(reader.source) ? anchor('lineEnd') : char(code);
      case '*':
        return !isEscaped && before.length <= 1 && before.every(isLineStart) ? char(code) : misplaced(sign);
      default:
        return this.specialAtom(sign);
    }
  }

  private specialAtom(sign: string): Node {
    switch (sign) {
      case '<':
        return anchor('wordStart');
      case '>':
        return anchor('wordEnd');
      case 'n':
        return LINE_BREAK;
      case '(':
        if (++this.groups > 9) fail(E.tooManyNfaGroups);
        return this.group(this.groups, E.unmatchedOpenGroup(this.reader.backslash));
      case '~':
        return this.lastReplacement();
      case '_':
        return this.withLineBreak();
      case '%':
        return this.percentAtom();
      case 'z':
        return this.zAtom();
      default:
        return /\d/.test(sign) ? this.backReference(Number(sign)) : (this.set(sign, false) ?? misplaced(sign));
    }
  }

  private literal(code: number): Node {
    const marks = this.composingChars();
    if (isComposing(code)) return { kind: 'composed', base: undefined, marks: [code, ...marks] };
    return marks.length > 0 ? { kind: 'composed', base: code, marks } : char(code);
  }

  private composingChars(): number[] {
    const { reader } = this;
    const marks = [];
    for (; isComposingAt(reader.source, reader.at); reader.advance()) marks.push(reader.code);
    return marks;
  }

  private set(sign: string, orLineBreak: boolean): Node | undefined {
    if (sign === '[') return this.collection(orLineBreak);
    const marks = sign === '.' ? this.composingChars() : [];
    if (marks.length > 0) return { kind: 'composed', base: undefined, marks };
    const set = sign === '.' ? ANY_CHAR : letterClass(sign, this.options.classes);
    return set && { kind: 'set', set, orLineBreak };
  }

  /** Without its `]`, a `[` is a plain char. */
  private collection(orLineBreak: boolean): Node {
    const { reader, options } = this;
    const { plainBackslashes = 'none' } = options;
    const end = collectionEnd(
      plainBackslashes === 'all' ? reader.source.replaceAll('\\', ' ') : reader.source,
      reader.at,
    );
    if (end === reader.source.length) return char('['.charCodeAt(0));
    const inside = reader.source.slice(reader.at, end);
    const node = parseCollection(
      withPlainBackslashes(inside, plainBackslashes),
      options.ignoreCase,
      options.classes,
      orLineBreak,
    );
    reader.moveTo(end + 1);
    return node;
  }

  private withLineBreak(): Node {
    const sign = this.reader.takeChar();
    if (sign === '') fail(E.nfaRegexpEndEncounteredPrematurely);
    if (sign === '^' || sign === '$') return anchor(sign === '^' ? 'lineStart' : 'lineEnd');
    return this.set(sign, true) ?? fail(E.nfaRegexpInvalidCharacterClass(sign.charCodeAt(0)));
  }

  /** Index 0 is `\%(`, which captures nothing. */
  private group(index: number, unmatched: string): Node {
    if (++this.depth > MAX_DEPTH) fail(E.patternTooLong);
    const body = this.choice();
    if (!this.reader.accept(')')) fail(unmatched);
    this.depth--;
    this.closedGroups.add(index);
    return index > 0 ? { kind: 'group', body, index } : { kind: 'sequence', items: [body] };
  }

  /** A look-behind further on may hold a reference to a group that comes after it. */
  private backReference(index: number): Node {
    const { source, at } = this.reader;
    if (!this.closedGroups.has(index) && !/@<[!=]/.test(source.slice(at))) fail(E.illegalBackReference);
    return { kind: 'backReference', index };
  }

  private lastReplacement(): Node {
    const text = this.options.replacement ?? fail(E.noPreviousSubstituteRegularExpression);
    this.seen += '~';
    return { kind: 'sequence', items: splitChars(text).map((one) => char(codeAt(one, 0))) };
  }

  private zAtom(): Node {
    const { reader, options } = this;
    const sign = reader.takeChar();
    if (sign === 's' || sign === 'e') {
      if (['*', '+', '{'].includes(reader.sign)) fail(E.nfaRegexpCannotRepeatZ(sign));
      return { kind: sign === 's' ? 'matchStart' : 'matchEnd' };
    }
    if (sign === '(') {
      if (options.external !== 'define') fail(E.externalGroupNotAllowed);
      if (++this.externalGroups > 9) fail(E.tooManyNfaExternalGroups);
      return this.group(EXTERNAL_GROUPS + this.externalGroups, E.unmatchedOpenGroup(reader.backslash));
    }
    if (!/[1-9]/.test(sign)) fail(E.nfaRegexpUnknownOperatorZ(sign));
    if (options.external !== 'use') fail(E.externalReferenceNotAllowed);
    return { kind: 'externalReference', index: Number(sign) };
  }

  private percentAtom(): Node {
    const { reader } = this;
    const start = reader.at;
    const sign = reader.takeChar();
    if (sign === '(') return this.group(0, E.unmatchedPlainGroup(reader.backslash));
    if (sign === '[') return this.optionalAtoms();
    if (sign === '^' || sign === '$') return anchor(sign === '^' ? 'textStart' : 'textEnd');
    if (sign === 'C') return { kind: 'anyComposing' };
    if (/[doxuU]/.test(sign)) {
      const number = readCharCode(reader.source, reader.at - 1);
      if (!number) fail(E.badCharCode(reader.backslash));
      reader.moveTo(number.end);
      return char(number.code);
    }
    reader.moveTo(start);
    return { kind: 'place', place: parsePlace(reader) };
  }

  /** `\%[abc]` is `\%(a\%(bc\=\)\=\)\=`. */
  private optionalAtoms(): Node {
    const { reader } = this;
    const atoms: Node[] = [];
    while (!reader.take(/\]/y)) {
      if (reader.isAtEnd) fail(E.unclosedOptionalSequence(reader.backslash));
      if (atoms.push(this.atom([NUL])) > MAX_DEPTH) fail(E.patternTooLong);
    }
    if (atoms.length === 0) fail(E.emptyOptionalSequence(reader.backslash));
    const optional = (body: Node): Node => ({ kind: 'repeat', body, min: 0, max: 1, greedy: true });
    return optional(atoms.reduceRight((rest, atom) => sequenceOf([atom, optional(rest)])));
  }
}

const misplaced = (sign: string): never => fail(E.nfaRegexpMisplaced(sign));

/** A multi is what may follow an atom: `*`, `\{1,3}`, `\@<=` and the rest. */
const startsMulti = ({ sign }: PatternReader): boolean => sign !== '' && '*+=?{@'.includes(sign);

function parseMulti(reader: PatternReader, body: Node): Node {
  const sign = reader.takeChar();
  if (sign === '{') return parseLimits(reader, body);
  if (sign === '@') return parseLook(reader, body);
  return {
    kind: 'repeat',
    body,
    min: sign === '+' ? 1 : 0,
    max: sign === '*' || sign === '+' ? Infinity : 1,
    greedy: true,
  };
}

function parseLimits(reader: PatternReader, body: Node): Node {
  const [, minus, low, comma, high] =
    reader.take(/(-?)(\d*)(,?)(\d*)\\?\}/y) ?? fail(E.badCountInPattern(reader.backslash));
  const first = Number(low);
  const second = Number((comma ? high : low) || Infinity);
  return { kind: 'repeat', body, min: Math.min(first, second), max: Math.max(first, second), greedy: !minus };
}

function parseLook(reader: PatternReader, body: Node): Node {
  const limit = Number(reader.take(/\d+/y)?.[0]) || Infinity;
  let sign = reader.takeChar();
  if (sign === '>') return { kind: 'atomic', body };
  const behind = sign === '<';
  if (behind) sign = reader.takeChar();
  if (sign !== '=' && sign !== '!') fail(E.unknownAtOperator(sign));
  return { kind: 'look', body, behind, negated: sign === '!', limit };
}
