// Reading the lines of one tags file that can hold a name.
import type { Editor } from '../../editor/editor.ts';
import { unlessFileError, using } from '../../platform/file-system.ts';
import { type ByteSource, firstBytes, lineChunks, sourceOfFile } from '../../files/byte-source.ts';
import { convertText, encodingByBom } from '../../files/encodings.ts';
import { folderOf, fullPath, isAbsolute, joinPath, shortName } from '../../editor/files/paths.ts';
import { readText } from '../../files/text-file.ts';
import { type Bytes, fromBuffer, isAscii } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

// Searching a sorted tags file by halves, so that only a few of its lines are read.
const PROBE_BYTES = 512;

/** Offsets in the file, each at the start of a line. */
interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** The text from `start` to the end of its line. Empty lines after it count as its own. */
function lineFrom(source: ByteSource, start: number): ByteRange & { readonly text: Bytes } {
  const [chunk] = lineChunks(source, start, '\n', PROBE_BYTES);
  const [text] = /^[^\n]*[\r\n]*/.exec(chunk ? fromBuffer(chunk) : '') ?? [''];
  return { start, end: start + text.length, text };
}

/**
 * Narrows the file down to a stretch that holds every line whose key is `wanted`; an empty one when it meets none.
 * It also says whether the keys that it met were in order.
 */
function bisect(
  source: ByteSource,
  size: number,
  wanted: Bytes,
  keyOf: (line: Bytes) => Bytes,
): ByteRange & { readonly isSorted: boolean } {
  const found = { start: 0, end: size, isSorted: true };
  let [lowest, highest] = ['', '\xff'];
  while (found.start < found.end) {
    const middle = lineFrom(source, Math.floor((found.start + found.end) / 2)).end;
    const { start, end, text } = lineFrom(source, middle < found.end ? middle : found.start);
    const key = keyOf(text);
    found.isSorted &&= key.charAt(0) >= lowest && key.charAt(0) <= highest;
    if (key === wanted || text === '') break;
    if (key < wanted) [found.start, lowest] = [end, key.charAt(0)];
    else [found.end, highest] = [start, key.charAt(0)];
  }
  return found;
}

const HEADER_BYTES = 4096;
const MAX_INCLUDE_DEPTH = 10;

/** What is known of the names that are looked for. */
export interface Lead {
  /** They all start with this; '' when nothing is known. */
  readonly start: Bytes;
  readonly isWholeName: boolean;
  readonly anyCase: boolean;
  accepts(name: Bytes): boolean;
}

interface TagLine {
  readonly tagsFile: Bytes;
  readonly name: Bytes;
  /** As it is written. */
  readonly file: Bytes;
  /** The address and the fields. */
  readonly rest: Bytes;
}

const failAsMalformed = (path: Bytes): never => fail(E.formatErrorInTagsFile(path));

const headerValue = (header: Bytes, name: string): Bytes | undefined =>
  new RegExp(`^!_TAG_FILE_${name}\t([^\t\r\n]*)`, 'm').exec(header)?.[1];

const inCapitals = (text: Bytes): Bytes => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());

function lineFinder({ start, anyCase }: Lead): RegExp {
  const literal = anyCase && !isAscii(start) ? '' : start.replace(/[^\w\x80-\xff]/g, '\\$&');
  return new RegExp(
    `^(?=${literal})(?!!_TAG_)([^\\t\\r\\n]+)(?:\\t([^\\t\\n]*)\\t([^\\r\\n]*))?`,
    anyCase ? 'gim' : 'gm',
  );
}

function* linesIn(chunks: Iterable<Bytes>, tagsFile: Bytes, lead: Lead): Generator<TagLine> {
  const finder = lineFinder(lead);
  for (const chunk of chunks) {
    for (const [, name, file, rest] of chunk.matchAll(finder)) {
      yield rest ? { tagsFile, name, file, rest } : failAsMalformed(tagsFile);
    }
  }
}

function* chunksOf(editor: Editor, source: ByteSource, { start, end }: ByteRange): Generator<Bytes> {
  const upToEnd: ByteSource = (into, at) => (at < end ? source(into.subarray(0, end - at), at) : 0);
  for (const chunk of lineChunks(upToEnd, start, '\n')) {
    editor.poll();
    yield fromBuffer(chunk);
  }
}

/** A file is taken to be sorted unless its header denies that; a "2" there means sorted with case ignored. */
function stretchToRead(editor: Editor, path: Bytes, source: ByteSource, header: Bytes, lead: Lead): ByteRange {
  const size = editor.host.files.info(path)?.size || Infinity;
  const order = headerValue(header, 'SORTED') ?? '1';
  const isSortedForThis = order === '2' || (order === '1' && !lead.anyCase);
  if (!isSortedForThis || !editor.options.tagbsearch || !lead.start || size === Infinity)
    return { start: 0, end: size };
  const folded = (name: Bytes): Bytes => (order === '2' ? inCapitals(name) : name);
  const keyOf = (line: Bytes): Bytes => {
    const name = line.includes('\t') ? line.slice(0, line.indexOf('\t')) : failAsMalformed(path);
    return folded(lead.isWholeName ? name : name.slice(0, lead.start.length));
  };
  const found = bisect(source, size, folded(lead.start), keyOf);
  if (!found.isSorted) editor.error(E.tagsFileNotSorted(path));
  return found;
}

/** In the format of Emacs, a form feed starts the section of a file. A tag without a name is the last word of its text. */
function* emacsLines(editor: Editor, tagsFile: Bytes, lead: Lead, depth: number): Generator<TagLine> {
  for (const section of (readText(editor, tagsFile) ?? '').split('\f\n')) {
    const [heading, ...lines] = section.split('\n').filter((line) => line !== '');
    const [, file = heading, size] = /^(.*),(.*)$/.exec(heading ?? '') ?? [];
    if (size === 'include' && depth < MAX_INCLUDE_DEPTH) {
      const path = isAbsolute(file) ? file : joinPath(folderOf(fullPath(editor, tagsFile)), file);
      yield* tagLines(editor, shortName(editor, path), lead, depth + 1);
    }
    for (const line of lines) {
      const [, text = '', given, rest] = /^(.*)\x7f(?:(.*)\x01)?(\d+,\d*)$/.exec(line) ?? [];
      const name = given ?? /([\w\x80-\xff]+)[^\w\x80-\xff]*$/.exec(text)?.[1];
      if (name) yield { tagsFile, name, file, rest };
      else if (!line.includes('\x7f')) failAsMalformed(tagsFile);
    }
  }
}

function linesOfSource(editor: Editor, path: Bytes, source: ByteSource, lead: Lead, depth: number): Iterable<TagLine> {
  const header = firstBytes(source, HEADER_BYTES);
  const encoding = headerValue(header, 'ENCODING') ?? 'utf-8';
  if (header[0] === '\f') return emacsLines(editor, path, lead, depth);
  if (/^utf-?8$/i.test(encoding) && !encodingByBom(header)) {
    return linesIn(chunksOf(editor, source, stretchToRead(editor, path, source, header, lead)), path, lead);
  }
  const text = readText(editor, path) ?? '';
  return linesIn([convertText(editor, text, encoding, 'utf-8') ?? text], path, lead);
}

/** A malformed line is reported, and ends the reading of its file. */
export function tagLines(editor: Editor, path: Bytes, lead: Lead, depth = 0): TagLine[] {
  const file = unlessFileError(() => editor.host.files.open(path, 'read'));
  const lines: TagLine[] = [];
  if (!file) return lines;
  if (editor.options.verbose >= 5) editor.messages.trace(`Searching tags file ${path}`);
  editor.errors.attempt(() =>
    using(file, () => {
      for (const line of linesOfSource(editor, path, sourceOfFile(editor, file), lead, depth)) {
        if (lead.accepts(line.name)) lines.push(line);
      }
    }),
  );
  return lines;
}
