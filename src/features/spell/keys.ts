import { takeSelectedBytes } from '../../layout/selection.ts';
import type { KeyCall, Motion, NormalKey } from '../../modes/normal/table.ts';
import { E, fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { correctWord } from './correct.ts';
import { spellerFor } from './languages.ts';
import type { Word } from './mistakes.ts';
import { checkSpellIsOn, nextMistake, wordAtCursor } from './navigate.ts';
import { type Marking, markWord } from './own-words.ts';

function toMistake(keys: string, step: 1 | -1, onlyBad: boolean, help: string): Motion {
  const move: Motion['move'] = ({ window, count1 }) => {
    checkSpellIsOn(window);
    let to: Position | undefined = window.cursor;
    for (let left = count1; left > 0 && to; left--) to = nextMistake(window, to, step, onlyBad);
    return to && { to };
  };
  return { keys, help, jump: true, opensFold: 'search', move };
}

/** The selection, which must lie in one line, or else the word at the cursor. */
const chosenWord = ({ editor, window }: KeyCall): Word | undefined =>
  editor.selection ? takeSelectedBytes(editor) : wordAtCursor(window);

function marker(keys: string, marking: Marking, help: string): NormalKey {
  const run = (call: KeyCall): void => {
    const { start, end } = chosenWord(call) ?? fail(E.noIdentifierUnderCursor);
    markWord(
      call.editor,
      call.window.cursorLine.slice(start, end),
      marking,
      /[GW]$/.test(call.keys) ? 'internal' : call.count1,
    );
  };
  return { keys, help, run };
}

function suggest(call: KeyCall): void {
  if (!spellerFor(call.window.buffer)) fail(E.spellCheckingNotPossible);
  const word = chosenWord(call);
  if (word) correctWord(call.editor, word, call.count);
  else call.editor.errors.beep();
}

export const SPELL_MOTIONS: readonly Motion[] = [
  toMistake(']s', 1, false, 'to the next misspelled word'),
  toMistake('[s', -1, false, 'to the previous misspelled word'),
  toMistake(']S', 1, true, 'to the next word that is wrong, not just rare or in the wrong case'),
  toMistake('[S', -1, true, 'to the previous word that is wrong, not just rare or in the wrong case'),
];

export const SPELL_KEYS: readonly NormalKey[] = [
  { keys: 'z=', help: 'suggest spellings for the word; a count takes that suggestion', run: suggest },
  marker('zg', 'good', "add the word to 'spellfile' as right"),
  marker('zG', 'good', 'take the word as right until the editor exits'),
  marker('zw', 'wrong', "add the word to 'spellfile' as wrong"),
  marker('zW', 'wrong', 'take the word as wrong until the editor exits'),
  marker('zug zuw', 'undo', 'undo zg or zw'),
  marker('zuG zuW', 'undo', 'undo zG or zW'),
];
