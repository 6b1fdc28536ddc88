// Pictures of the screen after some keys, for tests.
import { folderWith } from './editor.ts';
import { playOnScreen } from './screen.ts';

/** Opens doc.txt, which holds `text`. Each picture is a list of rows, and its last item says where the cursor is. */
export function shown({ text = '', files = {}, setup = '', plain = true, rows = 24, columns = 80, send }, ...input) {
  const cwd = folderWith({ 'doc.txt': text, ...files });
  const args = [...(plain ? ['-u', 'NONE', '-N'] : []), '-i', 'NONE', '-n', ...(setup ? ['-c', setup] : []), 'doc.txt'];
  const env = { PATH: process.env.PATH, HOME: folderWith(), LANG: 'C.UTF-8' };
  return playOnScreen({ args, cwd, env, rows, columns, send }, ...input).map((picture) => picture.split('\n'));
}
