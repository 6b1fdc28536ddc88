// `]s`, `[s` and the word that `zg` and `z=` work on.
import { warnOfWrap } from '../../editing/search.ts';
import type { Window } from '../../editor/window.ts';
import { E, fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { spellerFor } from './languages.ts';
import { type Mistake, mistakesInLine, type Word, wordsOf } from './mistakes.ts';

export function checkSpellIsOn({ options, buffer }: Window): void {
  if (!options.spell || !spellerFor(buffer)) fail(E.spellCheckingNotPossible);
}

/** The next mistake after `from`, or the one before it for a `step` of -1. It goes round with 'wrapscan'. */
export function nextMistake(window: Window, from: Position, step: 1 | -1, onlyBad: boolean): Position | undefined {
  const { editor, buffer } = window;
  const { lineCount } = buffer;
  for (let distance = 0; distance <= lineCount; distance++) {
    const unwrapped = from.line + distance * step;
    const line = ((unwrapped - 1 + lineCount) % lineCount) + 1;
    if (line !== unwrapped && !editor.options.wrapscan) break;
    editor.checkInterrupt();
    const isWanted = ({ start, kind }: Mistake): boolean =>
      (distance > 0 || (start - from.col) * step > 0) && (!onlyBad || kind === 'bad');
    const found = mistakesInLine(window, line)
      .filter(isWanted)
      .at(step > 0 ? 0 : -1);
    if (!found) continue;
    if (line !== unwrapped) warnOfWrap(editor, step > 0);
    return { line, col: found.start };
  }
  return undefined;
}

/** The first mistake that is under the cursor or after it in its line. */
export const mistakeAtCursor = (window: Window): Mistake | undefined =>
  mistakesInLine(window, window.cursor.line).find(({ end }) => end > window.cursor.col);

/** The word under the cursor, or else the next one in its line. */
export const wordAtCursor = ({ buffer, cursor, cursorLine }: Window): Word | undefined =>
  [...wordsOf(buffer, cursorLine)].find(({ end }) => end > cursor.col);
