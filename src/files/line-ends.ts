// Finding out how a file ends its lines, and cutting its text into pieces.
import type { Bytes } from '../base/bytes.ts';
import { CHUNK_BYTES, Lines } from '../text/lines.ts';
import { countBreaks, Piece } from '../text/piece.ts';
import type { FileFormat } from './file-options.ts';

export const CTRL_Z = '\x1a';

/** Text is converted in slices of this size, whose by-products die young and so cost little time or memory. */
export const SLICE_BYTES = 1 << 15;

/** A Mac file ends its lines with CR, and a line feed in it shows as CR. The swap is its own inverse. */
export const swapMacEnds = (text: Bytes): Bytes => text.replace(/[\r\n]/g, (end) => (end === '\r' ? '\n' : '\r'));

/** The first line break decides among `formats`; the first of them stands when there is none. */
function guessFormat(text: Bytes, formats: readonly FileFormat[]): FileFormat {
  if (formats.length === 1) return formats[0];
  const lineFeed = text.indexOf('\n');
  const carriageReturn = formats.includes('mac') ? text.indexOf('\r') : -1;
  if (lineFeed < 0) return carriageReturn < 0 ? formats[0] : 'mac';
  if (!formats.includes('unix') || (formats.includes('dos') && text[lineFeed - 1] === '\r')) return 'dos';
  const isMostlyMac =
    carriageReturn >= 0 && carriageReturn < lineFeed && countBreaks(swapMacEnds(text)) > countBreaks(text);
  return isMostlyMac ? 'mac' : 'unix';
}

/** Gathers a file's text. A large chunk becomes a piece without being copied, and small ones are joined. */
export class LineCutter {
  format: FileFormat;
  lineCount = 0;
  byteCount = 0;
  /** A line of a DOS file had no CR. */
  lacksCr = false;
  private readonly pieces: Piece[] = [];
  private unfinished: Bytes = '';
  /** Whole lines that are not in a piece yet. Node puts a string made from this outside the JS heap. */
  private space: Buffer | undefined = undefined;
  private waitingBytes = 0;
  private waitingLines = 0;

  constructor(private readonly formats: readonly FileFormat[]) {
    this.format = formats[0];
  }

  add(chunk: Bytes): void {
    if (this.byteCount === 0) this.format = guessFormat(chunk, this.formats);
    this.byteCount += chunk.length;
    const text = this.unfinished + this.withLineFeeds(chunk);
    const end = text.lastIndexOf('\n') + 1;
    const count = countBreaks(text);
    if (this.format === 'dos' && chunk.length - text.length < count) this.lacksCr = true;
    this.unfinished = text.slice(end);
    if (count > 0) this.keep(text.slice(0, end), count);
  }

  private keep(lines: Bytes, count: number): void {
    const isOwnPiece = this.lineCount === 0 || lines.length > CHUNK_BYTES / 2;
    this.lineCount += count;
    if (isOwnPiece || this.waitingBytes >= CHUNK_BYTES) this.flush();
    if (isOwnPiece) return void this.pieces.push(Piece.of(lines.slice(0, -1), count));
    this.space ??= Buffer.allocUnsafe(2 * CHUNK_BYTES);
    this.waitingBytes += this.space.write(lines, this.waitingBytes, 'latin1');
    this.waitingLines += count;
  }

  private flush(): void {
    if (!this.space || this.waitingLines === 0) return;
    this.pieces.push(Piece.of(this.space.toString('latin1', 0, this.waitingBytes - 1), this.waitingLines));
    this.waitingBytes = this.waitingLines = 0;
  }

  /** A DOS file may have a CTRL-Z after its last line. */
  get endsWithCtrlZ(): boolean {
    return this.format === 'dos' && this.unfinished.endsWith(CTRL_Z) && this.byteCount > 1;
  }

  get endsWithBreak(): boolean {
    return this.lastLine === '';
  }

  passage(): Lines {
    this.flush();
    return new Lines(this.endsWithBreak ? [...this.pieces] : [...this.pieces, Piece.of(this.lastLine, 1)]);
  }

  /** What follows the last line break. */
  private get lastLine(): Bytes {
    return this.endsWithCtrlZ ? this.unfinished.slice(0, -1) : this.unfinished;
  }

  private withLineFeeds(chunk: Bytes): Bytes {
    if (this.format === 'unix') return chunk;
    return this.format === 'dos' ? chunk.replace(/\r\n/g, '\n') : swapMacEnds(chunk);
  }
}
