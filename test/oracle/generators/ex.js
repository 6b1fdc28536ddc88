// A short batch script for -es: ranges, line commands, :substitute and :global.
import { words } from '../../support/random.js';
import { documentLines, phrase } from './text.js';

const PATTERNS = words(
  String.raw`e the o ^ $ ^$ \d\+ \<\w \s\+ \(\w\+\)\s\(\w\+\) [aeiou] r\zse \v(.)\1 .* x* \n ,\s* \cthe e\_s\w é\|漢`,
);
const REPLACEMENTS = [
  ...words(String.raw`X [&] \u& \U&\E! \2-\1 \r \t ~ && \& \=line('.') \=submatch(0).submatch(0) é`),
  '',
];

export default function generate(r) {
  const lines = documentLines(r, 5, 8);
  const number = () => r.int(1, lines.length);
  const address = () => r.pick([number, number, number, '.', '$', "'a", '/e/', '?o?', '.-1', '+', '$-2', '/a/+1']);
  const ordered = () => [number(), number()].sort((a, b) => a - b).join(',');
  const range = () =>
    r.pick(['', '%', '%', address, ordered, ordered, () => `${address()}${r.pick([',', ';'])}${address()}`]);
  const substitute = () =>
    `s/${r.chance(0.1) ? '' : r.pick(PATTERNS)}/${r.pick(REPLACEMENTS)}/${r.pick(['', '', ...words('g g g e ge gi gI gn p g# &')])}`;
  const simple = () =>
    r.pick([
      substitute,
      substitute,
      substitute,
      'd',
      'd a',
      'd 2',
      'y',
      'y A',
      'pu',
      'pu! a',
      "pu =line('.')",
      'j',
      'j!',
      'j 3',
      '>',
      '>>',
      '<',
      'p',
      'nu',
      'l',
      '&&',
      () => `m ${r.pick([0, address])}`,
      () => `t ${r.pick([0, address])}`,
      () => `normal ${r.pick(words('A; dw I# yyp wD J ~ fex'))}`,
    ]);
  const whole = () =>
    r.pick([
      () => `sort${r.pick(['', '!'])} ${r.pick(['', ...words('u n i x /\\w\\+/ r/\\d\\+/')])}`,
      'retab 4',
      'retab! 2',
      'center 40',
      'right 50',
      'left 2',
      'ka',
      '!sort',
      'r !echo hi',
      'undo',
      () => `${r.pick(['a', 'i', 'c'])}\n${phrase(r)}\n.`,
    ]);
  const global = () =>
    `${r.pick(['', '', ordered])}${r.pick(['g', 'g', 'v', 'g!'])}/${r.pick(PATTERNS)}/${r.pick(['', '', '', '.,+1', '-'])}${simple()}`;
  const command = () => r.pick([() => range() + simple(), () => range() + simple(), () => range() + whole(), global]);
  return {
    text: lines.join('\n'),
    ex: [`${number()}ka`, `${number()}y a`, `${number()}normal! ^`, ...r.times(1, 3, command), '.nu', 'wq'].join('\n'),
  };
}
