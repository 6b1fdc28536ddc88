// `cr` changes how the parts of a name are joined, and `:S` replaces all variants of a word at once.
import { wordAt } from '../../editor/cursor-word.ts';
import { validPosition } from '../../layout/cursor.ts';
import { replaceBytes } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { afterOperator, type KeyCall, type NormalKey } from '../../modes/normal/table.ts';
import { startRepeat } from '../../modes/repeat.ts';
import { type Bytes, toBytes, toUnicode } from '../../base/bytes.ts';
import { capitalized, toLower, toUpper } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';

const MAX_VARIANTS = 10_000;

/** The lower-case parts of a name: `parseHTMLText` has "parse", "html" and "text". */
function partsOf(name: Bytes): Bytes[] {
  const seams = new RegExp(String.raw`[-_. ]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})`, 'u');
  return toUnicode(name)
    .split(seams)
    .filter((part) => part !== '')
    .map((part) => toLower(toBytes(part)));
}

const mixedCase = (parts: readonly Bytes[]): Bytes => parts.map(capitalized).join('');

const FORMS: readonly (readonly [keys: string, name: string, join: (parts: Bytes[]) => Bytes])[] = [
  ['rs r_', 'snake_case', (parts) => parts.join('_')],
  ['rc', 'camelCase', (parts) => parts[0] + mixedCase(parts.slice(1))],
  ['rm rp', 'MixedCase', mixedCase],
  ['ru rU', 'UPPER_CASE', (parts) => toUpper(parts.join('_'))],
  ['r- rk', 'dash-case', (parts) => parts.join('-')],
  ['r.', 'dot.case', (parts) => parts.join('.')],
  ['r<Space>', 'space case', (parts) => parts.join(' ')],
  ['rt', 'Title Case', (parts) => parts.map(capitalized).join(' ')],
];

/** Underscores at the ends of a name say something about it, so they stay. */
function changeForm({ editor, window, keys }: KeyCall, join: (parts: Bytes[]) => Bytes): void {
  const { buffer, cursor } = window;
  const word = wordAt(window.cursorLine, cursor.col, 'keyword', buffer.keywords);
  const [, before = '', name = ''] = /^(_*)(.*?)_*$/s.exec(word?.text ?? '') ?? [];
  if (!word || partsOf(name).length === 0) return editor.errors.beep();
  startRepeat(editor, `c${keys}`);
  replaceBytes(buffer, { line: cursor.line, col: word.col + before.length }, name.length, join(partsOf(name)));
  window.moveTo(validPosition(window, cursor));
}

export const WORD_FORM_KEYS: readonly NormalKey[] = FORMS.map(([keys, name, join]) => ({
  keys,
  help: `after c: write the word in ${name}`,
  extra: 'words',
  ...afterOperator('c'),
  run: (call) => changeForm(call, join),
}));

/** Each choice in braces goes with the one at the same place in the replacement; `{}` there keeps it. */
function expandBraces(word: Bytes, replacement: Bytes): [Bytes, Bytes][] {
  const [from, to] = [word, replacement].map((text) => /^(.*?)\{(.*?)\}(.*)$/s.exec(text));
  if (!from) return [[word, replacement]];
  const choices = to?.[2] ? to[2].split(',') : undefined;
  const rests = expandBraces(from[3], to ? to[3] : replacement);
  if (rests.length > MAX_VARIANTS) fail(E.commandTooComplex);
  return from[2].split(',').flatMap((choice, index) => {
    const head = to ? to[1] + (choices?.[index % choices.length] ?? choice) : '';
    return rests.map(([rest, replaced]): [Bytes, Bytes] => [from[1] + choice + rest, head + replaced]);
  });
}

/** In Mixed case only the first of several words changes. */
function inMixedCase(text: Bytes): Bytes {
  const [first, ...others] = text.split(' ');
  return [mixedCase(partsOf(first)), ...others].join(' ');
}

function variantsOf(word: Bytes, replacement: Bytes, variesCase: boolean): Map<Bytes, Bytes> {
  const variants = new Map<Bytes, Bytes>();
  for (const [from, to] of expandBraces(word, replacement)) {
    if (variesCase) {
      variants.set(mixedCase(partsOf(from)), inMixedCase(to));
      variants.set(toLower(from), toLower(to));
      variants.set(toUpper(from), toUpper(to));
    }
    variants.set(from, to);
  }
  variants.delete('');
  return variants;
}

const hexByte = (char: Bytes): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`;

const asLiteral = (text: Bytes): Bytes => `"${text.replace(/[^\w]/g, hexByte)}"`;

/** Without a replacement it searches. The flag `w` takes whole words only, and `I` leaves case alone. */
function subvert({ arg, first, last }: CommandArguments, editor: Editor): void {
  if (/^[\w\\ ]/.test(arg)) fail(E.letterAsDelimiter);
  const parts = arg.slice(1).split(new RegExp(`(?<!\\\\)${hexByte(arg[0])}`));
  const [word, replacement, flags = ''] = parts.map((part) => part.replaceAll(`\\${arg[0]}`, arg[0]));
  const variants = variantsOf(word, replacement ?? '', !flags.includes('I'));
  if (variants.size === 0) fail(E.noPreviousRegularExpression);
  const choices = [...variants.keys()]
    .sort((a, b) => b.length - a.length)
    .map((text) => text.replace(/[\\/]/g, '\\$&'));
  const [start, end] = flags.includes('w') ? ['\\<', '\\>'] : ['', ''];
  const pattern = `\\V\\C${start}\\%(${choices.join('\\|')}\\)${end}`;
  if (replacement === undefined || (replacement === '' && parts.length === 2)) return editor.runKeys(`/${pattern}\r`);
  const table = [...variants].map(([from, to]) => `${asLiteral(from)}:${asLiteral(to)}`).join(',');
  editor.runEx(`${first},${last}substitute/${pattern}/\\={${table}}[submatch(0)]/${flags.replace(/[wI]/g, '')}`);
}

const SUBVERT = {
  help: 'like :substitute, for every case of a word and every choice in its {braces}',
  extra: 'words',
  range: 'line',
  arg: 'required',
  bar: 'included',
  run: subvert,
} as const;

export const WORD_FORM_COMMANDS: readonly Command[] = [
  { name: 'S', ...SUBVERT },
  { name: 'Sub[vert]', ...SUBVERT },
];
