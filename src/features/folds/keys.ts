// The `z` commands for folds.
import { closedFoldAt, foldEnd } from '../../editor/closed-folds.ts';
import { endSelection } from '../../layout/selection.ts';
import type { Window } from '../../editor/window.ts';
import { lineBelow } from '../../modes/normal/line-motions.ts';
import type { KeyCall, Motion, NormalKey, Operator } from '../../modes/normal/table.ts';
import type { LineRange } from '../../text/position.ts';
import { checkFoldMethod, createFold, deleteFolds, isFoldedByHand } from './create.ts';
import { applyFoldLevel, reveal, setFolds, setFoldsInRange } from './open-close.ts';
import { depthOf, type Fold, indexFrom, pathTo } from './tree.ts';
import { foldsOf } from './window-folds.ts';

/** Windows that show a diff and scroll together also fold together. */
function boundWindows(window: Window): Window[] {
  const isBound = ({ options }: Window): boolean => options.foldmethod === 'diff' && options.scrollbind;
  return isBound(window) ? window.editor.tab.windows.filter(isBound) : [window];
}

function enable(window: Window, isEnabled = true): void {
  for (const each of boundWindows(window)) each.options.foldenable = isEnabled;
}

function setLevel(window: Window, level: number): void {
  for (const each of boundWindows(window)) {
    each.options.foldlevel = level;
    applyFoldLevel(each);
  }
}

/** Ends the selection, with the cursor at its start, and gives its lines. */
function takeSelectedLines({ editor, window }: KeyCall): LineRange | undefined {
  const anchor = editor.selection?.anchor;
  if (!anchor) return undefined;
  const { cursor } = window;
  const start = editor.selection?.shape === 'line' ? { line: anchor.line, col: 0 } : anchor;
  endSelection(editor);
  if (start.line < cursor.line || (start.line === cursor.line && start.col < cursor.col)) window.moveTo(start);
  return { first: Math.min(anchor.line, cursor.line), last: Math.max(anchor.line, cursor.line) };
}

function set(call: KeyCall, opens: boolean, isRecursive: boolean): void {
  const { window, count1 } = call;
  const lines = takeSelectedLines(call);
  if (!opens) enable(window);
  if (lines) setFoldsInRange(window, lines, opens, isRecursive);
  else setFolds(window, window.cursor.line, opens, count1, isRecursive);
}

function toggle({ window, count1 }: KeyCall, isRecursive: boolean): void {
  const opens = closedFoldAt(window, window.cursor.line) !== undefined;
  if (!opens) enable(window);
  setFolds(window, window.cursor.line, opens, count1, isRecursive);
}

function remove(call: KeyCall, isRecursive: boolean): void {
  const { line } = call.window.cursor;
  checkFoldMethod(call.window, 'delete');
  deleteFolds(call.window, takeSelectedLines(call) ?? { first: line, last: line }, isRecursive);
}

function removeAll({ window }: KeyCall): void {
  checkFoldMethod(window, 'erase');
  if (window.options.foldmethod === 'manual') foldsOf(window).reset();
  else deleteFolds(window, { first: 1, last: window.buffer.lineCount }, true);
}

function foldLines(call: KeyCall): void {
  const { window, editor, count1 } = call;
  checkFoldMethod(window, 'create');
  const selected = takeSelectedLines(call);
  const last = selected?.last ?? lineBelow(window, count1 - 1);
  enable(window);
  if (last === undefined) return editor.errors.beep();
  const closed = selected ? undefined : closedFoldAt(window, window.cursor.line);
  if (closed) window.moveTo({ line: closed.first, col: 0 });
  createFold(window, { first: selected?.first ?? window.cursor.line, last: foldEnd(window, last) });
}

function recompute({ window, keys }: KeyCall): void {
  foldsOf(window).invalidate();
  foldMore(window, window.options.foldlevel);
  if (keys === 'zx') reveal(window);
}

function foldMore(window: Window, level: number): void {
  enable(window);
  setLevel(window, Math.max(0, level));
}

function foldLess({ window }: KeyCall, levels: number): void {
  const level = Math.min(window.options.foldlevel + levels, depthOf(foldsOf(window).current));
  if (level !== window.options.foldlevel || levels === Infinity) setLevel(window, level);
}

/** The folds at a line that the cursor can be inside of. */
function openPath(window: Window, line: number): Fold[] {
  const folds = foldsOf(window);
  const [path, closed] = [pathTo(folds.current, line), folds.closedAt(line)];
  return closed ? path.slice(0, path.indexOf(closed)) : path;
}

function edgeOfOpenFold(window: Window, line: number, forward: boolean): number | undefined {
  const edges = openPath(window, line).map((fold) => (forward ? fold.last : fold.first));
  return edges.findLast((edge) => edge !== line);
}

/** The start of the next fold, or the end of the one before, at the deepest level that has one. */
function nextFold(window: Window, line: number, forward: boolean): number | undefined {
  const levels = [foldsOf(window).current, ...openPath(window, line).map((fold) => fold.children)];
  const found = levels.map((folds): number | undefined => {
    const index = indexFrom(folds, line);
    return forward ? folds[folds[index]?.first <= line ? index + 1 : index]?.first : folds[index - 1]?.last;
  });
  return found.findLast((edge) => edge !== undefined);
}

const motion =
  (find: typeof nextFold, forward: boolean): Motion['move'] =>
  ({ window, count1 }) => {
    let { line } = window.cursor;
    for (let left = count1, next; left > 0 && (next = find(window, line, forward)); left--) line = next;
    return line === window.cursor.line ? undefined : { to: { line, col: 0 } };
  };

const JUMP = { jump: true, keepsColumn: true } as const;

export const FOLD_MOTIONS: readonly Motion[] = [
  { keys: '[z', help: 'to the start of the open fold', ...JUMP, move: motion(edgeOfOpenFold, false) },
  { keys: ']z', help: 'to the end of the open fold', ...JUMP, move: motion(edgeOfOpenFold, true) },
  { keys: 'zj', help: 'to the start of the next fold', ...JUMP, move: motion(nextFold, true) },
  { keys: 'zk', help: 'to the end of the previous fold', ...JUMP, move: motion(nextFold, false) },
];

export const FOLD_OPERATOR: Operator = {
  keys: 'zf',
  help: 'make a fold',
  when: ({ window }) => isFoldedByHand(window),
  linewise: true,
  isReadOnly: true,
  apply({ start, end }, { window }) {
    createFold(window, { first: start.line, last: end.line });
    enable(window);
  },
};

export const FOLD_KEYS: readonly NormalKey[] = [
  {
    keys: 'zf',
    help: "fail at once when 'foldmethod' does not let a fold be made",
    when: ({ window }) => !isFoldedByHand(window),
    run({ editor, window }) {
      // The beep drops the motion that follows, also where the error is caught.
      editor.errors.beep();
      checkFoldMethod(window, 'create');
    },
  },
  { keys: 'zF', help: 'make a fold of count lines', run: foldLines },
  { keys: 'zd', help: 'delete a fold', run: (call) => remove(call, false) },
  { keys: 'zD', help: 'delete a fold and those inside it', run: (call) => remove(call, true) },
  { keys: 'zE', help: 'delete all folds', run: removeAll },
  { keys: 'zo', help: 'open a fold', run: (call) => set(call, true, false) },
  { keys: 'zO', help: 'open a fold and those inside it', run: (call) => set(call, true, true) },
  { keys: 'zc', help: 'close a fold', run: (call) => set(call, false, false) },
  { keys: 'zC', help: 'close all folds at the cursor', run: (call) => set(call, false, true) },
  { keys: 'za', help: 'open a closed fold, or close an open one', run: (call) => toggle(call, false) },
  { keys: 'zA', help: 'like za, for all levels', run: (call) => toggle(call, true) },
  { keys: 'zv', help: "open just enough folds to show the cursor's line", run: ({ window }) => reveal(window) },
  { keys: 'zx', help: "work the folds out again, apply 'foldlevel' and show the cursor's line", run: recompute },
  { keys: 'zX', help: "work the folds out again and apply 'foldlevel'", run: recompute },
  {
    keys: 'zm',
    help: 'fold one level more',
    run: ({ window, count1 }) => foldMore(window, window.options.foldlevel - count1),
  },
  { keys: 'zM', help: 'close all folds', run: ({ window }) => foldMore(window, 0) },
  { keys: 'zr', help: 'fold one level less', run: (call) => foldLess(call, call.count1) },
  { keys: 'zR', help: 'open all folds', run: (call) => foldLess(call, Infinity) },
  { keys: 'zn', help: "turn 'foldenable' off", run: ({ window }) => enable(window, false) },
  { keys: 'zN', help: "turn 'foldenable' on", run: ({ window }) => enable(window) },
  { keys: 'zi', help: "switch 'foldenable'", run: ({ window }) => enable(window, !window.options.foldenable) },
];
