// Opening and closing folds by hand, and handing them back to 'foldlevel'.
import { closedFoldAt, foldEnd } from '../../editor/closed-folds.ts';
import type { Window } from '../../editor/window.ts';
import { fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { outsideMethod } from './levels.ts';
import { type Fold, pathTo } from './tree.ts';
import { foldsOf } from './window-folds.ts';

export const NO_FOLD = 'E490: No fold found';

/** 'none' when the line is in no fold. */
type Effect = 'changed' | 'same' | 'none';

/** The folds that hold a line, each with the state that 'foldlevel' has given it made its own. */
function pinnedPath(window: Window, line: number): Fold[] {
  const path = pathTo(foldsOf(window).current, line);
  for (const [level, fold] of path.entries()) {
    if (fold.state === 'level') {
      fold.state = level >= window.options.foldlevel ? 'closed' : 'open';
      for (const child of fold.children) child.state = 'level';
    }
  }
  return path;
}

function openAll(folds: readonly Fold[]): void {
  for (const fold of folds) {
    fold.state = 'open';
    openAll(fold.children);
  }
}

function setInWindow(window: Window, line: number, opens: boolean, isRecursive: boolean): Effect {
  const path = pinnedPath(window, line);
  const closedIndex = path.findIndex((fold) => fold.state === 'closed');
  if (path.length === 0) return 'none';
  const chosen = opens
    ? path.slice(closedIndex, closedIndex + 1)
    : path.slice(0, closedIndex < 0 || isRecursive ? undefined : closedIndex);
  const targets = opens || isRecursive ? chosen : chosen.slice(-1);
  for (const fold of targets) fold.state = opens ? 'open' : 'closed';
  if (opens && isRecursive) openAll(targets);
  return targets.length > 0 ? 'changed' : 'same';
}

/** Opens the outermost closed fold at a line, or closes the innermost open one that shows. */
function setFold(window: Window, line: number, opens: boolean, isRecursive = false): Effect {
  const counterparts = outsideMethod(window.editor, window.options.foldmethod)?.counterparts?.(window, line) ?? [];
  for (const [other, otherLine] of counterparts) setInWindow(other, otherLine, opens, isRecursive);
  return setInWindow(window, line, opens, isRecursive);
}

/** `count` levels at a line; with `isRecursive` all of them. */
export function setFolds(window: Window, line: number, opens: boolean, count: number, isRecursive = false): void {
  let effect: Effect = 'changed';
  for (let left = isRecursive ? 1 : count; left > 0 && effect === 'changed'; left--) {
    effect = setFold(window, line, opens, isRecursive);
  }
  if (effect === 'none') fail(NO_FOLD);
}

export function setFoldsInRange(
  window: Window,
  { first, last }: LineRange,
  opens: boolean,
  isRecursive: boolean,
): void {
  let isFound = false;
  for (let line = first; line <= last; line++) {
    const end = opens && !isRecursive ? foldEnd(window, line) : line;
    isFound = setFold(window, line, opens, isRecursive) !== 'none' || isFound;
    line = opens || isRecursive ? end : foldEnd(window, line);
    window.editor.checkInterrupt();
  }
  if (!isFound) fail(NO_FOLD);
}

/** Opens just enough folds to show the cursor's line. */
export function reveal(window: Window): void {
  if (!window.options.foldenable) return;
  while (setFold(window, window.cursor.line, true) === 'changed');
}

/** Takes back what was opened and closed by hand. */
export function applyFoldLevel(window: Window): void {
  foldsOf(window).isUnasked = false;
  for (const fold of foldsOf(window).tree) fold.state = 'level';
}

/** For 'foldclose': what was opened by hand goes back to 'foldlevel' once the cursor has left it. */
function closeLeft(folds: readonly Fold[], line: number, levelsOpen: number): void {
  for (const fold of folds) {
    if (fold.state !== 'open') continue;
    if (levelsOpen <= 0 && (line < fold.first || line > fold.last)) fold.state = 'level';
    else closeLeft(fold.children, line, levelsOpen - 1);
  }
}

export function closeLeftFolds(window: Window): void {
  const { editor, cursor, options } = window;
  if (editor.options.foldclose !== '') closeLeft(foldsOf(window).current, cursor.line, options.foldlevel);
}

/** What "all" in 'foldclose' and in 'foldopen' ask for whenever the user is to type. */
export function followCursor(window: Window): void {
  const { foldopen } = window.editor.options;
  closeLeftFolds(window);
  if (foldopen.includes('all') && closedFoldAt(window, window.cursor.line)) reveal(window);
}
