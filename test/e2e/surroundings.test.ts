// In a terminal: signals, limits, named pipes and the programs that the editor starts.
import { describe, expect, test } from 'vitest';
import { hasPrograms, inTerminal } from '../support/terminal.ts';

const FILES = { 'a.txt': 'one two\n', 'sub/b.txt': '' };

const editing = (before, use, flags = '') =>
  inTerminal(`ulimit -c 0; ${before}; exec $TVIM ${flags} a.txt`, FILES, async (terminal) => {
    await terminal.sees(/one two/);
    await use(terminal);
  });

async function expectSaving({ type, endsWith, read }) {
  await type('\x1b<Esc>Akept<Esc>:wq<CR>');
  await endsWith(0);
  expect(read('a.txt')).toBe('one twokept\n');
}

describe.skipIf(!hasPrograms('tmux') || process.platform !== 'linux')('in a terminal', () => {
  test.each(['USR2', 'XCPU', 'ABRT'])('SIG%s runs VimLeave and restores the terminal', (name) =>
    editing(
      'true',
      async ({ pid, sees, reports, read }) => {
        process.kill(pid(), `SIG${name}`);
        await sees(new RegExp(`deadly signal ${name}`));
        await reports('#{alternate_on}', '0');
        expect(read('dying')).toBe('1\n');
      },
      `-c 'autocmd VimLeave * call writefile([v:dying], "dying")'`,
    ),
  );

  test.each(['SEGV', 'KILL'])('the terminal is restored after SIG%s', (name) =>
    inTerminal(
      `ulimit -c 0; stty -g >was; $TVIM -c 'set mouse=a' a.txt; until stty -g | cmp -s - was; do sleep 0.1; done`,
      FILES,
      async ({ type, sees, reports, endsWith }) => {
        await sees(/one two/);
        const guarded = `until ps -o args= --ppid $PPID | grep -q ^terminal-guard; do sleep 0.1; done`;
        await type(`:call system('${guarded}; kill -${name} $PPID')<CR>`);
        await endsWith(0);
        await reports('#{alternate_on}#{mouse_any_flag}', '00');
      },
    ),
  );

  test.each([
    ['true', 'read pipe'],
    ['true', 'source pipe'],
    ['true', 'write! pipe'],
    ['exec 7<>pipe', 'call readfile("pipe")'],
    ['exec 7<>pipe', 'call writefile(range(100000), "pipe")'],
  ])('after %s, CTRL-C stops :%s', (before, command) =>
    editing(`mkfifo pipe; ${before}`, async (terminal) => {
      await terminal.type(`:${command}<CR><Wait><C-c><Wait>`);
      await expectSaving(terminal);
    }),
  );

  test.each([
    ['echo late', '1'],
    ['true', '0'],
  ])('a named pipe is read from a late writer that runs %s', (command, count) =>
    editing('mkfifo pipe', async ({ type, sees }) => {
      await type(`:call job_start(['sh', '-c', 'sleep 0.3; ${command} >pipe']) | echo 'got' len(readfile('pipe'))<CR>`);
      await sees(new RegExp(`got ${count}`));
    }),
  );

  test.each(['export NODE_OPTIONS=--max-old-space-size=128', 'ulimit -v 1100000'])(
    'after %s, a command that fills the memory is stopped',
    (limit) =>
      editing(limit, async (terminal) => {
        await terminal.type(':let all = [] | while 1 | call add(all, range(100)) | endwhile<CR>');
        await terminal.sees(/E342/);
        await expectSaving(terminal);
      }),
  );

  test(":! has the editor's terminal by its name, and the process follows :cd", () =>
    editing('true', async ({ type, query, endsWith, read }) => {
      await type(':cd sub<CR>');
      await type(':silent !tty >name; readlink /proc/$PPID/cwd >folder<CR>:q<CR>');
      await endsWith(0);
      expect([read('sub/name'), read('sub/folder')]).toEqual([
        `${await query('#{pane_tty}')}\n`,
        expect.stringMatching(/sub\n$/),
      ]);
    }));

  test('the editor starts in a folder that was deleted, and stays there', () =>
    inTerminal(
      'export TOP=$PWD; mkdir gone; cd gone; rmdir ../gone; exec $TVIM "$TOP/a.txt"',
      FILES,
      async (terminal) => {
        await terminal.sees(/one two/);
        await terminal.type(':silent !readlink /proc/self/cwd >"$TOP/where"<CR>');
        await expectSaving(terminal);
        expect(terminal.read('where')).toMatch(/gone \(deleted\)\n$/);
      },
    ));

  test('t_SR is sent while r waits', () =>
    editing(
      'true',
      async ({ type, reports }) => {
        await type('r');
        await reports('#{pane_title}', 'replace');
        await type('<Esc>');
        await reports('#{pane_title}', 'normal');
      },
      String.raw`--cmd 'let [&t_SR, &t_EI] = ["\e]2;replace\x07", "\e]2;normal\x07"]'`,
    ));

  test("kitty's F1 is a key as soon as its protocol is asked for", () =>
    editing(
      'export TERM=xterm-kitty',
      async ({ type, sees }) => {
        await type('\x1b[P');
        await sees(/one two F1/);
      },
      '-c "nnoremap <F1> A F1<Esc>"',
    ));
});
