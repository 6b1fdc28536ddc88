// The functions that look mappings up and restore them.
import type { Editor } from '../../editor/editor.ts';
import { type Mapping, type MappingTable, mappingsOf, mappingTables } from '../../modes/mappings.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { rhsOf } from './map-commands.ts';
import { keysOf, modeLetters, modesOf, modesOfAll, spelledKeys } from '../../modes/map-notation.ts';

function describe(editor: Editor, mapping: Mapping, isAbbreviation: boolean, fullLhs = mapping.fullLhs): VimDict {
  const { lhs, remap, origin, modes } = mapping;
  return dictOf({
    lhs: spelledKeys(fullLhs, 'all').join(''),
    lhsraw: fullLhs,
    lhsrawalt: lhs === fullLhs ? undefined : lhs,
    rhs: mapping.written,
    noremap: Number(remap !== 'all'),
    script: Number(remap === 'script'),
    expr: Number(mapping.isExpression),
    silent: Number(mapping.silent),
    sid: origin.scriptId,
    scriptversion: origin.version ?? 1,
    lnum: origin.line,
    buffer: Number(mapping.isLocal),
    nowait: Number(mapping.nowait),
    mode: modeLetters(modes),
    abbr: Number(isAbbreviation),
    mode_bits: modes,
  });
}

function lookUp(editor: Editor, [name, mode = '', abbr]: Value[], isExact: boolean): Mapping | undefined {
  const modes = modesOf(toText(mode).charAt(0));
  const [keys, fullKeys] = [false, true].map((keepsModifiers) =>
    keysOf(editor, toText(name), { isLhs: true, keepsModifiers }),
  );
  const fits = (own: Bytes): boolean =>
    isExact ? own === fullKeys : own.startsWith(fullKeys) || fullKeys.startsWith(own);
  if (keys === '') return undefined;
  // A mapping of `<C-I>` is also one of `<Tab>`, but not the other way round.
  const firstIn = (table: MappingTable, start: Bytes): Mapping | undefined =>
    table.near(start, toBool(abbr)).find(({ lhs, fullLhs, modes: own }) => own & modes && (fits(lhs) || fits(fullLhs)));
  return mappingTables(editor).reduce<Mapping | undefined>(
    (found, table) => found ?? firstIn(table, fullKeys) ?? firstIn(table, keys),
    undefined,
  );
}

const shownRhs = (mapping: Mapping | undefined): Bytes =>
  mapping ? spelledKeys(mapping.rhs, 'none').join('') || '<Nop>' : '';

function restore(editor: Editor, dict: VimDict, modes: number, isAbbreviation: boolean): void {
  const missing = (): never => fail(E.mapsetLacksEntries);
  const flag = (name: string): boolean => toBool(dict.get(name));
  const [, fullLhs, written] = ['lhs', 'lhsraw', 'rhs'].map((name) => toText(dict.get(name) ?? missing()));
  const outer = editor.origin;
  const origin = { scriptId: toInt(dict.get('sid') ?? 0), line: toInt(dict.get('lnum') ?? 0) };
  // `<SID>` in the keys means the script that made the mapping.
  editor.origin = origin.scriptId > 0 ? origin : outer;
  try {
    const mapping: Mapping = {
      lhs: toText(dict.get('lhsrawalt') ?? fullLhs),
      fullLhs,
      rhs: rhsOf(editor, written, true),
      written,
      modes,
      remap: flag('script') ? 'script' : flag('noremap') ? 'none' : 'all',
      isExpression: flag('expr'),
      silent: flag('silent'),
      nowait: flag('nowait'),
      isLocal: flag('buffer'),
      origin,
    };
    mappingsOf(mapping.isLocal ? editor.buffer : editor).add(mapping, isAbbreviation);
  } finally {
    editor.origin = outer;
  }
}

function mapset([first, abbr, third]: Value[], editor: Editor): void {
  const dict = first instanceof VimDict ? first : needDict(third ?? 0, 3);
  const [mode, isAbbreviation]: (Value | undefined)[] =
    first === dict ? [dict.get('mode'), dict.get('abbr')] : [first, abbr];
  if (mode === undefined || isAbbreviation === undefined) fail(E.mapsetLacksEntries);
  const letters = toText(mode);
  if (!/^(!|[ic]+|l|[ nvxsot]*)$/.test(letters)) fail(E.illegalMapModeString(letters));
  restore(editor, dict, modesOfAll(letters), toBool(isAbbreviation));
}

export const MAP_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'maparg',
    signature: '(name: string, mode?: string, abbr?: bool, dict?: bool): string|dict',
    help: 'the right-hand side of a mapping, or all about it as a Dictionary',
    onError: '',
    run(args, editor) {
      const mapping = lookUp(editor, args, true);
      if (!toBool(args[3])) return shownRhs(mapping);
      if (!mapping) return new VimDict();
      const isPlain = keysOf(editor, toText(args[0]), { isLhs: true, keepsModifiers: true }) === mapping.lhs;
      return describe(editor, mapping, toBool(args[2]), isPlain ? mapping.lhs : mapping.fullLhs);
    },
  },
  {
    name: 'mapcheck',
    signature: '(name: string, mode?: string, abbr?: bool): string',
    help: 'the right-hand side of a mapping that starts with the keys, or that they start with',
    onError: '',
    run: (args, editor) => shownRhs(lookUp(editor, args, false)),
  },
  {
    name: 'maplist',
    signature: '(abbr?: bool): list<dict>',
    help: 'all mappings or abbreviations, as Dictionaries',
    run([abbr], editor) {
      const all = mappingTables(editor)
        .reverse()
        .flatMap((table) => table.list(toBool(abbr)));
      return listOf(all.map((mapping) => describe(editor, mapping, toBool(abbr))));
    },
  },
  {
    name: 'mapset',
    signature: '(mode: string|dict, abbr?: bool, dict: dict): void',
    help: 'restore a mapping from what maparg() gave',
    unsafe: true,
    run: mapset,
  },
  {
    name: 'hasmapto',
    signature: '(what: string, mode?: string, abbr?: bool): number',
    help: 'whether the right-hand side of some mapping holds the keys',
    run([what, mode = 'nvo', abbr], editor) {
      const [keys, modes] = [keysOf(editor, toText(what)), modesOfAll(toText(mode))];
      const holdsKeys = ({ modes: own, rhs }: Mapping): boolean => (own & modes) !== 0 && rhs.includes(keys);
      return Number(mappingTables(editor).some((table) => table.some(toBool(abbr), holdsKeys)));
    },
  },
];

/** Whether a mapping starts with `keys`, or they start with one, as `mapcheck()` asks. */
export const overlapsMapping = (editor: Editor, keys: Bytes, mode: Bytes): boolean =>
  lookUp(editor, [keys, mode], false) !== undefined;
