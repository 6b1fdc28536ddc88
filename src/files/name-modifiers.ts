// The modifiers of a file name: `:p`, `:h`, `:t` and the rest, which count only in their fixed order.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { quoteForShell } from './shell.ts';
import {
  expandEnv,
  fullPath,
  isAbsolute,
  isFolder,
  joinPath,
  pathBelow,
  tailOf,
  withTilde,
} from '../editor/files/paths.ts';

interface Modified {
  readonly name: Bytes;
  /** The offset after the last modifier. */
  readonly end: number;
}

/** `:p` leaves a name from the root alone, links and all, unless it holds `.` or `..`. */
function completed(editor: Editor, name: Bytes): Bytes {
  const expanded = name[0] === '~' ? expandEnv(editor, name) : name;
  const isFull = isAbsolute(expanded) && !/\/\.\.?(\/|$)/.test(expanded);
  return isFull ? expanded : fullPath(editor, expanded || '.');
}

function withFolderSlash(editor: Editor, path: Bytes): Bytes {
  return isFolder(editor, path) ? joinPath(path, '') : path;
}

function relative(editor: Editor, name: Bytes, how: Bytes, isFull: boolean): Bytes {
  const path = isFull ? name : name[0] === '~' ? expandEnv(editor, name) : fullPath(editor, name || '.');
  if (how === '~') return withTilde(editor, path) === path ? name : withTilde(editor, path);
  return path === joinPath(editor.host.cwd, '') ? '' : (pathBelow(editor.host.cwd, path) ?? name);
}

function head(name: Bytes): Bytes {
  const root = /^\/*/.exec(name)?.[0] ?? '';
  return root + name.slice(root.length, name.length - tailOf(name).length).replace(/\/+$/, '') || '.';
}

/** `:r` and `:e` work on one name together: `:e:e` gives two extensions, and `:e:e:r` the first of those. */
function cutExtensions(name: Bytes, steps: readonly Bytes[]): Bytes {
  const tail = name.length - tailOf(name).length;
  let [start, end] = [0, name.length];
  for (const step of steps) {
    const isExtension = start > tail;
    const dot = name.lastIndexOf('.', step === 'e' && isExtension ? start - 2 : end - 1);
    if (step === 'r') end = dot > Math.max(tail, start) ? dot : end;
    else if (dot > tail) start = dot + 1;
    else if (!isExtension) end = start;
  }
  return name.slice(start, end);
}

/** Applies the modifiers that `text` has at `from`. */
export function applyModifiers(editor: Editor, given: Bytes, text: Bytes, from = 0): Modified {
  let at = from;
  const take = (letters: string): Bytes[] => {
    const taken = [];
    for (; text[at] === ':' && at + 1 < text.length && letters.includes(text[at + 1]); at += 2)
      taken.push(text[at + 1]);
    return taken;
  };
  const takeOne = (letter: string): boolean => {
    const isThere = text.startsWith(`:${letter}`, at);
    if (isThere) at += 2;
    return isThere;
  };
  let isFull = takeOne('p');
  let name = isFull ? withFolderSlash(editor, completed(editor, given)) : given;
  for (const how of take('.~8')) {
    if (how !== '8') [name, isFull] = [relative(editor, name, how, isFull), false];
  }
  name = take('h').reduce(head, name);
  takeOne('8');
  if (takeOne('t')) name = tailOf(name);
  name = cutExtensions(name, take('er'));
  const substitution = /^:(g?)s(.)((?:(?!\2).)*)\2((?:(?!\2).)*)\2/s.exec(text.slice(at));
  if (substitution) {
    const [all, flags, , pattern, replacement] = substitution;
    const replaced = editor.services.script.substitute(name, pattern, replacement, flags.startsWith('g'));
    return applyModifiers(editor, replaced, text, at + all.length);
  }
  return { name: takeOne('S') ? quoteForShell(editor, name) : name, end: at };
}
