// The members of zip and tar files. Only the bytes that are asked for are read, and nothing is ever put on the disk.
// The libraries for these formats are asynchronous or want the whole file in memory.
import { type Bytes, fromBuffer } from '../../base/bytes.ts';
import type { Editor } from '../../editor/editor.ts';
import { type ByteSource, readFully } from '../../files/byte-source.ts';
import { codecFor, UTF8 } from '../../files/encodings.ts';
import type { Unpacked } from '../../files/packing.ts';
import { checksumOf } from '../../files/records.ts';
import { COMPRESSIONS, expand, inflate, tooLarge, unpackLimit, unreadable } from './formats.ts';

export interface ArchiveMember {
  /** That of a folder ends with a slash. */
  readonly name: Bytes;
  read(): Unpacked;
}

export interface ArchiveContents {
  readonly members: readonly ArchiveMember[];
  /** Why there may be more members than these. */
  readonly problem?: Bytes;
}

function readStretch(editor: Editor, source: ByteSource, at: number, size: number): Unpacked {
  if (size > unpackLimit(editor)) return tooLarge(unpackLimit(editor));
  const bytes = readFully(source, at, size);
  return { bytes, problem: bytes.length < size ? 'is cut short' : undefined };
}

const ZIP_END = 'PK\x05\x06';
const ZIP_END_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
const ZIP64_END = 'PK\x06\x06';
/** With the pointer that follows it. */
const ZIP64_END_BYTES = 76;
const ZIP_ENTRY = 'PK\x01\x02';
const ZIP_ENTRY_BYTES = 46;
const ZIP_HEADER_BYTES = 30;
/** A field with this value has its real one in the zip64 extension. */
const WIDENED = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const ZIP_METHODS: Readonly<Record<number, Bytes>> = { 12: 'bzip2', 93: 'zstd', 95: 'xz' };

const startsWith = (bytes: Buffer, at: number, mark: Bytes): boolean =>
  at >= 0 && bytes.toString('latin1', at, at + mark.length) === mark;

const wide = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

/** The list of members, which ends a zip file. Its offsets leave out the `shift` bytes of a program before it. */
function zipDirectory(source: ByteSource, size: number): { at: number; length: number; shift: number } | undefined {
  const tailAt = Math.max(0, size - ZIP64_END_BYTES - ZIP_END_BYTES - LONGEST_COMMENT);
  const tail = readFully(source, tailAt, size - tailAt);
  const end = tail.length < ZIP_END_BYTES ? -1 : tail.lastIndexOf(ZIP_END, tail.length - ZIP_END_BYTES, 'latin1');
  if (end < 0) return undefined;
  const wideEnd = end - ZIP64_END_BYTES;
  const [stop, length, offset] = startsWith(tail, wideEnd, ZIP64_END)
    ? [wideEnd, wide(tail, wideEnd + 40), wide(tail, wideEnd + 48)]
    : [end, tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const at = tailAt + stop - length;
  return at >= offset ? { at, length, shift: at - offset } : undefined;
}

/** The size, the packed size and the offset of a member. */
function zipPlace(entry: Buffer, extensions: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extensions.length && extensions.readUInt16LE(at) !== 1) at += 4 + extensions.readUInt16LE(at + 2);
  let next = at - 4;
  const widen = (value: number): number =>
    value === WIDENED && (next += 8) + 8 <= extensions.length ? wide(extensions, next) : value;
  return [24, 20, 42].map((field) => widen(entry.readUInt32LE(field)));
}

function expandZipped(editor: Editor, method: number, packed: Buffer): Unpacked {
  if (method === STORED) return { bytes: packed };
  if (method === DEFLATED) return inflate(editor, packed, 'inflateRawSync');
  const compression = COMPRESSIONS.find(({ name }) => name === ZIP_METHODS[method]);
  return compression ? expand(editor, compression, packed) : unreadable(`is packed by an unknown method (${method})`);
}

function readZipped(editor: Editor, source: ByteSource, entry: Buffer, [size, packedSize, at]: number[]): Unpacked {
  if (entry.readUInt16LE(8) & 1) return unreadable('is encrypted');
  if (size > unpackLimit(editor)) return tooLarge(unpackLimit(editor));
  const header = Number.isSafeInteger(at) ? readFully(source, at, ZIP_HEADER_BYTES) : Buffer.alloc(0);
  if (header.length < ZIP_HEADER_BYTES) return unreadable('is damaged');
  const start = at + ZIP_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = readStretch(editor, source, start, packedSize);
  const expanded = packed.problem
    ? unreadable(packed.problem)
    : expandZipped(editor, entry.readUInt16LE(10), packed.bytes);
  const isWhole = expanded.problem !== undefined || checksumOf(editor, [expanded.bytes]) === entry.readUInt32LE(16);
  return isWhole ? expanded : { ...expanded, problem: 'is damaged' };
}

/** Undefined when it is no zip file. */
export function zipContents(editor: Editor, source: ByteSource, size: number): ArchiveContents | undefined {
  const directory = zipDirectory(source, size);
  if (!directory) return undefined;
  const { bytes, problem } = readStretch(editor, source, directory.at, directory.length);
  const members: ArchiveMember[] = [];
  let at = 0;
  while (at + ZIP_ENTRY_BYTES <= bytes.length && startsWith(bytes, at, ZIP_ENTRY)) {
    editor.checkInterrupt();
    const entry = bytes.subarray(at, (at += ZIP_ENTRY_BYTES));
    const [name, extensions] = [28, 30, 32].map((field) => bytes.subarray(at, (at += entry.readUInt16LE(field))));
    const [length, packedLength, offset] = zipPlace(entry, extensions);
    members.push({
      name: UTF8.decode(name) ?? codecFor(editor, 'cp437')?.decode(name) ?? fromBuffer(name),
      read: () => readZipped(editor, source, entry, [length, packedLength, offset + directory.shift]),
    });
  }
  return { members, problem: problem ?? (at === bytes.length ? undefined : 'is damaged') };
}

const TAR_BLOCK = 512;
const LONGEST_TAR_NOTE = 1 << 20;

const tarText = (bytes: Buffer, at = 0, length = bytes.length): Bytes =>
  bytes.toString('latin1', at, at + length).split('\0', 1)[0];

/** Octal digits, or after a set first bit, bytes. */
function tarNumber(header: Buffer, at: number, length: number): number {
  if (header[at] < 0x80) return parseInt(tarText(header, at, length).trim() || '0', 8);
  return header.subarray(at + 1, at + length).reduce((value, byte) => value * 256 + byte, 0);
}

/** The sum takes its own eight bytes for blanks. */
const isTarHeader = (header: Buffer): boolean =>
  header.length === TAR_BLOCK &&
  tarNumber(header, 148, 8) === header.reduce((sum, byte, at) => sum + (at >= 148 && at < 156 ? 32 : byte), 0);

/** What a member of one of these types says about the next: GNU's long names, and the `LENGTH key=value` lines of pax. */
function readTarNote(type: Bytes, body: Buffer, notes: Map<Bytes, Bytes>): void {
  if (type === 'L' || type === 'K') notes.set(type === 'L' ? 'path' : 'linkpath', tarText(body));
  for (let at = 0, length; type === 'x' && (length = parseInt(tarText(body, at, 8), 10)) > 0; at += length) {
    const [, key, value] = /^\d+ ([^=]*)=(.*)\n$/s.exec(body.toString('latin1', at, at + length)) ?? [];
    if (key) notes.set(key, value);
  }
}

function tarMember(
  header: Buffer,
  notes: ReadonlyMap<Bytes, Bytes>,
  content: () => Unpacked,
  earlier: ReadonlyMap<Bytes, ArchiveMember>,
): ArchiveMember {
  const type = tarText(header, 156, 1) || '0';
  const folder = startsWith(header, 257, 'ustar\0') ? tarText(header, 345, 155) : '';
  const name =
    notes.get('GNU.sparse.name') ?? notes.get('path') ?? `${folder && `${folder}/`}${tarText(header, 0, 100)}`;
  const target = notes.get('linkpath') ?? tarText(header, 157, 100);
  const twin = type === '1' ? earlier.get(target) : undefined;
  const isSparse = [...notes.keys()].some((key) => key.startsWith('GNU.sparse.'));
  if (twin || ('07'.includes(type) && !isSparse)) return { name, read: twin?.read ?? content };
  const problem = '12'.includes(type) ? `is a link to ${target}` : 'is no plain file';
  return { name: type === '5' ? name.replace(/\/?$/, '/') : name, read: () => unreadable(problem) };
}

/** Undefined when it is no tar file. Of members with one name, the last counts. */
export function tarContents(editor: Editor, source: ByteSource): ArchiveContents | undefined {
  const members = new Map<Bytes, ArchiveMember>();
  let notes = new Map<Bytes, Bytes>();
  for (let at = 0; ;) {
    editor.checkInterrupt();
    const header = readFully(source, at, TAR_BLOCK);
    const type = tarText(header, 156, 1);
    const isNote = /[LKxg]/.test(type);
    const size = Number((isNote ? undefined : notes.get('size')) ?? tarNumber(header, 124, 12));
    if (!isTarHeader(header) || !(size >= 0) || !Number.isSafeInteger(at + size + 2 * TAR_BLOCK)) {
      const isEnd = header.length === TAR_BLOCK && header.every((byte) => byte === 0);
      return at > 0 || isEnd
        ? { members: [...members.values()], problem: isEnd ? undefined : 'is damaged' }
        : undefined;
    }
    const start = at + TAR_BLOCK;
    at = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
    if (isNote) readTarNote(type, readFully(source, start, Math.min(size, LONGEST_TAR_NOTE)), notes);
    else {
      const member = tarMember(header, notes, () => readStretch(editor, source, start, size), members);
      members.set(member.name, member);
      notes = new Map();
    }
  }
}
