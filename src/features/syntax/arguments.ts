// Reading the arguments of `:syntax`. Nothing is defined here, so that this can also just find where a command ends.
import { readDelimited } from '../../pattern/delimited.ts';
import { followedByError } from '../../vimscript/failure.ts';
import type { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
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
const OFFSET = /(?:[mhr][se]=[sbe](?:[-+]\d*)?|lc=\d*)/y;

/** Reads `=a,b` after the name of an option. */
export function readList(reader: Reader, option: Bytes): Bytes[] {
  if (!reader.skipBlanks().take('=')) fail(`E405: Missing equal sign: ${option}`);
  if (reader.skipBlanks().isAtCommandEnd) fail(`E406: Empty argument: ${option}`);
  const names: Bytes[] = [];
  do {
    const name = reader.read(/[^ \t,]*/y);
    if (/^(ALL(BUT)?|TOP|CONTAINED)$/.test(name)) {
      if (option[0] !== 'c') fail(`E407: ${name} not allowed here`);
      if (names.length > 0) fail(`E408: ${name} must be first in contains list`);
    }
    names.push(name);
  } while (reader.skipBlanks().take(',') && !reader.skipBlanks().isAtCommandEnd);
  return names;
}

function readOptions(reader: Reader, spec: RuleSpec): void {
  while (!(spec.kind === 'keyword' && reader.skipBlanks().sees(PLAIN_WORDS))) {
    const option = reader.skipBlanks().read(OPTION).toLowerCase();
    if (option === '') return;
    if (option === 'contains' && spec.kind === 'keyword') fail('E395: Contains argument not accepted here');
    if (option === 'contains' || option === 'containedin' || option === 'nextgroup') {
      const names = readList(reader, option);
      if (!spec.lists.has(option)) spec.lists.set(option, names);
    } else if (option === 'cchar') spec.standIn = readStandIn(reader);
    else if (!option.startsWith('group')) spec.flags.add(option as Flag);
    else if (!spec.isForSync || spec.kind !== 'match') fail('E393: group[t]here not accepted here');
    else spec.syncPoint = { isHere: option === 'grouphere', name: reader.skipBlanks().read(WORD) };
  }
}

function readStandIn(reader: Reader): Bytes {
  reader.take('=');
  const char = clusterAt(reader.text, reader.at);
  if (char < ' ') fail('E844: Invalid cchar value');
  return reader.readTo(reader.at + char.length);
}

function readPattern(reader: Reader): PatternSpec {
  const start = reader.at;
  if (reader.text.length - start < 3) abandonArguments();
  const { source, end, isClosed } = readDelimited(reader.text, start);
  if (!isClosed) fail(`E401: Pattern delimiter not found: ${reader.rest}`);
  reader.at = end;
  const offsets: Partial<Record<OffsetName, Offset>> = {};
  let leadingContext = 0;
  for (let text; (text = reader.read(OFFSET)); reader.take(',')) {
    if (text[0] === 'l') offsets.ms ??= { fromEnd: false, chars: Number(text.slice(3)) };
    else offsets[text.slice(0, 2) as OffsetName] = { fromEnd: text[3] === 'e', chars: Number(text.slice(4)) || 0 };
    if (text[0] === 'l') leadingContext = Number(text.slice(3));
  }
  if (!reader.isAtCommandEnd && !reader.sees(/[ \t]/y))
    fail(`E402: Garbage after pattern: ${reader.text.slice(start)}`);
  return { source, offsets, leadingContext };
}

/** `readRule` adds the message. */
const abandonArguments = (): never => fail('');

function readKeywords(reader: Reader, spec: RuleSpec): void {
  for (readOptions(reader, spec); !reader.isAtCommandEnd; readOptions(reader, spec)) {
    spec.words.push(reader.read(/(?:\\[^]|[^ \t])+/y).replace(/\\([^])/g, '$1'));
  }
}

function readMatch(reader: Reader, spec: RuleSpec): void {
  readOptions(reader, spec);
  spec.parts.push({
    ...readPattern(reader),
    role: 'match',
    matchGroup: undefined,
    excludesLineEnd: spec.flags.has('excludenl'),
  });
  readOptions(reader, spec);
}

function readRegion(reader: Reader, spec: RuleSpec): void {
  let matchGroup: Bytes | undefined;
  for (readOptions(reader, spec); !reader.isAtCommandEnd; readOptions(reader, spec)) {
    const key = reader.read(/(?:matchgroup|start|skip|end)(?![^ \t=])/iy).toLowerCase();
    if (key === '') return;
    if (key === 'skip' && spec.parts.some(({ role }) => role === 'skip')) abandonArguments();
    if (!reader.skipBlanks().take('=')) fail(`E398: Missing '=': ${reader.text}`);
    if (reader.skipBlanks().rest === '') return;
    if (key === 'matchgroup') matchGroup = reader.read(WORD).replace(/^NONE$/, '') || undefined;
    else
      spec.parts.push({
        ...readPattern(reader),
        role: key as PatternRole,
        matchGroup,
        excludesLineEnd: spec.flags.has('excludenl'),
      });
  }
}

const READERS = { keyword: readKeywords, match: readMatch, region: readRegion };

/** Reads what follows `:syntax keyword`, `match` or `region`. */
export function readRule(reader: Reader, kind: Rule['kind'], isForSync: boolean): RuleSpec {
  const argument = reader.rest;
  const spec = new RuleSpec(kind, reader.read(WORD), isForSync);
  try {
    if (reader.skipBlanks().rest === '') abandonArguments();
    READERS[kind](reader, spec);
  } catch (thrown) {
    throw followedByError(thrown, `E475: Invalid argument: ${argument}`);
  }
  const has = (role: PatternRole): boolean => spec.parts.some((part) => part.role === role);
  if (kind === 'region' && !(has('start') && has('end'))) fail(`E399: Not enough arguments: syntax region ${argument}`);
  return reader.isAtCommandEnd ? spec : fail(`E475: Invalid argument: ${argument}`);
}
