// Where a line that is too long may be broken. `mayEndAt` says of one place whether a line can end there, from the chars
// on its two sides; the break is the nearest such place to the margin, on the left if there is one.
import { type Bytes, isBlank, toBytes } from '../base/bytes.ts';
import { clusterLength, codeAt, encodeChar, isComposingAt, lastCluster, previousCluster } from '../base/utf8.ts';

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

const isAmong = (chars: Bytes, code: number): boolean => chars.includes(encodeChar(code));

/** A blank with a composing char on it is text. */
const isGap = (text: Bytes, at: number): boolean => isBlank(text.charCodeAt(at)) && !isComposingAt(text, at + 1);

export function skipGap(text: Bytes, from: number): number {
  let at = from;
  while (isGap(text, at)) at++;
  return at;
}

/** The flag `m` parts words next to a wide char and after punctuation. A doubled dash or ellipsis stays together. */
function partsWithoutGap(before: number, after: number): boolean {
  if (isAmong(NEVER_LAST, before) || isAmong(NEVER_FIRST, after)) return false;
  if (before === after && (before === EM_DASH || before === ELLIPSIS)) return false;
  return before > 0xff || after > 0xff || isAmong(NEVER_FIRST, before);
}

/** The flags `p` and `1` tie a period before a single blank, and a word of one letter, to the next word. */
function isTied(text: Bytes, last: number, next: number, { flags, textStart }: BreakRules): boolean {
  if (flags.includes('p') && text[last] === '.' && next === last + 2) return true;
  return flags.includes('1') && (last <= textStart || isGap(text, previousCluster(text, last)));
}

function mayEndAt(text: Bytes, at: number, rules: BreakRules): boolean {
  const [isAtGap, breaksWide] = [isGap(text, at), rules.flags.includes('m')];
  if (!isAtGap && !breaksWide) return false;
  const [last, next] = [previousCluster(text, at), skipGap(text, at)];
  if (last < rules.textStart || isGap(text, last) || (isAtGap ? next - 1 : at) < rules.lowest) return false;
  if (isAtGap && !isTied(text, last, next, rules)) return true;
  return breaksWide && partsWithoutGap(codeAt(text, last), codeAt(text, at));
}

/** With the flag `m` but not `]`, one mark of punctuation may hang in the margin. */
const mayHang = (text: Bytes, { flags, limit }: BreakRules): boolean =>
  flags.includes('m') &&
  !flags.includes(']') &&
  isAmong(NEVER_FIRST, codeAt(text, limit)) &&
  !isGap(text, previousCluster(text, limit));

/** The column at which the first line is to end, or 0 when it cannot be broken. `text` ends with the char that has to fit. */
export function findBreak(text: Bytes, rules: BreakRules): number {
  const last = lastCluster(text);
  const isHanging = mayHang(text, rules);
  if (isHanging && rules.limit >= last) return 0;
  const margin = Math.min(last, rules.limit + (isHanging ? clusterLength(text, rules.limit) : 0));
  for (let at = margin; at > rules.textStart; at = previousCluster(text, at)) if (mayEndAt(text, at, rules)) return at;
  for (let at = margin; at <= last; at += clusterLength(text, at)) if (at > 0 && mayEndAt(text, at, rules)) return at;
  return 0;
}
