// The ways to compress a file. Node has gzip; the others take their own program, which sees bytes and never a name.
import type * as Zlib from 'node:zlib';
import { type Bytes, fromBuffer, MAX_STRING_BYTES, toBuffer } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Editor } from '../../editor/editor.ts';
import type { ByteSink } from '../../files/encode.ts';
import { asBuffer } from '../../files/encryption/record-cipher.ts';
import type { Unpacked } from '../../files/packing.ts';
import type { Producer } from '../../files/replace-file.ts';
import { runProgram, Shell } from '../../files/shell.ts';
import type { ProgramResult } from '../../platform/processes.ts';
import { CHUNK_BYTES } from '../../text/lines.ts';
import { toInt } from '../../vimscript/convert.ts';

export interface Compression {
  readonly name: Bytes;
  readonly ending: Bytes;
  /** How its files start. */
  readonly magic: RegExp;
  /** The command that packs; with `-d` it unpacks. */
  readonly program?: readonly Bytes[];
  readonly unpacker?: readonly Bytes[];
  /** Two of its files, one after the other, are one file. */
  readonly joins?: boolean;
}

/** zstd and lz4 may start with a frame that is to be skipped. */
export const COMPRESSIONS: readonly Compression[] = [
  { name: 'gzip', ending: 'gz', magic: /^\x1f\x8b/, joins: true },
  { name: 'bzip2', ending: 'bz2', magic: /^BZh[1-9](1AY&SY|\x17rE8P)/, program: ['bzip2'], joins: true },
  { name: 'xz', ending: 'xz', magic: /^\xfd7zXZ\0/, program: ['xz', '--no-sparse'], joins: true },
  { name: 'zstd', ending: 'zst', magic: /^(\(\xb5\/\xfd|[P-_]\*M\x18)/, program: ['zstd', '-q'], joins: true },
  { name: 'lz4', ending: 'lz4', magic: /^(\x04"M|\x02!L|[P-_]\*M)\x18/, program: ['lz4', '-q'], joins: true },
  { name: 'lzip', ending: 'lz', magic: /^LZIP[\0\x01]/, program: ['lzip'], joins: true },
  { name: 'lzma', ending: 'lzma', magic: /^\]\0\0/, program: ['xz', '--format=lzma', '--no-sparse'] },
  { name: 'bzip3', ending: 'bz3', magic: /^BZ3v1/, program: ['bzip3'] },
  { name: 'compress', ending: 'Z', magic: /^\x1f\x9d/, program: ['compress', '-f'], unpacker: ['gzip'] },
];

export const MAGIC_BYTES = 10;

/** What a file holds counts for more than what it is called. */
export const compressionOf = (start: Bytes, named?: Compression): Compression | undefined =>
  named?.magic.test(start) ? named : COMPRESSIONS.find(({ magic }) => magic.test(start));

const MEGABYTE = 1 << 20;
const DEFAULT_LIMIT_MB = 256;

/** A small file can unpack to more than any memory holds. */
export function unpackLimit({ variables }: Editor): number {
  const megabytes = Math.max(1, toInt(variables.get('tvim_unpack_limit') ?? DEFAULT_LIMIT_MB));
  return Math.min(megabytes, Math.floor(MAX_STRING_BYTES / MEGABYTE) - 1) * MEGABYTE;
}

export const unreadable = (problem: Bytes): Unpacked => ({ bytes: Buffer.alloc(0), problem });

export const tooLarge = (limit: number): Unpacked =>
  unreadable(`unpacks to more than ${limit / MEGABYTE} MB; see :help g:tvim_unpack_limit`);

const zlibOf = (editor: Editor): typeof Zlib => editor.host.library<typeof Zlib>('node:zlib');

/** What zlib gives with `info`, which its types leave out. */
interface Inflated {
  readonly buffer: Buffer;
  readonly engine: { readonly bytesWritten: number };
}

/** `method` is for a gzip file, or for the bare stream in a zip file. */
export function inflate(editor: Editor, packed: Buffer, method: 'gunzipSync' | 'inflateRawSync'): Unpacked {
  const zlib = zlibOf(editor);
  const limit = unpackLimit(editor);
  const attempt = (finishFlush: number): Inflated | string => {
    const options = { maxOutputLength: limit, chunkSize: CHUNK_BYTES, finishFlush, info: true };
    try {
      return zlib[method](packed, options) as Buffer & Inflated;
    } catch (thrown) {
      return (thrown as NodeJS.ErrnoException).code ?? '';
    }
  };
  const whole = attempt(zlib.constants.Z_FINISH);
  if (whole === 'ERR_BUFFER_TOO_LARGE') return tooLarge(limit);
  if (typeof whole === 'object') {
    const hasMore = packed.subarray(whole.engine.bytesWritten).some((byte) => byte !== 0);
    return { bytes: whole.buffer, problem: hasMore ? 'has other data after its compressed text' : undefined };
  }
  const start = whole === 'Z_BUF_ERROR' ? attempt(zlib.constants.Z_SYNC_FLUSH) : whole;
  return typeof start === 'object' ? { bytes: start.buffer, problem: 'is cut short' } : unreadable('is damaged');
}

const GZIP_HEADER = '\x1f\x8b\x08\0\0\0\0\0\0\x03';

/** One stream, made a chunk at a time so that CTRL-C can stop it. */
function gzip(editor: Editor, produce: Producer, sink: ByteSink): void {
  const { constants, crc32, deflateRawSync } = zlibOf(editor);
  let waiting: Buffer[] = [];
  let [size, packedSize, sum] = [0, 0, 0];
  const pack = (finishFlush: number): void => {
    sink(deflateRawSync(Buffer.concat(waiting), { finishFlush }));
    [waiting, packedSize] = [[], size];
  };
  sink(GZIP_HEADER);
  produce((data) => {
    if (data.length === 0) return;
    const bytes = asBuffer(data);
    waiting.push(bytes);
    sum = crc32(bytes, sum);
    if ((size += bytes.length) - packedSize >= CHUNK_BYTES) pack(constants.Z_SYNC_FLUSH);
  });
  pack(constants.Z_FINISH);
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(sum, 0);
  trailer.writeUInt32LE(size >>> 0, 4);
  sink(trailer);
}

const NOT_FOUND = 127;
/** The unit of `ulimit -f`. */
const BLOCK_BYTES = 512;

/**
 * The output is a file, so the system stops the program soon after `limit`. It starts at the root, so that a
 * relative item of `$PATH` finds nothing beside the file.
 */
function filter(editor: Editor, argv: readonly Bytes[], input: readonly Bytes[], limit?: number): ProgramResult {
  const guard = limit ? `ulimit -c 0; ulimit -f ${limit / BLOCK_BYTES + 1}; ` : '';
  return runProgram(editor, {
    argv: ['/bin/sh', '-c', `${guard}exec "$@"`, 'sh', ...argv],
    cwd: '/',
    input,
    capture: 'output',
  });
}

export function expand(editor: Editor, { program, unpacker = program }: Compression, packed: Buffer): Unpacked {
  if (!unpacker) return inflate(editor, packed, 'gunzipSync');
  const mayRun = !editor.state.get(Shell).isRestricted && editor.variables.get('gzip_exec') !== 0;
  if (!mayRun) return unreadable(`needs the program ${unpacker[0]}, which may not be run`);
  const limit = unpackLimit(editor);
  const { status, output } = filter(editor, [...unpacker, '-d', '-c'], [fromBuffer(packed)], limit);
  if (output.length > limit) return tooLarge(limit);
  if (status === NOT_FOUND) return unreadable(`needs the program ${unpacker[0]}, which is not installed`);
  const problem = status < 0 ? 'was not unpacked to its end' : `is damaged, or ${unpacker[0]} ran out of room`;
  return { bytes: toBuffer(output), problem: status === 0 ? undefined : problem };
}

export function compress(editor: Editor, { program }: Compression, produce: Producer, sink: ByteSink): void {
  if (!program) return gzip(editor, produce, sink);
  const input: Bytes[] = [];
  produce((data) => input.push(typeof data === 'string' ? data : fromBuffer(data)));
  const { status, output } = filter(editor, [...program, '-c'], input);
  if (status !== 0) fail(E.writeErrorOf(program[0], status === NOT_FOUND ? 'is not installed' : 'failed'));
  sink(output);
}
