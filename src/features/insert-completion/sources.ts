// The places that 'complete' names.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { glob } from '../../files/glob.ts';
import { splitPathList } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { escapePattern } from '../../pattern/delimited.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Candidates, Query } from './kind.ts';
import type { CompletionMatch } from './match.ts';
import { WordFinder, keywordsIn } from './text-search.ts';
import { spelledWords } from '../spell/index.ts';
import { includedLines } from '../lookup/index.ts';
import { E } from '../../base/errors.ts';

const noNextLine = (): undefined => undefined;

function inFile(query: Query, path: Bytes, finder: WordFinder, isThesaurus = false): CompletionMatch[] {
  const { editor } = query;
  return (readLines(editor, path) ?? []).flatMap((text) => {
    editor.checkInterrupt();
    const found = finder.inLine(text, noNextLine, path).map(([, match]) => match);
    const synonyms = isThesaurus && found.length > 0 ? keywordsIn(text, editor.buffer.keywords) : [];
    return [...found.slice(0, isThesaurus ? 1 : undefined), ...synonyms.map((word) => finder.match(word, path))];
  });
}

/** `files` is a list like 'dictionary'. In a thesaurus, all words of a line that has a match count. */
export function inWordFiles(
  query: Query,
  files: Bytes,
  isThesaurus: boolean,
  finder = new WordFinder(query),
): Candidates {
  const { editor, typed } = query;
  const names = files === '' && !isThesaurus && editor.window.options.spell ? ['spell'] : splitPathList(files);
  const matches = names.flatMap((name) =>
    name === 'spell'
      ? spelledWords(editor.window, typed).map((word) => finder.match(word))
      : glob(editor, name).flatMap((path) => inFile(query, path, finder, isThesaurus)),
  );
  return { matches };
}

/** `isAlone` is for CTRL-X CTRL-], where with 'showfulltag' a tag also comes with the line that it is defined in. */
export function inTags({ editor, typed }: Query, isAlone = false): Candidates {
  // No match has fewer than two chars.
  const missing = '\\k'.repeat(Math.max(2 - typed.length, 0));
  const tags = editor.services.tags.matching(`\\<${escapePattern(typed)}${missing}`);
  if (!tags && isAlone) editor.error(E.noTagsFile);
  const showsFull = isAlone && editor.options.showfulltag;
  const words = (tags ?? []).flatMap(({ name, address }) => {
    const line = showsFull ? /^\/\^?(.*?)\$?\/(;".*)?$/.exec(address)?.[1] : undefined;
    return line === undefined ? [name] : [name, line.replace(/\\([\\/])/g, '$1')];
  });
  return { matches: words.map((word) => ({ word, ignoresCase: editor.options.ignorecase })) };
}

/** With `definitions`, only the names that a line matching 'define' introduces. */
export function inIncludes(query: Query, definitions: boolean): Candidates {
  const finder = new WordFinder(query);
  const lines = [...includedLines(query.editor, finder.pattern, definitions)];
  const found = lines.flatMap(({ text, file }) =>
    finder.inLine(text, noNextLine, file).slice(0, definitions ? 1 : undefined),
  );
  return { matches: found.map(([, match]) => match) };
}

/** Those after `first`, and then those before it. */
function around<Item>(items: readonly Item[], first: Item): Item[] {
  const index = items.indexOf(first);
  return [...items.slice(index + 1), ...items.slice(0, index)];
}

function buffersFor(editor: Editor, flag: string): TextBuffer[] {
  if (flag === '.') return [editor.buffer];
  if (flag === 'w') return around(editor.tab.windows, editor.window).map((window) => window.buffer);
  return around([...editor.buffers.values()], editor.buffer).filter(({ options, isLoaded }) =>
    flag === 'U' ? !options.buflisted : options.buflisted && isLoaded === (flag === 'b'),
  );
}

/** Words, or with `takesLines` whole lines, from each place in turn. */
export function inCompleteSources(query: Query, takesLines: boolean): Candidates[] {
  const { editor } = query;
  const { options } = editor.buffer;
  const finder = new WordFinder(query, takesLines);
  const searched = new Set<TextBuffer>();
  const inBuffer = (buffer: TextBuffer): Candidates[] => {
    if (searched.has(buffer)) return [];
    searched.add(buffer);
    if (buffer.isLoaded) return [{ matches: finder.inBuffer(buffer), isBySearch: true }];
    return buffer.name === '' ? [] : [{ matches: inFile(query, buffer.name, finder) }];
  };
  return splitPathList(query.isLocal ? '.' : options.complete).flatMap((item): Candidates[] => {
    const [flag, files] = [item[0], item.slice(1)];
    if ('.wbuU'.includes(flag)) return buffersFor(editor, flag).flatMap(inBuffer);
    if (takesLines) return [];
    if (flag === 'k' || flag === 's') {
      return [
        inWordFiles(query, files || (flag === 'k' ? options.dictionary : options.thesaurus), flag === 's', finder),
      ];
    }
    return [flag === 'i' || flag === 'd' ? inIncludes(query, flag === 'd') : inTags(query)];
  });
}
