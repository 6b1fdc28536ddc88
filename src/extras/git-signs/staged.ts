// A file's text in git's index, in the form that it has in the work tree, and the way back into the index.
// Between the two lie the attributes `filter`, `working-tree-encoding`, `ident`, `text` and `eol`.
import { type Bytes, fromBuffer, toBuffer } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { tailOf } from '../../editor/files/paths.ts';
import type { Hunk } from '../../features/diff/index.ts';
import { splitAfter } from '../../files/decode.ts';
import { encode } from '../../files/encode.ts';
import { BINARY, canonicalEncoding, codecFor, encodingByBom } from '../../files/encodings.ts';
import type { FileFormat } from '../../files/file-options.ts';
import { readOutput } from '../../files/read-file.ts';
import { readBytes } from '../../files/whole-file.ts';
import { type GitDialogue, runGit } from './git.ts';

/** Comparing more than this would be felt while typing. */
export const MOST_TRACKED_BYTES = 4_000_000;

/** What git does to a file on its way into the index or out of it, besides changing line ends. */
interface GitConversion {
  readonly filter?: { readonly name: Bytes; readonly keys: readonly Bytes[]; readonly isUsersOwn: boolean };
  readonly recodes: boolean;
  readonly hasIdent: boolean;
}

export interface Staged {
  readonly bytes: Bytes;
  readonly lines: readonly Bytes[];
  readonly format: FileFormat;
  readonly encoding: Bytes;
  readonly conversion: GitConversion;
  /** The index has CRLF line ends, so git does not take them out of this file. */
  readonly keepsCr: boolean;
}

/** Output with `-z` comes in words that end with a NUL. */
const wordsOf = (output: Bytes): Bytes[] => output.split('\0').slice(0, -1);

/** A filter that no config defines does nothing. Git LFS, however it is set up, runs and fetches what a repository says. */
function* askFilter(name: Bytes): GitDialogue<GitConversion['filter']> {
  const config = yield ['config', '--show-scope', '-z', '--list'];
  if (config === undefined) return { name, keys: [], isUsersOwn: false };
  const prefix = `filter.${name}.`;
  const settings = wordsOf(config).flatMap((word, index, words) =>
    index % 2 === 1 && word.startsWith(prefix)
      ? { key: word.slice(prefix.length).split('\n')[0], scope: words[index - 1] }
      : [],
  );
  const isUsersOwn = name !== 'lfs' && settings.every(({ scope }) => scope === 'global' || scope === 'system');
  return settings.length > 0 ? { name, keys: settings.map(({ key }) => key), isUsersOwn } : undefined;
}

function* askConversion(file: Bytes): GitDialogue<GitConversion | undefined> {
  const output = yield ['check-attr', '-z', 'filter', 'working-tree-encoding', 'ident', '--', file];
  if (output === undefined) return undefined;
  const [filter, encoding, ident] = wordsOf(output).filter((_, index) => index % 3 === 2);
  const isGiven = (value: Bytes): boolean => value !== 'unspecified' && value !== 'unset';
  const recodes = isGiven(encoding);
  // A filter can also be called "unset", and would run along with the change of encoding.
  return {
    filter: isGiven(filter) || recodes ? yield* askFilter(filter) : undefined,
    recodes,
    hasIdent: isGiven(ident),
  };
}

/** Unless it is required, git passes over a filter that fails, and takes the text as it is. */
const requiring = ({ filter }: GitConversion, step: 'clean' | 'smudge'): Bytes[] =>
  filter?.keys.some((key) => key === step || key === 'process') ? ['-c', `filter.${filter.name}.required=true`] : [];

function parse(
  { editor, options }: TextBuffer,
  bytes: Bytes,
  conversion: GitConversion,
  keepsCr: boolean,
): Staged | undefined {
  const { binary, fileformat } = options;
  const encoding = (binary ? undefined : encodingByBom(bytes)) ?? canonicalEncoding(options.fileencoding);
  if (bytes.length > MOST_TRACKED_BYTES || !codecFor(editor, encoding)) return undefined;
  const isMac = fileformat === 'mac' && !binary;
  const read = readOutput(editor, bytes, {
    encoding,
    binary,
    format: isMac ? 'mac' : 'unix',
    bad: 'keep',
  }).passage.lines();
  if (read.some((line) => line.includes('\0'))) return undefined;
  const hasCr = read.some((line) => line.endsWith('\r'));
  const isDos = fileformat === 'dos' && !binary && hasCr;
  const lines = isDos || (hasCr && !keepsCr) ? read.map((line) => line.replace(/\r$/, '')) : read;
  return { bytes, lines, format: isMac ? 'mac' : isDos ? 'dos' : 'unix', encoding, conversion, keepsCr };
}

/** A filter that the repository's config names runs only with `mayFilter`. */
export function* askStaged(buffer: TextBuffer, mayFilter: boolean): GitDialogue<Staged | undefined> {
  const { editor, path } = buffer;
  const object = `:./${tailOf(path)}`;
  const blob = yield ['cat-file', 'blob', object];
  const conversion = blob !== undefined && blob.length <= MOST_TRACKED_BYTES && (yield* askConversion(tailOf(path)));
  if (!conversion) return undefined;
  const { filter, recodes } = conversion;
  const keepsCr = !filter && blob.includes('\r\n');
  // A file that equals its blob shows that there is nothing to convert.
  const isPlain = (!filter && !recodes) || readBytes(editor, path, blob.length + 1) === blob;
  if (isPlain) return parse(buffer, blob, conversion, keepsCr);
  if (filter && !filter.isUsersOwn && !mayFilter) return undefined;
  const bytes = yield [...requiring(conversion, 'smudge'), 'cat-file', '--filters', object];
  return bytes === undefined ? undefined : parse(buffer, bytes, conversion, keepsCr);
}

/** The lines less what git leaves out of the index. */
export function comparable(lines: readonly Bytes[], { keepsCr, conversion }: Staged): readonly Bytes[] {
  const ended = keepsCr ? lines : lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line));
  return conversion.hasIdent ? ended.map((line) => line.replace(/\$Id:[^$]*\$/g, '$Id$$')) : ended;
}

/** The staged bytes with one hunk as the buffer has it. All other lines keep their bytes. */
function withHunk(buffer: TextBuffer, { bytes, format, encoding }: Staged, [old, fresh]: Hunk): Bytes {
  const codec = (buffer.options.binary ? undefined : codecFor(buffer.editor, encoding)) ?? BINARY;
  const asText = (data: Bytes | Buffer = ''): Bytes => (typeof data === 'string' ? data : fromBuffer(data));
  const newline = asText(codec.encode(format === 'mac' ? '\r' : '\n'));
  const bom = bytes.startsWith(codec.bom) ? codec.bom : '';
  const lines = [...splitAfter(toBuffer(bytes.slice(bom.length)), newline)].map(asText);
  const parts = lines.slice(0, old.start - 1);
  if (parts.at(-1)?.endsWith(newline) === false) parts.push(format === 'dos' ? asText(codec.encode('\r\n')) : newline);
  const request = { range: { first: fresh.start, last: fresh.end - 1 }, format, encoding, appends: true };
  if (fresh.end > fresh.start) encode(buffer, request, (data) => parts.push(asText(data)));
  return bom + parts.join('') + lines.slice(old.end - 1).join('');
}

/** The text goes the way of `git add`. */
export function stageHunk(buffer: TextBuffer, staged: Staged, hunk: Hunk): void {
  const { editor, path } = buffer;
  const { conversion, keepsCr } = staged;
  const git = (args: Bytes[], input?: Bytes, settings: Bytes[] = []): Bytes =>
    runGit(editor, path, [...settings, ...args], input) ?? fail(`git ${args[0]} failed, so nothing was staged`);
  const entry = git(['ls-files', '--stage', '--full-name', '-z', '--', tailOf(path)]);
  // Unlike `git add`, hash-object does not look whether the index has CRLF already.
  const isVerbatim = keepsCr && !conversion.recodes && !conversion.hasIdent;
  const object = git(
    ['hash-object', '-w', '--stdin', isVerbatim ? '--no-filters' : `--path=${tailOf(path)}`],
    withHunk(buffer, staged, hunk),
    ['-c', 'core.safecrlf=false', ...requiring(conversion, 'clean')],
  );
  git(['update-index', '-z', '--index-info'], entry.replace(/ \w+/, ` ${object.trim()}`));
}
