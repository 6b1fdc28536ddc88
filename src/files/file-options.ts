// The `++opt` arguments of the commands that read and write files.
import type { Bytes } from '../base/bytes.ts';
import { toLower } from '../base/case.ts';
import { E, fail } from '../base/errors.ts';
import type { EventSubject } from '../editor/events/autocommands.ts';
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
  if (/^(no)?bin(ary)?$/.test(word)) return { binary: word[0] === 'b' };
  if (word === 'edit') return { edit: true };
  if (word === 'p') return { makesFolders: true };
  const [, name, value] = /^([a-z]+)=(.*)$/s.exec(word) ?? [];
  if ((name === 'ff' || name === 'fileformat') && isFileFormat(value)) return { format: value };
  if (name === 'enc' || name === 'encoding') return { encoding: canonicalEncoding(value) };
  if (name === 'bad' && /^(keep|drop)$/i.test(value)) return { bad: value.toLowerCase() };
  return name === 'bad' && value.length === 1 ? { bad: value } : fail(E.invalidArgument);
}

/** Each word comes without its `++`. */
export const parseFileOptions = (words: readonly Bytes[]): FileOptions => Object.assign({}, ...words.map(parseWord));

/** `v:cmdarg`: the words under their short names and in a fixed order, each after a blank. */
function spellFileOptions(words: readonly Bytes[]): Bytes {
  const { binary, edit, format, bad } = parseFileOptions(words);
  const encoding = words.findLast((word) => word.startsWith('enc'))?.replace(/^\w+/, 'enc');
  const spelled = [
    binary !== undefined && (binary ? 'bin' : 'nobin'),
    edit && 'edit',
    format && `ff=${format}`,
    encoding && toLower(encoding),
    bad && `bad=${bad}`,
  ];
  return spelled.map((word) => (word ? ` ++${word}` : '')).join('');
}

/** The `++opt` words and the `!` of the command that asked for a file. */
export interface FileCommand {
  readonly fileOptions: readonly Bytes[];
  readonly bang: boolean;
}

/** The command as its autocommands see it. */
export const spellCommand = ({ fileOptions, bang }: FileCommand): EventSubject['command'] => ({
  arg: spellFileOptions(fileOptions),
  bang,
});
