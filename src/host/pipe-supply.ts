// True pipes for jobs. What Node calls a pipe is a pair of sockets, which Linux does not let a program open by a name
// such as /dev/stdout. Node cannot make the real thing, so a shell builds a pipeline, and /proc gives its pipes away.
// Named pipes would not do: opening /dev/stdin on one waits for ever once the writer has left.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { attemptCall } from './system-calls.ts';

export interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

/** Enough for a few jobs, which share the cost of the shell. */
const BATCH = 12;

/** Holds its pipe as descriptor 5, tells its process id, and waits for the end of the shell's input. */
const STAGE = '{ exec 5<&0; read -r id rest </proc/self/stat; echo "$id" >&3; read -r rest <&4; }';

/** The reading ends of new pipes; none where the system has no such /proc. */
function makePipes(): Promise<number[]> {
  const script = `exec 3>&1 4<&0; :${` | ${STAGE}`.repeat(BATCH)}`;
  const shell = spawn('/bin/sh', ['-c', script], { cwd: '/', env: {}, stdio: ['pipe', 'pipe', 'ignore'] });
  const readers: number[] = [];
  let said = '';
  // A shell that could not start every stage would wait for ever.
  const timer = setTimeout(() => shell.stdin?.destroy(), 2000);
  shell.stdout?.on('data', (chunk: Buffer) => {
    const ids = (said += chunk.toString()).split('\n').slice(0, -1);
    if (ids.length < BATCH) return;
    readers.push(...ids.flatMap((id) => attemptCall(() => fs.openSync(`/proc/${id}/fd/5`, 'r')) ?? []));
    shell.stdin.destroy();
  });
  const ended = new Promise((resolve) => shell.on('error', resolve).on('close', resolve));
  return ended.then(() => (clearTimeout(timer), readers));
}

export class PipeSupply {
  private readonly spare: number[] = [];
  /** Other systems open /dev/stdout on a socket as well. */
  private isInUse = process.platform === 'linux';

  /** Makes sure of the pipes for one job. */
  async refill(): Promise<void> {
    if (!this.isInUse || this.spare.length >= 3) return;
    const made = (await attemptCall(makePipes)) ?? [];
    this.isInUse = made.length > 0;
    this.spare.push(...made);
  }

  take(): Pipe | undefined {
    const reader = this.spare.pop();
    return reader === undefined ? undefined : { reader, writer: fs.openSync(`/proc/self/fd/${reader}`, 'w') };
  }

  close(): void {
    for (const reader of this.spare.splice(0)) fs.closeSync(reader);
  }
}
