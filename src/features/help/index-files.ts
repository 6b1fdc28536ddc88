// `:helptags`: the index of a folder of help files.
import type { Editor } from '../../editor/editor.ts';
import { glob, escapeWildcards } from '../../files/glob.ts';
import { isFolder } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { writeBytes } from '../../files/whole-file.ts';
import { succeeds } from '../../platform/file-system.ts';
import { type Bytes, isAscii } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

const TAG = /(?<=^|[ \t])\*([^ \t|*]+)\*(?=[ \t\r]|$)/g;

/** English pages end in .txt, and those of language "xy" in .xyx. */
const languageOf = (path: Bytes): string | undefined =>
  path.endsWith('.txt') ? 'en' : /\.([a-z]{2})x$/.exec(path)?.[1];

const indexName = (language: string): string => (language === 'en' ? 'tags' : `tags-${language}`);

/** An example, from a line that ends in " >" up to the next one that is not indented, defines nothing. */
function tagsIn(lines: readonly Bytes[]): Bytes[] {
  let isExample = false;
  return lines.flatMap((line) => {
    if (isExample && /^([ \t]|$)/.test(line)) return [];
    isExample = /(^| )>$/.test(line);
    return Array.from(line.matchAll(TAG), (match) => match[1]);
  });
}

function writeIndex(
  editor: Editor,
  folder: Bytes,
  pages: readonly Bytes[],
  name: string,
  listsItself: boolean,
): boolean {
  const rows = listsItself ? [`help-tags\t${name}\t1`] : [];
  let isUnicode = false;
  for (const page of pages) {
    const lines = readLines(editor, page) ?? [];
    isUnicode ||= !isAscii(lines[0] ?? '');
    for (const tag of tagsIn(lines))
      rows.push(`${tag}\t${page.slice(folder.length + 1)}\t/*${tag.replace(/[\\/]/g, '\\$&')}*`);
  }
  rows.sort();
  const text = [...(isUnicode ? ['!_TAG_FILE_ENCODING\tutf-8\t//'] : []), ...rows].map((row) => `${row}\n`).join('');
  const isWritten = succeeds(() => writeBytes(editor, `${folder}/${name}`, text));
  rows.forEach((row, index) => {
    const [tag, page] = row.split('\t');
    if (rows[index - 1]?.startsWith(`${tag}\t`)) editor.error(E.duplicateTagInFile(tag, folder, page));
  });
  return isWritten;
}

/** With `isOptional`, a folder that is empty or cannot be written is passed over. */
export function indexHelpFolder(editor: Editor, folder: Bytes, { listsItself = false, isOptional = false } = {}): void {
  if (!isFolder(editor, folder)) fail(E.notDirectory(folder));
  const pages = glob(editor, `${escapeWildcards(folder)}/**`, { keepsAll: true }).filter(languageOf);
  if (pages.length === 0 && !isOptional) fail(E.noHelpFiles(folder));
  for (const language of new Set(pages.flatMap((page) => languageOf(page) ?? []))) {
    const name = indexName(language);
    const isWritten = writeIndex(
      editor,
      folder,
      pages.filter((page) => languageOf(page) === language),
      name,
      listsItself,
    );
    if (!isWritten && !isOptional) fail(E.cannotWriteHelpTags(folder, name));
  }
}
