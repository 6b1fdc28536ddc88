// From a buffer's lines to the bytes of a file.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Piece } from '../text/piece.ts';
import type { LineRange } from '../text/position.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { convertByExpression } from './charconvert.ts';
import { DiskState } from '../editor/files/disk-state.ts';
import { canonicalEncoding, type Codec, codecFor, UTF8 } from './encodings.ts';
import { type FileFormat, type FileOptions, isFileFormat } from './file-options.ts';
import { CTRL_Z, SLICE_BYTES, swapMacEnds } from './line-ends.ts';

export type ByteSink = (data: Bytes | Buffer) => void;

interface EncodeRequest extends FileOptions {
  readonly range: LineRange;
  /** The bytes go after others, so they get no byte order mark. */
  readonly appends?: boolean;
  /** Write without conversion when the encoding is not known. */
  readonly force?: boolean;
}

export interface Encoded {
  readonly format: FileFormat;
  readonly lineCount: number;
  /** Before conversion, as the message gives it. */
  readonly byteCount: number;
  readonly endsWithBreak: boolean;
  readonly conversion: 'none' | 'done' | 'impossible';
}

const LINE_ENDS: Readonly<Record<FileFormat, Bytes>> = { unix: '\n', dos: '\r\n', mac: '\r' };

function withLineEnds(text: Bytes, format: FileFormat): Bytes {
  if (format === 'unix') return text;
  return format === 'dos' ? text.replace(/\n/g, '\r\n') : swapMacEnds(text);
}

function* convertedSlices(text: Bytes, format: FileFormat, end: Bytes): Generator<Bytes> {
  for (let start = 0, stop = 0; start < text.length; start = stop) {
    stop = text.indexOf('\n', start + SLICE_BYTES) + 1 || text.length;
    yield withLineEnds(text.slice(start, stop), format);
  }
  yield end;
}

function needsLastBreak(buffer: TextBuffer, last: number, binary: boolean): boolean {
  const { endofline, fixendofline } = buffer.options;
  if (binary && last === buffer.state.get(DiskState).lineWithoutBreak) return false;
  return endofline || last < buffer.lineCount || (fixendofline && !binary);
}

function failToConvert(codec: Codec, piece: Piece, first: number): never {
  const line = first + piece.text.split('\n').findIndex((text) => codec.encode(text) === undefined);
  return fail(E.conversionFailedInLine(line));
}

/** Hands the bytes to `sink` a chunk at a time. A character that the encoding lacks stops it with E513. */
export function encode(buffer: TextBuffer, request: EncodeRequest, sink: ByteSink): Encoded {
  const { editor, options } = buffer;
  const encoding = request.encoding ?? canonicalEncoding(options.fileencoding);
  const codec = codecFor(editor, encoding);
  if (codec) return { ...encodeWith(codec, buffer, request, sink), conversion: codec === UTF8 ? 'none' : 'done' };
  if (editor.options.charconvert === '') {
    if (!request.force) fail(E.cannotConvert);
    return { ...encodeWith(UTF8, buffer, request, sink), conversion: 'impossible' };
  }
  const parts: (Bytes | Buffer)[] = [];
  const encoded = encodeWith(UTF8, buffer, request, (data) => parts.push(data));
  const converted = convertByExpression(editor, (write) => parts.forEach((part) => write(part)), 'utf-8', encoding);
  sink(converted ?? fail(E.conversionFailed));
  return { ...encoded, conversion: 'done' };
}

function encodeWith(
  codec: Codec,
  buffer: TextBuffer,
  request: EncodeRequest,
  sink: ByteSink,
): Omit<Encoded, 'conversion'> {
  const { editor, options } = buffer;
  const { first, last } = request.range;
  const binary = request.binary ?? options.binary;
  const format = request.format ?? (!binary && isFileFormat(options.fileformat) ? options.fileformat : 'unix');
  const pieces = buffer.isEmpty ? [] : buffer.text.chunks(first, last);
  const endsWithBreak = pieces.length === 0 || needsLastBreak(buffer, last, binary);
  const bom = options.bomb && !binary && !request.appends ? codec.bom : '';
  const trailer = options.endoffile && !options.fixendofline ? CTRL_Z : '';
  const isPlain = codec === UTF8 && format === 'unix';
  let byteCount = bom.length + trailer.length;
  let line = first;
  if (bom) sink(bom);
  for (const piece of pieces) {
    const end = endsWithBreak || line + piece.lineCount <= last ? LINE_ENDS[format] : '';
    for (const text of isPlain ? [piece.text, end] : convertedSlices(piece.text, format, end)) {
      sink(codec.encode(text) ?? failToConvert(codec, piece, line));
      byteCount += text.length;
    }
    line += piece.lineCount;
    if (line <= last) editor.poll();
  }
  if (trailer) sink(codec.encode(trailer) ?? trailer);
  return { format, lineCount: line - first, byteCount, endsWithBreak };
}
