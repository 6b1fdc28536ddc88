import { replaceLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toText } from '../../vimscript/convert.ts';
import { emptyList, intOr } from '../../vimscript/functions/arguments.ts';
import { listOf, type Value, type VimList } from '../../vimscript/values.ts';
import { toLower } from '../../base/case.ts';
import { repeatCorrection } from './correct.ts';
import { spellerFor, Spelling, wordFilesOf } from './languages.ts';
import { mistakesIn } from './mistakes.ts';
import { checkSpellIsOn, mistakeAtCursor } from './navigate.ts';
import { type Marking, markWord } from './own-words.ts';
import { makeSpellFile } from './spell-file.ts';
import { suggestions } from './suggest.ts';

function marker(name: string, marking: Marking, help: string): Command {
  const run = ({ arg, bang, addresses, last }: CommandArguments, editor: Editor): void =>
    markWord(editor, arg, marking, bang ? 'internal' : addresses ? last : 1);
  return { name, help, range: 'number', bang: true, arg: 'required', run };
}

function makeLanguage({ arg, bang }: CommandArguments, editor: Editor): void {
  const { languages, spellers } = editor.state.get(Spelling);
  makeSpellFile(editor, arg, bang);
  languages.clear();
  spellers.clear();
}

function describeSources({ window, buffer, messages }: Editor): void {
  checkSpellIsOn(window);
  messages.line(`languages: ${buffer.options.spelllang}`);
  for (const path of wordFilesOf(buffer)) messages.line(`file: ${path}`);
}

/** No dictionary here counts how common its words are, so `!` adds nothing. */
function dumpWords(editor: Editor): void {
  const { window, buffer } = editor;
  const { spelllang, spellfile } = buffer.options;
  checkSpellIsOn(window);
  const words = new Set(spellerFor(buffer)?.dictionaries.flatMap((dictionary) => dictionary.list('')));
  editor.runEx('new');
  Object.assign(editor.buffer.options, { spelllang, spellfile });
  replaceLines(editor.buffer, 1, 1, [`# file: ${spelllang}`, ...[...words].sort()]);
  editor.buffer.options.modified = false;
}

export const SPELL_COMMANDS: readonly Command[] = [
  marker('spe[llgood]', 'good', "add a word to 'spellfile' as right; with ! only until the editor exits"),
  marker('spellw[rong]', 'wrong', "add a word to 'spellfile' as wrong"),
  marker('spellra[re]', 'rare', "add a word to 'spellfile' as rare"),
  marker('spellu[ndo]', 'undo', "take a word out of 'spellfile'"),
  {
    name: 'spellr[epall]',
    help: 'repeat the last z= on every such word',
    edits: true,
    run: (_, editor) => repeatCorrection(editor),
  },
  {
    name: 'spelli[nfo]',
    help: 'show the languages and word lists in use',
    run: (_, editor) => describeSources(editor),
  },
  {
    name: 'spelld[ump]',
    help: 'list all the words of the dictionaries in a new window',
    bang: true,
    leaves: true,
    run: (_, editor) => dumpWords(editor),
  },
  {
    name: 'mksp[ell]',
    help: 'make a spell file from word lists or Hunspell dictionaries',
    bang: true,
    arg: 'required',
    files: 'many',
    complete: 'file',
    run: makeLanguage,
  },
];

function badWord([sentence]: Value[], { window, buffer }: Editor): VimList {
  const text = sentence === undefined ? window.cursorLine : toText(sentence);
  const [mistake] = sentence === undefined ? [mistakeAtCursor(window)] : mistakesIn(buffer, text, undefined);
  if (!mistake) return listOf(['', '']);
  if (sentence === undefined) window.moveTo({ line: window.cursor.line, col: mistake.start });
  return listOf([text.slice(mistake.start, mistake.end), mistake.kind]);
}

export const SPELL_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'spellbadword',
    signature: '(sentence?: string): list<string>',
    help: 'the first misspelled word at the cursor or in {sentence}, and its kind',
    onError: emptyList,
    run: badWord,
  },
  {
    name: 'spellsuggest',
    signature: '(word: string, max?: number, capital?: bool): list<string>',
    help: 'suggested spellings, best first',
    onError: emptyList,
    run: ([word, max, capital], { buffer }) =>
      listOf(suggestions(buffer, toText(word), toBool(capital)).slice(0, Math.max(0, intOr(max, 25)))),
  },
  {
    name: 'soundfold',
    signature: '(word: string): string',
    help: 'the word in lower case, as no dictionary has sound rules',
    onError: '',
    run: ([word]) => toLower(toText(word)),
  },
];
