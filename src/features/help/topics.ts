// From what the user asks for to the help tags that fit it, best first.
import type { Editor } from '../../editor/editor.ts';
import { globInFolders } from '../../files/glob.ts';
import { fileExists, folderOf, fullPath, tailOf } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import type { Bytes } from '../../base/bytes.ts';

export interface HelpTag {
  readonly name: Bytes;
  readonly file: Bytes;
  readonly address: Bytes;
  readonly language: string;
}

/** A tag can hold neither of these, so it spells them out. */
export const spellTag = (text: Bytes): Bytes =>
  text.replaceAll('*', 'star').replaceAll('|', 'bar').replaceAll('"', 'quote');

export function helpIndexes(editor: Editor): Bytes[] {
  const { runtimepath, helpfile } = editor.options;
  const found = [
    ...globInFolders(editor, runtimepath, 'doc/tags'),
    ...globInFolders(editor, runtimepath, 'doc/tags-??'),
  ];
  const indexes = new Set([...found, `${folderOf(helpfile)}/tags`].map((path) => fullPath(editor, path)));
  return [...indexes].filter((index) => fileExists(editor, index));
}

function allTags(editor: Editor): HelpTag[] {
  return helpIndexes(editor).flatMap((index) => {
    const rows = (readLines(editor, index) ?? [])
      .map((line) => line.split('\t'))
      .filter((row) => row.length >= 3 && !row[0].startsWith('!_TAG_'));
    const language = tailOf(index).slice('tags-'.length) || 'en';
    return rows.map(([name, file, address]) => ({ name, file: `${folderOf(index)}/${file}`, address, language }));
  });
}

/** `^W`, `ctrl-w` and the control char itself all mean CTRL-W, which an underscore parts from its neighbours. */
function normalized(topic: Bytes): Bytes {
  const control = (_: string, typed = '', named = '', raw = ''): string =>
    `\0CTRL-${(typed || named).toUpperCase() || String.fromCharCode(raw.charCodeAt(0) ^ 64)}\0`;
  return topic
    .replace(/^('\w+').*|^(\w+\().*|^`(.+)`[.,]?$/, '$1$2$3')
    .replace(/\^([a-z?@[\\\]^_])|ctrl-(.)|([\x01-\x1f])/gi, control)
    .replace(/^\0|\0$/g, '')
    .replace(/_?\0+_?/g, '_');
}

/** Lower is better. Each flaw outweighs all those after it, and any of them a choice of language. */
function cost(name: Bytes, offset: number, isSameCase: boolean): number {
  const isInWord = offset > 0 && /^[a-z\d]{2}/i.test(name.slice(offset - 1));
  const letters = name.replace(/[^a-z\d]/gi, '').length;
  // A short prefix, such as `:` or `i_`, only says what kind of tag it is; a feature's `+` is seldom what is wanted.
  const distance = offset > 2 ? 2 * offset : Number(name[0] === '+');
  const flaws = [Number(isInWord), Number(!isSameCase), letters + distance, name.length + offset];
  return flaws.reduce((total, flaw) => (total + flaw) * 1000, 0);
}

/** `*` and `?` are wildcards, unless there is a tag for the topic as it stands. `topic@de` asks for one language. */
export function findHelpTags(editor: Editor, topic: Bytes): HelpTag[] {
  const [, asked, language] = /^(.*?)(?:@([a-z]{2}))?$/i.exec(topic) ?? [];
  const wanted = normalized(asked || 'help.txt');
  const source = wanted
    .replace(/[|"]/g, spellTag)
    .replace(/[^\w*?]/g, '\\$&')
    .replaceAll('?', '.')
    .replaceAll('*', '.*');
  const [sameCase, anyCase] = [new RegExp(source), new RegExp(source, 'i')];
  const preferred = [...editor.options.helplang.split(','), 'en'];
  const scored = allTags(editor).flatMap((tag) => {
    const isExact = tag.name === spellTag(wanted) || tag.name === asked;
    const match = sameCase.exec(tag.name) ?? anyCase.exec(tag.name);
    if ((!match && !isExact) || (language && language !== tag.language)) return [];
    const rank = preferred.includes(tag.language) ? preferred.indexOf(tag.language) : preferred.length;
    return [{ tag, score: rank + (isExact || !match ? 0 : cost(tag.name, match.index, sameCase.test(tag.name))) }];
  });
  return scored.sort((a, b) => a.score - b.score).map(({ tag }) => tag);
}
