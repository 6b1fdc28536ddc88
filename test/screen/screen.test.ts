import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { shown } from '../support/shown.ts';

const TEXT = `one\ttwo 漢字\n${'long '.repeat(60)}\n\nlast\n`;
const SETUPS = [
  'set number list ruler showcmd laststatus=2 showtabline=2 foldcolumn=2 signcolumn=yes',
  'set nowrap sidescrolloff=9 cursorline cursorcolumn colorcolumn=1 wildmenu',
  'set linebreak breakindent showbreak=>>> smoothscroll scrolloff=5 display=lastline wildoptions=pum wildmenu',
];
const KEYS = 'j$<C-e><C-f><C-b>zzgjgkg$vj<Esc>Al<C-n><Esc>:se<Tab><Esc>:ls<CR>q<Esc>:echo 1<CR><Esc><C-w>v<Esc>ix<Esc>';

test('a screen of any size does no harm', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 7 }),
      fc.integer({ min: 1, max: 14 }),
      fc.constantFrom(...SETUPS),
      (rows, columns, setup) => {
        const grow = { kind: 'resize', rows: 24, columns: 80 };
        const [picture] = shown(
          { text: TEXT, setup },
          { kind: 'resize', rows, columns },
          KEYS,
          grow,
          '<Esc>:messages<CR>',
        );
        expect(picture.join('\n')).not.toMatch(/E685|exited/);
      },
    ),
    { seed: 1, numRuns: 25, examples: SETUPS.map((setup) => [1, 1, setup]) },
  );
});

test('control codes in text, names and messages never reach the terminal', () => {
  const setup = String.raw`set ls=2 stal=2 | exe "file a\e[2Jb" | call popup_create("\e]0;x\x07", {'title': "\e[1m"})`;
  const pictures = shown(
    { text: 'a\x1b[31m\x07\u009b\n', setup },
    String.raw`<Shot>:echo "\e[2J\x9b"<CR><Shot>:let &stl = "\e%f"<CR>`,
  );
  expect(pictures.flat().join('')).not.toMatch(/[\x00-\x1f\x7f-\x9f]/);
  expect(pictures[0][1]).toBe('a^[[31m^G<9b>');
});

test('a prompt survives a resize', () => {
  const [picture] = shown({}, ':ls<CR>', { kind: 'resize', rows: 10, columns: 60 });
  expect(picture[9]).toBe('Press ENTER or type command to continue');
});

test('the end of a very long line shows, and follows typing', () => {
  const [picture] = shown({ text: `${'é\t'.repeat(50_000)}end\n` }, 'A!?');
  expect(picture.slice(-3)).toEqual(['end!?', '-- INSERT --', 'cursor 22:5']);
});

test('the greeting goes when typing starts', () => {
  const [before, after] = shown({ setup: 'enew' }, '<Shot>i');
  expect(before.join()).toContain(':help<Enter>');
  expect(after.join()).not.toContain(':help<Enter>');
});

test('long work says that it is under way, and the notice goes afterwards', () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 50));
  onTestFinished(() => clock.mockRestore());
  const [picture] = shown(
    {},
    ':for i in range(20000) | let x = i | endfor | call setline(1, screenstring(24, 78))<CR>',
  );
  expect(picture[0]).toBe('t');
  expect(picture[23]).not.toContain('Working');
});

test('matching brackets are highlighted unless that is turned off', () => {
  const [on, typing, off] = shown({ text: 'f(a[1])\n', plain: false }, 'l<Shot>f]a<Shot><Esc>:NoMatchParen<CR>');
  expect([on[0], typing[0], off[0]]).toEqual(['f«(»a[1]«)»', 'f«(»a[1]«)»', 'f(a[1])']);
});

test('highlights further down follow typing at the next pause', () => {
  const setup = 'syntax region Search start=/</ end=/>/';
  const [picture] = shown({ text: 'a\nb\n', setup }, 'A<Shot>x<Shot><lt>').slice(-1);
  expect(picture.slice(0, 2)).toEqual(['ax«<»', '«b»']);
});
