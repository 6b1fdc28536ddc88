// The form of tvim's own files: a line that names the kind and its version, then checksummed records.
// A record is `HEADLENGTH BODYLENGTH\n`, a head in JSON, a body of raw bytes, and their CRC-32 in hex with `\n`.
import type * as Zlib from 'node:zlib';
import { type Bytes, fromBuffer, toBuffer } from '../base/bytes.ts';
import { CHUNK_BYTES, Lines } from '../text/lines.ts';
import { Piece } from '../text/piece.ts';
import type { Editor } from '../editor/editor.ts';
import { unlessFileError, using } from '../platform/file-system.ts';
import { type ByteSource, firstBytes, lineChunks, readFully, sourceOfBuffer } from './byte-source.ts';
import type { ByteSink } from './encode.ts';
import { LineCutter } from './line-ends.ts';
import { readBytes } from './whole-file.ts';

export interface RecordFormat {
  readonly kind: string;
  /** The one that is written. Every earlier one must stay readable. */
  readonly version: number;
}

export interface StoredRecord {
  readonly head: unknown;
  readonly body: Buffer;
}

interface Stored {
  readonly records: StoredRecord[];
  /** The offset after the last of them. */
  readonly end: number;
  /** The file ends with bytes that are no whole record. */
  readonly isDamaged: boolean;
}

const TRAILER_BYTES = 9;

export const formatLineOf = ({ kind, version }: RecordFormat): Bytes => `tvim ${kind} ${version}\n`;

/** Whether a file may be replaced with one of `format`: it is missing or empty, or of that kind and not newer. */
export function isOursToReplace(editor: Editor, path: Bytes, format: RecordFormat): boolean {
  const start = editor.host.files.info(path) ? readBytes(editor, path, 64) : '';
  return start === '' || (start !== undefined && signatureLength(start, format) > 0);
}

function signatureLength(start: Bytes, { kind, version }: RecordFormat): number {
  const found = /^tvim (\w+) (\d+)\n/.exec(start);
  return found?.[1] === kind && Number(found[2]) <= version ? found[0].length : 0;
}

export function checksumOf(editor: Editor, parts: Iterable<Bytes | Buffer>): number {
  const { crc32 } = editor.host.library<typeof Zlib>('node:zlib');
  let sum = 0;
  // Node takes an empty buffer for a request to start over.
  for (const part of parts) if (part.length > 0) sum = crc32(typeof part === 'string' ? toBuffer(part) : part, sum);
  return sum;
}

const trailerOf = (sum: number): Bytes => `${sum.toString(16).padStart(8, '0')}\n`;

/** A small record reaches `sink` in one piece. */
export function writeRecord(editor: Editor, sink: ByteSink, head: object, body: readonly Bytes[] = []): void {
  const json = JSON.stringify(head);
  const size = body.reduce((sum, part) => sum + part.length, 0);
  const parts = size < CHUNK_BYTES ? [json + body.join('')] : [json, ...packed(body)];
  const all = [`${json.length} ${size}\n`, ...parts, trailerOf(checksumOf(editor, parts))];
  if (size < CHUNK_BYTES) sink(all.join(''));
  else for (const part of all) sink(part);
}

function* packed(parts: readonly Bytes[]): Generator<Bytes> {
  let waiting = '';
  for (const part of parts) {
    if (waiting.length + part.length > CHUNK_BYTES) {
      yield waiting;
      waiting = '';
    }
    waiting += part;
  }
  yield waiting;
}

function parseHead(json: Bytes): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** The records from `start` on, up to the first that is cut short or damaged. */
export function parseRecords(
  editor: Editor,
  source: ByteSource,
  start: number,
  size: number,
  limit = Infinity,
): Stored {
  const records: StoredRecord[] = [];
  let at = start;
  while (at < size && records.length < limit) {
    const [line = '', headLength = 0, bodyLength = 0] =
      /^(\d{1,8}) (\d{1,10})\n/.exec(fromBuffer(readFully(source, at, 20))) ?? [];
    const length = Number(headLength) + Number(bodyLength);
    if (line === '' || at + line.length + length + TRAILER_BYTES > size) return { records, end: at, isDamaged: true };
    const bytes = readFully(source, at + line.length, length + TRAILER_BYTES);
    const isWhole = fromBuffer(bytes.subarray(length)) === trailerOf(checksumOf(editor, [bytes.subarray(0, length)]));
    const head = isWhole ? parseHead(fromBuffer(bytes.subarray(0, Number(headLength)))) : undefined;
    if (head === undefined) return { records, end: at, isDamaged: true };
    records.push({ head, body: bytes.subarray(Number(headLength), length) });
    at += line.length + bytes.length;
  }
  return { records, end: at, isDamaged: false };
}

/** At most `limit` records. 'foreign' is a file of another kind, or of a later version. */
export function readRecords(
  editor: Editor,
  path: Bytes,
  format: RecordFormat,
  limit?: number,
): Stored | 'missing' | 'foreign' {
  const { files } = editor.host;
  const read = (): Stored | 'foreign' =>
    using(files.open(path, 'read'), (file) => {
      const start = signatureLength(firstBytes(file.read, 64), format);
      return start > 0 ? parseRecords(editor, file.read, start, file.info().size, limit) : 'foreign';
    });
  return (files.info(path)?.kind === 'file' ? unlessFileError(read) : undefined) ?? 'missing';
}

/** A passage as a body holds it: each line with its line break. */
export const bodyOf = ({ pieces }: Lines): Bytes[] => pieces.flatMap((piece) => [piece.text, '\n']);

export function passageOf(body: Buffer): Lines {
  if (body.length === 0) return Lines.EMPTY;
  if (body.length < CHUNK_BYTES) return new Lines([Piece.of(fromBuffer(body.subarray(0, -1)))]);
  const lines = new LineCutter(['unix']);
  for (const chunk of lineChunks(sourceOfBuffer(body), 0, '\n')) lines.add(fromBuffer(chunk));
  return lines.passage();
}
