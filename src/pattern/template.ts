// The replacement string of `:substitute` and `substitute()`: `\1`, `&`, `\u` and the rest.
import type { Bytes } from '../base/bytes.ts';
import { lowerCode, toLower, toUpper, upperCode } from '../base/case.ts';
import { charLength, codeAt, encodeChar } from '../base/utf8.ts';
import type { Groups } from './pattern.ts';

/** `\u`, `\l`, `\U`, `\L`, or `\e` for both `\e` and `\E`. */
interface CaseSwitch {
  readonly letter: string;
}

/** Text, the number of a group, or a switch. */
type Part = Bytes | number | CaseSwitch;

/** In a buffer, "\n" in the result breaks the line. */
const IN_BUFFER: Readonly<Record<string, Bytes>> = {
  '\\r': '\n',
  '\r': '\n',
  '\\n': '\0',
  '\n': '\0',
  '\\\n': '\0',
  '\\t': '\t',
  '\\b': '\b',
};
const IN_STRING: Readonly<Record<string, Bytes>> = { '\\r': '\r', '\\n': '\n', '\\t': '\t', '\\b': '\b' };

function partOf(token: Bytes, magic: boolean, escapes: Readonly<Record<string, Bytes>>): Part {
  if (token === (magic ? '&' : '\\&')) return 0;
  if (Object.hasOwn(escapes, token)) return escapes[token];
  if (token[0] !== '\\' || token.length === 1) return token;
  if (/\d/.test(token[1])) return Number(token[1]);
  return /[ulULeE]/.test(token[1]) ? { letter: token[1] === 'E' ? 'e' : token[1] } : token[1];
}

export class Template {
  /** The result, when it is the same for every match. */
  readonly constant: Bytes | undefined;
  private readonly parts: Part[] = [];
  private readonly changesCase: boolean;

  constructor(source: Bytes, magic: boolean, target: 'buffer' | 'string') {
    const { parts } = this;
    for (const token of source.match(/\\[^]?|[&\r\n]|[^\\&\r\n]+/g) ?? []) {
      const part = partOf(token, magic, target === 'buffer' ? IN_BUFFER : IN_STRING);
      const last = parts.at(-1);
      if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
      else parts.push(part);
    }
    this.changesCase = parts.some((part) => typeof part === 'object');
    this.constant = parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
  }

  expand(groups: Groups): Bytes {
    if (this.constant !== undefined) return this.constant;
    if (this.changesCase) return this.expandWithCase(groups);
    let result = '';
    for (const part of this.parts) result += typeof part === 'number' ? (groups[part] ?? '') : part;
    return result;
  }

  private expandWithCase(groups: Groups): Bytes {
    let result = '';
    let next = '';
    let all = '';
    for (const part of this.parts) {
      if (typeof part === 'object') {
        if (part.letter === 'u' || part.letter === 'l') next = part.letter;
        else all = part.letter;
        if (part.letter === 'e') next = '';
        continue;
      }
      let text = typeof part === 'number' ? (groups[part] ?? '') : part;
      if (next !== '' && text !== '') {
        result += encodeChar((next === 'u' ? upperCode : lowerCode)(codeAt(text, 0)));
        text = text.slice(charLength(text, 0));
        next = '';
      }
      result += all === 'U' ? toUpper(text) : all === 'L' ? toLower(text) : text;
    }
    return result;
  }
}

/** Puts the previous replacement string in the place of each `~`. */
export const expandTilde = (source: Bytes, previous: Bytes, magic: boolean): Bytes =>
  source.includes('~')
    ? source.replace(/\\[^]|~/g, (token) => (token === (magic ? '~' : '\\~') ? previous : token))
    : source;
