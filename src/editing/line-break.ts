// Where a line that is too long may be broken.
import { type Bytes, isBlank, toBytes } from '../base/bytes.ts';
import { clusterLength, codeAt, encodeChar, isComposingAt, previousCluster } from '../base/utf8.ts';

interface BreakRules {
  /** 'formatoptions'. */
  readonly flags: Bytes;
  /** The first char that does not fit. */
  readonly limit: number;
  /** No break lies in the comment leader, which ends here. */
  readonly textStart: number;
  /** No blank before this column counts. */
  readonly lowest: number;
}

const NEVER_FIRST = toBytes('!%),:;>?]}’”†‡…‰‱‼⁇⁈⁉℃℉、。〉》」』】〕〗〙〛！），．：；？］｝');
const NEVER_LAST = toBytes('(<[`{‘“〈《「『【〔〖〘〚（［｛');
const EM_DASH = 0x2014;
const ELLIPSIS = 0x2026;

const mayStartLine = (code: number): boolean => !NEVER_FIRST.includes(encodeChar(code));

/** Between two chars of a script without spaces. A doubled dash or ellipsis stays together. */
const mayBreakBetween = (before: number, after: number): boolean =>
  !(before === after && (before === EM_DASH || before === ELLIPSIS)) &&
  !NEVER_LAST.includes(encodeChar(before)) &&
  mayStartLine(after);

const isGap = (text: Bytes, at: number): boolean => isBlank(text.charCodeAt(at)) && !isComposingAt(text, at + 1);

/** The flags `p` and `1` forbid a break after an abbreviation's period and after a word of one letter. */
function isForbidden(text: Bytes, start: number, end: number, { flags, textStart }: BreakRules): boolean {
  const last = previousCluster(text, start);
  if (flags.includes('p') && text[last] === '.' && end - start < 2) return true;
  return flags.includes('1') && (last <= textStart || isGap(text, previousCluster(text, last)));
}

/** With the flag `m`, a line may also break next to a wide char. */
function breaksWide(text: Bytes, at: number): boolean {
  const previous = previousCluster(text, at);
  const [before, after] = [codeAt(text, previous), codeAt(text, at)];
  const isWide = (code: number): boolean => code > 0xff || !mayStartLine(code);
  return !isGap(text, previous) && (isWide(before) || isWide(after)) && mayBreakBetween(before, after);
}

/**
 * The column at which the first line is to end: the last place up to the limit, or else the first after it.
 * `text` ends with the char that has to fit, at `from`. Gives 0 when the line cannot be broken.
 */
export function findBreak(text: Bytes, from: number, rules: BreakRules): number {
  const { flags, limit, textStart, lowest } = rules;
  const allowsWide = flags.includes('m');
  let found = 0;
  for (let at = from; at > textStart && at >= lowest; at = previousCluster(text, at)) {
    if (isGap(text, at)) {
      const end = at + 1;
      while (at > 0 && isGap(text, at - 1)) at--;
      if (at <= textStart) break;
      if (isForbidden(text, at, end, rules)) continue;
      found = at;
    } else if (allowsWide && breaksWide(text, at)) found = at;
    else if (allowsWide && at <= limit && !flags.includes(']') && !mayStartLine(codeAt(text, at))) {
      // One punctuation mark may hang over the margin, rather than take the char before it along.
      const next = at + clusterLength(text, at);
      if (at === from) return 0;
      if (mayBreakBetween(codeAt(text, at), codeAt(text, next))) return next;
    }
    if (found === at && at <= limit) break;
  }
  return found;
}
