import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MUCH_WIDE_TEXT, Pattern } from '../../src/pattern/pattern.ts';
import { eachMatchingLine } from '../../src/pattern/scan.ts';
import { Subject } from '../../src/pattern/subject.ts';
import { toBytes } from '../../src/base/bytes.ts';
import { parseCharSet } from '../../src/base/char-set.ts';
import { VimError } from '../../src/base/errors.ts';
import { Lines } from '../../src/text/lines.ts';
import { PieceTable } from '../../src/text/piece-table.ts';
import { clusterLength, clusterStart } from '../../src/base/utf8.ts';

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const keywords = parseCharSet('@,48-57,_,192-255');
const classes = { keywords, identifiers: keywords, fileNames: keywords, widthRules: { printable: keywords } };
const around = { cursor: () => ({ line: 1, col: 1 }), vcol: (_line, col) => col, poll() {} };

const atom =
  words(String.raw`a a b A k é É 漢 . . \w \W \s \S \d \k \K \u [a-c] [^a] [aé] [^é] [[:upper:]] \n \_s \_. \_[^a]
  \%d10 a\%[bé] \%C \1 \2`);
const anchor = words(String.raw`\< \> \zs \ze \_^ \_$ \%^ \%$ \%>2c \%2l`);
const multi = words(String.raw`* * \+ \= \{2} \{1,2} \{,2} \{-} \{-1,} \{-,1}`);
const look = words(String.raw`\@= \@! \@<= \@<! \@> \@1<= \@2<!`);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

const { branches } = fc.letrec((self) => ({
  group: joined(words('\\( \\%('), self('branches'), '\\)', fc.oneof(fc.constant(''), multi, look)),
  piece: fc.oneof({ maxDepth: 2 }, atom, joined(atom, multi), anchor, self('group')),
  sequence: fc.array(self('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
  branches: fc.oneof(
    self('sequence'),
    self('sequence'),
    joined(self('sequence'), words('\\| \\| \\&'), self('sequence')),
  ),
}));
const sources = joined(fc.constantFrom('', '', '\\c'), branches);
const textOf = (chars) => fc.array(fc.constantFrom(...chars), { maxLength: 12 }).map((list) => toBytes(list.join('')));
const texts = fc.oneof(textOf('aabAk1 \n\r'), textOf('aabéÉ漢\u212a \n'), textOf('abé\u0301 \n'));

function compile(source) {
  try {
    return new Pattern(toBytes(source), { magic: true, ignoreCase: false, classes }, around);
  } catch (thrown) {
    fc.pre(!(thrown instanceof VimError));
    throw thrown;
  }
}

const summary = (match) =>
  match && [match.start, match.end, match.origin, ...Array.from({ length: 10 }, (_, i) => match.groups[i])];
const EVERYWHERE = /(?:)/g;
const RUNS = { seed: 9, numRuns: 800 };

test('the RegExp and our own matcher find the same match, in a String and in lines', () => {
  const property = fc.property(sources, texts, (source, text) => {
    const pattern = compile(source);
    const lines = new PieceTable(Lines.ofLines(text.split('\n')));
    const subjects = [
      () => new Subject(text),
      () => Subject.ofLine(lines, lines.lineCount),
      () => new Subject(text, lines, 1, lines.lineCount),
    ];
    for (const subject of subjects) {
      for (const from of [0, clusterStart(subject().text, subject().text.length >> 1)]) {
        expect(summary(pattern.find(subject(), from))).toEqual(
          summary(pattern.findByMatcher(subject(), from, EVERYWHERE)),
        );
      }
    }
  });
  fc.assert(property, RUNS);
});

test('the RegExp that lists the chars beyond ASCII finds the same match too', () => {
  const much = { form: 'lines', texture: 'common', text: { length: MUCH_WIDE_TEXT } };
  const edgy = fc.array(words(String.raw`\< \> \< \> a é . \S\+ \k \k\+ [^é] [[:upper:]]`), {
    minLength: 1,
    maxLength: 3,
  });
  const wideSources = fc.oneof(
    sources,
    edgy.map((parts) => parts.join('')),
  );
  const property = fc.property(
    wideSources,
    fc.array(textOf('aa1_éÉж×漢かカ한—☎\u3000 \n'), { minLength: 9 }),
    (source, all) => {
      const pattern = compile(source);
      pattern.noteScan(much);
      for (const text of all) {
        const lines = new PieceTable(Lines.ofLines(text.split('\n')));
        const subject = () => new Subject(text, lines, 1, lines.lineCount);
        for (let from = 0; from <= text.length; from += clusterLength(text, from) || 1) {
          expect(summary(pattern.find(subject(), from))).toEqual(
            summary(pattern.findByMatcher(subject(), from, EVERYWHERE)),
          );
        }
      }
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 40 });
});

test('scanning a chunk finds the lines that trying each line finds', () => {
  const property = fc.property(sources, texts, (source, text) => {
    const pattern = compile(source);
    const lines = new PieceTable(Lines.ofLines(text.split('\n')));
    const found = [];
    eachMatchingLine(pattern, new Subject(text, lines, 1, lines.lineCount), (line) => found.push(line));
    const numbers = Array.from({ length: lines.lineCount }, (_, index) => index + 1);
    expect(found).toEqual(numbers.filter((line) => pattern.matchLine(lines, line)));
  });
  fc.assert(property, RUNS);
});

test.each([
  String.raw`\(a*\)*b`,
  String.raw`\(a\|aa\)\+b`,
  String.raw`.*.*.*.*b`,
  String.raw`\w*b`,
  String.raw`a\{-}a\{-}b`,
])('%s fails on a long line with work in proportion to its length', (source) => {
  let polls = 0;
  const pattern = new Pattern(source, { magic: true, ignoreCase: false, classes }, { poll: () => polls++ });
  expect(pattern.test('a'.repeat(100_000))).toBe(false);
  expect(polls).toBeGreaterThan(0);
  expect(polls).toBeLessThan(200);
});
