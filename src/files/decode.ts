// From a file's bytes to lines: tries each of 'fileencodings' and 'fileformats' until one fits.
import type { Bytes } from '../base/bytes.ts';
import { Interrupt } from '../base/errors.ts';
import type { Lines } from '../text/lines.ts';
import type { Editor } from '../editor/editor.ts';
import { type ByteSource, firstBytes, lineChunks, readerAt, readRest, sourceOfBuffer } from './byte-source.ts';
import { convertByExpression } from './charconvert.ts';
import { BINARY, canonicalEncoding, type Codec, codecFor, decodeLoosely, encodingByBom, UTF8 } from './encodings.ts';
import { type FileFormat, type FileOptions, isFileFormat } from './file-options.ts';
import { LineCutter, SLICE_BYTES } from './line-ends.ts';

export interface Decoded {
  readonly passage: Lines;
  readonly format: FileFormat;
  readonly encoding: Bytes;
  readonly hasBom: boolean;
  readonly endsWithBreak: boolean;
  readonly endsWithCtrlZ: boolean;
  /** After conversion, as the message gives it. */
  readonly byteCount: number;
  readonly lacksCr: boolean;
  readonly conversion: 'none' | 'done' | 'impossible';
  /** The first line with a byte that the encoding does not have; 0 for none. */
  readonly badLine: number;
  /** CTRL-C stopped the reading. */
  readonly isPartial: boolean;
}

export interface DecodeRequest extends FileOptions {
  /** Called with the first lines when more are to come. */
  readonly onFirstChunk?: (passage: Lines) => void;
}

/** One way to read the file. Unless it is the last resort, the first bad byte ends it. */
interface Attempt {
  readonly encoding: Bytes;
  readonly codec: Codec;
  readonly formats: readonly FileFormat[];
  readonly isLastResort: boolean;
}

export function decode(editor: Editor, source: ByteSource, request: DecodeRequest): Decoded {
  const binary = request.binary ?? editor.buffer.options.binary;
  const formats = request.format ? [request.format] : binary ? (['unix'] as const) : formatsToTry(editor);
  const attempt = (encoding: Bytes, codec: Codec, isLastResort: boolean): Decoded | undefined =>
    new Decoding(editor, source, request, { encoding, codec, formats, isLastResort }).run();
  const forced = request.encoding ?? (binary ? '' : editor.options.fileencodings ? undefined : ownEncoding(editor));
  for (const encoding of forced === undefined ? encodingsToTry(editor, source) : []) {
    const codec = codecFor(editor, encoding);
    const decoded = codec ? attempt(encoding, codec, false) : decodeByExpression(editor, source, request, encoding);
    if (decoded) return decoded;
  }
  const codec = binary && !forced ? BINARY : codecFor(editor, forced ?? '');
  const converted = codec ? undefined : decodeByExpression(editor, source, request, forced ?? '');
  if (converted) return converted;
  // The last resort takes any bytes.
  const decoded = attempt(forced ?? '', codec ?? UTF8, true) as Decoded;
  return codec ? decoded : { ...decoded, encoding: '', conversion: 'impossible' };
}

function decodeByExpression(
  editor: Editor,
  source: ByteSource,
  request: DecodeRequest,
  encoding: Bytes,
): Decoded | undefined {
  const text = convertByExpression(editor, (sink) => sink(readRest(editor, readerAt(source, 0))), encoding, 'utf-8');
  return (
    text && { ...decode(editor, sourceOfBuffer(text), { ...request, encoding: '' }), encoding, conversion: 'done' }
  );
}

const ownEncoding = (editor: Editor): Bytes => canonicalEncoding(editor.buffer.options.fileencoding);

function formatsToTry({ options, buffer }: Editor): FileFormat[] {
  return (options.fileformats || buffer.options.fileformat).split(',').filter(isFileFormat);
}

const encodingsToTry = (editor: Editor, source: ByteSource): Bytes[] =>
  editor.options.fileencodings
    .split(',')
    .flatMap((name) => (name === 'ucs-bom' ? (encodingByBom(firstBytes(source, 4)) ?? []) : canonicalEncoding(name)));

const converts = (codec: Codec): boolean => codec !== UTF8 && codec !== BINARY;

class Decoding {
  private readonly lines: LineCutter;
  private readonly hasBom: boolean;
  private badLine = 0;

  constructor(
    private readonly editor: Editor,
    private readonly source: ByteSource,
    private readonly request: DecodeRequest,
    private readonly attempt: Attempt,
  ) {
    const { bom } = attempt.codec;
    this.lines = new LineCutter(attempt.formats);
    this.hasBom = bom !== '' && firstBytes(source, bom.length) === bom;
  }

  run(): Decoded | undefined {
    const { editor, source, request, attempt, lines } = this;
    let count = 0;
    for (const chunk of lineChunks(source, this.hasBom ? attempt.codec.bom.length : 0, attempt.codec.newline)) {
      if (++count === 2) request.onFirstChunk?.(lines.passage());
      if (count > 2 && this.isInterrupted()) return this.result(true);
      if (!this.add(chunk)) return undefined;
      if (lines.lacksCr && attempt.formats.includes('unix')) {
        return new Decoding(editor, source, request, { ...attempt, formats: ['unix'] }).run();
      }
    }
    return this.result(false);
  }

  /** False when the chunk shows that the encoding is wrong. */
  private add(chunk: Buffer): boolean {
    const { attempt, lines } = this;
    const { codec } = attempt;
    const isWhole = lines.byteCount === 0 || (lines.format === 'unix' && !converts(codec));
    for (const part of isWhole ? [chunk] : lineChunks(sourceOfBuffer(chunk), 0, codec.newline, SLICE_BYTES)) {
      const text = codec.decode(part);
      if (text !== undefined) lines.add(text);
      else if (attempt.isLastResort) this.addDamaged(part);
      else return false;
    }
    return true;
  }

  private isInterrupted(): boolean {
    try {
      this.editor.poll();
      return false;
    } catch (thrown) {
      if (thrown instanceof Interrupt) return true;
      throw thrown;
    }
  }

  /** Only the lines that hold a bad byte go the slow way. */
  private addDamaged(chunk: Buffer): void {
    const { codec } = this.attempt;
    const { bad = '?' } = this.request;
    const replace = (unit: Bytes): Bytes => (bad === 'keep' ? unit : bad === 'drop' ? '' : bad);
    const texts: Bytes[] = [];
    for (const line of splitAfter(chunk, codec.newline)) {
      const text = codec.decode(line);
      if (text === undefined) this.badLine ||= this.lines.lineCount + texts.length + 1;
      texts.push(text ?? decodeLoosely(codec, line, replace));
    }
    this.lines.add(texts.join(''));
  }

  private result(isPartial: boolean): Decoded {
    const { format, endsWithBreak, endsWithCtrlZ, lacksCr } = this.lines;
    const { encoding, codec } = this.attempt;
    const { hasBom, badLine } = this;
    const byteCount = this.lines.byteCount + (hasBom ? codec.bom.length : 0);
    const conversion = converts(codec) ? 'done' : 'none';
    const ends = { format, endsWithBreak, endsWithCtrlZ, lacksCr };
    return { passage: this.lines.passage(), ...ends, encoding, hasBom, byteCount, conversion, badLine, isPartial };
  }
}

/** Each line with its line break. */
export function* splitAfter(chunk: Buffer, newline: Bytes): Generator<Buffer> {
  for (let start = 0, end = 0; start < chunk.length; start = end) {
    let at = chunk.indexOf(newline, start, 'latin1');
    while (at > 0 && at % newline.length !== 0) at = chunk.indexOf(newline, at + 1, 'latin1');
    end = at < 0 ? chunk.length : at + newline.length;
    yield chunk.subarray(start, end);
  }
}
