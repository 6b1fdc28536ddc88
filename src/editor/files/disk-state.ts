// What a buffer knows about its file.
import type { Bytes } from '../../base/bytes.ts';
import type { TextBuffer } from '../buffer.ts';
import type { FileInfo } from '../../platform/file-system.ts';
import { Signal } from '../../base/signal.ts';
import { Providers } from '../../base/providers.ts';

/** The options that change a file's bytes though its text stays the same. */
export const FORMAT_OPTIONS = ['fileformat', 'fileencoding', 'bomb', 'endofline', 'endoffile'] as const;

type Format = Pick<TextBuffer['options'], (typeof FORMAT_OPTIONS)[number]>;

export function formatOf({ options }: TextBuffer): Format {
  const { fileformat, fileencoding, bomb, endofline, endoffile } = options;
  return { fileformat, fileencoding, bomb, endofline, endoffile };
}

/** The `++opt` arguments with which a file gives a certain text. */
export interface FileReading {
  readonly encoding: Bytes;
  readonly format: 'unix' | 'dos' | 'mac';
  readonly binary: boolean;
  readonly bad: Bytes;
}

export class DiskState {
  /** The file as it was when last read or written; undefined when there was none. */
  info: FileInfo | undefined = undefined;
  /** The file as it was when the user was last told of a change to it. */
  noticed: FileInfo | undefined = undefined;
  /** The format in which it was last read or written. */
  format: Format | undefined = undefined;
  /** How the file gives the text that was last read or written; undefined where that takes a key or a program. */
  reading: FileReading | undefined = undefined;
  /** While only a format option makes the buffer modified: tells whether the text is still, or again, as it was then. */
  isTextUnchanged: (() => boolean) | undefined = undefined;
  /** `:set modified` was used, which outlasts the end of loading as a change to the text does not. */
  wasSetModified = false;
  /** There was no such file when editing started. */
  isNew = false;
  /** The buffer got its name after it got its text. */
  isNotEdited = false;
  /** The file could not be read to its end, so the text must not replace it. */
  isPartial = false;
  /** The last line read had no line break, which a binary write right after keeps so; 0 for none. */
  lineWithoutBreak = 0;

  /** Notes that the buffer and the file now hold the same. */
  settle(buffer: TextBuffer): void {
    this.info = this.noticed = buffer.editor.host.files.info(buffer.path);
    this.format = formatOf(buffer);
    this.isTextUnchanged = undefined;
  }
}

/** A time that was set again, as after a write that was taken back, has lost its nanoseconds. */
export const isSameTime = (aMs: number, bMs: number): boolean => Math.abs(aMs - bMs) < 0.002;

export const hasSameContent = (a: FileInfo, b: FileInfo): boolean =>
  isSameTime(a.modifiedMs, b.modifiedMs) && a.size === b.size;

const NAMES_NO_FILE: readonly Bytes[] = ['nofile', 'acwrite', 'terminal', 'prompt', 'popup'];
const NEVER_READ: readonly Bytes[] = ['nofile', 'quickfix', 'terminal', 'prompt', 'popup'];
const NEVER_WRITTEN: readonly Bytes[] = ['nofile', 'nowrite', 'terminal', 'prompt', 'popup'];

/** By 'buftype', the buffer's name is only a label. */
export const namesNoFile = ({ options }: TextBuffer): boolean => NAMES_NO_FILE.includes(options.buftype);

export const isNeverRead = ({ options }: TextBuffer): boolean => NEVER_READ.includes(options.buftype);

export const isNeverWritten = ({ options }: TextBuffer): boolean => NEVER_WRITTEN.includes(options.buftype);

export class FileEvents {
  /** The buffer whose file is being read again after an outside change. */
  rereading: TextBuffer | undefined = undefined;
  /** Each fills a buffer whose file is a folder, and says whether it did. */
  readonly folderReaders = new Providers<(buffer: TextBuffer) => boolean>();
  /** A buffer holds the start of a large file, enough for a first screen. Nothing but drawing may rely on it. */
  readonly onFirstChunk = new Signal<TextBuffer>();
  /** A buffer has its file's text, or none for a new file; the autocommands are still to run. */
  readonly onRead = new Signal<TextBuffer>();
  /** Those have run too. */
  readonly onOpened = new Signal<TextBuffer>();
  /** A buffer has its text from standard input. */
  readonly onInputRead = new Signal<TextBuffer>();
  /** The current buffer's modelines are to be applied. */
  readonly onWantsModelines = new Signal<TextBuffer>();
  /** A buffer has another path. */
  readonly onRenamed = new Signal<TextBuffer>();
  /** A buffer's file is about to be replaced with only a part of its text. */
  readonly onWritingPart = new Signal<TextBuffer>();
  /** The whole buffer was written to its own file. */
  readonly onWritten = new Signal<TextBuffer>();
}
