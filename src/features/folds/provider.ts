// What the screen and the motions are told of folds.
import type { FoldProvider } from '../../editor/closed-folds.ts';
import type { Window } from '../../editor/window.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { evaluateForFold } from './evaluate.ts';
import { followSwap, pathTo } from './tree.ts';
import { foldsOf } from './window-folds.ts';

const MAX_DASHES = 50;

function closedAt(window: Window, line: number): LineRange | undefined {
  const folds = foldsOf(window);
  const fold = window.options.foldenable && !folds.progress ? folds.closedAt(line) : undefined;
  return fold && { first: fold.first, last: Math.min(fold.last, window.buffer.lineCount) };
}

const depthAt: FoldProvider['depthAt'] = (window, line) => {
  if (!window.options.foldenable) return { level: 0, starting: 0 };
  const folds = foldsOf(window);
  const [path, closed] = [pathTo(folds.current, line), folds.closedAt(line)];
  const shown = closed ? path.slice(0, path.indexOf(closed) + 1) : path;
  return { level: shown.length, starting: shown.filter((fold) => fold.first === line).length };
};

function textOf(window: Window, { first, last }: LineRange): Bytes {
  const { vimVariables, messages } = window.editor;
  const level = Math.min(depthAt(window, first).level, MAX_DASHES);
  vimVariables.set('foldstart', first);
  vimVariables.set('foldend', last);
  vimVariables.set('foldlevel', level);
  vimVariables.set('folddashes', '-'.repeat(level));
  const text = window.options.foldtext === '' ? undefined : evaluateForFold(window, 'foldtext');
  vimVariables.set('folddashes', '');
  if (text !== undefined) return messages.printable(text.replaceAll('\t', ' '));
  const count = last - first + 1;
  return `+--${String(count).padStart(3)} ${count === 1 ? 'line' : 'lines'} folded `;
}

const duringSwap: FoldProvider['duringSwap'] = (buffer, swap, edit) => {
  const all = windowsShowing(buffer).map(foldsOf);
  for (const folds of all) folds.isSwapping = true;
  try {
    edit();
    for (const folds of all) followSwap(folds.tree, swap);
  } finally {
    for (const folds of all) folds.isSwapping = false;
  }
};
export const PROVIDER: FoldProvider = { closedAt, depthAt, textOf, duringSwap };
