// One random pattern, tried on strings and on a buffer.
import { words } from '../../support/random.js';
import { documentLines } from './text.js';

const ATOMS =
  words(String.raw`e e a o r t the T é 漢 . . \w \w \W \s \S \d \D \a \l \u \x \h \k \i \f \p \. [a-f] [^aeiou] [[:upper:]]
  [[:punct:]] [[:alpha:]é] [а-я] [[=e=]] \%d101 \%x20 \%u00e9 \t \n \_s \_[a-z] \_. t\%[here]`);
const ANCHORS = words(String.raw`\< \> \zs \ze \%>3c \%<9v \%2l`);
const MULTIS = words(String.raw`* * \+ \+ \= \? \{2} \{1,3} \{,2} \{-} \{-1,}`);

const toVeryMagic = (pattern) =>
  `\\v${pattern.replace(/\\%[<>]|\\@<?[=!>]|\[.*?\]+|\\./g, (token) => (/^\\[(){|+=?<>&%@]/.test(token) ? token.slice(1) : token))}`;

export default function generate(r) {
  let groups = 0;
  const piece = (depth) => {
    const atom = () => r.pick(ATOMS) + (r.chance(0.4) ? r.pick(MULTIS) : '');
    if (depth > 1 || r.chance(0.62)) return atom();
    return r.pick([
      () => r.pick(ANCHORS),
      () => r.pick(ANCHORS),
      () => (groups && !depth ? `\\${r.int(1, groups)}` : atom()),
      () => {
        groups++;
        return `\\(${branches(depth + 1)}\\)${r.chance(0.3) ? r.pick(MULTIS) : ''}`;
      },
      () => `\\%(${branches(depth + 1)}\\)${r.pick([...MULTIS, ...words(String.raw`\@= \@! \@<= \@<! \@> \@= \@<=`)])}`,
    ]);
  };
  const sequence = (depth) =>
    (r.chance(0.08) ? '^' : '') + r.times(1, 3, () => piece(depth)).join('') + (r.chance(0.08) ? '$' : '');
  const branches = (depth) =>
    sequence(depth) + (r.chance(0.25) ? r.pick(['\\|', '\\|', '\\|', '\\&']) + sequence(depth) : '');
  const body = branches(0);
  const pattern = (r.chance(0.15) ? '\\c' : '') + (r.chance(0.3) ? toVeryMagic(body) : body);
  const script = `let p = '${pattern}'
echo map(getline(1, 3), 'matchstrpos(v:val, p)')
echo matchlist(getline(1), p)[0:2]
echo substitute(getline(2), p, '<&>', 'g')
echo searchpos(p, 'nw') searchpos(p, 'bnw') searchpos(p, 'enw')
silent execute '%s/' . p . '/<&>/ge'`;
  return { text: documentLines(r, 3, 4).join('\n'), script };
}
