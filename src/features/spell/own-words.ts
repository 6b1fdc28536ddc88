// Adding words to 'spellfile' and taking them out again.
import type { Editor } from '../../editor/editor.ts';
import { using } from '../../editor/file-system.ts';
import { folderOf, withTilde } from '../../editor/files/paths.ts';
import { readLines } from '../../editor/files/read.ts';
import { makeFolders } from '../../editor/files/whole-file.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { Spelling, wordFilesOf } from './languages.ts';

export type Marking = 'good' | 'wrong' | 'rare' | 'undo';

const FLAGS = { good: '', wrong: '/!', rare: '/?' };

/** An earlier entry for the word is made a comment, as Vim does, so that both editors can share the file. */
function marked(lines: readonly Bytes[], word: Bytes, marking: Marking): Bytes[] {
  const rest = lines.map((line) =>
    (marking !== 'good' || line !== word) && line.split('/')[0] === word ? `#${line.slice(1)}` : line,
  );
  return marking === 'undo' ? rest : [...rest, word + FLAGS[marking]];
}

function markInFile(editor: Editor, path: Bytes, word: Bytes, marking: Marking): void {
  const { files } = editor.host;
  const text = marked(readLines(editor, path) ?? [], word, marking).map((line) => `${line}\n`);
  makeFolders(editor, folderOf(path));
  // The list only grows, so writing over it in place loses nothing if the write is cut short.
  using(files.open(path, files.info(path) ? 'update' : 'create'), (file) => {
    file.write(text.join(''));
    file.truncate(text.join('').length);
  });
}

/** `list` counts the names in 'spellfile' from 1; 'internal' is the list that lasts until the editor exits. */
export function markWord(editor: Editor, word: Bytes, marking: Marking, list: number | 'internal'): void {
  const spelling = editor.state.get(Spelling);
  if (/[\0-\x1f/]/.test(word)) fail('E1280: Illegal character in word');
  let place = 'the internal word list';
  if (list === 'internal') spelling.internalWords = marked(spelling.internalWords, word, marking);
  else {
    const path = wordFilesOf(editor.buffer)[list - 1] ?? fail(`E765: 'spellfile' does not have ${list} entries`);
    markInFile(editor, path, word, marking);
    place = withTilde(editor, path);
  }
  spelling.spellers.clear();
  editor.messages.show(`Word '${word}' ${marking === 'undo' ? 'removed from' : 'added to'} ${place}`);
}
