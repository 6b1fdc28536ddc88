// The argument of `:substitute`, taken apart.
import { readPatternUntil } from '../../pattern/delimited.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';

export interface SubstituteArgument {
  /** Undefined when the last pattern and replacement are to be used again. */
  readonly source: Bytes | undefined;
  readonly replacement: Bytes | undefined;
  /** It has Vi's form `\&text&`, which takes the last pattern of a substitution and not of a search. */
  readonly wantsSubstitutePattern: boolean;
  readonly flags: Bytes;
  readonly count: Bytes;
  /** The offset after all this. */
  readonly end: number;
}

const FLAGS_AND_COUNT = /(&?[cegiInp#lr]*)[ \t]*(\d*)[ \t]*/y;

/** Whether the argument starts with a pattern, and not with flags or a count. */
export const startsWithPattern = (text: Bytes): boolean => /^[^0-9cegriIp|" \t]/.test(text);

function replacementEnd(text: Bytes, from: number, delimiter: string): number {
  let at = from;
  while (at < text.length && text[at] !== delimiter) at += text[at] === '\\' ? 2 : 1;
  return Math.min(at, text.length);
}

/** `takesPattern` is false for `:&` and `:~`. */
export function parseSubstitute(text: Bytes, takesPattern: boolean, magic: boolean): SubstituteArgument {
  let at = skipBlanks(text);
  let source: Bytes | undefined;
  let replacement: Bytes | undefined;
  const wantsSubstitutePattern = text.startsWith('\\&', at);
  if (takesPattern && startsWithPattern(text.slice(at))) {
    const isViForm = text[at] === '\\';
    const delimiter = text[isViForm ? at + 1 : at];
    const pattern = isViForm ? { source: '', end: at + 2 } : readPatternUntil(text, at + 1, delimiter, magic);
    const end = replacementEnd(text, pattern.end, delimiter);
    source = pattern.source;
    replacement = text.slice(pattern.end, end);
    at = Math.min(end + 1, text.length);
  }
  FLAGS_AND_COUNT.lastIndex = at;
  const [whole, flags, count] = FLAGS_AND_COUNT.exec(text) ?? ['', '', ''];
  return { source, replacement, wantsSubstitutePattern, flags, count, end: at + whole.length };
}

/** Where the command ends: at a `|` after the flags, or else with the line. */
export function substituteEnd(text: Bytes, takesPattern: boolean, magic: boolean): number {
  const { end } = parseSubstitute(text, takesPattern, magic);
  return text[end] === '|' || text[end] === '\n' ? end : text.length;
}
