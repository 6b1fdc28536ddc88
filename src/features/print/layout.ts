// The page that 'printoptions' and 'printfont' describe, in points.
import type { Editor } from '../../editor/editor.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

/** Width and height. */
const PAPERS: Readonly<Record<string, readonly [number, number]>> = {
  '10x14': [720, 1008],
  a3: [842, 1191],
  a4: [595, 842],
  a5: [420, 595],
  b4: [729, 1032],
  b5: [516, 729],
  executive: [522, 756],
  folio: [595, 935],
  ledger: [1224, 792],
  legal: [612, 1008],
  letter: [612, 792],
  quarto: [610, 780],
  statement: [396, 612],
  tabloid: [792, 1224],
};

const DEFAULTS = {
  left: '10pc',
  right: '5pc',
  top: '5pc',
  bottom: '5pc',
  header: '2',
  syntax: 'a',
  number: 'n',
  wrap: 'y',
  duplex: 'long',
  collate: 'y',
  jobsplit: 'n',
  portrait: 'y',
  paper: 'a4',
  formfeed: 'n',
};

/** Every glyph of Courier is this wide, as a share of the font's size. */
const GLYPH_WIDTH = 0.6;

type Settings = typeof DEFAULTS;

export interface Layout {
  readonly settings: Settings;
  readonly paper: readonly [width: number, height: number];
  readonly fontSize: number;
  /** Where the first row starts, on the page as it is read. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  /** Without those of the header. */
  readonly rows: number;
  readonly headerRows: number;
}

export function parseSettings(value: Bytes): Settings {
  const settings = { ...DEFAULTS };
  for (const item of value === '' ? [] : value.toLowerCase().split(',')) {
    const [, name, text] = /^([^:]*):(.*)$/s.exec(item) ?? fail(E.printOptionMissingColon);
    const key =
      (Object.keys(DEFAULTS) as (keyof Settings)[]).find((each) => each.startsWith(name)) ?? fail(E.illegalComponent);
    if (/^\d/.test(DEFAULTS[key]) && !/^\d/.test(text)) fail(E.printOptionDigitExpected);
    settings[key] = text;
  }
  return settings;
}

export function layoutOf({ options }: Editor): Layout {
  const settings = parseSettings(options.printoptions);
  const paper = Object.hasOwn(PAPERS, settings.paper) ? PAPERS[settings.paper] : PAPERS.a4;
  const [width, height] = settings.portrait === 'n' ? [paper[1], paper[0]] : paper;
  const margin = (side: 'left' | 'right' | 'top' | 'bottom', whole: number): number => {
    const [, size, unit] = /^(\d+)(in|pt|mm|pc)$/.exec(settings[side]) ?? ['', parseInt(DEFAULTS[side]), 'pc'];
    return Number(size) * ({ in: 72, mm: 72 / 25.4, pc: whole / 100 }[unit] ?? 1);
  };
  const fontSize = Number(/:h(\d+(?:\.\d+)?)/.exec(options.printfont)?.[1]) || 10;
  const [left, top] = [margin('left', width), height - margin('top', height)];
  const headerRows = parseInt(settings.header);
  const columns = Math.floor((width - left - margin('right', width)) / (fontSize * GLYPH_WIDTH));
  const rows = Math.floor((top - margin('bottom', height)) / fontSize) - headerRows;
  if (columns < 16 || rows < 1) fail(E.printNoRoom);
  return { settings, paper, fontSize, left, top, columns, rows, headerRows };
}
