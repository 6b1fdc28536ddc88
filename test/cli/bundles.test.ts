// The built command, copied so that its caches can be spoiled.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/editor.ts';

const ROOT = path.join(import.meta.dirname, '../..');

function installedCopy() {
  const folder = folderWith({ 'a.txt': 'text\n' });
  for (const name of ['bin', 'dist']) fs.cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  const env = { HOME: folder, XDG_CACHE_HOME: 'relative' };
  const run = (program, ...args) =>
    spawnSync(process.execPath, [program, ...args, 'a.txt'], { cwd: folder, env, encoding: 'utf8' });
  return { folder, run };
}

test("a cache that does not fit is made again in the user's folder, once and privately", () => {
  const { folder, run } = installedCopy();
  fs.writeFileSync(`${folder}/dist/core-batch.cache`, 'of another build');
  expect(run('bin/tvim.js', '-es', '+p').stdout).toBe('text\n');
  const [name] = fs.readdirSync(`${folder}/.cache/tvim`);
  const { mode, ino } = fs.statSync(`${folder}/.cache/tvim/${name}`);
  expect(run('bin/tvim.js', '-es', '+p').stdout).toBe('text\n');
  expect([mode & 0o777, fs.statSync(`${folder}/.cache/tvim/${name}`).ino]).toEqual([0o600, ino]);
});

test.each([
  ['damaged', [], (bytes) => bytes.fill(0, bytes.length >> 1, (bytes.length >> 1) + 4096)],
  ["another Node's", [], (bytes) => bytes.fill('0', 18, 20)],
  ['refused by V8', ['--max-old-space-size=999'], (bytes) => bytes],
])("when the build's cache is %s, the user's is loaded", (_, flags, spoil) => {
  const { folder, run } = installedCopy();
  const path = `${folder}/dist/core-batch.cache`;
  fs.writeFileSync(path, spoil(fs.readFileSync(path)));
  const start = () => run('--profile-deserialization', ...flags, 'bin/tvim.js', '-es', '+p').stdout;
  expect(start()).toMatch(/^text$/m);
  const [name] = fs.readdirSync(`${folder}/.cache/tvim`);
  expect(start()).toContain(`Deserializing from ${fs.statSync(`${folder}/.cache/tvim/${name}`).size - 64} bytes`);
});

test("the build's own cache fits", () => {
  const { folder, run } = installedCopy();
  expect(run('bin/tvim.js', '-es').status).toBe(0);
  expect(fs.existsSync(`${folder}/.cache`)).toBe(false);
});

test('a link named view opens files read-only', () => {
  const { folder, run } = installedCopy();
  fs.symlinkSync('bin/tvim.js', `${folder}/view`);
  expect(run('view', '-es', '+set readonly?').stdout.trim()).toBe('readonly');
});
