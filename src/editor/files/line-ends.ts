// Finding out how a file ends its lines, and cutting its text into pieces.
import type { Bytes } from '../../text/bytes.ts';
import { Passage } from '../../text/passage.ts';
import { countBreaks, Piece } from '../../text/piece.ts';
import type { FileFormat } from './file-options.ts';

export const CTRL_Z = '\x1a';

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

/** Gathers a file's text, chunk by chunk. A chunk becomes a piece without being copied. */
export class LineCutter {
  format: FileFormat;
  lineCount = 0;
  byteCount = 0;
  /** A line of a DOS file had no CR. */
  lacksCr = false;
  private readonly pieces: Piece[] = [];
  private unfinished: Bytes = '';

  constructor(private readonly formats: readonly FileFormat[]) {
    this.format = formats[0];
  }

  add(chunk: Bytes): void {
    if (this.byteCount === 0) this.format = guessFormat(chunk, this.formats);
    this.byteCount += chunk.length;
    const text = this.unfinished + this.withLineFeeds(chunk);
    const end = text.lastIndexOf('\n');
    this.unfinished = text.slice(end + 1);
    const piece = end < 0 ? undefined : Piece.of(text.slice(0, end));
    if (!piece) return;
    if (this.format === 'dos' && chunk.length - text.length < piece.lineCount) this.lacksCr = true;
    this.pieces.push(piece);
    this.lineCount += piece.lineCount;
  }

  /** A DOS file may have a CTRL-Z after its last line. */
  get endsWithCtrlZ(): boolean {
    return this.format === 'dos' && this.unfinished === CTRL_Z && this.lineCount > 0;
  }

  get endsWithBreak(): boolean {
    return this.unfinished === '' || this.endsWithCtrlZ;
  }

  passage(): Passage {
    return new Passage(this.endsWithBreak ? [...this.pieces] : [...this.pieces, Piece.of(this.unfinished, 1)]);
  }

  private withLineFeeds(chunk: Bytes): Bytes {
    if (this.format === 'unix') return chunk;
    return this.format === 'dos' ? chunk.replace(/\r\n/g, '\n') : swapMacEnds(chunk);
  }
}
