// The Ex commands for folds, and those that bring a window's folds back in a view or a session.
import { closedFoldAt } from '../../editor/closed-folds.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { runOnLines } from '../../builtins/text/global.ts';
import type { Bytes } from '../../base/bytes.ts';
import { createFold } from './create.ts';
import { setFoldsInRange } from './open-close.ts';
import type { Fold } from './tree.ts';
import { foldsOf } from './window-folds.ts';

function runWhere({ first, last, arg }: CommandArguments, editor: Editor, isClosed: boolean): void {
  const lines: number[] = [];
  for (let line = first; line <= last; line++) {
    if ((closedFoldAt(editor.window, line) !== undefined) === isClosed) lines.push(line);
  }
  runOnLines(editor, lines, arg);
}

const ON_LINES = { range: 'all', arg: 'required', bar: 'included', complete: 'command' } as const;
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
  {
    name: 'foldd[oopen]',
    help: 'run a command on each line that is in no closed fold',
    ...ON_LINES,
    run: (call, editor) => runWhere(call, editor, false),
  },
  {
    name: 'folddoc[losed]',
    help: 'run a command on each line that is in a closed fold',
    ...ON_LINES,
    run: (call, editor) => runWhere(call, editor, true),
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
