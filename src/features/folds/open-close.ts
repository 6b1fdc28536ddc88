// Opening and closing folds by hand, and handing them back to 'foldlevel'. Along the folds that hold a line, from the
// outside in, all are open up to some depth. Each command moves that depth.
import { foldEnd } from '../../editor/closed-folds.ts';
import type { Window } from '../../editor/window.ts';
import { E, fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { outsideMethod } from './levels.ts';
import { type Fold, type FoldState, pathTo } from './tree.ts';
import { foldsOf } from './window-folds.ts';

/** Takes the folds that hold a line out of the hands of 'foldlevel', as they are now. */
function takeOver(window: Window, line: number): Fold[] {
  const path = pathTo(foldsOf(window).current, line);
  for (const [depth, fold] of path.entries()) {
    if (fold.state !== 'level') continue;
    fold.state = depth < window.options.foldlevel ? 'open' : 'closed';
    for (const child of fold.children) child.state = 'level';
  }
  return path;
}

const withAllInside = (fold: Fold): Fold[] => [fold, ...fold.children.flatMap(withAllInside)];

/** Picks the folds that a command works on, from those that hold a line. */
type Choice = (path: Fold[]) => Fold[];

const isClosed = ({ state }: Fold): boolean => state === 'closed';

const outermostClosed =
  (count: number): Choice =>
  (path) =>
    path.filter(isClosed).slice(0, count);

const innermostShown =
  (count: number): Choice =>
  (path) =>
    path.slice(0, path.some(isClosed) ? path.findIndex(isClosed) : path.length).slice(-count);

function choiceOf(opens: boolean, count: number, isRecursive: boolean): Choice {
  if (!isRecursive) return opens ? outermostClosed(count) : innermostShown(count);
  return opens ? (path) => outermostClosed(1)(path).flatMap(withAllInside) : (path) => path;
}

/** Does the same in the windows that fold along with this one. Says whether the line is in a fold. */
function setChosen(window: Window, line: number, choose: Choice, state: FoldState): boolean {
  const others = outsideMethod(window.editor, window.options.foldmethod)?.counterparts?.(window, line) ?? [];
  const paths = [[window, line] as const, ...(window.options.scrollbind ? others : [])].map((at) => takeOver(...at));
  for (const fold of paths.flatMap(choose)) fold.state = state;
  return paths[0].length > 0;
}

/** `count` levels at a line; with `isRecursive` all of them. */
export function setFolds(window: Window, line: number, opens: boolean, count: number, isRecursive = false): void {
  if (!setChosen(window, line, choiceOf(opens, count, isRecursive), opens ? 'open' : 'closed')) fail(E.noFoldFound);
}

/** One level changes only once, as the lines of a fold that was or is now closed are passed over. */
export function setFoldsInRange(
  window: Window,
  { first, last }: LineRange,
  opens: boolean,
  isRecursive: boolean,
): void {
  const choose = choiceOf(opens, 1, isRecursive);
  let hasFolds = false;
  for (let line = first; line <= last; line++) {
    const endBefore = foldEnd(window, line);
    if (setChosen(window, line, choose, opens ? 'open' : 'closed')) hasFolds = true;
    if (!isRecursive) line = opens ? endBefore : foldEnd(window, line);
    window.editor.checkInterrupt();
  }
  if (!hasFolds) fail(E.noFoldFound);
}

/** Opens just enough folds to show the cursor's line. */
export function reveal(window: Window): void {
  if (window.options.foldenable) setChosen(window, window.cursor.line, outermostClosed(Infinity), 'open');
}

/** Takes back what was opened and closed by hand. */
export function applyFoldLevel(window: Window): void {
  for (const fold of foldsOf(window).current) fold.state = 'level';
}

/** For 'foldclose': what was opened by hand goes back to 'foldlevel' once the cursor has left it. */
export function closeLeftFolds(window: Window): void {
  if (window.editor.options.foldclose === '') return;
  const kept = pathTo(foldsOf(window).current, window.cursor.line);
  let folds = foldsOf(window).current;
  for (let depth = 0; folds.length > 0; depth++) {
    const opened = folds.filter(({ state }) => state === 'open');
    for (const fold of opened) if (depth >= window.options.foldlevel && fold !== kept[depth]) fold.state = 'level';
    folds = opened.flatMap(({ state, children }) => (state === 'open' ? children : []));
  }
}

/** What "all" in 'foldclose' and in 'foldopen' ask for whenever the user is to type. */
export function followCursor(window: Window): void {
  closeLeftFolds(window);
  if (window.editor.options.foldopen.includes('all')) reveal(window);
}
