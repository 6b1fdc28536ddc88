// The `++opt` arguments of the commands that read and write files.
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { canonicalEncoding } from './encodings.ts';

export type FileFormat = 'unix' | 'dos' | 'mac';

export interface FileOptions {
  readonly format?: FileFormat;
  readonly encoding?: Bytes;
  readonly binary?: boolean;
  /** What becomes of a byte that cannot be converted: 'keep', 'drop', or a char to put in its place. */
  readonly bad?: Bytes;
  /** `:read` sets the buffer's options as `:edit` does. */
  readonly edit?: boolean;
  /** `:write` creates missing folders. */
  readonly makesFolders?: boolean;
}

export const isFileFormat = (name: Bytes): name is FileFormat => name === 'unix' || name === 'dos' || name === 'mac';

function parseWord(word: Bytes): FileOptions {
  const [, name, value] = /^([a-z]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (value === undefined) {
    if (/^(no)?bin(ary)?$/.test(name)) return { binary: name[0] === 'b' };
    if (name === 'edit') return { edit: true };
    if (name === 'p') return { makesFolders: true };
  } else if ((name === 'ff' || name === 'fileformat') && isFileFormat(value)) return { format: value };
  else if (name === 'enc' || name === 'encoding') return { encoding: canonicalEncoding(value) };
  else if (name === 'bad' && /^(keep|drop)$/i.test(value)) return { bad: value.toLowerCase() };
  else if (name === 'bad' && value.length === 1) return { bad: value };
  return fail('E474: Invalid argument');
}

/** Each word comes without its `++`. */
export const parseFileOptions = (words: readonly Bytes[]): FileOptions => Object.assign({}, ...words.map(parseWord));
