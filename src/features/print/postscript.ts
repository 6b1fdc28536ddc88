// Writing pages of text as PostScript, in Courier with the Latin-1 characters.
import type { Bytes } from '../../base/bytes.ts';
import type { Layout } from './layout.ts';

/** Each string has one Latin-1 code for each column. */
interface Page {
  readonly header: string;
  readonly rows: readonly string[];
}

const literal = (text: string): Bytes =>
  `(${text.replace(/[^ -~]|[()\\]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`)})`;

function prologue({ paper, settings, fontSize }: Layout, title: string, pageCount: number): Bytes[] {
  const font = (name: string, base: string): Bytes =>
    `/${name} /${base} findfont dup length dict copy dup /FID undef dup /Encoding Latin1 put /${name}Face exch definefont ${fontSize} scalefont def`;
  const sides = `/Duplex ${settings.duplex !== 'off'} /Tumble ${settings.duplex === 'short'}`;
  return [
    '%!PS-Adobe-3.0',
    `%%Title: ${literal(title)}`,
    '%%Creator: tvim',
    '%%LanguageLevel: 2',
    `%%BoundingBox: 0 0 ${paper.join(' ')}`,
    `%%Orientation: ${settings.portrait === 'n' ? 'Landscape' : 'Portrait'}`,
    `%%Pages: ${pageCount}`,
    '%%EndComments',
    '%%BeginSetup',
    `[{<< /PageSize [${paper.join(' ')}] ${sides} /Collate ${settings.collate !== 'n'} >> setpagedevice} stopped cleartomark`,
    // The standard vector has curly quotes and a minus sign where ASCII has plain ones.
    '/Latin1 ISOLatin1Encoding 256 array copy dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put def',
    font('Plain', 'Courier'),
    font('Bold', 'Courier-Bold'),
    '/T { moveto show } bind def',
    '%%EndSetup',
  ];
}

function describePage(layout: Layout, { header, rows }: Page, number: number): Bytes[] {
  const { paper, settings, fontSize, left, top, headerRows } = layout;
  const show = (text: string, row: number): Bytes =>
    `${literal(text)} ${left.toFixed(1)} ${(top - (row + 1) * fontSize).toFixed(1)} T`;
  return [
    `%%Page: ${number} ${number}`,
    settings.portrait === 'n' ? `save ${paper[0]} 0 translate 90 rotate` : 'save',
    ...(headerRows > 0 ? ['Bold setfont', show(header, 0)] : []),
    'Plain setfont',
    ...rows.flatMap((row, index) => (row === '' ? [] : show(row, headerRows + index))),
    'restore showpage',
  ];
}

export function toPostScript(layout: Layout, title: string, pages: readonly Page[]): Bytes {
  const body = pages.flatMap((page, index) => describePage(layout, page, index + 1));
  return `${[...prologue(layout, title, pages.length), ...body, '%%EOF'].join('\n')}\n`;
}
