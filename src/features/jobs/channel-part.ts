// One stream that a channel reads: what has come, and how it is cut into messages.
import { VimDict } from '../../vimscript/dict.ts';
import { JsonReader } from '../../vimscript/functions/json.ts';
import { type Funcref, isNumber, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, lineToString } from '../../base/bytes.ts';
import { VimError } from '../../base/errors.ts';
import type { BufferSink } from './buffers.ts';
import type { Io, ChannelMode } from './options.ts';

const FLOOD_BYTES = 4096;
/** The start of a message is dropped when nothing more of it comes for this long. */
const REST_PATIENCE_MS = 100;

export const isStructured = (mode: ChannelMode): boolean => mode !== 'nl' && mode !== 'raw';

/** The number that ties an answer to its request. A request from a language server has numbers of its own. */
export function idOf(message: Value): number | undefined {
  const isAnswer = message instanceof VimDict && !message.has('method');
  const id = message instanceof VimList ? message.items[0] : isAnswer ? message.get('id') : undefined;
  return isNumber(id) ? Number(id) : undefined;
}

export class ChannelPart {
  io: Io | 'socket' = 'pipe';
  mode: ChannelMode = 'nl';
  timeoutMs = 2000;
  /** As scripts see it; it follows `hasEnded` when the channel is next served or read. */
  isOpen = false;
  hasEnded = false;
  callback: Funcref | undefined = undefined;
  sink: BufferSink | undefined = undefined;
  /** Callbacks for one answer each, in the order of asking. */
  readonly requests: { readonly id: number; readonly callback: Funcref }[] = [];
  /** The answers that a function is waiting for, which no callback may take. */
  readonly awaited = new Set<number>();
  private unread: Bytes = '';
  private readonly decoded: Value[] = [];
  /** How many bytes of `unread` are needed before decoding is worth another try. */
  private needed = 1;
  private lastReceivedAt = 0;

  constructor(readonly name: 'out' | 'err' | 'sock') {}

  get hasData(): boolean {
    return isStructured(this.mode) ? this.messages().length > 0 : this.unread !== '';
  }

  get isFlooded(): boolean {
    return this.unread.length > FLOOD_BYTES;
  }

  get hasBytes(): boolean {
    return this.unread !== '';
  }

  /** Whether `takeText` would give something. The last line needs no line break. */
  get hasText(): boolean {
    return this.unread !== '' && (this.mode !== 'nl' || this.hasEnded || this.unread.includes('\n'));
  }

  get status(): 'open' | 'buffered' | 'closed' {
    return this.isOpen ? 'open' : this.hasData ? 'buffered' : 'closed';
  }

  add(data: Bytes): void {
    const now = performance.now();
    // The editor may just have been busy, so the old start goes only when what comes now starts a message itself.
    const isStale = this.needed > 1 && now - this.lastReceivedAt > REST_PATIENCE_MS;
    if (isStale && /^(\[\d+,|Content-Length:)/.test(data)) this.takeBytes();
    this.lastReceivedAt = now;
    this.unread += data;
  }

  takeBytes(): Bytes {
    const { unread } = this;
    this.unread = '';
    this.needed = 1;
    return unread;
  }

  /** One line in 'nl' mode, else all there is; as a script's String. */
  takeText(): Bytes {
    if (this.mode !== 'nl') return lineToString(this.takeBytes());
    const end = this.unread.indexOf('\n');
    const line = end < 0 ? this.unread : this.unread.slice(0, end);
    this.unread = this.unread.slice(line.length + 1);
    return lineToString(end > 0 && line.endsWith('\r') ? line.slice(0, -1) : line);
  }

  /** The whole JSON messages that have come and were not taken. */
  messages(): readonly Value[] {
    while (this.unread.length >= this.needed) {
      const message = this.mode === 'lsp' ? this.decodeFramed() : this.decodeNext();
      const isList = message instanceof VimList && message.items.length >= 2;
      if (message && (this.mode === 'lsp' ? message instanceof VimDict : isList)) this.decoded.push(message);
    }
    return this.decoded;
  }

  takeMessage(isWanted: (message: Value) => boolean): Value | undefined {
    const index = this.messages().findIndex(isWanted);
    return index < 0 ? undefined : this.decoded.splice(index, 1)[0];
  }

  discard(): void {
    this.takeBytes();
    this.decoded.length = this.requests.length = 0;
  }

  private consume(count: number): void {
    this.unread = this.unread.slice(count);
    this.needed = 1;
  }

  /** Text that is not JSON is dropped, with all that follows it. */
  private decodeNext(): Value | undefined {
    const reader = new JsonReader(this.unread, this.mode === 'js');
    const message = reader.peek() === '' ? undefined : tryDecoding(reader);
    if (reader.ranOut) this.needed = this.unread.length + 1;
    else this.consume(message === undefined ? this.unread.length : reader.at);
    return message;
  }

  private decodeFramed(): Value | undefined {
    const start = this.unread.indexOf('\r\n\r\n') + 4;
    const length = start < 4 ? Infinity : Number(/^content-length: *(\d+)/im.exec(this.unread.slice(0, start))?.[1]);
    if (Number.isNaN(length)) return void this.takeBytes();
    if (start + length > this.unread.length) {
      this.needed = start < 4 ? this.unread.length + 1 : start + length;
      return undefined;
    }
    const body = this.unread.slice(start, start + length);
    this.consume(start + length);
    return tryDecoding(new JsonReader(body, false));
  }
}

function tryDecoding(reader: JsonReader): Value | undefined {
  try {
    return reader.value();
  } catch (thrown) {
    if (thrown instanceof VimError) return undefined;
    throw thrown;
  }
}
