import { expect, test } from 'vitest';
import { TOP_CONTEXT, withContext } from '../../src/editor/context.ts';
import { open } from '../support/editor.ts';

test('a context adds to the one around it, and is put back after an error', () => {
  const { editor } = open();
  const seen = withContext(editor, { sandbox: true }, () => {
    expect(() => withContext(editor, { sandbox: false }, () => editor.evaluate('nothing'))).toThrow('E121');
    return withContext(editor, { silent: true }, () => editor.context);
  });
  expect(seen).toEqual({ ...TOP_CONTEXT, sandbox: true, silent: true });
  expect(editor.context).toBe(TOP_CONTEXT);
});

test("a timer's error is not caught by the :try of the command that waits", () => {
  const vim = open();
  vim.ex("let caught = 0 | call timer_start(0, {-> execute('nonsense', '')})");
  expect(vim.ex('try | sleep 20m | catch | let caught = 1 | endtry')).toContain('E492');
  expect(vim.echo('caught')).toBe('0');
});

test('an autocommand inherits :silent but not the modifiers', () => {
  const vim = open();
  vim.ex("autocmd User Test echomsg 'hidden' | split");
  vim.ex('silent vertical doautocmd User Test');
  expect(vim.echo('winlayout()[0]')).toBe('col');
  expect(vim.ex('messages')).not.toContain('hidden');
});
