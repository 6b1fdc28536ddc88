// Reading the arguments of `:syntax`: a series of options, with one kind of operand for each kind of rule among them.
// Nothing is defined here, so that this can also just find where a command ends.
import { readDelimited } from '../../pattern/delimited.ts';
import { followedByError } from '../../vimscript/failure.ts';
import type { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { clusterAt } from '../../base/utf8.ts';
import {
  type Flag,
  SYNTAX_FLAGS,
  type Offset,
  type OffsetName,
  type PatternRole,
  type PatternSpec,
  type Rule,
} from './rules.ts';

type ListOption = 'contains' | 'containedin' | 'nextgroup';

export interface RegionPart extends PatternSpec {
  readonly role: PatternRole;
  readonly matchGroup: Bytes | undefined;
  readonly excludesLineEnd: boolean;
}

/** A rule as it is written. */
export class RuleSpec {
  readonly flags = new Set<Flag>();
  readonly lists = new Map<ListOption, Bytes[]>();
  readonly words: Bytes[] = [];
  readonly parts: RegionPart[] = [];
  standIn: Bytes = '';
  syncPoint: { isHere: boolean; name: Bytes } | undefined = undefined;

  constructor(
    readonly kind: Rule['kind'],
    readonly name: Bytes,
    readonly isForSync: boolean,
  ) {}
}

export const WORD = /[^ \t]*/y;
const OPTION = new RegExp(
  `(?:${SYNTAX_FLAGS.join('|')}|groupt?here)(?![^ \\t|"\\n])|(?:contains|containedin|nextgroup|cchar)(?=[ \\t=])`,
  'iy',
);
/** In `:syntax keyword` these are keywords and not options. */
const PLAIN_WORDS = /(?:display|fold|extend)\b/iy;
const OFFSET = /([mhr][se])=([sbe])([-+]\d*)?|lc=(\d*)/y;
const EVERYTHING = /^(?:ALL|ALLBUT|TOP|CONTAINED)$/;

/** Arguments of the wrong form, with nothing more to say of them. */
class Malformed extends VimError {}

function malformed(): never {
  throw new Malformed(E.invalidArgumentUnnamed);
}

/** Reads `=a,b` after the name of an option. */
export function readList(reader: Reader, option: Bytes): Bytes[] {
  const quoted = reader.text.slice(reader.at - option.length);
  if (!reader.skipBlanks().take('=')) fail(E.syntaxMissingEqualSign(quoted));
  if (reader.skipBlanks().isAtCommandEnd) fail(E.emptyArgument(quoted));
  const names: Bytes[] = [];
  do names.push(reader.read(/[^ \t,]*/y));
  while (reader.skipBlanks().take(',') && !reader.skipBlanks().isAtCommandEnd);
  for (const [index, name] of names.entries()) {
    if (!EVERYTHING.test(name)) continue;
    if (!option.startsWith('c')) fail(E.notAllowedInGroupList(name));
    if (index > 0) fail(E.mustBeFirstInList(name));
  }
  return names;
}

function readStandIn(reader: Reader, spec: RuleSpec): void {
  if (!reader.take('=')) return;
  spec.standIn = reader.readTo(reader.at + clusterAt(reader.text, reader.at).length);
  if (spec.standIn < ' ' || spec.standIn === '\x7f') fail(E.invalidCcharValue);
}

function readSyncPoint(reader: Reader, spec: RuleSpec, isHere: boolean): void {
  if (!spec.isForSync || spec.kind !== 'match') fail(E.grouphereNotAccepted);
  spec.syncPoint = { isHere, name: reader.skipBlanks().read(WORD) || malformed() };
}

/** False when no option comes next. */
function readOption(reader: Reader, spec: RuleSpec): boolean {
  const isKeyword = spec.kind === 'keyword';
  const name = isKeyword && reader.sees(PLAIN_WORDS) ? '' : reader.read(OPTION).toLowerCase();
  if (name === 'contains' && isKeyword) fail(E.containsArgumentNotAccepted);
  if (name === 'contains' || name === 'containedin' || name === 'nextgroup') {
    const names = readList(reader, name);
    if (!spec.lists.has(name)) spec.lists.set(name, names);
  } else if (name === 'cchar') readStandIn(reader, spec);
  else if (name.startsWith('group')) readSyncPoint(reader, spec, name === 'grouphere');
  else if (name !== '') spec.flags.add(name as Flag);
  return name !== '';
}

function readOffsets(reader: Reader): Omit<PatternSpec, 'source'> {
  const offsets: Partial<Record<OffsetName, Offset>> = {};
  let leadingContext = 0;
  do {
    OFFSET.lastIndex = reader.at;
    const found = OFFSET.exec(reader.text);
    if (!found) break;
    const [whole, name, base, chars, context] = found;
    reader.at += whole.length;
    if (name) offsets[name as OffsetName] = { fromEnd: base === 'e', chars: Number(chars) || 0 };
    else {
      leadingContext = Number(context);
      offsets.ms ??= { fromEnd: false, chars: leadingContext };
    }
  } while (reader.take(','));
  return { offsets, leadingContext };
}

function readPattern(reader: Reader, spec: RuleSpec, role: PatternRole, matchGroup?: Bytes): void {
  const { text, at } = reader;
  if (text.length - at < 3) malformed();
  const { source, end, isClosed } = readDelimited(text, at);
  reader.at = isClosed ? end : fail(E.patternDelimiterNotFound(text.slice(at)));
  spec.parts.push({ source, ...readOffsets(reader), role, matchGroup, excludesLineEnd: spec.flags.has('excludenl') });
  if (!reader.isAtCommandEnd && !reader.isAt(' \t')) fail(E.garbageAfterPattern(text.slice(at)));
}

/** Makes a function that reads one operand of a rule. `whole` is all of the arguments, for errors. */
type OperandReader = (reader: Reader, spec: RuleSpec, whole: Bytes) => () => void;

const keywords: OperandReader = (reader, spec) => () => {
  const word = reader.read(/(?:\\.|[^ \t])+/y);
  spec.words.push(word.includes('\\') ? word.replace(/\\(.)/g, '$1') : word);
};

const onePattern: OperandReader = (reader, spec) => () =>
  spec.parts.length > 0 ? malformed() : readPattern(reader, spec, 'match');

const regionParts: OperandReader = (reader, spec, whole) => {
  let matchGroup: Bytes | undefined;
  return () => {
    const key = reader.read(/[^ \t=]*/y).toLowerCase();
    const role = (['start', 'skip', 'end'] as const).find((each) => each === key);
    if (role ? role === 'skip' && spec.parts.some((part) => part.role === role) : key !== 'matchgroup') malformed();
    if (!reader.skipBlanks().take('=')) fail(E.syntaxMissingEquals(whole));
    if (reader.skipBlanks().rest === '') spec.parts.length = 0;
    else if (role) readPattern(reader, spec, role, matchGroup);
    else matchGroup = reader.read(WORD).replace(/^NONE$/, '') || undefined;
  };
};

const OPERANDS = { keyword: keywords, match: onePattern, region: regionParts };

/** Reads what follows `:syntax keyword`, `match` or `region`. */
export function readRule(reader: Reader, kind: Rule['kind'], isForSync: boolean): RuleSpec {
  const whole = reader.rest;
  const invalid = E.badArgument(whole);
  const spec = new RuleSpec(kind, reader.read(WORD), isForSync);
  const readOperand = OPERANDS[kind](reader, spec, whole);
  // A double quote or a bar can delimit the pattern of a match.
  const lacksPattern = (): boolean => kind === 'match' && spec.parts.length === 0;
  try {
    if (reader.skipBlanks().rest === '') malformed();
    while (!reader.skipBlanks().isAtCommandEnd || lacksPattern()) if (!readOption(reader, spec)) readOperand();
  } catch (thrown) {
    if (thrown instanceof Malformed) fail(invalid);
    throw kind === 'match' ? thrown : followedByError(thrown, invalid);
  }
  const has = (role: PatternRole): boolean => spec.parts.some((part) => part.role === role);
  if (kind === 'region' && !(has('start') && has('end'))) fail(E.regionLacksArguments(whole));
  return spec;
}
