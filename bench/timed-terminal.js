// A 160×50 pseudo-terminal (from util-linux's `script`) that times an editor's answers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { sleep } from '../test/support/sandbox.js';

const PATIENCE_MS = 120_000;

/** Starts `argv` and returns `measure`'s milliseconds, with the editor's peak memory in kB. */
export async function timeInTerminal(argv, box, measure) {
  const pidFile = path.join(box.root, 'pid');
  const line = `stty rows 50 cols 160; echo $$ >${pidFile}; echo launched; exec ${argv.map((word) => `'${word}'`).join(' ')}`;
  const child = spawn('script', ['-qfec', line, '/dev/null'], box);
  const closed = once(child, 'close');
  let [output, check] = ['', () => {}];
  child.stdout.on('data', (chunk) => {
    output += chunk.toString('latin1');
    check();
  });

  const sees = (text) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`never showed "${text}"`)), PATIENCE_MS);
      closed.then(() => {
        clearTimeout(timer);
        reject(new Error(`exited before showing "${text}"`));
      });
      check = () => {
        if (output.includes(text)) {
          clearTimeout(timer);
          resolve(performance.now());
        }
      };
      check();
    });
  const quiet = async (ms) => {
    for (let seen; seen !== output.length; await sleep(ms)) seen = output.length;
  };
  const reply = async (keys, text) => {
    output = '';
    const sent = performance.now();
    child.stdin.write(keys);
    return (await sees(text)) - sent;
  };

  const started = await sees('launched');
  const pid = Number(fs.readFileSync(pidFile, 'utf8'));
  try {
    const ms = await measure({
      sinceStart: async (text) => (await sees(text)) - started,
      async answer(ready, keys, text) {
        await sees(ready);
        await quiet(500);
        return reply(keys, text);
      },
      async keyLatency(ready, startInsert, keys = 200) {
        await sees(ready);
        await quiet(500);
        await reply(`${startInsert}Q`, 'Q');
        const times = [];
        while (times.length < keys) {
          await quiet(20);
          times.push(await reply('Q', 'Q'));
        }
        return times.sort((a, b) => a - b)[Math.floor(keys * 0.95)];
      },
    });
    return { ms, kb: Number(fs.readFileSync(`/proc/${pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)?.[1]) };
  } finally {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      /* already gone */
    }
    await closed;
  }
}
