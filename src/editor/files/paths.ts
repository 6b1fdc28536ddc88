// File names: their parts, and their full, short and expanded forms.
import type { Bytes } from '../../base/bytes.ts';
import type { Editor } from '../editor.ts';
import { splitClusters } from '../../base/utf8.ts';

export const isUrl = (name: Bytes): boolean => /^[a-z]([a-z-]*[a-z])?:(\/\/|\\\\)/i.test(name);

/** Like Vim, this counts `~` as the start of a full name. */
export const isAbsolute = (name: Bytes): boolean => name[0] === '/' || name[0] === '~' || isUrl(name);

/** What follows the last slash. */
export const tailOf = (name: Bytes): Bytes => name.slice(name.lastIndexOf('/') + 1);

/** What comes before the last slash: `.` when there is none, and `/` at the root. */
export function folderOf(name: Bytes): Bytes {
  const slash = name.lastIndexOf('/');
  return slash < 0 ? '.' : withoutEndSlash(name.slice(0, slash + 1));
}

export function withoutEndSlash(name: Bytes): Bytes {
  let end = name.length;
  while (end > 1 && name[end - 1] === '/') end--;
  return name.slice(0, end);
}

/** An empty `folder` adds nothing. */
export const joinPath = (folder: Bytes, name: Bytes): Bytes =>
  folder === '' || folder.endsWith('/') ? folder + name : `${folder}/${name}`;

export const isFolder = (editor: Editor, name: Bytes): boolean => editor.host.files.info(name)?.kind === 'dir';

export const fileExists = (editor: Editor, name: Bytes): boolean => editor.host.files.info(name) !== undefined;

/** The name from the root, with the links among its folders followed. The file itself may be a link, or missing. */
export function fullPath(editor: Editor, name: Bytes): Bytes {
  if (name === '' || isUrl(name)) return name;
  const { cwd, files } = editor.host;
  const tail = name === '..' || name.endsWith('/..') ? '' : tailOf(name);
  const folder = name.slice(0, name.length - tail.length);
  const real = folder === '' ? cwd : files.realPath(folder);
  if (real === undefined) return isAbsolute(name) ? name : joinPath(cwd, name);
  return tail === '' || tail === '.' ? real : joinPath(real, tail);
}

/** The part of `path` below `folder`; undefined when it lies elsewhere. */
export function pathBelow(folder: Bytes, path: Bytes): Bytes | undefined {
  const start = joinPath(folder, '');
  return path.startsWith(start) && path.length > start.length ? path.slice(start.length) : undefined;
}

/** A full path as seen from the working folder, when it lies below it. */
export const shortName = (editor: Editor, path: Bytes): Bytes => pathBelow(editor.host.cwd, path) ?? path;

export function isSameFile(editor: Editor, a: Bytes, b: Bytes): boolean {
  const { files } = editor.host;
  const [one, other] = [files.info(a), files.info(b)];
  return one || other ? one?.identity === other?.identity : fullPath(editor, a) === fullPath(editor, b);
}

export const homeFolder = (editor: Editor): Bytes => editor.host.env.get('HOME') ?? '';

/** Shows the home folder as `~`. */
export function withTilde(editor: Editor, path: Bytes): Bytes {
  const home = withoutEndSlash(homeFolder(editor));
  if (home.length <= 1 || path[0] !== '/') return path;
  const isInside = (folder: Bytes | undefined): boolean => path === folder || path.startsWith(`${folder}/`);
  const folder = isInside(home) ? home : editor.host.files.realPath(home);
  return folder !== undefined && isInside(folder) ? `~${path.slice(folder.length)}` : path;
}

/** The value of an environment variable. `$VIM` and `$VIMRUNTIME` always have one. */
export function environmentValue({ host }: Editor, name: Bytes): Bytes | undefined {
  const value = host.env.get(name);
  if (value) return value;
  if (name === 'VIMRUNTIME') return host.runtimeFolder;
  return name === 'VIM' ? folderOf(host.runtimeFolder) : value;
}

const VARIABLE_OR_HOME = /\\[^]|\$\{([^}]*)\}|\$(\w+)|(?<=^|,)~([\w.-]*)(?=[/ ,\t]|$)/g;

/**
 * Replaces `$NAME`, `${NAME}`, `~` and `~user`; one without a value stays as it is. A `~` counts at the start, and
 * after a comma. Each value passes through `quote`.
 */
export function expandEnv(editor: Editor, text: Bytes, quote = (value: Bytes): Bytes => value): Bytes {
  if (!text.includes('$') && !text.includes('~')) return text;
  return text.replace(VARIABLE_OR_HOME, (all: Bytes, braced?: Bytes, plain?: Bytes, user?: Bytes, at = 0) => {
    if (all[0] === '\\') return all;
    const value = user ? editor.host.files.homeOf(user) : environmentValue(editor, braced ?? plain ?? 'HOME');
    if (!value) return all;
    return quote(value.endsWith('/') && text[at + all.length] === '/' ? value.slice(0, -1) : value);
  });
}

/** Makes a name safe as the argument of an Ex command, as `fnameescape()` does. */
export const escapeFileName = (name: Bytes): Bytes => name.replace(/[ \t\n*?[{`$\\%#'"|!<]|^[>+]|^-$/g, '\\$&');

export const removeBackslashes = (text: Bytes): Bytes => text.replace(/\\([^])/g, '$1');

/** Drops `./` and doubled slashes, and each `dir/..` where `dir` is no link. */
export function simplifyPath(editor: Editor, name: Bytes): Bytes {
  const root = /^(\/\/(?!\/)|\/)?/.exec(name)?.[0] ?? '';
  const parts = name.split('/').filter((part) => part !== '');
  const kept: Bytes[] = [];
  const canStepOut = (): boolean => {
    const info = editor.host.files.linkInfo(root + kept.join('/'));
    return kept.length > 0 && kept.at(-1) !== '..' && kept.at(-1) !== '.' && (!info || info.kind === 'dir');
  };
  for (const part of parts) {
    if (part === '..' && canStepOut()) kept.pop();
    else if (part === '..' && kept.join() === '.') kept[0] = part;
    else if (part === '..' && root && kept.length === 0) continue;
    else if (part !== '.' || (kept.length === 0 && !root)) kept.push(part);
  }
  if (kept.length === 0) return root || (name === '' || name.endsWith('/') ? '' : '.');
  return root + kept.join('/') + (name.endsWith('/') ? '/' : '');
}

/** The items of an option such as 'path' or 'tags', which commas or spaces separate unless a backslash comes first. */
export function splitPathList(list: Bytes, separators: ',' | ', ' = ','): Bytes[] {
  const items: Bytes[] = [];
  for (let at = 0; at < list.length;) {
    let item = '';
    for (; at < list.length && !separators.includes(list[at]); at++) {
      if (list[at] === '\\' && at + 1 < list.length && separators.includes(list[at + 1])) at++;
      item += list[at];
    }
    items.push(item);
    do at++;
    while (list[at] === ' ');
  }
  return items;
}

export function shortenFolders(path: Bytes, length: number): Bytes {
  return path.replace(
    /([~.]*)([^/]*)\//g,
    (_, marks, rest) => `${marks}${splitClusters(rest).slice(0, length).join('')}/`,
  );
}
