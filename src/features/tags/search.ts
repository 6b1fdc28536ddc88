// Finding the tags of a name in the files of 'tags', or with 'tagfunc'.
import { callOption } from '../../editor/callback.ts';
import type { Editor } from '../../editor/editor.ts';
import { findFiles } from '../../files/find-file.ts';
import { expandEnv, isAbsolute, isSameFile, simplifyPath, splitPathList, tailOf } from '../../editor/files/paths.ts';
import { ifValid, patternFor } from '../../editor/patterns.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase, toLower } from '../../base/case.ts';
import { E, fail } from '../../base/errors.ts';
import { fieldOf, splitAddress, type Tag } from './tag.ts';
import { type Lead, tagLines } from './tags-file.ts';

export interface TagQuery {
  readonly text: Bytes;
  readonly isPattern: boolean;
  /** Tags in another case count too, whatever 'tagcase' says; they come last. */
  readonly anyCase?: boolean;
  /** The file whose tags come first. */
  readonly near: Bytes;
  /** For 'tagfunc': `c` from a key of Normal mode, `ci` for completion in Insert mode. */
  readonly context?: 'c' | 'ci';
  readonly userData?: Bytes;
  /** 'tagfunc' is not asked. */
  readonly readsFiles?: boolean;
}

export interface HelpSource {
  /** The places of a topic, best first. */
  find(topic: Bytes): readonly Pick<Tag, 'name' | 'file' | 'address'>[];
  /** The tags files of the help. */
  indexes(): Bytes[];
  /** Opens a help file in the current window, and says whether that worked. */
  show(file: Bytes): boolean;
}

export class TagSources {
  /** In a help buffer, tags come from here. */
  help: HelpSource | undefined = undefined;
  isInTagFunction = false;
}

const PRIORITIES = ['FSC', 'F C', 'F  ', 'FS ', ' SC', '  C', '   ', ' S '];

export function tagFiles(editor: Editor): Bytes[] {
  const { options, path } = editor.buffer;
  if (isHelp(editor.buffer)) return editor.state.get(TagSources).help?.indexes() ?? [];
  const found = splitPathList(options.tags, ', ').flatMap((item) => {
    const [, folder = '', name = '', stops = ''] = /^((?:\\;|[^;])*\/)?((?:\\;|[^;/])*)(;.*)?$/s.exec(item) ?? [];
    const folders = (folder + stops).replace(/[, ]/g, '\\$&') || ',';
    return [...findFiles(editor, name, folders, { kind: 'file', near: path })];
  });
  return found.filter((file, index) => !found.slice(0, index).some((other) => isSameFile(editor, file, other)));
}

function ignoresCase({ options, buffer }: Editor, text: Bytes): boolean {
  const hasCapital = toLower(text.replace(/\\./g, '')) !== text.replace(/\\./g, '');
  const { ignorecase, smartcase } = options;
  const rules = {
    followic: ignorecase,
    followscs: ignorecase && !(smartcase && hasCapital),
    ignore: true,
    smart: !hasCapital,
  };
  return rules[buffer.options.tagcase as keyof typeof rules] ?? false;
}

/** Says how well a name matches: 0 exactly, 4 more in another case, and 8 more only as a pattern. */
function nameRanker(
  editor: Editor,
  { text, isPattern }: TagQuery,
  anyCase: boolean,
): (name: Bytes) => number | undefined {
  const { taglength, magic } = editor.options;
  const cut = (name: Bytes): Bytes => (taglength > 0 ? name.slice(0, taglength) : name);
  const [exact, folded] = [cut(text), foldCase(cut(text))];
  const [strict, loose] = [false, true].map((ignoreCase) =>
    isPattern ? patternFor(editor, text, { ignoreCase, magic }) : undefined,
  );
  return (name) => {
    if (cut(name) === exact) return 0;
    if (anyCase && foldCase(cut(name)) === folded) return 4;
    return strict?.test(name) ? 8 : anyCase && loose?.test(name) ? 12 : undefined;
  };
}

/** The plain text that each matching name must start with. */
function leadOf(
  { options: { taglength } }: Editor,
  { text, isPattern }: TagQuery,
): Pick<Lead, 'start' | 'isWholeName'> {
  const anchored = /\\[|c]/.test(text) ? undefined : /^(?:\^|\\<)(\w*)(?![*\\])/.exec(text)?.[1];
  const start = isPattern ? (anchored ?? '') : text;
  const isCut = taglength > 0 && start.length >= taglength;
  return { start: isCut ? start.slice(0, taglength) : start, isWholeName: !isPattern && !isCut };
}

/** The name comes from a file, so it is never taken as a wildcard or a command. */
function resolveFile(editor: Editor, tagFile: Bytes, written: Bytes): Bytes {
  const name = expandEnv(editor, written);
  const folder = tagFile.slice(0, tagFile.length - tailOf(tagFile).length);
  return editor.options.tagrelative && folder && !isAbsolute(name) ? simplifyPath(editor, folder + name) : name;
}

function searchFiles(editor: Editor, query: TagQuery, files: readonly Bytes[]): Tag[] {
  const anyCase = query.anyCase || ignoresCase(editor, query.text);
  const rankOf = nameRanker(editor, query, anyCase);
  const lead = { ...leadOf(editor, query), anyCase, accepts: (name: Bytes) => rankOf(name) !== undefined };
  const nearness = new Map<Bytes, boolean>();
  const ranked = new Map<Bytes, [rank: number, tag: Tag]>();
  for (const { tagsFile, name, file: written, rest } of files.flatMap((path) => tagLines(editor, path, lead))) {
    editor.checkInterrupt();
    const file = resolveFile(editor, tagsFile, written);
    const parts = splitAddress(rest);
    if (!nearness.has(file)) nearness.set(file, query.near !== '' && isSameFile(editor, file, query.near));
    const isStatic = fieldOf(parts, 'file') !== undefined;
    const rank = (rankOf(name) ?? 0) + (nearness.get(file) ? Number(!isStatic) : 2 + Number(isStatic));
    const tag = { name, file, ...parts, priority: PRIORITIES[rank % 8] };
    ranked.set([tagsFile, name, written, rest].join('\n'), [rank, tag]);
  }
  return [...ranked.values()].sort(([a], [b]) => a - b).map(([, tag]) => tag);
}

function scriptedTag(item: Value): Tag | undefined {
  const entries = item instanceof VimDict ? item.entries() : [];
  const texts = entries.filter((entry): entry is [Bytes, Bytes] => typeof entry[1] === 'string');
  const [name, file, address] = ['name', 'filename', 'cmd'].map((key) => fieldOf({ fields: texts }, key));
  if (name === undefined || file === undefined || address === undefined) return undefined;
  const fields = texts.filter(([key]) => !['name', 'filename', 'cmd'].includes(key));
  return { name, file, address: address.replace(/\|?(;")?$/, ''), fields, isScripted: true, priority: 'F C' };
}

/** Undefined when the tags files are to be read instead. */
function askTagFunction(editor: Editor, { text, isPattern, context, near, userData }: TagQuery): Tag[] | undefined {
  const sources = editor.state.get(TagSources);
  if (sources.isInTagFunction || editor.buffer.options.tagfunc === '') return undefined;
  const { window } = editor;
  const { cursor } = window;
  const info = dictOf({ user_data: userData, buf_ffname: near || undefined });
  sources.isInTagFunction = true;
  try {
    const result = callOption(editor, 'tagfunc', [text, (context ?? '') + (isPattern ? 'r' : ''), info]);
    if (result === null) return undefined;
    const tags = result instanceof VimList ? result.items.map(scriptedTag) : [undefined];
    if (tags.includes(undefined)) editor.error(E.invalidReturnValueFromTagfunc);
    if (window.isClosed) fail(E.windowClosedInTagSearch);
    return tags.filter((tag) => tag !== undefined);
  } finally {
    sources.isInTagFunction = false;
    window.cursor = cursor;
  }
}

/** Best first; undefined when there is no tags file to look in. */
export function findTags(editor: Editor, query: TagQuery): Tag[] | undefined {
  if (query.isPattern && !ifValid(() => patternFor(editor, query.text, { magic: editor.options.magic }))) return [];
  const scripted = query.readsFiles ? undefined : askTagFunction(editor, query);
  if (scripted) return scripted;
  const files = tagFiles(editor);
  return files.length > 0 ? searchFiles(editor, query, files) : undefined;
}
