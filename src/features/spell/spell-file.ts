// The .spl files that `:mkspell` writes: a line with the version, then JSON. They are not Vim's binary format.
import type { Editor } from '../../editor/editor.ts';
import { unlessFileError } from '../../platform/file-system.ts';
import { glob } from '../../files/glob.ts';
import { fileExists, isFolder, splitPathList } from '../../editor/files/paths.ts';
import { readFile } from '../../files/read-file.ts';
import { readLines, readText } from '../../files/text-file.ts';
import { writeBytes } from '../../files/whole-file.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { type Dictionary, WordList } from './dictionary.ts';
import { Hunspell } from './hunspell.ts';

const HEADER = 'tvim spell 1\n';

/** A word list has no affixes. */
interface Source {
  readonly affixes?: Bytes;
  readonly words: Bytes;
}

/** Reads `stem.aff` and `stem.dic`, in the encoding that the first one names. */
export function readHunspell(editor: Editor, stem: Bytes): Source | undefined {
  const raw = fileExists(editor, `${stem}.dic`) ? readText(editor, `${stem}.aff`) : undefined;
  if (raw === undefined) return undefined;
  const encoding =
    /^SET\s+(\S+)/m
      .exec(raw)?.[1]
      .toLowerCase()
      .replace(/^iso-?8859/, 'iso-8859')
      .replace(/^microsoft-/, '') ?? 'latin1';
  const read = (extension: string): Bytes =>
    readFile(editor, stem + extension, { encoding, bad: 'keep' })
      .passage.lines()
      .join('\n');
  return unlessFileError(() => ({ affixes: read('.aff'), words: read('.dic') }));
}

export const dictionaryOf = (editor: Editor, { affixes, words }: Source): Dictionary =>
  affixes === undefined ? new WordList(words.split('\n')) : new Hunspell(editor, affixes, words);

function isSource(value: unknown): value is Source {
  const { affixes = '', words } = Object(value) as Record<string, unknown>;
  return typeof affixes === 'string' && typeof words === 'string';
}

function parseSources(json: Bytes): Source[] | undefined {
  try {
    const sources: unknown = JSON.parse(json);
    return Array.isArray(sources) && sources.every(isSource) ? sources : undefined;
  } catch {
    return undefined;
  }
}

/** Gives nothing for a file of Vim's, so that the language is looked for elsewhere. */
export function readSpellFile(editor: Editor, path: Bytes): Dictionary[] {
  const text = readText(editor, path) ?? '';
  if (!text.startsWith('tvim spell ')) return [];
  if (!text.startsWith(HEADER)) fail(E.spellFileTooNew(path));
  const sources = parseSources(text.slice(HEADER.length)) ?? fail(E.badSpellFile(path));
  return sources.map((source) => dictionaryOf(editor, source));
}

function readSource(editor: Editor, name: Bytes): Source {
  return (
    readHunspell(editor, name) ?? {
      words: (readLines(editor, name) ?? fail(E.cannotOpenFile(name))).join('\n'),
    }
  );
}

/** `:mkspell`. */
export function makeSpellFile(editor: Editor, arg: Bytes, overwrites: boolean): void {
  const [output, ...inputs] = splitPathList(arg.replace(/^-ascii\s*/, ''), ', ').map(
    (name) => glob(editor, name, { keepsUnmatched: true })[0] ?? name,
  );
  // A 'spellfile' is read as it is, and the .add.spl beside it may be Vim's.
  if (inputs.length === 0 && output.endsWith('.add')) return void readSource(editor, output);
  const path = output.endsWith('.spl') ? output : `${output}.utf-8.spl`;
  if (isFolder(editor, path)) fail(E.isDirectory(path));
  if (!overwrites && fileExists(editor, path)) fail(E.fileExists);
  const sources = (inputs.length > 0 ? inputs : [output]).map((name) => readSource(editor, name));
  writeBytes(editor, path, `${HEADER}${JSON.stringify(sources)}\n`);
  editor.messages.show(`Wrote spell file ${path}`);
}
