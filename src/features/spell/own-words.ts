// Adding words to 'spellfile' and taking them out again.
import type { Editor } from '../../editor/editor.ts';
import { using } from '../../platform/file-system.ts';
import { folderOf, fullPath, withTilde } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { makeFolders } from '../../files/whole-file.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Spelling, wordFilesOf } from './languages.ts';

export type Marking = 'good' | 'wrong' | 'rare' | 'undo';

const FLAGS = { good: '', wrong: '/!', rare: '/?' };

const isEntryFor = (word: Bytes, line: Bytes): boolean => line === word || line.startsWith(`${word}/`);

/** Earlier entries for a wrong or undone word become comments, as in Vim, so that both editors can share the file. */
function marked(lines: readonly Bytes[], word: Bytes, marking: Marking): Bytes[] {
  const cancels = marking === 'wrong' || marking === 'undo';
  const rest = lines.map((line) => (cancels && isEntryFor(word, line) ? `#${line.slice(1)}` : line));
  return marking === 'undo' ? rest : [...rest, word + FLAGS[marking]];
}

function writeList(editor: Editor, path: Bytes, lines: readonly Bytes[]): void {
  const { files } = editor.host;
  const text = lines.map((line) => `${line}\n`).join('');
  makeFolders(editor, folderOf(path));
  // The list only grows, so writing over it in place loses nothing if the write is cut short.
  using(files.open(path, files.info(path) ? 'update' : 'create'), (file) => {
    file.write(text);
    file.truncate(text.length);
  });
}

const wordFile = ({ buffer }: Editor, number: number): Bytes =>
  wordFilesOf(buffer)[number - 1] ?? fail(E.tooFewSpellfiles(number));

/** `list` counts the names in 'spellfile' from 1; 'internal' is the list that lasts until the editor exits. */
export function markWord(editor: Editor, word: Bytes, marking: Marking, list: number | 'internal'): void {
  const spelling = editor.state.get(Spelling);
  if (/[\0-\x1f]|\/$/.test(word)) fail(E.illegalCharacterInWord);
  const path = list === 'internal' ? undefined : wordFile(editor, list);
  const lines = path ? (readLines(editor, path) ?? []) : spelling.internalWords;
  if (marking === 'undo' && !lines.some((line) => isEntryFor(word, line))) return;
  if (path) writeList(editor, fullPath(editor, path), marked(lines, word, marking));
  else spelling.internalWords = marked(lines, word, marking);
  const place = path ? withTilde(editor, path) : 'the internal word list';
  spelling.spellers.clear();
  editor.messages.show(`Word '${word}' ${marking === 'undo' ? 'removed from' : 'added to'} ${place}`);
}
