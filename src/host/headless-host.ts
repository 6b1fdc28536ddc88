import type { Worker } from 'node:worker_threads';
import type { BlockingProgram, ProgramResult } from '../platform/processes.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { createFileSystem } from './file-system.ts';
import { moveProcess } from './folders.ts';
import { runBlocking, runErrand } from './blocking-program.ts';
import { ServiceLink, openLink } from './link.ts';
import { NodeHost } from './node-host.ts';
import { startWorker } from './workers.ts';

/** A host with no terminal: keys come from standard input, and nobody sees the screen. */
export class HeadlessHost extends NodeHost {
  readonly terminal = undefined;
  readonly files = createFileSystem(this.folder);
  /** Started for the first job. */
  private helper: Worker | undefined = undefined;

  takeInterrupt(): boolean {
    return false;
  }

  expectUserSignal(): void {
    if (this.ownsProcess) this.request({ kind: 'watchUserSignal' });
  }

  draw(): void {}

  /** Lets the last words to jobs go out, and ends the helper. */
  close(): void {
    this.streams.flush();
    if (!this.helper) return;
    this.request({ kind: 'settle' });
    void this.helper.terminate();
  }

  protected run(errand: BlockingProgram): ProgramResult {
    this.streams.flush();
    if (this.streams.areReal) return runErrand(errand, this, runBlocking);
    const isShown = errand.capture === 'none';
    const outcome = runErrand(
      { ...errand, isInteractive: false, capture: isShown ? 'output' : errand.capture },
      this,
      runBlocking,
    );
    if (isShown) this.writeOutput(outcome.output);
    return isShown ? { ...outcome, output: '' } : outcome;
  }

  protected moveProcess(path: Bytes): boolean {
    return moveProcess(path);
  }

  protected connection(): ServiceLink {
    if (this.link) return this.link;
    const [near, far] = openLink();
    const helper = startWorker({ role: 'helper', link: far });
    this.helper = typeof helper === 'string' ? fail(E[helper]) : helper;
    this.helper.unref();
    near.port.unref();
    return (this.link = new ServiceLink(near));
  }
}
