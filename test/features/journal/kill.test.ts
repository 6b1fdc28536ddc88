// Kills the real program at random moments of editing and saving.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { diskWith } from '../../support/disk.ts';
import { seeded } from '../../support/random.js';

const PROGRAM = fileURLToPath(new URL('../../../bin/tvim.js', import.meta.url));
const KILLS_EACH = 25;
const STEPS = 24;

function randomCommand(random) {
  const line = random.int(1, 20);
  const word = `é${random.int(0, 999)}`;
  const edits = [`${line}delete`, `${line}normal! o${word}`, `${line}normal! A${word}`, `1,${line}s/$/${word}/`];
  return random.pick([...edits, `${line}copy 0`, 'undo', 'redo', 'write', 'write']);
}

/** The text after each number of steps, by an editor that is left in peace. */
function expectedTexts(start, steps) {
  const vim = diskWith({ a: start }).start(['-n', 'a', '-c', 'set nofsync']);
  return [vim.text(), ...steps.map((step) => (step.split('\n').forEach(vim.ex), vim.text()))];
}

/** Gives how many steps the editor had finished, each followed by a wait. */
async function editAndKill(disk, steps, random) {
  const script = steps.map((step) => `${step}\nsleep 1m\ncall writefile([''], 'done', 'aS')`);
  disk.write('steps.vim', `${script.join('\n')}\nsleep 100\n`);
  disk.write('done', '');
  const args = [PROGRAM, '-u', 'NONE', '-N', '--not-a-term', 'a', '-S', 'steps.vim'];
  const child = spawn(process.execPath, args, { cwd: disk.folder, env: disk.env, stdio: ['pipe', 'ignore', 'ignore'] });
  const closed = once(child, 'close');
  const goal = random.int(1, STEPS - 1);
  while (disk.read('done').length < goal && child.exitCode === null) await sleep(1);
  await sleep(random.int(0, 2));
  child.kill('SIGKILL');
  await closed;
  return disk.read('done').length;
}

test.each([
  ['a small file', 60, false, 1],
  ['another', 60, false, 2],
  ['a file that is written in place', 60, true, 3],
  ['a file too large to be copied into the journal', 25_000, false, 4],
])('%s is recovered after each kill', { timeout: 240_000 }, async (_, lineCount, isLinked, seed) => {
  const random = seeded(seed);
  const start = Array.from({ length: lineCount }, (_, index) => `this is line ${index}\n`).join('');
  for (let kill = 0; kill < KILLS_EACH; kill++) {
    const disk = diskWith({ a: start });
    if (isLinked) fs.linkSync(disk.at('a'), disk.at('twin'));
    const steps = Array.from({ length: STEPS }, () => `silent! ${randomCommand(random)}\nlet &l:undolevels = 1000`);
    const texts = expectedTexts(start, steps);
    const done = await editAndKill(disk, steps, random);
    expect(done).toBeGreaterThan(0);
    if (!isLinked) expect(texts.includes(disk.read('a').slice(0, -1)), `the file after kill ${kill}`).toBe(true);
    const recovered = disk.start(['-r', 'a']).text();
    expect(texts.slice(done, done + 2).includes(recovered), `the text after kill ${kill}`).toBe(true);
  }
});
