// What a program finds around it, and what the process does about signals and memory.
import { describe, expect, test } from 'vitest';
import { jobLines, runScript } from '../support/command.ts';
import { open } from '../support/editor.ts';

const resultOf = async (lines, how) => (await runScript(lines, how)).result;

describe('the standard streams open by name', () => {
  const FROM_BUFFER = "'in_io': 'buffer', 'in_buf': 1";

  test.each([
    ['echo x >/dev/stdout', ''],
    ['echo x >/dev/stderr', ''],
    ['echo x >/dev/stderr', "'err_io': 'out'"],
    ['sleep 0.2; cat /dev/stdin', FROM_BUFFER],
  ])('in the job %s %s', async (command, options) => {
    expect(await resultOf(['call setline(1, "x")', ...jobLines(`['sh', '-c', '${command}']`, options)])).toEqual(['x']);
  });

  test('in more jobs than one batch of pipes serves', async () => {
    const lines = ['for n in range(9)', ...jobLines("['sh', '-c', 'echo ' . n . ' >/dev/stdout']"), 'endfor'];
    expect(await resultOf(lines)).toEqual([...'012345678']);
  });

  test('in filters and system()', () => {
    const vim = open('b\na');
    vim.ex('%!sort /dev/stdin >/dev/stdout');
    expect([vim.text(), vim.echo('system("cat /dev/stdin >/dev/stderr", "x")')]).toEqual(['a\nb', 'x']);
  });
});

test('a job that reads a named pipe does not hold the editor up', async () => {
  const [start, ...wait] = jobLines("'cat'", "'in_io': 'file', 'in_name': 'pipe'");
  expect(await resultOf([start, 'call writefile(["x"], "pipe")', ...wait], { before: 'mkfifo pipe' })).toEqual(['x']);
});

test('system() leaves out errors until the vimrc has been read', () => {
  const ask = 'system("echo a; echo b >&2")';
  const vim = open('', { plain: false, files: { '.vimrc': `let early = ${ask}\n` } });
  expect([vim.echo('early'), vim.echo(ask)]).toEqual(['a\n', 'a\nb\n']);
});

test('a relative XDG_CONFIG_HOME is ignored', () => {
  const files = { 'config/tvim/vimrc': 'let found = "relative"\n', '.config/tvim/vimrc': 'let found = "home"\n' };
  const vim = open('', { plain: false, files, env: { XDG_CONFIG_HOME: 'config' } });
  expect([vim.echo('found'), vim.echo('&runtimepath').split(',')[0]]).toEqual(['home', `${vim.folder}/.config/tvim`]);
});

test('the process is named tvim', async () => {
  const [name, line] = await resultOf([
    'let result = map(["comm", "args"], {_, f -> trim(system($"ps -p {getpid()} -o {f}="))})',
  ]);
  expect([name, line.slice(0, 12)]).toEqual(['tvim', 'tvim -u NONE']);
});

test.each([
  ['', []],
  ['autocmd SigUSR1 * call add(result, "came")', ['came']],
])('SIGUSR1 opens no debugger, with %j', async (setup, expected) => {
  const wait = `for i in range(${setup ? 500 : 10}) | if empty(result) | sleep 20m | endif | endfor`;
  const { result, stderr } = await runScript([setup, 'call system("kill -USR1 " . getpid())', wait], {
    env: { NODE_OPTIONS: '--inspect-port=0' },
  });
  expect([result, stderr]).toEqual([expected, '']);
});

test.each([
  ['a small heap', 'export NODE_OPTIONS=--max-old-space-size=128', 100],
  ['a small heap in large steps', 'export NODE_OPTIONS=--max-old-space-size=256', 400_000],
  ...(process.platform === 'linux' ? [['ulimit -v', 'ulimit -v 1500000', 100]] : []),
])('a script that fills %s is stopped', async (_, limit, step) => {
  const fill = [
    'let all = []',
    `try | while 1 | call add(all, range(${step})) | endwhile`,
    'catch /Interrupt/ | endtry',
  ];
  const { result, stderr } = await runScript([...fill, 'let result = [v:errmsg]'], { before: `ulimit -c 0; ${limit}` });
  expect(result, stderr).toEqual(['E342: Out of memory!']);
});
