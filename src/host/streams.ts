// Standard input, output and error: those of the process, or ones in memory.
import fs from 'node:fs';
import { type Bytes, toBuffer } from '../base/bytes.ts';
import { errorCode, pause } from './system-calls.ts';

export interface Streams {
  /** Whether a child process can be handed these streams. */
  readonly areReal: boolean;
  /** Gives the number of bytes, which is 0 at the end; undefined when nothing is there yet and `mayBlock` is off. */
  read(into: Buffer, mayBlock: boolean): number | undefined;
  writeOutput(text: Bytes): void;
  writeError(text: Bytes): void;
  /** Output may be held back until this. */
  flush(): void;
}

/** A reader that has gone away is no error: `tvim -es … | head` is normal. */
export function writeAll(fd: number, data: Buffer): void {
  for (let done = 0; done < data.length;) {
    try {
      done += fs.writeSync(fd, data, done);
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN') return;
      pause(1);
    }
  }
}

const FLUSH_BYTES = 1 << 16;

export class ProcessStreams implements Streams {
  readonly areReal = true;
  private held: Bytes = '';
  private inputMayBlock = true;

  read(into: Buffer, mayBlock: boolean): number | undefined {
    this.flush();
    if (!mayBlock) this.stopBlocking();
    for (;;) {
      try {
        return fs.readSync(0, into);
      } catch (thrown) {
        if (errorCode(thrown) !== 'EAGAIN') return 0;
        if (!mayBlock) return undefined;
        pause(2);
      }
    }
  }

  writeOutput(text: Bytes): void {
    this.held += text;
    if (this.held.length >= FLUSH_BYTES) this.flush();
  }

  writeError(text: Bytes): void {
    this.flush();
    writeAll(2, toBuffer(text));
  }

  flush(): void {
    if (this.held !== '') writeAll(1, toBuffer(this.held));
    this.held = '';
  }

  /** Node has no call for this, but it makes a pipe non-blocking when it wraps it in a stream. */
  private stopBlocking(): void {
    if (this.inputMayBlock && !fs.fstatSync(0).isFile()) process.stdin.on('error', () => {});
    this.inputMayBlock = false;
  }
}

export class MemoryStreams implements Streams {
  readonly areReal = false;
  output: Bytes = '';
  errors: Bytes = '';

  constructor(private input: Buffer) {}

  read(into: Buffer): number {
    const count = this.input.copy(into);
    this.input = this.input.subarray(count);
    return count;
  }

  writeOutput(text: Bytes): void {
    this.output += text;
  }

  writeError(text: Bytes): void {
    this.errors += text;
  }

  flush(): void {}
}
