import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createEditor } from '../src/index.ts';
import { folderWith } from './support/editor.ts';

const root = path.join(import.meta.dirname, '..');

test("the manual's examples run against the packed package", () => {
  const examples = [...fs.readFileSync(path.join(root, 'docs/library.md'), 'utf8').matchAll(/```js\n([^]*?)```/g)];
  const folder = folderWith(Object.fromEntries(examples.map(([, code], index) => [`example${index}.mjs`, code])));
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  // npm runs `prepare` when it packs a folder, so it packs a copy that has no scripts.
  const { files, scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  expect(scripts.prepare).toContain('npm run build');
  for (const name of files) fs.cpSync(path.join(root, name), path.join(folder, 'copy', name), { recursive: true });
  fs.writeFileSync(path.join(folder, 'copy/package.json'), JSON.stringify({ ...manifest, files }));
  fs.mkdirSync(path.join(folder, 'node_modules/tvim'), { recursive: true });
  run(
    'tar',
    '-xzf',
    run('npm', 'pack', '--silent', './copy').trim(),
    '-C',
    'node_modules/tvim',
    '--strip-components=1',
  );

  expect(examples).toHaveLength(3);
  for (const index of examples.keys()) expect(run(process.execPath, `example${index}.mjs`)).toBe('');
  expect(fs.readFileSync(path.join(folder, 'node_modules/tvim/dist/index.d.ts'), 'utf8')).toContain('createEditor(');
});

test('two editors share nothing', () => {
  const [one, two] = [createEditor({ text: 'a' }), createEditor({ text: 'b' })];
  one.ex('let g:mine = 1 | set shiftwidth=3 | nnoremap x dd');
  one.type('yy/a<CR>');
  expect(two.evaluate('[exists("g:mine"), &shiftwidth, maparg("x"), @0, @/]')).toEqual([0, 8, '', '', '']);
});

test('without a host no file is read or written', () => {
  const folder = folderWith({ secret: 'hidden\n' });
  const editor = createEditor({ text: 'mine' });
  expect(() => editor.ex(`write ${folder}/out`)).toThrow(/E212/);
  expect(() => editor.evaluate(`readfile('${folder}/secret')`)).toThrow(/^E484/);
  expect(fs.readdirSync(folder)).toEqual(['secret']);
});

test('setting the text can be undone, and a prompt with no answer is cancelled', () => {
  const editor = createEditor({ text: 'old' });
  editor.text = 'new 😀 text';
  editor.type('$');
  expect(editor.cursor).toEqual({ line: 1, index: 10 });
  editor.type(':s/new/x/c<CR>');
  expect([editor.text, editor.mode]).toEqual(['new 😀 text', 'n']);
  editor.type('u');
  expect(editor.text).toBe('old');
});

test('after quitting the text stays readable', () => {
  const editor = createEditor({ text: 'kept' });
  editor.type('ZQ');
  expect(editor.text).toBe('kept');
  expect(() => editor.type('x')).toThrow('has quit');
});
