// Turning 'errorformat' into patterns.
import type { Editor } from '../../editor/editor.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Memo } from '../../base/memo.ts';

/** One comma-separated part of the option. */
export interface Format {
  readonly pattern: Pattern;
  /** The letter of the item that each group of the pattern stands for, from group 1 on. */
  readonly items: string;
  /** The capital of a prefix such as `%E`; '' without one. */
  readonly role: string;
  /** '+' makes the whole line the message, and '-' drops the line. */
  readonly sign: string;
  /** `%>`: the next line is not tried against the formats before this one. */
  readonly resumesHere: boolean;
}

const DIGITS = '\\d\\+';
const TEXT = '.\\+';

const ITEMS: Readonly<Record<string, Bytes>> = {
  f: TEXT,
  n: DIGITS,
  l: DIGITS,
  e: DIGITS,
  c: DIGITS,
  k: DIGITS,
  t: '.',
  m: TEXT,
  r: '.*',
  p: '[- \t.]*',
  v: DIGITS,
  s: TEXT,
  o: TEXT,
};

export const isAboutFile = (role: string): boolean => /[OPQ]/.test(role);

const TOKEN = /%\*\[\^?[^][^\]]*\]|%\*\\[^]?|%\*?[^]?|\\[^]|[^]/g;

class FormatReader {
  items = '';
  resumesHere = false;

  constructor(private readonly role: string) {}

  /** `next` is the char after the token. */
  translate(token: Bytes, next: Bytes): Bytes {
    if (token[0] !== '%') return token.length === 2 ? token[1] : token.replace(/[.*^$~[]/, '\\$&');
    const letter = token.slice(1);
    if (letter in ITEMS) return this.item(letter, next);
    if (letter[0] === '*') return skipping(letter.slice(1));
    if (/^[%\\.^$~[]$/.test(letter)) return letter;
    if (letter === '#') return '*';
    if (letter !== '>') fail(E.invalidInFormatString(letter));
    this.resumesHere = true;
    return '';
  }

  private item(letter: string, next: Bytes): Bytes {
    const isMisplaced =
      letter === 'r' ? !isAboutFile(this.role) : /[nlecktm]/.test(letter) && /[DXOPQ]/.test(this.role);
    if (this.items.includes(letter)) fail(E.tooManyInFormatString(letter));
    if (isMisplaced) fail(E.unexpectedInFormatString(letter));
    this.items += letter;
    // A file name may hold spaces, unless what follows it is no fixed text.
    const source =
      letter !== 'f' || next === '' ? ITEMS[letter] : next === '\\' || next === '%' ? '\\f\\+' : '.\\{-1,}';
    return `\\(${source}\\)`;
  }
}

/** `%*[a-z]` and `%*\d`. */
function skipping(set: Bytes): Bytes {
  if (set === '[') fail(E.missingInFormatString);
  return set[0] === '[' || set[0] === '\\' ? `${set}\\+` : fail(E.unsupportedInFormatString(set));
}

/** The pattern is not compiled yet, as that depends on other options. */
type Translated = Omit<Format, 'pattern'> & { readonly source: Bytes };

function readFormat(text: Bytes): Translated {
  const [prefix = '', sign = '', role = ''] = /^%([+-]?)([DXAEWINCZGOPQ])/.exec(text) ?? [];
  const bad = /^%(?:[+-]([^]?)|([^fnlecktmrpvso*%\\.^$~[#>]|$))/.exec(text);
  if (!prefix && bad) fail(E.invalidInFormatStringPrefix(bad[1] ?? bad[2]));
  const reader = new FormatReader(role);
  const body = text.slice(prefix.length);
  const source = body.replace(TOKEN, (token, at: number) => reader.translate(token, body.charAt(at + token.length)));
  const { items, resumesHere } = reader;
  return { source: `^${source}$`, items, role, sign, resumesHere };
}

function translate(option: Bytes): Translated[] {
  const parts = [...option.matchAll(/((?:\\[^]?|[^,\\])*)(?:, *|$)/g)].slice(0, -1).map((match) => match[1]);
  return parts.length > 0 ? parts.map(readFormat) : fail(E.errorformatContainsNoPattern);
}

/** A job's output is added line by line, each time with the same formats. */
class Translations {
  readonly byOption = new Memo(translate);
}

export function readFormats(editor: Editor, option: Bytes): Format[] {
  const formats = editor.state.get(Translations).byOption.get(option);
  return formats.map((format) => ({ pattern: patternFor(editor, format.source, { ignoreCase: true }), ...format }));
}
