// The kinds of completion that CTRL-X offers.
import { optionCallee } from '../../editor/callback.ts';
import type { Editor } from '../../editor/editor.ts';
import { escapeWildcards, glob } from '../../files/glob.ts';
import { isFolder, withTilde } from '../../editor/files/paths.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { charSetOf } from '../../editor/options/derived.ts';
import { commandContext } from '../../builtins/input/completion/context.ts';
import { commandMatches } from '../../builtins/input/completion/matches.ts';
import { Inserting } from '../../modes/insert/insertion.ts';
import { toInt } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { isFileNameCode } from '../../base/char-set.ts';
import { E, fail } from '../../base/errors.ts';
import { codeAt, previousCluster } from '../../base/utf8.ts';
import { isMisspelled, suggestions } from '../spell/index.ts';
import type { Candidates, Kind, Query } from './kind.ts';
import { type CompletionMatch, matchOf } from './match.ts';
import { inCompleteSources, inIncludes, inTags, inWordFiles } from './sources.ts';
import { lastWordStart } from './text-search.ts';
import { withCursorKept } from '../../editor/context.ts';

type FunctionOption = 'completefunc' | 'omnifunc' | 'thesaurusfunc';

/** What `complete_add()` has been given while a function looks for matches. */
export class AddedMatches {
  matches: CompletionMatch[] = [];
}

const wordStart: Kind['findStart'] = (editor, before) => lastWordStart(before, editor.buffer.keywords);
const isVisible: Kind['narrows'] = (_, char) => char > ' ' && char !== '\x7f';
const ofWords = (words: readonly Bytes[]): Candidates[] => [{ matches: words.map((word) => ({ word })) }];

/** The function may move the cursor, but not change the text. */
function callFunction(editor: Editor, option: FunctionOption, args: Value[]): Value {
  const callee = optionCallee(editor, option) ?? fail(E.optionNotSet(option));
  return withCursorKept(editor, () => editor.call(callee, args));
}

function functionStart(editor: Editor, before: Bytes, option: FunctionOption): ReturnType<Kind['findStart']> {
  const col = toInt(callFunction(editor, option, [1, '']));
  return col === -2 ? 'wait' : col === -3 ? 'leave' : col < 0 ? before.length : Math.min(col, before.length);
}

function functionMatches({ editor, typed }: Query, option: FunctionOption): Candidates[] {
  const added = editor.state.get(AddedMatches);
  added.matches = [];
  const result = callFunction(editor, option, [0, typed]);
  const words = result instanceof VimDict ? result.get('words') : result;
  const given = words instanceof VimList ? words.items.flatMap((item) => matchOf(item) ?? []) : [];
  return [
    {
      matches: [...added.matches, ...given],
      refreshes: result instanceof VimDict && result.get('refresh') === 'always',
    },
  ];
}

const byFunction = (option: FunctionOption): Pick<Kind, 'findStart' | 'find'> => ({
  findStart: (editor, before) => functionStart(editor, before, option),
  find: (query) => functionMatches(query, option),
});

const isFileNameChar = (editor: Editor, text: Bytes, at: number): boolean =>
  isFileNameCode(codeAt(text, at), charSetOf(editor.options.isfname));

function fileNameStart(editor: Editor, before: Bytes): number {
  let start = before.length;
  while (start > 0 && isFileNameChar(editor, before, previousCluster(before, start)))
    start = previousCluster(before, start);
  return start;
}

function fileNames({ editor, typed }: Query): Candidates[] {
  const paths = glob(editor, `${typed.replace(/[^~$]+/g, escapeWildcards)}*`);
  const shown = (path: Bytes): Bytes => (typed.startsWith('~/') ? withTilde(editor, path) : path);
  return ofWords(paths.map((path) => shown(path) + (isFolder(editor, path) ? '/' : '')));
}

function commandWords({ editor, start, typed }: Query): Candidates[] {
  return ofWords(commandMatches(editor, editor.buffer.line(start.line).slice(0, start.col) + typed));
}

function moveBackTo({ window, state }: Editor, col: number): void {
  const { cursor } = window;
  const insertion = state.get(Inserting).current;
  window.moveTo({ line: cursor.line, col });
  insertion?.breakAt(cursor);
  insertion?.beginEdit();
}

/** The start of the last badly spelled word before the cursor, which goes back to that word's end. */
function badWordStart(editor: Editor, before: Bytes): number {
  if (!editor.window.options.spell) fail(E.spellCheckingNotPossible);
  for (let end = before.length; end > 0; end = previousCluster(before, end)) {
    const start = lastWordStart(before.slice(0, end), editor.buffer.keywords);
    if (start < end && isMisspelled(editor, before.slice(start, end))) {
      if (end < before.length) moveBackTo(editor, end);
      return start;
    }
    end = Math.max(start, 1);
  }
  return lastWordStart(before, editor.buffer.keywords);
}

const MOST_SPELLINGS = 100;

const spellings = ({ editor, typed }: Query): Candidates[] =>
  ofWords(suggestions(editor.buffer, typed, false).slice(0, MOST_SPELLINGS));

function withoutOption(editor: Editor, option: string): 'leave' {
  editor.messages.show(`'${option}' option is empty`, 'ErrorMsg', 'error');
  inputState(editor).onBell.emit('complete');
  return 'leave';
}

export const KEYWORDS: Kind = {
  keys: '<C-n> <C-p>',
  help: 'complete a word from this buffer; after a completion, add the word that follows it',
  name: 'keyword',
  title: 'Keyword completion (^N^P)',
  adds: 'word',
  findStart: wordStart,
  find: (query) => inCompleteSources(query, false),
};

/** What `complete()` starts. */
export const GIVEN: Kind = { keys: '', help: '', name: 'eval', title: '', findStart: wordStart, find: () => [] };

export const KINDS: readonly Kind[] = [
  KEYWORDS,
  {
    keys: '<C-l>',
    help: 'complete a whole line; after a completion, add the line that follows it',
    name: 'whole_line',
    title: 'Whole line completion (^L^N^P)',
    isBackward: true,
    adds: 'line',
    findStart: (_, before) => skipBlanks(before),
    find: (query) => inCompleteSources(query, true),
    narrows: (_, char) => char >= ' ' && char !== '\x7f',
  },
  {
    keys: '<C-f>',
    help: 'complete a file name',
    name: 'files',
    title: 'File name completion (^F^N^P)',
    findStart: fileNameStart,
    find: fileNames,
    narrows: (editor, char) => char !== '/' && isFileNameChar(editor, char, 0),
  },
  {
    keys: '<C-]>',
    help: 'complete a tag',
    name: 'tags',
    title: 'Tag completion (^]^N^P)',
    findStart: wordStart,
    find: (query) => [inTags(query, true)],
  },
  {
    keys: '<Tab>',
    help: 'complete a word from this file and those that it includes',
    name: 'path_patterns',
    title: 'Path pattern completion (^N^P)',
    adds: 'word',
    findStart: wordStart,
    find: (query) => [inIncludes(query, false)],
  },
  {
    keys: '<C-d>',
    help: 'complete a name that this file, or one that it includes, defines',
    name: 'path_defines',
    title: 'Definition completion (^D^N^P)',
    adds: 'word',
    findStart: wordStart,
    find: (query) => [inIncludes(query, true)],
  },
  {
    keys: '<C-k>',
    help: "complete a word from 'dictionary'",
    name: 'dictionary',
    title: 'Dictionary completion (^K^N^P)',
    findStart(editor, before) {
      const hasWords = editor.window.options.spell || editor.buffer.options.dictionary !== '';
      return hasWords ? wordStart(editor, before) : withoutOption(editor, 'dictionary');
    },
    find: (query) => [inWordFiles(query, query.editor.buffer.options.dictionary, false)],
  },
  {
    keys: '<C-t>',
    help: "replace a word with one of like meaning, from 'thesaurus' or 'thesaurusfunc'",
    name: 'thesaurus',
    title: 'Thesaurus completion (^T^N^P)',
    findStart(editor, before) {
      if (editor.buffer.options.thesaurusfunc !== '') return functionStart(editor, before, 'thesaurusfunc');
      return editor.buffer.options.thesaurus === '' ? withoutOption(editor, 'thesaurus') : wordStart(editor, before);
    },
    find(query) {
      const { thesaurus, thesaurusfunc } = query.editor.buffer.options;
      return thesaurusfunc === '' ? [inWordFiles(query, thesaurus, true)] : functionMatches(query, 'thesaurusfunc');
    },
  },
  {
    keys: '<C-v> <C-q>',
    help: 'complete as the command line would',
    name: 'cmdline',
    title: 'Command-line completion (^V^N^P)',
    findStart: (editor, before) => commandContext(editor, before)?.start ?? before.length,
    find: commandWords,
    narrows: isVisible,
  },
  {
    keys: '<C-u>',
    help: "complete with 'completefunc'",
    name: 'function',
    title: 'User defined completion (^U^N^P)',
    ...byFunction('completefunc'),
  },
  {
    keys: '<C-o>',
    help: "complete with 'omnifunc'",
    name: 'omni',
    title: 'Omni completion (^O^N^P)',
    ...byFunction('omnifunc'),
    narrows: isVisible,
  },
  {
    keys: '<C-s> s',
    help: 'replace a badly spelled word',
    name: 'spell',
    title: 'Spelling suggestion (s^N^P)',
    findStart: badWordStart,
    find: spellings,
  },
];
