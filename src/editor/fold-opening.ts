// Commands that open the fold which the cursor has come into. A later layer keeps the folds.
import { Signal } from '../base/signal.ts';
import type { Window } from './window.ts';

/** The words of 'foldopen'. */
export type FoldOpener =
  'block' | 'hor' | 'insert' | 'jump' | 'mark' | 'percent' | 'quickfix' | 'search' | 'tag' | 'undo';

export class FoldOpening {
  readonly onReveal = new Signal<Window>();
  /** Insert mode is about to wait for a key: the moment for 'foldclose'. */
  readonly onInsertPause = new Signal<Window>();
}

/** What `zv` does. */
export function revealCursorLine(window: Window): void {
  window.editor.state.get(FoldOpening).onReveal.emit(window);
}

/** Like `revealCursorLine`, when 'foldopen' has the word and the command was typed, not mapped. */
export function openFoldAfter(
  window: Window,
  opener: FoldOpener,
  wasTyped = window.editor.services.keys.wasTyped(),
): void {
  const { foldopen } = window.editor.options;
  if (wasTyped && (foldopen.includes(opener) || foldopen.includes('all'))) revealCursorLine(window);
}

/** Before each key of Insert mode. A cursor that was only moved leaves its fold closed, unless 'foldopen' says so. */
export function followInsertCursor(window: Window, wasMoved: boolean): void {
  if (!wasMoved || window.editor.options.foldopen.includes('insert')) revealCursorLine(window);
}
