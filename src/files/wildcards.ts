// Matching names against wildcards, with no look at the disk.
import { type Bytes, toUnicode } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { fullPath, splitPathList, tailOf } from '../editor/files/paths.ts';
import { E, fail } from '../base/errors.ts';

const CLASSES: Readonly<Record<string, string>> = {
  alnum: 'a-zA-Z0-9',
  alpha: 'a-zA-Z',
  blank: ' \\t',
  digit: '0-9',
  lower: '\\p{Ll}',
  punct: '!-\\/:-@\\[-`\\{-~',
  space: '\\s',
  upper: '\\p{Lu}',
  xdigit: '0-9a-fA-F',
};

/** Nothing else translates to this char. */
const STAR = '\0';
const MOST_CHOICES = 100_000;

const WILDCARD_PART = /\*+|\[(\^?)(\]?(?:\[:\w+:\]|\\.|[^\]])*)\]|\\?./gsu;

export const hasWildcard = (text: Bytes): boolean => /^(?:\\[^]|[^\\])*?[*?[{]/.test(text);

const literal = (char: string): string =>
  `\\u{${char.codePointAt(char.length > 1 && char[0] === '\\' ? 1 : 0)?.toString(16)}}`;

function translate(part: string, negation?: string, members?: string): string {
  if (part[0] === '*') return STAR;
  if (members === undefined) return part === '?' ? '.' : literal(part);
  const inner = members.replace(/\[:(\w+):\]|\\?[^-]/gsu, (member, name) => CLASSES[name] ?? literal(member));
  return `[${negation ? '^' : ''}${inner}]`;
}

/** What lies between two stars has a fixed length, so its first place is the best, and no other is ever tried. */
function sourceOf(wildcard: Bytes): string {
  const [first, ...middle] = toUnicode(wildcard).replace(WILDCARD_PART, translate).split(STAR);
  const last = middle.length > 0 ? `.*${middle.pop()}` : '';
  return `^${first}${middle.map((part, index) => `(?=(.*?${part}))\\${index + 1}`).join('')}${last}$`;
}

/** Takes `*`, `?`, `[a-z]` and `{a,b}`. A malformed wildcard, such as `[z-a]`, matches nothing. */
export function wildcardTest(wildcard: Bytes, ignoresCase: boolean): (name: Bytes) => boolean {
  const sources = expandBraces(wildcard).map(sourceOf);
  try {
    const choices = sources.map((source) => new RegExp(source, ignoresCase ? 'isu' : 'su'));
    return (name) => choices.some((choice) => choice.test(toUnicode(name)));
  } catch {
    return () => false;
  }
}

/** The test of a list like 'wildignore'. An item with no slash is matched against the tail of a name. */
export function fileListTest(editor: Editor, list: Bytes): (name: Bytes) => boolean {
  const items = splitPathList(list.replace(/\{[^{}]*\}/g, (group) => group.replaceAll(',', '\\,')));
  const tests = items.map((item) => {
    const test = wildcardTest(item, editor.options.fileignorecase);
    return (name: Bytes) => (item.includes('/') ? test(name) || test(fullPath(editor, name)) : test(tailOf(name)));
  });
  return (name) => {
    editor.checkInterrupt();
    return tests.some((test) => test(name));
  };
}

/** Whether 'suffixes' ranks a name below others. An empty item stands for a name without a dot. */
export const hasMinorSuffix = (editor: Editor, name: Bytes): boolean =>
  splitPathList(editor.options.suffixes).some((suffix) =>
    suffix ? name.endsWith(suffix) : !tailOf(name).includes('.'),
  );

/** `a{b,c}` gives `ab` and `ac`. Braces with no comma between them stand for themselves. */
export function expandBraces(text: Bytes, into: Bytes[] = []): Bytes[] {
  const groups: number[][] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '{') groups.push([at]);
    else if (text[at] === ',') groups.at(-1)?.push(at);
    else if (text[at] === '}') {
      const cuts = [...(groups.pop() ?? []), at];
      if (cuts.length < 3 || groups.length > 0) continue;
      const choices = cuts.slice(1).map((end, index) => text.slice(cuts[index] + 1, end));
      for (const choice of choices) expandBraces(text.slice(0, cuts[0]) + choice + text.slice(at + 1), into);
      return into;
    }
  }
  return into.push(text) > MOST_CHOICES ? fail(E.tooManyFileNames) : into;
}

const MAX_SEQUENCE = 10_000;

/** Spells `{1..3}` out as `{1,2,3}`, as any shell but a plain `sh` would. */
export function withSequences({ options }: Editor, pattern: Bytes): Bytes {
  if (!pattern.includes('..') || /(^|\/)(da)?sh$/.test(options.shell)) return pattern;
  return pattern.replace(/\\[^]|\{(\d+)\.\.(\d+)\}/g, (all, from: Bytes = '', to: Bytes = '') => {
    const steps = Number(to) - Number(from);
    if (from === '' || Math.abs(steps) > MAX_SEQUENCE) return all;
    const width = /^0\d/.test(from) ? Math.max(from.length, to.length) : 0;
    const numberAt = (step: number): Bytes => String(Number(from) + step * Math.sign(steps)).padStart(width, '0');
    return steps === 0
      ? from
      : `{${Array.from({ length: Math.abs(steps) + 1 }, (_, step) => numberAt(step)).join(',')}}`;
  });
}
