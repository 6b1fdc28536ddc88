import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Commands } from '../../../src/interpreter/command.ts';
import { CommandTable } from '../../../src/vimscript/statements/command-syntax.ts';
import { ScriptTree } from '../../../src/vimscript/statements/script-tree.ts';
import { open } from '../../support/editor.ts';

const RUNTIME = new URL('../../../runtime/', import.meta.url);

/** Only the syntax of the rows is taken from an editor: the parser sees none, and can run nothing. */
function plainRules() {
  const table = new CommandTable();
  table.add(
    open()
      .editor.state.get(Commands)
      .rows.map((row) => ({ ...row, run: undefined, modify: undefined })),
  );
  return {
    version: 1,
    magic: true,
    cpoptions: '',
    grepprg: '',
    findCommand: (name) => table.find(name),
    findUserCommand: () => undefined,
  };
}

const parse = (rules, lines) => new ScriptTree('script', rules, lines).complete();
const linesOf = (text) =>
  text
    .replace(/\n[ \t]*(?:\\|"\\ .*)/g, '')
    .split('\n')
    .map((line) => ({ text: line }));

/** Every error in a tree, those in the bodies of its functions too. */
function errorsIn(rules, value) {
  if (typeof value !== 'object' || value === null) return [];
  if (value.kind === 'invalid') return value.messages;
  if (value.kind === 'function') return errorsIn(rules, parse(rules, [...value.body]));
  return Object.entries(value).flatMap(([key, part]) => (key === 'parent' ? [] : errorsIn(rules, part)));
}

test('every script of the runtime parses whole, without an editor', () => {
  const rules = plainRules();
  const names = fs.readdirSync(RUNTIME, { recursive: true }).filter((name) => name.endsWith('.vim'));
  const errors = names.flatMap((name) => {
    const tree = parse(rules, linesOf(fs.readFileSync(new URL(name, RUNTIME), 'latin1')));
    return errorsIn(rules, tree).map((error) => `${name}: ${error}`);
  });
  expect(names.length).toBeGreaterThan(100);
  expect(errors).toEqual([]);
});

test('a block is a chain of clauses, and the tree is plain data', () => {
  const top = parse(plainRules(), linesOf('silent if x | let y += 1\nelse | 2,3delete a\nendif'));
  const { first } = structuredClone(top).body[0].node;
  expect(first.head).toMatchObject({
    modifiers: [{ name: 'silent' }],
    node: { test: { kind: 'variable', name: 'x' } },
  });
  expect(first.body[0].node).toMatchObject({ kind: 'let', operator: '+' });
  expect(first.next.body[0]).toMatchObject({ name: 'delete', line: 1, node: { kind: 'command', text: 'a' } });
});

test.each([
  ['let x = (1', 'E110'],
  ['nonsense', 'E492'],
  ['endwhile', 'E588'],
  ['try', 'E600'],
  ['break', 'E587'],
  ['1,2echo', 'E481'],
])('%s becomes a node with %s', (text, number) => {
  const rules = plainRules();
  expect(errorsIn(rules, parse(rules, linesOf(text)))[0]).toContain(number);
});
