import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../support/editor.ts';

const WORDS = ['a', 'word', 'longer', 'end!', '漢字', 'été', '(x)', '-', ' ', '\t', 'averyveryverylongwordindeed'];
const line = fc.array(fc.constantFrom(...WORDS), { maxLength: 14 }).map((words) => words.join(' '));
const paragraphs = fc.array(fc.array(line, { minLength: 1, maxLength: 4 }), { minLength: 30, maxLength: 30 });

function formatted(text, options) {
  const vim = open(text);
  vim.ex(`set textwidth=20 ${options}\n40mark a`);
  vim.keys('gqG');
  const state = () => [vim.text(), vim.cursor(), ...[...'a[].'].map((name) => vim.echo(`getpos("'${name}")`))];
  const after = state();
  vim.keys('u');
  return [after, state().slice(0, 5)];
}

test('the quick way through one long paragraph gives what the plain way gives', () => {
  const prose = line.map((text) => `${text.replaceAll('-', 'dash')} a`);
  const property = fc.property(fc.array(prose, { minLength: 400, maxLength: 400 }), fc.boolean(), (lines, indents) => {
    const [text, options] = [lines.join('\n'), indents ? 'autoindent' : ''];
    expect(formatted(text, options)).toEqual(formatted(text, `${options} formatoptions+=p`));
  });
  fc.assert(property, { seed: 2, numRuns: 6, endOnFailure: true });
});

test('the quick way through many lines gives what the plain way gives', () => {
  const property = fc.property(
    paragraphs,
    fc.constantFrom('', 'autoindent', 'autoindent expandtab'),
    (all, options) => {
      const text = all.map((lines) => lines.join('\n')).join('\n\n');
      // No word ends in a period, so the flag `p` changes nothing but the way that is taken.
      expect(formatted(text, options)).toEqual(formatted(text, `${options} formatoptions+=p`));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
});
