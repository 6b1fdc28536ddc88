// Reading the terminal in raw mode, on the main thread.
import fs from 'node:fs';
import type { ConnectOpts, SocketConstructorOpts } from 'node:net';
import tty from 'node:tty';
import type { Bytes } from '../base/bytes.ts';

const READ_BYTES = 1 << 16;

/** A descriptor of its own for the terminal; undefined when there is none. */
export function openKeyboard(): number | undefined {
  // A process with no controlling terminal may still have been handed one.
  for (const path of ['/dev/tty', ...[0, 1, 2].filter((fd) => tty.isatty(fd)).map((fd) => `/dev/fd/${fd}`)]) {
    try {
      return fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
    } catch {
      continue;
    }
  }
  return undefined;
}

export class Keyboard {
  private stream: tty.ReadStream | undefined = undefined;

  constructor(
    private readonly onTyped: (bytes: Bytes) => void,
    private readonly onGone: () => void,
  ) {}

  get isTaken(): boolean {
    return this.stream !== undefined;
  }

  take(): void {
    if (this.stream) return;
    const fd = openKeyboard();
    if (fd === undefined) return this.onGone();
    // With `onread` the bytes skip the machinery of streams, which takes longer than handling the key.
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    const callback = (count: number): boolean => (this.onTyped(buffer.toString('latin1', 0, count)), true);
    const options: SocketConstructorOpts & ConnectOpts = { onread: { buffer, callback } };
    this.stream = new tty.ReadStream(fd, options);
    this.stream.on('error', this.onGone).on('end', this.onGone);
    this.stream.setRawMode(true).resume();
  }

  /** The stream is destroyed, because a paused one can still steal keys from a child. */
  release(): void {
    const { stream } = this;
    this.stream = undefined;
    stream?.removeAllListeners('error').on('error', () => {});
    if (stream && !stream.destroyed) stream.setRawMode(false).destroy();
  }
}
