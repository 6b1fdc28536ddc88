// The files of a project: all below a folder but those that its ignore files leave out.
import type ignore from 'ignore';
import { type Bytes, toUnicode } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { fileExists, folderOf, fullPath, joinPath, pathBelow } from '../editor/files/paths.ts';
import { readText } from './text-file.ts';

/** From the weakest to the strongest. */
const IGNORE_FILES = ['.git/info/exclude', '.gitignore', '.ignore'];
const STORES = new Set(['.git', '.hg', '.svn', '.jj']);

/** The rules of one folder, which count for all below it and overrule those of the folders above. */
interface Rules {
  readonly folder: Bytes;
  readonly patterns: ignore.Ignore;
  readonly outer: Rules | undefined;
}

function rulesIn(editor: Editor, folder: Bytes, outer: Rules | undefined, names = IGNORE_FILES): Rules | undefined {
  const paths = names
    .map((name) => joinPath(folder, name))
    .filter((path) => editor.host.files.info(path)?.kind === 'file');
  if (paths.length === 0) return outer;
  const patterns = editor.host.library<typeof ignore>('ignore')({ ignorecase: false, allowRelativePaths: true });
  for (const path of paths) patterns.add(toUnicode(readText(editor, path) ?? ''));
  return { folder, patterns, outer };
}

/** The rules of the folders above `folder`, up to the top of its repository; none when it is in no repository. */
function rulesAbove(editor: Editor, folder: Bytes): Rules | undefined {
  const folders: Bytes[] = [];
  for (let at = folder; !fileExists(editor, joinPath(at, '.git')); at = folderOf(at)) {
    if (at === folderOf(at)) return undefined;
    folders.unshift(folderOf(at));
  }
  return folders.reduce<Rules | undefined>((outer, each) => rulesIn(editor, each, outer), undefined);
}

function isIgnored(rules: Rules | undefined, path: Bytes): boolean {
  for (let each = rules; each; each = each.outer) {
    const { ignored, unignored } = each.patterns.test(toUnicode(pathBelow(each.folder, path) ?? path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * Gives the names as seen from `folder`, the nearest first. It reads a folder only when asked for more, and follows no
 * link to one.
 */
export function* projectFiles(editor: Editor, folder: Bytes): Generator<Bytes> {
  const top = fullPath(editor, folder).replace(/(?<=.)\/$/, '');
  const waiting: [name: Bytes, outer: Rules | undefined][] = [['', rulesAbove(editor, top)]];
  for (const [below, outer] of waiting) {
    const here = below === '' ? top : joinPath(top, below);
    const entries = (editor.host.files.list(here) ?? []).sort((a, b) => (a.name < b.name ? -1 : 1));
    const present = IGNORE_FILES.filter((file) => entries.some(({ name }) => name === file.split('/')[0]));
    const rules = rulesIn(editor, here, outer, present);
    editor.checkInterrupt();
    for (const { name, kind } of entries) {
      const path = joinPath(here, name);
      if (STORES.has(name) || isIgnored(rules, kind === 'dir' ? `${path}/` : path)) continue;
      if (kind === 'dir') waiting.push([joinPath(below, name), rules]);
      else if (kind === 'file' || (kind === 'link' && editor.host.files.info(path)?.kind === 'file'))
        yield joinPath(below, name);
    }
  }
}
