import type { Host, HostEvent, KeyRules } from '../editor/host.ts';
import type { Processes } from '../editor/processes.ts';
import type { Bytes } from '../text/bytes.ts';
import { createFileSystem } from './file-system.ts';
import { pause, type Streams } from './streams.ts';
import { library, RUNTIME_FOLDER, type Surroundings } from './surroundings.ts';

/** A host with no terminal: keys come from standard input, and nobody sees the screen. */
export class HeadlessHost implements Host {
  cwd: Bytes;
  readonly env: Map<Bytes, Bytes>;
  readonly runtimeFolder = RUNTIME_FOLDER;
  readonly library = library;
  readonly files = createFileSystem(() => this.cwd);
  readonly terminal = undefined;
  readonly processes: Processes = {
    run: ({ argv, input, capture }) => {
      const { spawnSync } = this.library<typeof import('node:child_process')>('node:child_process');
      const { status, stdout, stderr } = spawnSync(argv[0], argv.slice(1), {
        cwd: this.cwd,
        env: Object.fromEntries(this.env),
        input: input?.join(''),
        encoding: 'latin1',
      });
      return { status: status ?? 127, output: (stdout ?? '') + (capture === 'both' ? (stderr ?? '') : '') };
    },
  };

  constructor(
    surroundings: Surroundings,
    private readonly streams: Streams,
  ) {
    ({ cwd: this.cwd, env: this.env } = surroundings);
  }

  nextEvent(timeoutMs: number, keyRules?: KeyRules): HostEvent | undefined {
    if (!keyRules) return void pause(timeoutMs);
    const chunk = Buffer.allocUnsafe(1 << 16);
    const count = this.readInput(chunk);
    return count === 0 ? { kind: 'endOfInput' } : { kind: 'keys', keys: chunk.toString('latin1', 0, count) };
  }

  takeInterrupt(): boolean {
    return false;
  }

  draw(): void {}

  readInput(into: Buffer): number {
    return this.streams.read(into, true) ?? 0;
  }

  writeOutput(text: Bytes): void {
    this.streams.writeOutput(text);
  }

  writeError(text: Bytes): void {
    this.streams.writeError(text);
  }
}
