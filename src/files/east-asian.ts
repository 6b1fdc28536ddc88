// Corrections to iconv-lite's East Asian encodings. It follows web browsers, which only read: some valid codes are
// missing, and some come back as the code of another character. These make each code come back as Vim's does.
import type Iconv from 'iconv-lite';
import type { Bytes, Unicode } from '../base/bytes.ts';

/** As in the library's tables: a code in hex, and the characters from there on. */
type TableRun = readonly [code: string, characters: Unicode];
type CodeRange = number | { readonly from: number; readonly to: number };

/** How the library defines such an encoding. */
interface Definition {
  table(): TableRun[];
  readonly encodeSkipVals?: readonly CodeRange[];
}

export interface EncodingCorrection {
  readonly names: RegExp;
  /** The library's name for it. */
  readonly base: string;
  /** For codes that the library has no character for. */
  readonly fills?: () => TableRun[];
  readonly changes?: readonly TableRun[];
  /** Of several codes for one character, those that are not written. */
  readonly unwritten?: (usual: readonly CodeRange[]) => readonly CodeRange[];
  /** Characters that it lacks, each with the one that other systems put at the same code. */
  readonly standIns?: Readonly<Record<string, string>>;
  /** No character has two codes, so bytes that do not come back the same are not valid. */
  readonly isExact?: boolean;
}

/** Codes that users give their own characters, numbered through Unicode's private area from `first` on. */
function privateRuns(first: number, stretches: readonly (readonly [from: number, to: number])[]): TableRun[] {
  let next = first;
  return stretches.map(([from, to]) => [
    from.toString(16),
    String.fromCharCode(...Array.from({ length: to - from + 1 }, () => next++)),
  ]);
}

const shiftJisPrivate = (): TableRun[] =>
  privateRuns(
    0xe000,
    Array.from({ length: 10 }, (_, row) => 0xf000 + row * 0x100).flatMap(
      (lead) =>
        [
          [lead + 0x40, lead + 0x7e],
          [lead + 0x80, lead + 0xfc],
        ] as const,
    ),
  );

const big5Private = (): TableRun[] =>
  privateRuns(0xf6b1, [
    [0xc6a1, 0xc6fe],
    [0xc740, 0xc77e],
    [0xc7a1, 0xc7fe],
    [0xc840, 0xc87e],
    [0xc8a1, 0xc8fe],
  ]);

const JIS_STAND_INS = { '‖': '∥', '−': '－', '¢': '￠', '£': '￡', '¬': '￢' };
const BIG5_BOXES = [0xa2a4, 0xa2a5, 0xa2a6, 0xa2a7];

const CORRECTIONS: readonly EncodingCorrection[] = [
  {
    names: /^(sjis|cp932|ms932|ms-?kanji|windows-(31j|932))$/,
    base: 'shiftjis',
    fills: shiftJisPrivate,
    unwritten: () => [{ from: 0xed40, to: 0xeefc }],
    standIns: { ...JIS_STAND_INS, '〜': '～' },
  },
  { names: /^euc-jp$/, base: 'eucjp', changes: [['a1c1', '〜']], standIns: JIS_STAND_INS },
  { names: /^euc-kr$/, base: 'cp949', changes: [['a2e8', '㉾']], isExact: true },
  { names: /^gb-?18030$/, base: 'gb18030', changes: [['a3a0', '\ue5e5']], isExact: true },
  { names: /^(cp|ms|windows-)950$/, base: 'cp950', fills: big5Private, unwritten: () => [0xa2cc, 0xa2ce] },
  {
    names: /^big-?5$/,
    base: 'big5hkscs',
    fills: big5Private,
    changes: [['c6de', '\uf6ee\uf6ef']],
    unwritten: (usual) => usual.filter((code) => !BIG5_BOXES.some((box) => box === code)),
  },
  {
    names: /^big-?5-?hkscs$/,
    base: 'big5hkscs',
    unwritten: (usual) => [
      ...usual.filter(
        (code) => ![0x90c4, 0x9975, 0x9def, 0x9dfb, 0xa0dc, 0xfbfd, 0xfcd3, 0xfec1].some((kept) => kept === code),
      ),
      ...[0xa27e, 0xa2a1, 0xa2a2, 0xa2a3, 0xc6cf, 0xc6d3, 0xc6d5, 0xc6d7, 0xc6df, 0xfb48, 0xfbf9, 0xfc6c, 0xfe52],
    ],
  },
];

export const correctionFor = (name: Bytes): EncodingCorrection | undefined =>
  CORRECTIONS.find(({ names }) => names.test(name));

/** Adds the corrected encoding to those of the library, and gives its name there. */
export function correctedName(iconv: typeof Iconv, correction: EncodingCorrection): string {
  const { base, fills, changes = [], unwritten } = correction;
  const name = `tvim${CORRECTIONS.indexOf(correction)}${base}`;
  // Asking for an encoding makes the library load its list.
  if (iconv.encodingExists(name)) return name;
  const encodings = iconv.encodings as object as Record<string, Definition>;
  const usual = encodings[base];
  encodings[name] = {
    ...usual,
    table: () => [...(fills?.() ?? []), ...usual.table(), ...changes],
    encodeSkipVals: unwritten?.(usual.encodeSkipVals ?? []) ?? usual.encodeSkipVals,
  };
  return name;
}
