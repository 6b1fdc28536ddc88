// The built command with no terminal, started by a shell.
import fs from 'node:fs';
import { folderWith } from './editor.ts';
import { run, TVIM } from './sandbox.js';

/**
 * Runs lines of Vim script under `-es`, after the shell line `before`. $TOP is a new folder that holds `files`, and
 * reads as TOP in `result`, which is the List of that name, one byte to a char.
 */
export async function runScript(lines, { before = 'true', files = {}, env = {} } = {}) {
  const script = ['let result = []', ...lines, 'call writefile(result, $TOP . "/result")', 'qall!', ''].join('\n');
  const top = folderWith({ ...files, 'script.vim': script });
  const argv = ['sh', '-c', `${before}; exec "$@"`, 'sh', ...TVIM, '-u', 'NONE', '-Nnes', '-S', `${top}/script.vim`];
  const box = { cwd: top, env: { PATH: process.env.PATH, HOME: top, TOP: top, SHELL: '/bin/sh', ...env } };
  const { status, stderr } = await run(argv, box, { timeout: 50_000 });
  const read = (name) => (fs.existsSync(`${top}/${name}`) ? fs.readFileSync(`${top}/${name}`, 'latin1') : undefined);
  return { status, stderr, read, result: read('result')?.replaceAll(top, 'TOP').split('\n').slice(0, -1) };
}

/** Script lines that add all that a job says to `result`. `options` are more entries for its Dictionary. */
export const jobLines = (command, options = '', start = 'job_start') => [
  `let started = ${start}(${command}, {'callback': {_, text -> extend(g:result, split(text, '[\\r\\n]\\+'))}, ${options}})`,
  `let job = ${start === 'job_start' ? 'started' : 'term_getjob(started)'}`,
  "for i in range(1000) | if ch_status(job) != 'closed' | sleep 20m | endif | endfor",
];
