// The Ex commands for folds, and those that bring a window's folds back in a view or a session.
import type { Window } from '../../editor/window.ts';
import type { Command } from '../../ex/command.ts';
import type { Bytes } from '../../text/bytes.ts';
import { createFold } from './create.ts';
import { setFoldsInRange } from './open-close.ts';
import type { Fold } from './tree.ts';
import { foldsOf } from './window-folds.ts';

const ON_FOLDS = { range: 'line', bang: true, sandbox: true } as const;

export const FOLD_COMMANDS: readonly Command[] = [
  {
    name: 'fo[ld]',
    help: 'make a fold',
    range: 'line',
    sandbox: true,
    run: (call, { window }) => createFold(window, call),
  },
  {
    name: 'foldo[pen]',
    help: 'open one level of folds; with ! all',
    ...ON_FOLDS,
    run: (call, { window }) => setFoldsInRange(window, call, true, call.bang),
  },
  {
    name: 'foldc[lose]',
    help: 'close one level of folds; with ! all',
    ...ON_FOLDS,
    run: (call, { window }) => setFoldsInRange(window, call, false, call.bang),
  },
];

const creating = (folds: readonly Fold[]): Bytes[] =>
  folds.flatMap(({ first, last, children }) => [...creating(children), `${first},${last}fold`]);

/** `levelsOpen` says how many more levels 'foldlevel' leaves open by itself. */
function setting(folds: readonly Fold[], levelsOpen: number): Bytes[] {
  return folds.flatMap(({ first, state, children }) => {
    const [open, close] = ['zo', 'zc'].map((keys) => [`${first}`, `normal! ${keys}`]);
    if (state === 'level') return [];
    if (children.length > 0)
      return [...open, ...setting(children, levelsOpen - 1), ...(state === 'closed' ? close : [])];
    return (state === 'open') === levelsOpen > 0 ? [] : state === 'open' ? open : close;
  });
}

/** The Ex lines that make a window's folds again, and open and close them as they are. */
export function foldScript(window: Window): Bytes[] {
  const { current } = foldsOf(window);
  const made =
    window.options.foldmethod === 'manual' ? ['silent! normal! zE', ...creating(current), 'let &fdl = &fdl'] : [];
  return [...made, ...setting(current, window.options.foldlevel)];
}
