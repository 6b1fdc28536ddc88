// The words that stand for a name or some text in an argument: `%`, `#`, `<cword>` and their kin.
import { toText } from '../vimscript/convert.ts';
import { VimList } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { Autocommands, type Occurrence } from '../editor/events/autocommands.ts';
import { cursorWord } from '../editor/cursor-word.ts';
import type { Editor } from '../editor/editor.ts';
import { fileNameAt } from './cursor-name.ts';
import { applyModifiers } from './name-modifiers.ts';
import { fullPath, shortName, tailOf } from '../editor/files/paths.ts';

/** Gives a word's value, or throws a `VimError`. */
type Source = (editor: Editor) => Bytes;

/** The words that other parts supply: `<sfile>` and its kin, and `##`, whose names come already escaped. */
class SpecialWords {
  readonly sources = new Map<Bytes, Source>();
}

export function addSpecialWord(editor: Editor, word: Bytes, source: Source): void {
  editor.state.get(SpecialWords).sources.set(word, source);
}

const occurrenceOf = (editor: Editor): Occurrence | undefined => editor.state.get(Autocommands).occurrence;

function eventFile(editor: Editor): Bytes {
  const file = occurrenceOf(editor)?.file ?? fail(E.noAfile);
  return shortName(editor, fullPath(editor, file));
}

function cursorFile(editor: Editor): Bytes {
  const { cursorLine, cursor } = editor.window;
  return fileNameAt(editor, cursorLine, cursor.col)?.name ?? fail(E.noFileNameUnderCursor);
}

/** These are no file names, so they take no modifiers. */
const TEXT_WORDS: Readonly<Record<Bytes, Source>> = {
  '<cword>': (editor) => cursorWord(editor, 'word').text,
  '<cWORD>': (editor) => cursorWord(editor, 'WORD').text,
  '<cexpr>': (editor) => cursorWord(editor, 'expression').text,
};

const NAME_WORDS: Readonly<Record<Bytes, Source>> = {
  '%': (editor) => editor.buffer.name,
  '<cfile>': cursorFile,
  '<afile>': eventFile,
  '<abuf>': (editor) => String(occurrenceOf(editor)?.bufferNumber ?? fail(E.noAbuf)),
  '<amatch>': (editor) => occurrenceOf(editor)?.match ?? fail(E.noAmatch),
};

/** `#`, `#3`, or `#<3` for an entry of `v:oldfiles`. */
function numberedName(editor: Editor, word: Bytes): Bytes {
  if (word[1] === '<') {
    const files = editor.vimVariables.get('oldfiles');
    const index = Number(word.slice(2)) - 1;
    const name = files instanceof VimList ? files.items.at(index) : undefined;
    return name === undefined ? fail(E.listIndexOutOfRange(index)) : toText(name);
  }
  const number = Number(word.slice(1));
  const buffer = number === 0 ? editor.window.alternate : editor.buffers.get(number);
  return buffer && !buffer.isWiped ? buffer.name : fail(E.noAlternateToSubstitute);
}

/** The special word at `at`, if one starts there. */
export function specialWordAt(editor: Editor, text: Bytes, at: number): Bytes | undefined {
  const word = /^(%|##|#<\d+|#-?\d+|#|<[a-zA-Z]+>)/.exec(text.slice(at, at + 24))?.[0];
  if (word?.[0] !== '<') return word;
  return word in TEXT_WORDS || word in NAME_WORDS || editor.state.get(SpecialWords).sources.has(word)
    ? word
    : undefined;
}

interface WordValue {
  readonly value: Bytes;
  /** The offset after the word and its modifiers. */
  readonly end: number;
  /** The buffer has no name, and the modifiers made none of it. */
  readonly isNameless: boolean;
}

/** The value of the `word` that `text` has at `at`, with the modifiers after it applied. */
export function specialWordValue(editor: Editor, text: Bytes, at: number, word: Bytes): WordValue {
  const end = at + word.length;
  if (word in TEXT_WORDS) return { value: TEXT_WORDS[word](editor), end, isNameless: false };
  const source = NAME_WORDS[word] ?? editor.state.get(SpecialWords).sources.get(word);
  const name = source ? source(editor) : numberedName(editor, word);
  if (text[end] === '<') {
    const value = tailOf(name).includes('.') ? name.slice(0, name.lastIndexOf('.')) : name;
    return { value, end: end + 1, isNameless: name === '' };
  }
  const modified = word === '##' ? { name, end } : applyModifiers(editor, name, text, end);
  const isNameless = name === '' && word !== '##' && !/^:p(:[.~8])*:h/.test(text.slice(end));
  return { value: isNameless ? '' : modified.name, end: modified.end, isNameless };
}
