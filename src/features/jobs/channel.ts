// A channel: the pipes of a job, or a socket.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Address } from '../../platform/processes.ts';
import { dictOf, type VimDict } from '../../vimscript/dict.ts';
import { type Funcref, Handle } from '../../vimscript/values.ts';
import { type Bytes, toBytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ChannelPart } from './channel-part.ts';
import type { Job } from './job.ts';
import { log } from './log.ts';
import type { Io, JobOptions, ChannelMode } from './options.ts';

class NoChannel extends Handle {
  readonly kind = 'Channel';
  readonly isNull = true;

  describe(): Bytes {
    return 'channel fail';
  }

  isEmpty(): boolean {
    return true;
  }
}

/** What the functions give when there is no channel. */
export const NO_CHANNEL = new NoChannel();

export class Channel extends Handle {
  readonly kind = 'Channel';
  readonly isNull = false;
  readonly inlets: readonly ChannelPart[];
  readonly outlet = { isOpen: false, io: 'pipe' as Io, mode: 'nl' as ChannelMode, timeoutMs: 2000 };
  /** The host's number for what the channel writes to. */
  target = 0;
  job: Job | undefined = undefined;
  inputBuffer: TextBuffer | undefined = undefined;
  callback: Funcref | undefined = undefined;
  closeCallback: Funcref | undefined = undefined;
  /** Keeps messages that no callback takes. */
  neverDrops = false;
  lastMessageId = 0;

  /** With `address` it is a socket. */
  constructor(
    readonly editor: Editor,
    readonly id: number,
    readonly address?: Address,
  ) {
    super();
    this.inlets = address ? [new ChannelPart('sock')] : [new ChannelPart('out'), new ChannelPart('err')];
  }

  get isOpen(): boolean {
    return this.outlet.isOpen || this.inlets.some((inlet) => inlet.isOpen);
  }

  get status(): Bytes {
    return this.isOpen ? 'open' : this.inlets.some((inlet) => inlet.hasData) ? 'buffered' : 'closed';
  }

  get sendMode(): ChannelMode {
    return this.address ? this.inlets[0].mode : this.outlet.mode;
  }

  describe(): Bytes {
    return `channel ${this.id} ${this.status}`;
  }

  isEmpty(): boolean {
    return !this.isOpen;
  }

  inlet(part: 'out' | 'err' = 'out'): ChannelPart {
    return this.inlets[part === 'err' && !this.address ? 1 : 0];
  }

  /** The buffer of the stream "in", "out" or "err", or for '' of the socket. */
  bufferOf(stream: Bytes): TextBuffer | undefined {
    if (stream === 'in') return this.inputBuffer;
    const inlet = this.inlets.find(({ name }) => name === (stream || 'sock'));
    return (inlet?.io === 'out' ? this.inlet() : inlet)?.sink?.buffer;
  }

  configure(options: JobOptions): void {
    const { outlet } = this;
    outlet.mode = options.in_mode ?? options.mode ?? outlet.mode;
    outlet.timeoutMs = options.timeout ?? outlet.timeoutMs;
    for (const inlet of this.inlets) {
      const own = inlet.name === 'sock' ? undefined : inlet.name;
      inlet.mode = (own && options[`${own}_mode`]) ?? options.mode ?? inlet.mode;
      inlet.timeoutMs = (own && options[`${own}_timeout`]) ?? options.timeout ?? inlet.timeoutMs;
      if (own && options[`${own}_cb`] !== undefined) inlet.callback = options[`${own}_cb`] ?? undefined;
    }
    if (options.callback !== undefined) this.callback = options.callback ?? undefined;
    if (options.close_cb !== undefined) this.closeCallback = options.close_cb ?? undefined;
    if (options.drop) this.neverDrops = options.drop === 'never';
  }

  /** `caller` names the function in the error. */
  send(data: Bytes, caller: string): void {
    if (!this.outlet.isOpen) fail(E.writeWhileNotConnected(caller));
    log(this.editor, `SEND on ${this.id}(${this.address ? 'sock' : 'in'})`, `'${data}'`);
    this.editor.host.processes.write(this.target, data);
  }

  closeInput(): void {
    if (this.outlet.isOpen && !this.address) this.editor.host.processes.close(this.target, 'in');
    this.outlet.isOpen &&= this.address !== undefined;
  }

  /** What was not read is lost, and no callback runs any more. */
  close(): void {
    log(this.editor, `on ${this.id}`, 'Closing channel');
    this.editor.host.processes.close(this.target, 'all');
    this.outlet.isOpen = false;
    this.callback = this.closeCallback = undefined;
    for (const inlet of this.inlets) {
      inlet.discard();
      inlet.isOpen = false;
      inlet.callback = undefined;
    }
  }

  info(): VimDict {
    const { address, outlet } = this;
    const info = dictOf({ id: this.id, status: this.status });
    if (address && 'path' in address) info.set('path', address.path);
    else if (address) {
      info.set('hostname', toBytes(address.host));
      info.set('port', address.port);
    }
    const input = address ? [] : [{ ...outlet, name: 'in', status: outlet.isOpen ? 'open' : 'closed' }];
    for (const { name, status, mode, io, timeoutMs } of [...this.inlets, ...input]) {
      info.set(`${name}_status`, status);
      info.set(`${name}_mode`, mode.toUpperCase());
      info.set(`${name}_io`, io);
      info.set(`${name}_timeout`, timeoutMs);
    }
    return info;
  }
}
