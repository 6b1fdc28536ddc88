// The functions with which scripts take part in completion.
import { checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import { Inserting } from '../../modes/insert/insertion.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needList, toInt, toTexts } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import { lineToString } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { completer } from './completer.ts';
import { InsertCompletion } from './completion.ts';
import { menuPlace, showCompletionMenu, showStatus } from './display.ts';
import { abandonCompletion } from './keys.ts';
import { AddedMatches, GIVEN } from './kinds.ts';
import { describe, matchOf } from './match.ts';

function complete([column, words]: Value[], editor: Editor): void {
  const insertion = editor.state.get(Inserting).current;
  if (!insertion || !isInserting(editor.mode)) fail(E.completeOutsideInsert);
  const { items } = needList(words, 2);
  if (toInt(column) <= 0) return;
  checkEditable(editor.buffer);
  abandonCompletion(insertion);
  const { cursor, cursorLine } = editor.window;
  const start = { line: cursor.line, col: Math.min(toInt(column) - 1, cursor.col) };
  const typed = lineToString(cursorLine.slice(start.col, cursor.col));
  const query = { editor, start, typed, isBackward: false, isLocal: false, follows: undefined, startsLine: false };
  const completion = new InsertCompletion(insertion, GIVEN, query);
  Object.assign(completer(editor), { mode: GIVEN, current: completion });
  completion.add([{ matches: items.flatMap((item) => matchOf(item) ?? []) }]);
  completion.begin();
  showStatus(editor, '');
  showCompletionMenu(completion);
}

function completeAdd([value]: Value[], editor: Editor): number {
  const { matches } = editor.state.get(AddedMatches);
  const match = matchOf(value);
  if (!match) return 0;
  if (!match.mayRepeat && matches.some(({ word }) => word === match.word)) return 2;
  matches.push(match);
  return 1;
}

function completeInfo([what]: Value[], editor: Editor): VimDict {
  const { mode, current } = completer(editor);
  const info = {
    mode: typeof mode === 'object' ? mode.name : mode === 'choosing' ? 'ctrl_x' : (mode ?? ''),
    pum_visible: Number(inputState(editor).popupMenu !== undefined),
    items: listOf(current?.matches.map(describe) ?? []),
    selected: current?.chosen ? current.matches.indexOf(current.chosen) : -1,
  };
  const names = what === undefined ? Object.keys(info) : toTexts(needList(what, 1));
  return dictOf(Object.fromEntries(Object.entries(info).filter(([name]) => names.includes(name))));
}

export const COMPLETION_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'complete',
    signature: '(startcol: number, matches: list): void',
    help: 'offer matches for the text from a column to the cursor',
    method: 2,
    run: complete,
  },
  {
    name: 'complete_add',
    signature: '(expr: string|dict): number',
    help: 'add a match while a completion function runs',
    run: completeAdd,
  },
  {
    name: 'complete_check',
    signature: '(): number',
    help: 'whether a completion function should stop looking; CTRL-C stops it by itself',
    run: (_, editor) => editor.poll(),
  },
  {
    name: 'complete_info',
    signature: '(what?: list<string>): dict',
    help: 'the kind, the matches and the choice of the present completion',
    run: completeInfo,
  },
  {
    name: 'pumvisible',
    signature: '(): number',
    help: 'whether the popup menu is showing',
    run: (_, editor) => Number(inputState(editor).popupMenu !== undefined),
  },
  {
    name: 'pum_getpos',
    signature: '(): dict<number>',
    help: 'the place and the size of the popup menu',
    run(_, editor) {
      const { popupMenu } = inputState(editor);
      return dictOf(popupMenu ? menuPlace(editor, popupMenu) : {});
    },
  },
];
