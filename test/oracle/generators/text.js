// Sample documents: prose, code and markup, with tabs, blank lines and multibyte characters.
import { words } from '../../support/random.js';

const PLAIN = words(
  'the red fox ate a pear over there and The Owl said no_more x1 TOTAL 7 42 -3 0x1f 007 e.g. re-use a.b',
);
const WIDE = words('naïve Über été 漢字 かな привет e\u0301clair 😀');

export const word = (r) => r.pick(r.chance(0.08) ? WIDE : PLAIN);
export const phrase = (r, low = 1, high = 5) => r.times(low, high, () => word(r)).join(r.chance(0.1) ? '  ' : ' ');

function block(r) {
  const indent = r.pick(['', '', '', '  ', '    ', '\t']);
  const [w, p] = [() => word(r), () => phrase(r)];
  return r
    .pick([
      () => [p()],
      () => [`${p()}. ${p()}, ${p()}!`, `${p()}.`],
      () => [`${w()}(${w()}, [${w()}, "${p()}"], '${w()}');`],
      () => [`if (${p()}) {`, `\t${w()} = ${w()}(${w()});`, '}'],
      () => [`<p id="${w()}">${p()} <b>${w()}</b></p>`],
      () => [`${w()}\t${w()}\t${w()} `],
      () => [''],
    ])
    .map((line) => (line ? indent + line : line));
}

export const documentLines = (r, low = 3, high = 6) => r.times(low, high, () => block(r)).flat();
