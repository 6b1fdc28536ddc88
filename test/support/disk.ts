// Editors that share one folder, which is also their home, for tests of what is stored from one run to the next.
import fs from 'node:fs';
import path from 'node:path';
import { runBatch, startHeadless } from '../../src/cli/batch.ts';
import { toBytes, toUnicode } from '../../src/base/bytes.ts';
import { folderWith } from './editor.ts';

export function diskWith(files = {}) {
  const folder = folderWith(files);
  const env = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', SHELL: '/bin/sh' };
  const at = (name) => path.join(folder, name);
  const request = (args, input) => ({
    args: ['-u', 'NONE', '-N', '-i', 'NONE', '--not-a-term', ...args],
    cwd: folder,
    env,
    input,
  });
  const state = (name = '') => at(path.join('.local/state/tvim', name));
  return {
    folder,
    env,
    at,
    state,
    read: (name, encoding = 'utf8') => fs.readFileSync(at(name), encoding),
    exists: (name) => fs.existsSync(at(name)),
    write(name, content) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    },
    /** The files in the state folder, as full paths. */
    kept() {
      const names = fs.existsSync(state()) ? fs.readdirSync(state(), { recursive: true }) : [];
      return names.map((name) => state(name)).filter((file) => fs.statSync(file).isFile());
    },
    /** A whole run, in which `input` is typed. */
    run: (args, input = '') => runBatch(request(args, input)),
    /** An editor that stays open. */
    start(args, input = '') {
      const editor = startHeadless(request(args, input));
      return {
        editor,
        ex: (commands) => (editor.runEx(toBytes(commands)), editor.poll()),
        value: (expression) => editor.evaluate(`string(${toBytes(expression)})`),
        text: () => toUnicode(editor.buffer.text.lines().join('\n')),
        messages: () => editor.messages.history.map(({ text }) => toUnicode(text)).join('\n'),
      };
    },
  };
}
