// The options that steer 'cindent', read once into numbers and patterns.
import type { Bytes } from '../../base/bytes.ts';
import { splitOptionList } from '../../base/option-list.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { shiftWidth } from '../indent.ts';

/** Each flag of 'cinoptions': its letter, and its default as the option would spell it. */
const FLAGS = {
  level: '>s',
  braceAtEnd: 'e0',
  withoutBraces: 'n0',
  firstBrace: 'f0',
  openingBrace: '{0',
  closingBrace: '}0',
  braceAtMargin: '^0',
  jumpLabel: 'L-1',
  caseLabel: ':s',
  afterCase: '=s',
  alignsWithCase: 'l0',
  alignsBreak: 'b0',
  scopeLabel: 'gs',
  afterScope: 'hs',
  namespace: 'N0',
  linkage: 'E0',
  parameter: 'ps',
  returnType: 'ts',
  baseClass: 'is',
  continuation: '+s',
  commentText: 'c3',
  ignoresCommentTitle: 'C0',
  comment: '/0',
  parenthesis: '(2s',
  innerParenthesis: 'us',
  ignoresLeadingParenthesis: 'U0',
  alignsWithBlank: 'w0',
  wrappedParenthesis: 'W0',
  condition: 'k0',
  closesAtLineStart: 'm0',
  closesAtLineAbove: 'M0',
  java: 'j0',
  javaScript: 'J0',
  parenthesisReach: ')20',
  commentReach: '*70',
  hashComment: '#0',
  pragma: 'P0',
} as const;

export interface CStyle extends Readonly<Record<keyof typeof FLAGS, number>> {
  /** 'cinwords' and 'cinscopedecls', at the start of a text. */
  readonly headerWord: RegExp;
  readonly scopeWord: RegExp;
}

const ITEM = /([^])(-?)(\d*)(?:\.(\d*))?(s?),?/g;

function readFlags(source: Bytes, step: number): Map<string, number> {
  const values = new Map<string, number>();
  for (const [, letter, sign, whole, fraction, unit] of source.matchAll(ITEM)) {
    const steps = whole === '' && fraction === undefined ? 1 : Number(`0${whole}.${fraction ?? ''}`);
    const size = Math.min(unit === '' ? Number(whole) : Math.round(steps * step), 0x7fffffff);
    values.set(letter, sign === '' ? size : 0 - size);
  }
  return values;
}

const anyOf = (list: Bytes): string =>
  splitOptionList(list)
    .map((word) => word.replace(/\W/g, '\\$&'))
    .join('|') || '(?!)';

/** Differs whenever `readStyle` would give something else, or a tab would take other cells. */
export const styleKey = (buffer: TextBuffer): string => {
  const { cinoptions, cinwords, cinscopedecls, tabstop, vartabstop } = buffer.options;
  return [cinoptions, cinwords, cinscopedecls, tabstop, vartabstop, shiftWidth(buffer)].join('\n');
};

export function readStyle(buffer: TextBuffer): CStyle {
  const { cinoptions, cinwords, cinscopedecls } = buffer.options;
  const values = readFlags(`${Object.values(FLAGS).join()},${cinoptions}`, shiftWidth(buffer));
  const flags = Object.fromEntries(Object.entries(FLAGS).map(([name, item]) => [name, values.get(item[0])]));
  return {
    ...(flags as Record<keyof typeof FLAGS, number>),
    headerWord: new RegExp(`^(?:${anyOf(cinwords)})(?:(?<!\\w)|(?!\\w))`),
    scopeWord: new RegExp(`^(?:${anyOf(cinscopedecls)})[ \\t]*:(?!:)`),
  };
}
