// The modifiers of a file name: `:p`, `:h`, `:t` and the rest. One RegExp states their fixed order, which starts anew
// after each `:s`.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { quoteForShell } from './shell.ts';
import { expandEnv, fullPath, isAbsolute, isFolder, joinPath, tailOf, withTilde } from '../editor/files/paths.ts';

interface Modified {
  readonly name: Bytes;
  /** The offset after the last modifier. */
  readonly end: number;
}

const ROUND = /(:p)?((?::[.~8])*)((?::h)*)(?::8)?(:t)?((?::[er])*)(?::(g?)s([^])([^]*?)\7([^]*?)\7)?/y;

/** `:p` leaves a name from the root alone, links and all, unless it holds `.` or `..`. */
function completed(editor: Editor, given: Bytes): Bytes {
  const name = given[0] === '~' ? expandEnv(editor, given) : given;
  const path =
    isAbsolute(name) && !/\/\.\.?(?:\/|$)/.test(name)
      ? name
      : fullPath(editor, isFolder(editor, name) ? joinPath(name, '') : name || '.');
  return isFolder(editor, path) ? joinPath(path, '') : path;
}

/** `how` is `.` or `~`. A name that does not lie below that folder stays as it is. */
function relative(editor: Editor, name: Bytes, how: Bytes, isFull: boolean): Bytes {
  const path = isFull ? name : name[0] === '~' ? expandEnv(editor, name) : fullPath(editor, name || '.');
  if (how === '~') return withTilde(editor, path)[0] === '~' ? withTilde(editor, path) : name;
  const folder = joinPath(fullPath(editor, '.'), '');
  return path.startsWith(folder) && folder !== '/' ? path.slice(folder.length).replace(/^\/+/, '') : name;
}

function head(name: Bytes): Bytes {
  const root = /^\/*/.exec(name)?.[0] ?? '';
  const parts = name.slice(root.length).split(/(\/+)/);
  return root + parts.slice(0, -2).join('') || '.';
}

/** `:r` and `:e` pick a run of the parts between the dots: `:e:e` gives two extensions, and `:e:e:r` the first of those. */
function cutExtensions(name: Bytes, steps: readonly Bytes[]): Bytes {
  const stemEnd = name.length - tailOf(name).length + 1;
  const parts = name.slice(stemEnd).split('.');
  parts[0] = name.slice(0, stemEnd) + parts[0];
  let [first, end] = [0, parts.length];
  for (const step of steps) {
    if (step === 'r') end = Math.min(end, Math.max(first + (parts[first] === '' ? 2 : 1), end - 1));
    else if (first > 0) first = Math.max(1, first - 1);
    else if (end > 1) first = end - 1;
    else return '';
  }
  return parts.slice(first, end).join('.');
}

const lettersOf = (modifiers: Bytes): Bytes[] =>
  modifiers === '' ? [] : [...modifiers].filter((char) => char !== ':');

/** Applies the modifiers that `text` has at `from`. */
export function applyModifiers(editor: Editor, given: Bytes, text: Bytes, from = 0): Modified {
  ROUND.lastIndex = from;
  const [whole, full, bases, heads, tail, extensions, global, delimiter, pattern, replacement] = ROUND.exec(text) ?? [
    '',
  ];
  const end = from + whole.length;
  let name = full ? completed(editor, given) : given;
  for (const [index, how] of lettersOf(bases.replaceAll(':8', '')).entries())
    name = relative(editor, name, how, Boolean(full) && index === 0);
  name = lettersOf(heads).reduce(head, name);
  if (tail) name = tailOf(name);
  if (extensions) name = cutExtensions(name, lettersOf(extensions));
  if (delimiter)
    return applyModifiers(
      editor,
      editor.services.script.substitute(name, pattern, replacement, global !== ''),
      text,
      end,
    );
  return text.startsWith(':S', end) ? { name: quoteForShell(editor, name), end: end + 2 } : { name, end };
}
