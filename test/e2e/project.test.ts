// Spelling, the explorer, help, the pager, printing and tags, as a user meets them.
import { describe, expect, test } from 'vitest';
import { hasPrograms, inTerminal } from '../support/terminal.ts';

describe.skipIf(!hasPrograms('tmux'))('in a terminal', () => {
  test('z= offers spellings and takes the chosen one', () =>
    inTerminal('$TVIM a.txt', { 'a.txt': 'It is a beautifull day.\n' }, async (terminal) => {
      await terminal.sees(/beautifull/);
      await terminal.type(':set spell<CR>]sz=');
      await terminal.sees(/ 1 "beautiful"/);
      await terminal.type('1<CR>');
      await terminal.sees(/^It is a beautiful day/m);
    }));

  test('the explorer enters a folder and opens a file with an awkward name', () =>
    inTerminal('$TVIM .', { 'folder/a |b %.txt': 'inner text\n' }, async (terminal) => {
      await terminal.sees(/folder\//);
      await terminal.type('/^folder<CR><CR>');
      await terminal.sees(/a \|b %\.txt/);
      await terminal.type('/b %<CR><CR>');
      await terminal.sees(/inner text/);
    }));

  test('F1 opens the help, CTRL-] follows a link and gO lists the headings', () =>
    inTerminal('$TVIM', {}, async (terminal) => {
      await terminal.sees(/^~/m);
      await terminal.type('<F1>/patterns.txt<CR><C-]>');
      await terminal.sees(/Search patterns/);
      await terminal.type('gO');
      await terminal.sees(/\| REPEATS/);
    }));

  test('the pager shows a pipe without its colour codes, pages and quits', () =>
    inTerminal(String.raw`(printf '\033[31mred\033[0m word\n'; seq 100) | $TVIM --pager`, {}, async (terminal) => {
      await terminal.sees(/^red word$/m);
      await terminal.type('<Space>');
      await terminal.sees(/^30$/m);
      await terminal.type('q');
      await terminal.endsWith(0);
    }));

  test(":hardcopy hands PostScript to 'printexpr'", () =>
    inTerminal('$TVIM a.txt', { 'a.txt': 'on paper\n' }, async (terminal) => {
      await terminal.sees(/on paper/);
      await terminal.type(':let &printexpr = \'rename(v:fname_in, "job.ps")\'<CR>:silent hardcopy | quit<CR>');
      await terminal.endsWith(0);
      expect(terminal.read('job.ps')).toMatch(/^%!PS[^]*\(on paper\)/);
    }));

  test.skipIf(!hasPrograms('ctags'))('CTRL-] and CTRL-T work with a real tags file', () => {
    const files = {
      'main.c': 'int main(void) { return twice(2); }\n',
      'lib/math.c': '\nint twice(int n) { return n / 1 * 2; }\n',
    };
    return inTerminal('ctags -R . && $TVIM -t main', files, async (terminal) => {
      await terminal.sees(/return twice/);
      await terminal.type('/twice<CR><C-]>');
      await terminal.sees(/int twice\(int n\)/);
      await terminal.type('<C-t>');
      await terminal.sees(/int main/);
    });
  });
});
