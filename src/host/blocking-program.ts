// Programs that the editor waits for. Their input and output are files, as in Vim: a pipe would keep the editor
// waiting for whatever they leave in the background, and Node's pipes cannot be opened as /dev/stdin.
import fs from 'node:fs';
import type { BlockingProgram, ProgramResult } from '../platform/processes.ts';
import { type Bytes, fromBuffer, MAX_STRING_BYTES, toBuffer } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Descriptors } from './link.ts';
import { type Inheritance, type Launch, launchOf, NOT_STARTED } from './command-line.ts';
import { childProcesses } from './system-calls.ts';

/** A private file that has no name, so it vanishes however the editor ends. */
function openScratch(env: Inheritance['env']): number {
  for (const folder of [env.get('TMPDIR'), '/tmp', env.get('HOME')]) {
    if (!folder) continue;
    const path = toBuffer(`${folder}/tvim-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      const fd = fs.openSync(path, 'wx+', 0o600);
      fs.unlinkSync(path);
      return fd;
    } catch {
      continue;
    }
  }
  return fail(E.cannotGetTempFileName);
}

/** Writes by position, so that the program reads from the start. */
function fill(fd: number, parts: readonly Bytes[]): void {
  let position = 0;
  try {
    for (const part of parts) {
      for (let done = 0; done < part.length;) done += fs.writeSync(fd, part.slice(done), position + done, 'latin1');
      position += part.length;
    }
  } catch {
    fail(E.cannotCreateFile('for the input of a command'));
  }
}

function contentOf(fd: number): Bytes {
  const { size } = fs.fstatSync(fd);
  if (size > MAX_STRING_BYTES) fail(E.outputTooLarge);
  const content = Buffer.allocUnsafe(size);
  return fromBuffer(content.subarray(0, fs.readSync(fd, content, 0, size, 0)));
}

/** Sets up the files around `run`, which starts the program and gives its status. */
export function runErrand(
  errand: BlockingProgram,
  around: Inheritance,
  run: (launch: Launch, stdio: Descriptors) => number,
): ProgramResult {
  const { capture, isInteractive } = errand;
  const launch = launchOf(errand, around);
  const unused = capture === 'none' || isInteractive ? 'inherit' : 'ignore';
  const input = errand.input ? openScratch(around.env) : unused;
  const output = capture === 'none' ? unused : openScratch(around.env);
  try {
    if (typeof input === 'number') fill(input, errand.input ?? []);
    const status = run(launch, [input, output, capture === 'both' ? output : unused]);
    return { status, output: typeof output === 'number' ? contentOf(output) : '' };
  } finally {
    for (const fd of [input, output]) if (typeof fd === 'number') fs.closeSync(fd);
  }
}

export function runBlocking({ file, args, cwd, env }: Launch, stdio: Descriptors): number {
  if (!file) return NOT_STARTED;
  const { status, signal } = childProcesses().spawnSync(file, args, { cwd, env, stdio: [...stdio] });
  return signal ? -1 : (status ?? NOT_STARTED);
}
