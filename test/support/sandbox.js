// Runs an editor in a throw-away folder with its own HOME, so that no user's settings leak in.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The argv that starts this checkout's editor. */
export const TVIM = [process.execPath, path.join(import.meta.dirname, '../../bin/tvim.js')];

/** Calls `use` with a new sandbox that holds `files` (name → content), and removes it afterwards. */
export async function withSandbox(files, use) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'box-')));
  const [cwd, home] = ['work', 'home'].map((name) => path.join(root, name));
  for (const folder of [cwd, home]) fs.mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    const file = name.startsWith('~/') ? path.join(home, name.slice(2)) : path.join(cwd, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LANG: 'C.UTF-8',
    TERM: 'xterm-256color',
    SHELL: '/bin/sh',
    TZ: 'UTC',
  };
  try {
    return await use({ root, cwd, home, env });
  } finally {
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Runs `argv` to its end. `status` is the exit code, a signal's name, or 'timeout'. */
export function run(argv, { cwd, env }, { input = '', timeout = 10_000 } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(argv[0], argv.slice(1), { cwd, env, detached: true });
    const [out, err] = [[], []];
    let late = false;
    const timer = setTimeout(() => {
      late = true;
      try {
        process.kill(-child.pid, 'SIGKILL');
      } catch {
        /* already gone */
      }
      child.stdout.destroy();
      child.stderr.destroy();
    }, timeout);
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    child.stdin.on('error', () => {}); // The editor may quit before it has read all of its input.
    child.stdin.end(input);
    child.on('error', reject);
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      resolve({
        status: late ? 'timeout' : (code ?? signal),
        stdout: Buffer.concat(out),
        stderr: Buffer.concat(err).toString(),
      });
    });
  });
}

/** Maps `items` through the async `work`, `width` at a time, keeping their order. */
export async function inParallel(items, width, work) {
  const results = [];
  let next = 0;
  const lane = async () => {
    for (let i = next++; i < items.length; i = next++) results[i] = await work(items[i]);
  };
  await Promise.all(Array.from({ length: width }, lane));
  return results;
}
