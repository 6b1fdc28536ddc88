import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Exit } from '../../src/base/errors.ts';
import { open } from '../support/editor.ts';

const EVENTS =
  `BufAdd BufDelete BufEnter BufHidden BufLeave BufNew BufNewFile BufReadPre BufReadPost BufUnload BufWinEnter
  BufWinLeave BufWipeout WinEnter WinLeave WinNew WinClosed TabEnter TabLeave TabNew TabClosed FileType QuitPre
  QuickFixCmdPre QuickFixCmdPost`.split(/\s+/);

const COMMANDS =
  `edit! a, edit! b, edit!, enew!, split c, new, tabedit a, tabnew, buffer! 1, bnext!, sbuffer 2, bdelete!,
  bwipeout!, bwipeout! 1, bwipeout! 2, %bwipeout!, bunload!, close!, 1close!, only!, hide, quit!, tabclose!, tabonly!,
  tabnext, wincmd w, wincmd T, wincmd L, wincmd x, ball, all, tab drop b, next!, args! b c, pedit a, copen, cclose,
  cexpr! 'a:1:x', lexpr! 'b:1:x', lopen, diffsplit b, windo split, bufdo! close, doautoall BufEnter,
  call bufload(bufadd('c')), call win_execute(1000\\, 'close'), call setbufvar(1\\, '&filetype'\\, 'x'),
  setlocal bufhidden=wipe, set hidden!`
    .split(/(?<!\\),\s+/)
    .map((command) => command.replaceAll('\\,', ','));

const command = fc.constantFrom(...COMMANDS);
const handler = fc.tuple(fc.constantFrom(...EVENTS), fc.constantFrom('', '++nested'), command);

function expectSound(editor) {
  expect(editor.tabs).toContain(editor.tab);
  expect(editor.window).toBe(editor.tab.window);
  for (const tab of editor.tabs) {
    expect(tab.windows.includes(tab.window)).toBe(true);
    for (const { isClosed, isClosing, buffer } of tab.windows) {
      expect([isClosed, isClosing, buffer.isWiped, buffer.isLoaded, buffer.lockDepth]).toEqual([
        false,
        false,
        false,
        true,
        0,
      ]);
    }
  }
}

test('no autocommand leaves a window without text, or a closed one current', () => {
  const scenario = fc.tuple(
    fc.array(handler, { minLength: 1, maxLength: 4 }),
    fc.array(command, { minLength: 6, maxLength: 10 }),
    fc.boolean(),
  );
  fc.assert(
    fc.property(scenario, ([handlers, commands, isInTry]) => {
      const { editor, ex } = open('', { files: { a: 'one\n', b: 'two\n' }, args: ['a', 'b'] });
      ex('split b | tab split');
      try {
        for (const each of commands) {
          ex('autocmd!');
          for (const [event, flag, action] of handlers) ex(`autocmd ${event} * ++once ${flag} ${action}`);
          expect(ex(isInTry ? `try\n${each}\ncatch\necho v:exception\nendtry` : each)).not.toMatch(/internal/i);
          expectSound(editor);
        }
      } catch (thrown) {
        if (!(thrown instanceof Exit)) throw thrown;
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
