import { describe, expect, test } from 'vitest';
import { open } from '../support/editor.ts';
import { hasPrograms, inTerminal } from '../support/terminal.ts';

const PROGRAM = `int triple(int n) {
  int result = n * 3;
  return result;
}
int main(void) {
  int seed = 1403;
  return triple(seed) == 0;
}
`;

const debugging = (config, use) => {
  const files = {
    'a.c': PROGRAM,
    '~/.vimrc': `nnoremap K :echo 'mi' . 'ne'<CR>\nlet g:termdebug_config = ${config}\n`,
  };
  return inTerminal('gcc -g a.c -o a && $TVIM -c "Termdebug a" a.c', files, use, { columns: 120, rows: 60 });
};

describe.skipIf(!hasPrograms('tmux', 'gdb', 'gcc'))('with gdb', () => {
  test('breaks, runs, steps, evaluates, walks the frames and quits', () =>
    debugging("{'variables_window': 1}", async ({ type, sees }) => {
      await sees(/\(gdb\)/);
      await type('<C-w>:Source<CR>7G:Break<CR>');
      await sees(/^01 {2}return triple/m);
      await type(':Run<CR>');
      await sees(/int +seed +1403/);
      await type(':Step<CR>');
      await sees(/int +n +1403/);
      await type(':Over<CR>');
      await sees(/int +result +4209/);
      await type('wK');
      await sees(/"result": 4209/);
      await type('+');
      await sees(/int +seed +1403/);
      await type(':Asm<CR>');
      await sees(/=> 0x\w+ <\+\d+>/);
      await type(':Source<CR>:Clear<CR>');
      await sees(/^ {2}return triple/m);
      await type(':Gdb<CR>set confirm off<CR>quit<CR>');
      await sees(/^int triple[^]*\n~\na\.c.*\n.*\n$/);
      await type('K');
      await sees(/mine/);
    }));

  test('talks to gdb in a prompt buffer', () =>
    debugging("{'use_prompt': 1}", async ({ type, sees }) => {
      await sees(/gdb>/);
      await type('break triple<CR>');
      await sees(/^01 {2}int result/m);
      await type('run<CR>');
      await sees(/Breakpoint 1, triple \(n=1403\)/);
    }));
});

test.each([
  ['no-such-debugger', /^Cannot run the debugger/],
  ['false', /^The debugger "false" did not start/],
])('a debugger such as %s gives one message and leaves nothing behind', (command, message) => {
  const vim = open();
  vim.ex(`packadd termdebug | let g:termdebug_config = {'command': '${command}'}`);
  expect(vim.ex('Termdebug')).toMatch(message);
  expect(vim.echo("[winnr('$'), exists(':Break'), maparg('K'), term_list()]")).toBe("[1, 0, '', []]");
});
