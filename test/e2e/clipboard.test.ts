import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { open } from '../support/editor.ts';
import { hasPrograms, inTerminal } from '../support/terminal.ts';

/** Gives the name of a new display, whose number Xvfb chooses. */
async function startDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => server.kill());
  const [number] = await once(server.stdout, 'data');
  return `:${number}`.trim();
}

test.skipIf(!hasPrograms('Xvfb', 'xclip'))('"+ and "* go through xclip', async () => {
  const env = { PATH: process.env.PATH, DISPLAY: await startDisplay() };
  const vim = open('één\ntwo', { env });
  vim.keys('"+yy:call system("true")<CR>');
  await expect
    .poll(() => spawnSync('xclip', ['-o', '-selection', 'clipboard'], { env }).stdout.toString(), { timeout: 20_000 })
    .toBe('één\n');
  spawnSync('xclip', ['-i'], { env, input: 'theirs ', stdio: ['pipe', 'ignore', 'ignore'] });
  await expect.poll(() => vim.echo('@*'), { timeout: 20_000 }).toBe('theirs ');
  vim.keys(':set clipboard=unnamed<CR>jP');
  expect(vim.text()).toBe('één\ntheirs two');
});

test('with no helper, the register keeps what was put in it', () => {
  const vim = open('word');
  vim.keys('"+yiw"+P');
  expect(vim.text()).toBe('wordword');
});

test.skipIf(!hasPrograms('tmux'))('with no helper, the terminal is asked to copy', () =>
  inTerminal('env -u TMUX $TVIM a.txt', { 'a.txt': 'word\n' }, async ({ tmux, type, sees, until }) => {
    await sees(/word/);
    await tmux('set', '-g', 'set-clipboard', 'on');
    await type('"+yiw');
    expect(await until(() => tmux('show-buffer').catch(() => ''), Boolean, 20_000)).toBe('word');
  }),
);
