import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

test('a dot without spaces joins as one with spaces does, whatever operators surround it', () => {
  const vim = open();
  vim.ex('let [m, n, p] = [2, 30, 7]');
  const operand = fc.constantFrom('m', 'n', '-p', 'abs(n)', 'string(n)[0]', 'p->abs()');
  const link = fc.tuple(fc.constantFrom('.', '.', '+', '-', '*', '%'), operand).map((parts) => parts.join(''));
  const agrees = (first, links) => {
    const tight = first + links.join('');
    expect(vim.echo(tight)).toBe(vim.echo(tight.replaceAll('.', ' . ')));
  };
  fc.assert(fc.property(operand, fc.array(link, { maxLength: 5 }), agrees), { seed: 3, numRuns: 300 });
});

test('one compiled dot serves both a Dictionary and a String', () => {
  const vim = open();
  vim.ex("function Pick(v)\nlet k = '!'\nreturn a:v.k\nendfunction");
  expect(vim.echo("[Pick({'k': 1}), Pick('a'), Pick({'k': 2})]")).toBe("[1, 'a!', 2]");
});

test('a key that looks like a scope still works before the colon of a choice', () => {
  expect(open().ex("let d = {'s': 2}\necho 1 ? d.s:3")).toBe('2');
});

test('a call notices that its function was defined anew', () => {
  const vim = open();
  const define = (value) => vim.ex(`function! Inner()\nreturn ${value}\nendfunction`);
  vim.ex('function Outer()\nreturn Inner()\nendfunction');
  define(1);
  expect(vim.echo('Outer()')).toBe('1');
  define(2);
  expect(vim.echo('Outer()')).toBe('2');
});

test('a function does not change the List of arguments that call() hands it', () => {
  const vim = open();
  vim.ex('function Spoil(a)\nlet more = 1\nendfunction\nlet args = [1]\ncall call("Spoil", args)');
  expect(vim.echo('args')).toBe('[1]');
});

test('a cached text sees the variables of the function that runs it', () => {
  const vim = open();
  vim.ex("let x = 'global'\nfunction Local(x)\nlet x = a:x\nreturn eval('x')\nendfunction");
  expect(vim.echo("[eval('x'), Local(1), eval('x'), Local(2), Local(3)]")).toBe("['global', 1, 'global', 2, 3]");
});

test('a bad pattern matches nothing and the expression goes on', () => {
  expect(open().ex("echo 'a' =~ '\\(' || 1")).toMatch(/^E54.*\n1$/);
});

test.each([
  ['functions', 'function Deep()\ncall Deep()\nendfunction\ncall Deep()', 'E132'],
  ['functions past the stack', 'set mfd=999999\nfunction Deep() abort\ncall Deep()\nendfunction\ncall Deep()', 'E169'],
  ['commands', "let again = 'execute again'\nexecute again", 'E169'],
  ['parentheses', `echo ${'('.repeat(5000)}1${')'.repeat(5000)}`, 'E1169'],
])('runaway nesting of %s gives an error and leaves the editor usable', (_, script, error) => {
  const vim = open();
  expect(vim.ex(script)).toContain(error);
  expect(vim.ex('function Flat()\nreturn expand("<stack>")\nendfunction\necho Flat()')).toBe('function Flat[1]');
});
