// A headless editor for tests, started as `tvim -u NONE -N` in a folder of its own. It speaks ordinary strings.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { startHeadless } from '../../src/cli/batch.ts';
import { toEcho } from '../../src/vimscript/show.ts';
import { toBytes, toUnicode } from '../../src/base/bytes.ts';
import { parseKeys } from '../../src/base/keys.ts';
import { Lines } from '../../src/text/lines.ts';

/** A temporary folder that holds `files` (name → content) until the test ends. */
export function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tvim-test-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** `text` has "\n" between its lines. `plain: false` starts with the defaults and the vimrc among `files`. */
export function open(text = '', { files = {}, args = [], env = {}, plain = true } = {}) {
  const folder = folderWith(files);
  const editor = startHeadless({
    args: [...(plain ? ['-u', 'NONE', '-N'] : []), '-i', 'NONE', '-n', '--not-a-term', ...args],
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', SHELL: '/bin/sh', ...env },
  });
  if (text !== '') editor.buffer.reset(Lines.ofLines(toBytes(text).split('\n')));
  return { editor, folder, ...controlsOf(editor) };
}

function controlsOf(editor) {
  /** Runs `work` and gives the messages that it showed, errors too. */
  function messagesOf(work) {
    let shown = '';
    const stop = editor.messages.onText.listen((text) => (shown += text));
    work();
    stop();
    return toUnicode(shown).replace(/^\n+/, '');
  }
  return {
    /** Types keys written like `cwX<Esc>`, and gives the messages. */
    keys: (keys) => messagesOf(() => editor.call('feedkeys', [parseKeys(toBytes(keys)), 'tx'])),
    /** Runs lines of Ex commands, and gives the messages. */
    ex: (commands) => messagesOf(() => editor.runEx(toBytes(commands))),
    /** What `:echo` shows for an expression; an error is thrown as a `VimError`. */
    echo: (expression) => toUnicode(toEcho(editor.evaluate(toBytes(expression)))),
    text: () => toUnicode(editor.buffer.text.lines().join('\n')),
    /** As `line('.')` and `col('.')` give it. */
    cursor: () => [editor.window.cursor.line, editor.window.cursor.col + 1],
  };
}

/** The text after typing `keys` on `before`. */
export function afterKeys(before, keys, setup = '') {
  const vim = open(before);
  vim.ex(setup);
  vim.keys(keys);
  return vim.text();
}
