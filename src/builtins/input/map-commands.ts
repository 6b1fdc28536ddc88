// `:map`, `:abbreviate` and all their kin.
import type { Editor } from '../../editor/editor.ts';
import { showOrigin } from '../../editor/scripts.ts';
import { type Mapping, mappingsOf, type MappingTable, mappingTables } from '../../modes/mappings.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { E, fail } from '../../base/errors.ts';
import { splitClusters } from '../../base/utf8.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { keysOf, modeLetters, modesOf, spelledKeys } from '../../modes/map-notation.ts';

const LONGEST_LHS = 50;
export const MAP_ARGUMENTS = ['<buffer>', '<silent>', '<special>', '<script>', '<expr>', '<nowait>', '<unique>'];

/** What a command's name says. */
interface Kind {
  readonly modes: number;
  readonly isAbbreviation: boolean;
}

interface Request extends Kind {
  readonly flags: ReadonlySet<string>;
  readonly table: MappingTable;
  /** What follows the flags. */
  readonly text: Bytes;
}

function requestOf(editor: Editor, kind: Kind, arg: Bytes): Request {
  const flags = new Set<string>();
  let text = arg;
  for (let flag; (flag = MAP_ARGUMENTS.find((name) => text.startsWith(name)));) {
    flags.add(flag);
    text = text.slice(skipBlanks(text, flag.length));
  }
  return { flags, text, table: mappingsOf(flags.has('<buffer>') ? editor.buffer : editor), ...kind };
}

function showKeys({ messages }: Editor, keys: Bytes, spaces: 'all' | 'outer'): void {
  for (const text of spelledKeys(keys, spaces)) messages.append(text, /^<.+>$/.test(text) ? 'SpecialKey' : undefined);
}

function showMapping(editor: Editor, { fullLhs, rhs, modes, remap, isLocal, origin }: Mapping, isFirst: boolean): void {
  const { messages } = editor;
  messages[isFirst ? 'append' : 'line'](modeLetters(modes).padEnd(3));
  showKeys(editor, fullLhs, 'all');
  messages.advanceTo(Math.max(messages.column + 1, 15));
  messages.append({ all: ' ', none: '*', script: '&' }[remap], remap === 'all' ? undefined : 'SpecialKey');
  messages.append(isLocal ? '@' : ' ');
  if (rhs === '') messages.append('<Nop>', 'SpecialKey');
  else showKeys(editor, rhs, 'outer');
  showOrigin(editor, origin);
}

function list(editor: Editor, { flags, table, modes, isAbbreviation }: Request, lhs: Bytes): void {
  const { filter } = editor.modifiers;
  const found = (flags.has('<buffer>') ? [table] : mappingTables(editor))
    .flatMap((each) => each.list(isAbbreviation))
    .filter((mapping) => mapping.modes & modes && (mapping.lhs.startsWith(lhs) || lhs.startsWith(mapping.lhs)));
  editor.messages.echo('');
  if (found.length === 0) editor.messages.show(`No ${isAbbreviation ? 'abbreviation' : 'mapping'} found`);
  const shown = found.filter(({ lhs: keys, rhs }) => !filter || filter(keys) || filter(rhs));
  shown.forEach((mapping, index) => showMapping(editor, mapping, index === 0 && !editor.context.silent));
}

/** Before a last keyword char, the others must be all keyword chars or all not, or it could never be recognised. */
function canAbbreviate({ buffer }: Editor, lhs: Bytes): boolean {
  const kinds = splitClusters(lhs).map((char) => isKeywordAt(char, 0, buffer.keywords));
  return !/[ \t]/.test(lhs) && (!kinds.pop() || new Set(kinds).size <= 1);
}

function checkUnique(editor: Editor, { table, modes, isAbbreviation }: Request, lhs: Bytes): void {
  const isIn = (each: MappingTable): boolean =>
    each.near(lhs, isAbbreviation).some((mapping) => mapping.lhs === lhs && mapping.modes & modes);
  if (table !== mappingsOf(editor) && isIn(mappingsOf(editor))) {
    fail(`${isAbbreviation ? E.globalAbbreviation : E.globalMapping} already exists for ${lhs}`);
  }
  if (isIn(table)) fail(`${isAbbreviation ? E.abbreviationExists : E.mappingExists} already exists for ${lhs}`);
}

/** The keys of a right-hand side. */
export const rhsOf = (editor: Editor, written: Bytes, isSpecial = false): Bytes =>
  /^<nop>$/i.test(written) ? '' : keysOf(editor, written, { isSpecial });

function define(editor: Editor, request: Request, remaps: boolean): void {
  const { text, flags, modes, isAbbreviation } = request;
  const word = editor.options.cpoptions.includes('B') ? /^(\x16[^]|[^ \t])*/ : /^([\x16\\][^]|[^ \t])*/;
  const left = word.exec(text)?.[0] ?? '';
  const written = text.slice(skipBlanks(text, left.length));
  const reading = { isLhs: true, isSpecial: flags.has('<special>') };
  const lhs = keysOf(editor, left, reading);
  if (lhs.length > LONGEST_LHS) fail(E.invalidArgument);
  if (written === '') return list(editor, request, lhs);
  if (isAbbreviation && !canAbbreviate(editor, lhs)) fail(E.invalidArgument);
  if (flags.has('<unique>')) checkUnique(editor, request, lhs);
  const mapping: Mapping = {
    lhs,
    fullLhs: keysOf(editor, left, { keepsModifiers: true, ...reading }),
    rhs: rhsOf(editor, written, reading.isSpecial),
    written,
    modes,
    remap: flags.has('<script>') ? 'script' : remaps ? 'all' : 'none',
    isExpression: flags.has('<expr>'),
    silent: flags.has('<silent>'),
    nowait: flags.has('<nowait>'),
    isLocal: flags.has('<buffer>'),
    origin: editor.origin,
  };
  request.table.add(mapping, isAbbreviation);
}

/** The right-hand side names it too, since an abbreviation expands while this command is typed. */
function remove(editor: Editor, { text, flags, table, modes, isAbbreviation }: Request): void {
  if (text === '') fail(E.invalidArgument);
  const reading = { isLhs: true, isSpecial: flags.has('<special>') };
  const keys = keysOf(editor, text, reading);
  const lhs = isAbbreviation ? trimEnd(keys) : keys;
  const fullLhs = isAbbreviation ? lhs : keysOf(editor, text, { keepsModifiers: true, ...reading });
  const among = (
    mappings: readonly Mapping[],
    side: 'lhs' | 'fullLhs' | 'rhs',
    wanted: Bytes,
  ): Mapping[] | undefined => {
    const fitting = mappings.filter((mapping) => mapping.modes & modes && mapping[side] === wanted);
    return fitting.length > 0 ? fitting : undefined;
  };
  const near = [...table.near(lhs, isAbbreviation), ...table.near(fullLhs, isAbbreviation)];
  const byLhs = among(near, 'fullLhs', fullLhs) ?? among(near, 'lhs', fullLhs);
  const found = byLhs ?? among(table.list(isAbbreviation), 'rhs', keys);
  if (!found) fail(isAbbreviation ? E.noSuchAbbreviation : E.noSuchMapping);
  for (const mapping of found) table.remove(mapping, modes, isAbbreviation, byLhs && fullLhs);
}

function clear(_editor: Editor, { text, flags, table, modes, isAbbreviation }: Request): void {
  if (text !== '' || flags.size > (flags.has('<buffer>') ? 1 : 0)) fail(E.invalidArgument);
  for (const mapping of table.list(isAbbreviation)) table.remove(mapping, modes, isAbbreviation);
}

const ACTIONS: readonly (readonly [help: string, run: (editor: Editor, request: Request) => void])[] = [
  ['define or list %s', (editor, request) => define(editor, request, true)],
  ['define or list %s whose keys are not mapped again', (editor, request) => define(editor, request, false)],
  ['remove one of the %s', remove],
  ['remove all %s', clear],
];

/** The commands for `ACTIONS` in that order, the letter of their modes, and what they are about. */
const FAMILIES: readonly (readonly [names: string, letter: string, subject: string])[] = [
  [
    'map no[remap] unm[ap] mapc[lear]',
    ' ',
    'mappings of Normal, Visual and Operator-pending mode (with !, of Insert mode and the command line)',
  ],
  ['nm[ap] nn[oremap] nun[map] nmapc[lear]', 'n', 'mappings of Normal mode'],
  ['vm[ap] vn[oremap] vu[nmap] vmapc[lear]', 'v', 'mappings of Visual and Select mode'],
  ['xm[ap] xn[oremap] xu[nmap] xmapc[lear]', 'x', 'mappings of Visual mode'],
  ['smap snor[emap] sunm[ap] smapc[lear]', 's', 'mappings of Select mode'],
  ['om[ap] ono[remap] ou[nmap] omapc[lear]', 'o', 'mappings of Operator-pending mode'],
  ['im[ap] ino[remap] iu[nmap] imapc[lear]', 'i', 'mappings of Insert mode'],
  ['lm[ap] ln[oremap] lu[nmap] lmapc[lear]', 'l', 'mappings of typed text'],
  ['cm[ap] cno[remap] cu[nmap] cmapc[lear]', 'c', 'mappings of the command line'],
  ['tma[p] tno[remap] tunma[p] tmapc[lear]', 't', 'mappings of Terminal-Job mode'],
  ['ab[breviate] norea[bbrev] una[bbreviate] abc[lear]', '!', 'abbreviations of Insert mode and the command line'],
  ['ia[bbrev] inorea[bbrev] iuna[bbrev] iabc[lear]', 'i', 'abbreviations of Insert mode'],
  ['ca[bbrev] cnorea[bbrev] cuna[bbrev] cabc[lear]', 'c', 'abbreviations of the command line'],
];

export const mapCommands = (): Command[] =>
  FAMILIES.flatMap(([names, letter, subject]) =>
    names.split(' ').map((name, index): Command => {
      const [help, act] = ACTIONS[index];
      const isAbbreviation = subject.startsWith('abbreviations');
      const run = ({ arg, bang }: CommandArguments, editor: Editor): void =>
        act(editor, requestOf(editor, { modes: modesOf(bang ? '!' : letter), isAbbreviation }, arg));
      const syntax = act === clear ? { complete: 'mapclear' } : ({ complete: 'mapping', bar: 'noComment' } as const);
      return { name, help: help.replace('%s', subject), bang: letter === ' ', arg: 'optional', ...syntax, run };
    }),
  );
