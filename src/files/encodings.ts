// Converting between a file's encoding and the UTF-8 of buffers. Nothing here substitutes a character silently.
import { isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { type Bytes, fromBuffer, toBuffer, toBytes, toUnicode, type Unicode } from '../base/bytes.ts';
import { charLength, codeAt, splitChars } from '../base/utf8.ts';
import { textWidth } from '../base/width.ts';
import type { Editor } from '../editor/editor.ts';
import { correctedName, correctionFor } from './east-asian.ts';

export interface Codec {
  /** The line feed in this encoding; its length is that of a code unit. */
  readonly newline: Bytes;
  /** The byte order mark; '' where there is none. */
  readonly bom: Bytes;
  /** Undefined when the bytes are not valid, or would not be written back as the same characters. */
  decode(raw: Buffer): Bytes | undefined;
  /** Undefined when the encoding lacks one of the characters. */
  encode(text: Bytes): Bytes | Buffer | undefined;
}

/** Each of Vim's names, with its other spellings. */
const ALIASES: Readonly<Record<string, string>> = {
  latin1: 'ansi iso-8859-1',
  'iso-8859-2': 'latin2',
  'iso-8859-3': 'latin3',
  'iso-8859-4': 'latin4',
  'iso-8859-5': 'cyrillic',
  'iso-8859-6': 'arabic',
  'iso-8859-7': 'greek',
  'iso-8859-8': 'hebrew',
  'iso-8859-9': 'latin5 turkish',
  'iso-8859-10': 'latin6 nordic',
  'iso-8859-11': 'thai',
  'iso-8859-13': 'latin7',
  'iso-8859-14': 'latin8',
  'iso-8859-15': 'latin9',
  'utf-8': 'utf8 default',
  'ucs-2': 'unicode ucs2 ucs2be ucs-2be',
  'ucs-2le': 'ucs2le',
  'utf-16': 'utf16 utf16be utf-16be',
  'utf-16le': 'utf16le',
  'ucs-4': 'ucs4 ucs4be ucs-4be utf32 utf-32 utf32be utf-32be',
  'ucs-4le': 'ucs4le utf32le utf-32le',
  cp932: '932',
  cp936: '936 gbk',
  cp949: '949',
  cp950: '950',
  'euc-jp': 'eucjp unix-jis ujis japan',
  sjis: 'shift-jis pck',
  'euc-kr': 'euckr 5601 korea',
  'euc-cn': 'euccn gb2312 prc chinese',
  'euc-tw': 'euctw taiwan',
  macroman: 'mac mac-roman',
};

/** Vim's spelling of an encoding's name. */
export function canonicalEncoding(name: Bytes): Bytes {
  if (name === 'utf-8' || name === '') return name;
  const plain = name
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
    .replaceAll('_', '-')
    .replace(/^microsoft-cp/, 'cp')
    .replace(/^iso-?8859-?/, 'iso-8859-')
    .replace(/^latin-/, 'latin');
  return Object.keys(ALIASES).find((known) => ALIASES[known].split(' ').includes(plain)) ?? plain;
}

/** Longer marks come first, as that of UTF-16LE also starts that of UCS-4LE. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: Bytes, bom: Bytes])[] = [
  ['ucs-4le', '\xff\xfe\0\0'],
  ['ucs-4', '\0\0\xfe\xff'],
  ['utf-8', '\xef\xbb\xbf'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16', '\xfe\xff'],
];

export const encodingByBom = (start: Bytes): Bytes | undefined =>
  BYTE_ORDER_MARKS.find(([, bom]) => start.startsWith(bom))?.[0];

/** Vim also takes surrogates and overlong forms, which are kept as they are. */
function isLooseUtf8(text: Bytes): boolean {
  for (let at = 0, length = 1; at < text.length; at += length) {
    length = charLength(text, at);
    if (length === 1 && text.charCodeAt(at) >= 0x80) return false;
  }
  return true;
}

export const UTF8: Codec = {
  newline: '\n',
  bom: '\xef\xbb\xbf',
  decode(raw) {
    const text = fromBuffer(raw);
    return isUtf8(raw) || isLooseUtf8(text) ? text : undefined;
  },
  encode: (text) => text,
};

/** Takes and gives any bytes as they are. */
export const BINARY: Codec = { newline: '\n', bom: '', decode: fromBuffer, encode: (text) => text };

/** An invalid byte stands for the character with its code. */
function toCharacters(text: Bytes): Unicode {
  const raw = toBuffer(text);
  if (isUtf8(raw)) return raw.toString();
  return splitChars(text)
    .map((char) => String.fromCodePoint(Math.min(codeAt(char, 0), 0x10ffff)))
    .join('');
}

const LATIN1: Codec = {
  newline: '\n',
  bom: '',
  decode: (raw) => toBytes(raw.toString('latin1')),
  encode(text) {
    const characters: string = toCharacters(text);
    return /[^\0-\xff]/.test(characters) ? undefined : characters;
  },
};

/** The library's names for the encodings whose byte order Vim leaves unsaid or names otherwise. */
const WIDE_ENCODINGS: Readonly<Record<string, string>> = {
  'ucs-2': 'utf-16be',
  'ucs-2le': 'utf-16le',
  'utf-16': 'utf-16be',
  'utf-16le': 'utf-16le',
  'ucs-4': 'utf-32be',
  'ucs-4le': 'utf-32le',
};

/** The library puts `?` or U+FFFD for what it cannot convert, so only a round trip shows that nothing was lost. */
function libraryCodec(iconv: typeof Iconv, name: Bytes): Codec | undefined {
  const isWide = Object.hasOwn(WIDE_ENCODINGS, name);
  const plainName = name.replace(/^(8bit|2byte)-/, '');
  const correction = correctionFor(plainName);
  const target = isWide ? WIDE_ENCODINGS[name] : correction ? correctedName(iconv, correction) : plainName;
  if (!iconv.encodingExists(target)) return undefined;
  const read = (raw: Buffer): Unicode => iconv.decode(raw, target, { stripBOM: false });
  const write = (characters: Unicode): Buffer => iconv.encode(characters, target, { addBOM: false });
  const newline = fromBuffer(write('\n'));
  if (!isWide && newline !== '\n') return undefined;
  return {
    newline,
    bom: isWide ? fromBuffer(write('\ufeff')) : '',
    decode(raw) {
      const characters = read(raw);
      // Only in the forms of Unicode, of which GB18030 is one, can U+FFFD stand for itself.
      const isSuspect = isWide ? /\p{Surrogate}/u.test(characters) : characters.includes('\ufffd');
      if (isSuspect && !correction?.isExact) return undefined;
      const back = write(characters);
      const isKept = back.equals(raw) || (correction !== undefined && !correction.isExact && read(back) === characters);
      return isKept ? toBytes(characters) : undefined;
    },
    encode(text) {
      const characters = Object.entries(correction?.standIns ?? {}).reduce<Unicode>(
        (all, [lacking, standIn]) => all.replaceAll(lacking, standIn),
        toCharacters(text),
      );
      if (name.startsWith('ucs-2') && /[\ud800-\udfff]/.test(characters)) return undefined;
      const raw = write(characters);
      return read(raw) === characters ? raw : undefined;
    },
  };
}

/** Takes a canonical name, where '' is UTF-8. Undefined for an encoding that is not known. */
export function codecFor(editor: Editor, name: Bytes): Codec | undefined {
  if (name === '' || name === 'utf-8') return UTF8;
  return name === 'latin1' ? LATIN1 : libraryCodec(editor.host.library<typeof Iconv>('iconv-lite'), name);
}

const LONGEST_CHARACTER = 6;

/** Decodes what can be, and asks `replace` about each code unit that cannot. */
export function decodeLoosely(codec: Codec, raw: Buffer, replace: (unit: Bytes) => Bytes): Bytes {
  const unit = codec.newline.length;
  const parts: Bytes[] = [];
  for (let at = 0; at < raw.length;) {
    let text: Bytes | undefined;
    let length = 0;
    while (text === undefined && length < LONGEST_CHARACTER)
      text = codec.decode(raw.subarray(at, at + (length += unit)));
    parts.push(text ?? replace(fromBuffer(raw.subarray(at, at + unit))));
    at += text === undefined ? unit : length;
  }
  return parts.join('');
}

/** `//TRANSLIT` after an encoding's name asks for plain letters in place of those that it lacks. */
const withoutAccents = (char: Bytes): Bytes => toBytes(toUnicode(char).normalize('NFKD').replace(/\p{M}/gu, ''));

/** A String cannot hold a NUL, so each form of Unicode stands for UTF-8. */
function codecForString(editor: Editor, name: Bytes): Codec | undefined {
  const encoding = canonicalEncoding(name.split('//')[0]);
  return codecFor(editor, /^(?:ucs|utf)-/.test(encoding) ? 'utf-8' : encoding);
}

/** Converts a String as `iconv()` does, with `?` for what cannot be; undefined when an encoding is not known. */
export function convertText(editor: Editor, text: Bytes, from: Bytes, to: Bytes): Bytes | undefined {
  const [source, target] = [from, to].map((name) => codecForString(editor, name));
  if (!source || !target) return undefined;
  if (source === target) return text;
  const decoded = source.decode(toBuffer(text)) ?? decodeLoosely(source, toBuffer(text), () => '??');
  const encode = (part: Bytes): Bytes | undefined => target.encode(part)?.toString('latin1');
  const missing = (char: Bytes): Bytes =>
    (target === LATIN1 ? '\xbf' : '?') + (textWidth(char, editor.widthRules) > 1 ? '?' : '');
  const encodeChar = (char: Bytes): Bytes =>
    encode(char) ?? (/\/\/translit/i.test(to) ? encode(withoutAccents(char)) : undefined) ?? missing(char);
  return encode(decoded) ?? splitChars(decoded).map(encodeChar).join('');
}
