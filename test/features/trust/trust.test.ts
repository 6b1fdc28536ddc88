import fs from 'node:fs';
import { expect, test } from 'vitest';
import { startHeadless } from '../../../src/cli/batch.ts';
import { readRecords } from '../../../src/files/records.ts';
import { diskWith } from '../../support/disk.ts';

test("a folder's vimrc runs only while its content is the one that was trusted", () => {
  const disk = diskWith({ '.vimrc': 'set exrc\n', 'project/.exrc': 'let g:ran = 1\n' });
  const runs = (command = 'echo') => {
    const args = ['-n', '-i', 'NONE', '--not-a-term', '-c', command];
    return startHeadless({ args, cwd: disk.at('project'), env: disk.env }).variables.has('ran');
  };
  expect([runs('trust'), runs()]).toEqual([false, true]);
  disk.write('project/.exrc', 'let g:ran = 2\n');
  expect([runs('trust'), runs('trust!'), runs()]).toEqual([false, true, false]);
});

test.skipIf(process.getuid() !== 0)("under 'secure', another user's vimrc only sets harmless things", () => {
  const commands = ['set sw=3', 'write out', 'call system("touch out")', 'autocmd User X echo', 'set shell=x'];
  const disk = diskWith({ '.vimrc': 'set exrc secure\n', 'project/.exrc': commands.join('\n') });
  fs.chownSync(disk.at('project/.exrc'), 12345, 12345);
  const start = (command) =>
    startHeadless({
      args: ['-n', '-i', 'NONE', '--not-a-term', '-c', command],
      cwd: disk.at('project'),
      env: disk.env,
      input: '\r',
    });
  start('trust');
  const editor = start('echo');
  expect(editor.evaluate("string([&sw, &shell, exists('#User#X')])")).toBe("[3, '/bin/sh', 0]");
  expect(disk.exists('project/out')).toBe(false);
});

test('approvals in version 1 of the format are kept', () => {
  const sample = fs.readFileSync(new URL('samples/version-1.trust', import.meta.url));
  const disk = diskWith({ '.local/state/tvim/trust': sample, '.exrc': '' });
  const { editor } = disk.start(['-n', '-c', 'trust']);
  const { records } = readRecords(editor, disk.state('trust'), { kind: 'trust', version: Infinity });
  expect(records[0].head.map(({ path }) => path)).toEqual(['/tmp/notes.txt', disk.at('.exrc')]);
});
