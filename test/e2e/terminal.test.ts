import { describe, expect, test } from 'vitest';
import { hasPrograms, inTerminal } from '../support/terminal.ts';

const TEXT = { 'a.txt': 'one two\nthree\n' };

/** The editor is open on a.txt, and is the process whose id the terminal knows. */
const editing = (use, flags = '') =>
  inTerminal(`exec $TVIM ${flags} a.txt`, TEXT, async (terminal) => {
    await terminal.sees(/one two/);
    await use(terminal);
  });

describe.skipIf(!hasPrograms('tmux'))('in a terminal', () => {
  test('edits and saves, and tells Esc from an arrow', () =>
    editing(async ({ type, endsWith, read }) => {
      await type('wcw漢字\x1bjA2<Up>!\x1b:wq<CR>');
      await endsWith(0);
      expect(read('a.txt')).toBe('one 漢!字\nthree2\n');
    }));

  test("'termencoding' converts what is typed and what is shown", () =>
    editing(async ({ type, sees, endsWith, read }) => {
      // tmux speaks UTF-8, so each byte of its é is a char of Latin-1, and comes back as that byte.
      await type('ié<Esc>');
      await sees(/éone two/);
      await type(':wq<CR>');
      await endsWith(0);
      expect(read('a.txt')).toBe('Ã©one two\nthree\n');
    }, '--cmd "set termencoding=latin1"'));

  test.each(['CursorMoved', 'SafeState'])(
    'CTRL-C stops an endless %s autocommand, and the text can be saved',
    (event) =>
      editing(async ({ type, sees, endsWith, read }) => {
        await type(
          `x:autocmd ${event} * if getline(1) =~ '^ne' | echo 'looping' 1 + 1 | redraw | while 1 | endwhile | endif<CR>j`,
        );
        await sees(/looping 2|CTRL-C stops it/);
        await type('<Wait><C-c><Wait>');
        await type(':wq<CR>');
        await endsWith(0);
        expect(read('a.txt')).toBe('ne two\nthree\n');
      }),
  );

  test("an empty 'ttymouse' turns the mouse off", () =>
    editing(async ({ type, reports }) => {
      await reports('#{mouse_any_flag}', '1');
      await type(':set ttymouse=<CR>');
      await reports('#{mouse_any_flag}', '0');
    }, '--cmd "set mouse=a"'));

  test.each([
    ['', 'dark'],
    ['--cmd "set background=light"', 'light'],
  ])('asks an xterm for its version and background, with flags "%s"', (flags, background) =>
    inTerminal(
      `TERM=xterm-256color $TVIM ${flags} -c 'autocmd TermResponse * call setline(2, "answered")' a.txt`,
      TEXT,
      async ({ type, sees }) => {
        await sees(/answered/);
        await type('\x1b]11;rgb:1010/1010/2020\x07:echo "it is" &background<CR>');
        await sees(new RegExp(`it is ${background}`));
        await sees(/one two/);
      },
    ),
  );

  test('leaves the terminal as it found it', () =>
    inTerminal(
      'echo before; stty -g >was; $TVIM -c "set mouse=a" a.txt; stty -g >is; echo after',
      TEXT,
      async (terminal) => {
        await terminal.reports('#{alternate_on}#{mouse_any_flag}', '11');
        await terminal.type(':q<CR>');
        await terminal.sees(/^before\s+after\s*$/);
        await terminal.reports('#{alternate_on}#{mouse_any_flag}#{cursor_flag}', '001');
        expect(terminal.read('is')).toBe(terminal.read('was'));
      },
    ));

  test('restores the terminal on SIGTERM, even in an endless loop', () =>
    editing(async ({ type, sees, pid, endsWith, reports }) => {
      await type(':echo "loo" . "ping" | redraw | while 1 | endwhile<CR>');
      await sees(/looping/);
      process.kill(pid(), 'SIGTERM');
      await endsWith(143);
      await reports('#{alternate_on}', '0');
    }));

  test.each(['while 1 | endwhile', 'sleep 100', 'call system("sleep 100")'])('CTRL-C stops %s', (command) =>
    editing(async ({ type, sees }) => {
      await type(`:echo "bu" . "sy" | redraw | ${command}<CR>`);
      await sees(/busy/);
      await type('<C-c>ialive ');
      await sees(/alive one two/);
    }),
  );

  test('follows a resize, down to one cell and back', () =>
    editing(async ({ tmux, type, sees }) => {
      await tmux('resize-window', '-x', '1', '-y', '1');
      await type('x');
      await tmux('resize-window', '-x', '100', '-y', '30');
      await sees(/^ne two\n(.*\n){27}a\.txt.{90}/);
    }));

  test('a paste is neither mapped nor indented', () =>
    editing(async ({ tmux, type, endsWith, read }) => {
      await type('O');
      await tmux('set-buffer', '  jk\nnext', ';', 'paste-buffer', '-p');
      await type('<Esc>:wq<CR>');
      await endsWith(0);
      expect(read('a.txt')).toBe('  jk\nnext\none two\nthree\n');
    }, '-c "set autoindent | inoremap jk <Esc>"'));

  test('a shell command gets the keyboard', () =>
    editing(async ({ type, sees, read }) => {
      await type(':!printf "name? "; read name; echo $name >answer<CR>');
      await sees(/^name\?/m);
      await type('typed<CR>');
      await sees(/Press ENTER/);
      await type('<CR>');
      await sees(/one two/);
      expect(read('answer')).toBe('typed\n');
    }));

  test('edits a pipe, with keys from the terminal', () =>
    inTerminal('echo piped text | $TVIM -', {}, async ({ type, sees, endsWith, read }) => {
      await sees(/piped text/);
      await type('dw:wq out<CR>');
      await endsWith(0);
      expect(read('out')).toBe('text\n');
    }));

  test.skipIf(!hasPrograms('bash'))('suspends, and comes back with fg', () =>
    inTerminal('PS1="ready> " EDIT="$TVIM" bash --norc -i', TEXT, async ({ type, sees }) => {
      await sees(/ready>/);
      await type('eval "$EDIT a.txt"<CR>');
      await sees(/one two/);
      await type('<C-z>');
      await sees(/Stopped[^]*ready>/);
      await type('fg<CR>');
      await sees(/one two/);
      await type('A!');
      await sees(/one two!/);
    }),
  );

  test.skipIf(!hasPrograms('git'))("is git's editor", () =>
    inTerminal(
      'git init -q && EDITOR="$TVIM" git -c user.name=A -c user.email=a@example.com commit -q --allow-empty && git log --format=%s >log',
      {},
      async ({ type, sees, endsWith, read }) => {
        await sees(/commit message/);
        await type('iBegin<Esc>ZZ');
        await endsWith(0);
        expect(read('log')).toBe('Begin\n');
      },
    ),
  );

  test('sets the title, and a timer changes the screen unasked', () =>
    editing(async ({ type, sees, reports }) => {
      await reports('#{pane_title}', 'in a.txt');
      await type(':call timer_start(20, {-> setline(2, "ra" . "ng")})<CR>');
      await sees(/^rang/m);
    }, `-c 'set title titlestring=in\\ %t'`));

  test('a flood in a terminal window does not block typing in another', () =>
    editing(async ({ type, sees, endsWith }) => {
      await type(':terminal yes<CR>');
      await sees(/^y\ny$/m);
      await type('<C-w>jitypes <Esc>');
      await sees(/types one two/);
      await type(':qa!<CR>');
      await endsWith(0);
    }));
});
