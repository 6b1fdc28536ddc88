import { expect, test } from 'vitest';
import { projectFiles } from '../../../src/files/project-files.ts';
import { Ranking } from '../../../src/extras/finder/ranking.ts';
import { open } from '../../support/editor.ts';
import { shown } from '../../support/shown.ts';
import { hasPrograms, inTerminal } from '../../support/terminal.ts';

const files = {
  'src/deep/PaymentGateway.txt': 'the wanted text\n',
  'src/other.txt': 'other\n',
  'a b|c%.txt': 'odd name\n',
};

test('a few letters find a file, which shows in the preview and opens', () => {
  const [picking, opened] = shown({ files, plain: false }, ':Files<CR>paygate<Shot><CR>');
  expect(picking.join('\n')).toMatch(/Files 1\/4[^]*> paygate.*the wanted text/);
  expect(opened[0]).toBe('the wanted text');
});

test('the leader key opens it, and any name opens in a tab page', () => {
  const [picture] = shown({ files, plain: false }, '\\ffb|c<C-t>');
  expect(picture[1]).toBe('odd name');
});

test('Esc leaves no buffer behind, and :Buffers offers the last one first', () => {
  const [picture] = shown(
    { text: 'first\n', files, plain: false },
    ':Files<CR><Esc>:e src/other.txt<CR>:Buffers<CR><CR>:echo len(getbufinfo())<CR>',
  );
  expect([picture[0], picture[23]]).toEqual(['first', '2']);
});

test(':Helptags opens a topic', () => {
  const [picture] = shown({ plain: false }, ':Helptags<CR>finder-keys<CR>');
  expect(picture[0]).toContain('finder-keys');
});

test('it is absent with -u NONE, and gives way to a mapping of the user', () => {
  expect(open().ex('Files')).toContain('E492');
  const [picture] = shown({ plain: false, setup: 'nnoremap <Leader>f imine<Esc>' }, '\\f');
  expect(picture[0]).toBe('mine');
});

test('ignore files count, the nearest one most', () => {
  const tree = {
    '.git/info/exclude': 'secret\n',
    '.gitignore': '*.log\nbuild/\n',
    'sub/.gitignore': '!keep.log\n/only-here\n',
    ...Object.fromEntries(
      ['a.log', 'build/x', 'secret', 'only-here', 'sub/keep.log', 'sub/b.log', 'sub/only-here'].map((name) => [
        name,
        '',
      ]),
    ),
  };
  const { editor } = open('', { files: tree });
  expect([...projectFiles(editor, '.')]).toEqual(['.gitignore', 'only-here', 'sub/.gitignore', 'sub/keep.log']);
  expect([...projectFiles(editor, 'sub')]).toEqual(['.gitignore', 'keep.log']);
});

test('typing while the list grows gives what a search of the whole list gives', () => {
  const names = Array.from({ length: 3000 }, (_, index) => `dir${index % 17}/file${index}.ts`);
  const [typed, whole] = [new Ranking(names.values()), new Ranking(names.values())];
  for (const query of ['d', 'd1', 'd1x', 'd1', 'd1f', 'd1f29']) {
    typed.setQuery(query);
    typed.work(0);
  }
  whole.setQuery('d1f29');
  for (const ranking of [typed, whole]) ranking.work(Infinity);
  expect(typed.best).toEqual(whole.best);
});

test.skipIf(!hasPrograms('git', 'tmux'))('in a terminal it leaves out what git ignores, and opens a split', () =>
  inTerminal(
    'git init -q && $TVIM start.txt',
    { ...files, 'start.txt': 'start\n', '.gitignore': 'out/\n', 'out/PaymentGateway.js': 'built\n' },
    async ({ type, sees }) => {
      await sees(/^start/);
      await type('\\ffpaygate');
      await sees(/Files 1\/5 [^]*the wanted text/);
      await type('<C-v>');
      await sees(/^the wanted text +\|start/);
    },
  ),
);

test(':History offers the files that were edited before', () => {
  const [picture] = shown({ files, plain: false }, ':edit src/other.txt<CR>:enew<CR>:History<CR>other<CR>');
  expect(picture[0]).toBe('other');
});
