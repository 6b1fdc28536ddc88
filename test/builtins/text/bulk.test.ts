// Each bulk path must leave the editor as the plain path does.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BULK_LINES } from '../../../src/builtins/text/substitute.ts';
import { open } from '../../support/editor.ts';

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const line = fc
  .array(fc.constantFrom('a', 'b', 'ab', ' ', '1', 'é', '漢', 'e\u0301'), { maxLength: 5 })
  .map((parts) => parts.join(''));
const texts = fc.array(line, { minLength: 3, maxLength: 8 }).map((lines) => {
  const copies = Math.ceil((3 * BULK_LINES) / lines.length);
  return Array(copies).fill(lines.join('\n')).join('\n');
});
const patterns = words(String.raw`a ab é ^ $ ^$ . .* a* \w\+ \<\w \w\> \(\w\)\(.\) a\zsb a\ze. \ca [^a] \d\|é b\=`);
const replacements = fc.oneof(
  fc.constant(''),
  words(String.raw`X [&] \u& \2\1 \r a\rb\r \=submatch(0).'x' \=toupper(submatch(0))`),
);
const STATE = `[getcurpos(), map(split('a b c [ ] .'), 'getpos("''" . v:val)'), map(split('" 1 2 9 - a /'), 'getreg(v:val)'), &modified]`;

/** What can be seen after the command, after undoing it and after redoing it. */
function outcome(text, command) {
  const vim = open(text);
  // An edit first, so that the text is in several pieces.
  vim.ex(`500ka | 801kb | $kc | 100,102t 700 | let &undolevels = &undolevels`);
  const messages = vim.ex(command).replace(/(E486|Pattern).*/, '');
  const seen = [messages, vim.text(), vim.echo(STATE)];
  vim.ex('undo');
  seen.push(vim.text(), vim.echo(`[line('.'), line("'a"), line("'b"), line("'c")]`));
  vim.ex('redo');
  return [...seen, vim.text()];
}

const RUNS = { seed: 4, numRuns: 20 };

test(':substitute', () => {
  const property = fc.property(texts, patterns, replacements, words('e g gn'), (text, pattern, replacement, flags) => {
    const run = (prefix) => outcome(text, `keeppatterns 2,$-1s/${prefix}\\%(${pattern}\\)/${replacement}/${flags}`);
    // A pattern that names a place goes line by line.
    expect(outcome(text, `keeppatterns 2,$-1s/${pattern}/${replacement}/${flags}`)).toEqual(run('\\%>0l'));
  });
  fc.assert(property, RUNS);
});

test(':substitute across lines', () => {
  const joining = words(String.raw`\n a\n \n\n\+ \n\s* b\_s\+ \(.\)\n\(.\) $\n. \_. a\|\n1 \_[ab]\{3} a\ze\n`);
  const property = fc.property(
    texts,
    words('% 2,$-1'),
    joining,
    replacements,
    words('e g'),
    (text, range, ...parts) => {
      const [pattern, replacement, flags] = parts;
      const run = (prefix) =>
        outcome(text, `keeppatterns ${range}s/${prefix}\\%(${pattern}\\)/${replacement}/${flags}`);
      expect(run('')).toEqual(run('\\%>0l'));
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 40 });
});

// With a range of its own, the command of :global goes line by line.
test.each(['d', 'd _', 'delete a', 'd A', 'y A', 'yank', '>', '<<', 't.', 't $', 'copy 0', 'm0', 'move $'])(
  ':global with :%s',
  (command) => {
    const property = fc.property(texts, words('g v'), patterns, (text, name, pattern) => {
      expect(outcome(text, `${name}/${pattern}/${command}`)).toEqual(outcome(text, `${name}/${pattern}/.${command}`));
    });
    fc.assert(property, { ...RUNS, numRuns: 5 });
  },
);

test(':global with :substitute', () => {
  const property = fc.property(
    texts,
    patterns,
    patterns,
    replacements,
    words('e g'),
    (text, selector, pattern, replacement, flags) => {
      const command = `s/${pattern}/${replacement}/${flags}`;
      expect(outcome(text, `g/${selector}/${command}`)).toEqual(outcome(text, `g/${selector}/.${command}`));
    },
  );
  fc.assert(property, RUNS);
});

test.each([
  String.raw`\n\d/ /`,
  String.raw`\n/,/`,
  String.raw`\>\n\<\w/-/g`,
  String.raw`\n\|^1/\=toupper(submatch(0))/g`,
  String.raw`.\n//`,
  String.raw`é\zs\n/,/`,
  String.raw`é\zs\n\|\n\zs7/,/g`,
  String.raw`[é.]\zs\n\|\n\zs77\n\=/,/`,
  String.raw`\n\d/\r/g`,
])('joining many lines with :s/%s', (argument) => {
  const text = Array.from({ length: 900 }, (_, index) => `${index} é${index % 7 ? '' : '.'}`).join('\n');
  const run = (prefix) => outcome(text, `keeppatterns %s/${prefix}${argument}`);
  expect(run('')).toEqual(run('\\%>0l'));
});
