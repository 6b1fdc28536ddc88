// What needs no gdb. test/e2e/debugger.test.ts runs a whole session.
import { expect, test } from 'vitest';
import { open } from '../../support/editor.ts';

/** An editor whose link to gdb fills the List `sent`, and which keeps the "*stopped" records in `stops`. */
function linked() {
  const vim = open();
  vim.ex('let sent = [] | let stops = []');
  vim.ex("call tvim#debug#mi#Open({line -> add(g:sent, line)}, {'*stopped': {fields -> add(g:stops, fields)}})");
  const receive = (text) => vim.ex(`call tvim#debug#mi#Receive(0, ${JSON.stringify(text)})`);
  return { ...vim, receive, json: (expression) => JSON.parse(vim.echo(`json_encode(${expression})`)) };
}

test('the commands are there by default, and after -u NONE only with :packadd', () => {
  expect(open('', { plain: false }).echo("exists(':Termdebug')")).toBe('2');
  const vim = open();
  expect(vim.ex('Termdebug a')).toMatch(/^E492:/);
  vim.ex('packadd termdebug');
  expect(vim.echo("exists(':TermdebugCommand')")).toBe('2');
});

test('a debugger that is not installed is named, and no window stays open', () => {
  const vim = open();
  vim.ex("packadd termdebug | let termdebugger = 'no-such-gdb'");
  expect(vim.ex('Termdebug a')).toContain('no-such-gdb');
  expect(vim.echo("[winnr('$'), exists(':Break')]")).toBe('[1, 0]');
});

test('a record may come in pieces, and nest', () => {
  const { receive, json } = linked();
  receive('*stopped,reason="hit",frame={func="f",ar');
  expect(json('stops')).toEqual([]);
  receive('gs=[{name="s",value="\\"caf\\303\\251, {\\""}]}\r\n');
  expect(json('stops')).toEqual([{ reason: 'hit', frame: { func: 'f', args: [{ name: 's', value: '"café, {"' }] } }]);
});

test('each answer goes to the command that asked, and an error is shown', () => {
  const { ex, receive, json } = linked();
  ex(
    "let got = {} | call tvim#debug#mi#Send('-first') | call tvim#debug#mi#Send('-second', {got -> extend(g:got, got)})",
  );
  expect(json('sent')).toEqual(['1-first', '2-second']);
  receive('2^done,value="42"\n');
  expect(json('got')).toEqual({ value: '42' });
  expect(receive('1^error,msg="No symbol."\n')).toBe('No symbol.');
});
