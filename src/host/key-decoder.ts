// Turns the bytes that a terminal sends into keys.
import type { HostEvent, KeyRules } from '../platform/host.ts';
import { endsInsideCode, eventOfCode, terminalCodeAt } from '../platform/key-codes.ts';
import type { Bytes } from '../base/bytes.ts';
import { expectedLength } from '../base/utf8.ts';

const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
/** How long the rest of a paste or of a UTF-8 char may take. */
const PATIENCE_MS = 2000;

/** The kitty protocol adds 64 for Caps Lock and 128 for Num Lock. */
export const INTERRUPT_KEY = /\x03|\x1b\[(?:27;5;99~|99;(?:5|69|133|197)u)/;
/** A request that sets the kitty protocol's flags, or the terminal's word on them. */
const KITTY_FLAGS = /\x1b\[[=>?](\d+)(?:;\d)?u/;
const PASTES = /\x1b\[200~[^]*?(?:\x1b\[201~|$)/g;

/** Bytes that stand for something else in a key string. A whole UTF-8 char is matched to shield its 0x80. */
const ESCAPED: Readonly<Record<string, Bytes>> = { '\0': '\x80\xffX', '\x80': '\x80\xfeX' };
const toKeys = (bytes: Bytes): Bytes =>
  bytes.replace(/[\xc0-\xfd][\x80-\xbf]+|[\0\x80]/g, (found) => ESCAPED[found] ?? found);

/** How many bytes at the end are the start of a UTF-8 char. */
function unfinishedTail(bytes: Bytes): number {
  const tail = /[\xc2-\xf4][\x80-\xbf]*$/.exec(bytes.slice(-3))?.[0] ?? '';
  return tail !== '' && tail.length < expectedLength(tail.charCodeAt(0)) ? tail.length : 0;
}

export class KeyDecoder {
  /** After `next` gave nothing: when, by `Date.now()`, it will give up waiting for the rest of a code. */
  deadline = Infinity;
  /** Whether there is a CTRL-C outside a paste among the bytes that are not yet keys. */
  private mayHoldInterrupt = false;
  private bytes: Bytes = '';
  private arrivedAt = 0;
  private speaksKitty = false;
  /** Reads are kept apart with their times, so `<Esc>` and a later `O` stay two keys though the editor was busy. */
  private later: { bytes: Bytes; time: number }[] = [];

  feed(bytes: Bytes, time: number): void {
    this.later.push({ bytes, time });
    this.mayHoldInterrupt ||= INTERRUPT_KEY.test(bytes);
  }

  /** `codes` have set the terminal up. */
  noteRequests(codes: Bytes): void {
    this.speaksKitty = Number(KITTY_FLAGS.exec(codes)?.[1]) > 0;
  }

  /** If a CTRL-C waits outside any paste, drops it with all that was typed before it. */
  takeInterrupt(): boolean {
    const end = this.endOfInterrupt();
    if (end < 0) return false;
    this.bytes = this.allBytes().slice(end);
    this.later = [];
    return true;
  }

  holdsInterrupt(): boolean {
    return this.endOfInterrupt() >= 0;
  }

  next(rules: KeyRules, now: number): HostEvent | undefined {
    for (this.deadline = Infinity; this.bytes !== '' || this.joinNextRead();) {
      const patience = this.patience(rules);
      if (patience === undefined) return this.take(rules);
      const deadline = this.arrivedAt + patience;
      if ((this.later[0]?.time ?? now) > deadline) return this.take(rules, true);
      if (this.joinNextRead()) continue;
      this.deadline = deadline + 1;
      break;
    }
    return undefined;
  }

  /** No more bytes will come, so nothing is worth waiting for. */
  finish(): void {
    this.feed('', Number.MAX_VALUE);
  }

  private allBytes(): Bytes {
    return this.bytes + this.later.map((read) => read.bytes).join('');
  }

  private endOfInterrupt(): number {
    if (!this.mayHoldInterrupt) return -1;
    const found = INTERRUPT_KEY.exec(this.allBytes().replace(PASTES, (paste) => ' '.repeat(paste.length)));
    this.mayHoldInterrupt = found !== null;
    return found ? found.index + found[0].length : -1;
  }

  /** Within a paste, takes all reads up to its end at once, which keeps a large one linear. */
  private joinNextRead(): boolean {
    const isPasting = this.bytes.startsWith(PASTE_START);
    const count = isPasting ? this.later.findIndex((read) => read.bytes.includes('~')) + 1 || this.later.length : 1;
    const reads = this.later.splice(0, count);
    for (const read of reads) [this.bytes, this.arrivedAt] = [this.bytes + read.bytes, read.time];
    return reads.length > 0;
  }

  /** How long to wait for more when the bytes are only the start of something; else undefined. */
  private patience({ decodes, codes, timeoutMs }: KeyRules): number | undefined {
    const { bytes } = this;
    if (unfinishedTail(bytes) === bytes.length) return PATIENCE_MS;
    if (bytes.startsWith(PASTE_START)) return bytes.includes(PASTE_END) ? undefined : PATIENCE_MS;
    if (!decodes) return undefined;
    const isStart =
      endsInsideCode(bytes, 0) || [...codes.keys()].some((code) => code !== bytes && code.startsWith(bytes));
    return isStart ? Math.min(timeoutMs, Number.MAX_SAFE_INTEGER) : undefined;
  }

  private consume(count: number): Bytes {
    const taken = this.bytes.slice(0, count);
    this.bytes = this.bytes.slice(count);
    return taken;
  }

  private take(rules: KeyRules, isOverdue = false): HostEvent {
    if (this.bytes.startsWith(PASTE_START)) return this.takePaste();
    const event = rules.decodes ? this.takeCode(rules) : undefined;
    if (event) return event;
    // Text ends before anything that the mode after it may read differently, and before a CTRL-C that may stop it.
    const starts = [...rules.codes.keys()].map((code) => code[0]);
    const limit = this.bytes.length - (isOverdue ? 0 : unfinishedTail(this.bytes));
    let end = 1;
    while (end < limit && !'\x1b\x03\x7f'.includes(this.bytes[end]) && !starts.includes(this.bytes[end])) end++;
    return { kind: 'keys', keys: toKeys(this.consume(end)) };
  }

  private takeCode({ codes }: KeyRules): HostEvent | undefined {
    const own = [...codes].find(([code]) => this.bytes.startsWith(code));
    const code = own?.[0] ?? (this.bytes[0] === '\x7f' ? '\x7f' : terminalCodeAt(this.bytes, 0));
    if (code === undefined) return undefined;
    if (KITTY_FLAGS.test(code)) this.noteRequests(code);
    const keys = own?.[1] ?? (code === '\x7f' ? '\x80kb' : undefined);
    const event: HostEvent | undefined = keys ? { kind: 'keys', keys } : eventOfCode(code, this.speaksKitty);
    if (event) this.consume(code.length);
    return event;
  }

  private takePaste(): HostEvent {
    const end = this.bytes.indexOf(PASTE_END);
    const text = this.consume(end < 0 ? this.bytes.length : end).slice(PASTE_START.length);
    this.consume(PASTE_END.length);
    return { kind: 'keys', keys: `\x80PS${toKeys(text)}\x80PE` };
  }
}
