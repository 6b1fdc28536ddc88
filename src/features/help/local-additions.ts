// The list of the plugins' help files, which the main help page gets each time it is read.
import type { TextBuffer } from '../../editor/buffer.ts';
import { changeText } from '../../editor/edit.ts';
import { globInFolders } from '../../files/glob.ts';
import { folderOf, isSameFile, tailOf } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { Lines } from '../../text/lines.ts';

/** The first line of each page, with its tag made a link. A page in the buffer's language wins over the English one. */
function titlesFor({ editor, path }: TextBuffer): string[] {
  const { runtimepath, helpfile } = editor.options;
  const pagesIn = (ending: string): string[] => globInFolders(editor, runtimepath, `doc/*.${ending}`);
  const byStem = new Map([...pagesIn('txt'), ...pagesIn(path.slice(-3))].map((page) => [page.slice(0, -3), page]));
  return [...byStem.values()]
    .filter((page) => !isSameFile(editor, folderOf(page), folderOf(helpfile)))
    .map((page) => readLines(editor, page)?.[0] ?? '')
    .filter((title) => /^\*[^*]+\*/.test(title))
    .map((title) => title.replace(/^\*([^*]+)\*/, '|$1|'));
}

export function listLocalAdditions(buffer: TextBuffer): void {
  if (!/^help\.(txt|\w\wx)$/.test(tailOf(buffer.path))) return;
  const below = buffer.text.lines().findIndex((line) => line.includes('*local-additions*')) + 2;
  const titles = below > 1 && !buffer.line(below).startsWith('|') ? titlesFor(buffer) : [];
  if (titles.length > 0) changeText(buffer, below, 0, Lines.ofLines(titles));
}
