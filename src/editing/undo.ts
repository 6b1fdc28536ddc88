// Which step `u`, CTRL-R, `g-` and `:earlier` lead to, and what they report.
import type { Editor } from '../editor/editor.ts';
import { openFoldAfter } from '../editor/fold-opening.ts';
import { closeUndoStep, type UndoMemo } from '../editor/undo.ts';
import type { Bytes } from '../base/bytes.ts';
import { formatTime } from '../base/calendar.ts';
import { E, fail } from '../base/errors.ts';
import type { UndoTree } from '../text/undo-tree.ts';
import { type UndoMove, type Tally, travelTo } from './undo-travel.ts';

type Tree = UndoTree<UndoMemo>;

/** With `u` in 'cpoptions', `u` undoes the last undo and CTRL-R repeats it. */
class ViUndo {
  lastWasUndo = false;
  lastStep = 0;
}

export function describeAge(editor: Editor, time: number): Bytes {
  const age = editor.now() - time;
  if (age < 100) return `${age} second${age === 1 ? '' : 's'} ago`;
  return formatTime(age < 12 * 3600 ? '%H:%M:%S' : '%Y/%m/%d %H:%M:%S', time, editor.host.env.get('TZ'));
}

function describeTally({ inserted, removed }: Tally): Bytes {
  const more = inserted - removed;
  if (more === 0) return `${inserted} change${inserted === 1 ? '' : 's'}`;
  if (more > 0) return `${more} more line${more === 1 ? '' : 's'}`;
  return more === -1 ? '1 line less' : `${-more} fewer lines`;
}

/** After plain undoing the message names the undone step; after any other move, the step that was reached. */
function go(editor: Editor, target: UndoMove, wording: 'undone' | 'reached'): void {
  const { buffer, window } = editor;
  const wentBack = buffer.undo.pathTo(target).redo.length === 0;
  const wasEmpty = buffer.isEmpty;
  const tally = travelTo(window, target);
  openFoldAfter(window, 'undo');
  if (editor.context.inGlobal) return;
  // The one line of an empty buffer does not count.
  if (wasEmpty) tally.removed--;
  if (buffer.isEmpty) tally.inserted--;
  const isBefore = wentBack && (wording === 'undone' || !target.parent);
  const named = isBefore ? target.next : target;
  const age = named?.parent ? describeAge(editor, named.time) : '';
  editor.messages.show(`${describeTally(tally)}; ${isBefore ? 'before' : 'after'} #${named?.number ?? 0}  ${age}`);
}

function walk(editor: Editor, count: number, isUndo: boolean): void {
  const start = editor.buffer.undo.current;
  let target = start;
  let left = count;
  for (let next; left > 0 && (next = isUndo ? target.parent : target.next); left--) target = next;
  if (left > 0) editor.errors.beep();
  if (target === start) editor.messages.show(`Already at ${isUndo ? 'oldest' : 'newest'} change`);
  else go(editor, target, 'undone');
}

function walkLikeVi(editor: Editor, count: number, reverses: boolean): void {
  const vi = editor.state.get(ViUndo);
  const { lastNumber } = editor.buffer.undo;
  if (vi.lastStep !== lastNumber) vi.lastWasUndo = false;
  vi.lastStep = lastNumber;
  if (reverses) vi.lastWasUndo = !vi.lastWasUndo;
  walk(editor, count, vi.lastWasUndo);
}

const isLikeVi = ({ options, buffer }: Editor): boolean =>
  options.cpoptions.includes('u') || buffer.options.undolevels === 0;

export function undo(editor: Editor, count = 1): void {
  // In the middle of a mapping or script, only the changes that it has made so far are undone.
  const steps = editor.buffer.undo.isOpen ? 1 : count;
  closeUndoStep(editor);
  if (isLikeVi(editor)) walkLikeVi(editor, steps, true);
  else walk(editor, steps, true);
}

export function redo(editor: Editor, count = 1): void {
  if (editor.options.cpoptions.includes('u')) walkLikeVi(editor, count, false);
  else walk(editor, count, false);
}

/** `:undo N`. */
export function undoTo(editor: Editor, number: number): void {
  closeUndoStep(editor);
  const tree = editor.buffer.undo;
  const target = number === 0 ? tree.root : tree.steps.get(number);
  go(editor, target ?? fail(E.undoNumberNotFound(number)), 'reached');
}

/** The number of the last write at or before the present text. */
export function currentSave(tree: Tree): number {
  let step = tree.current;
  while (!step.saveNumber && step.parent) step = step.parent;
  return step.saveNumber;
}

/** The newest step for which `holds`; the root when there is none. */
const newest = (tree: Tree, holds: (step: UndoMove) => boolean): UndoMove =>
  [...tree.steps.values()].findLast(holds) ?? tree.root;

function stepBySeconds(tree: Tree, seconds: number): UndoMove {
  const { current } = tree;
  const goal = (seconds < 0 ? current : (current.next ?? current)).time + seconds;
  const candidates = [...tree.steps.values()].filter((step) => step.number <= current.number === seconds < 0);
  if (seconds > 0) candidates.reverse();
  if (candidates.length === 0) return current;
  const nearest = candidates.reduce((a, b) => (Math.abs(b.time - goal) < Math.abs(a.time - goal) ? b : a));
  return seconds < 0 ? (nearest.parent ?? nearest) : nearest;
}

function stepByWrites(tree: Tree, writes: number): UndoMove {
  // Going back, changes made since the last write count as one write.
  const goal = currentSave(tree) + writes + (writes < 0 && !tree.current.saveNumber ? 1 : 0);
  if (goal > tree.lastSaveNumber) return newest(tree, () => true);
  return newest(tree, ({ saveNumber }) => saveNumber > 0 && saveNumber <= goal);
}

/** Moves through the states of the text in the order in which they came about; `amount` is negative for earlier. */
export function undoInTime(editor: Editor, amount: number, unit: 'steps' | 'seconds' | 'writes'): void {
  closeUndoStep(editor);
  const tree = editor.buffer.undo;
  if (unit === 'seconds') return go(editor, stepBySeconds(tree, amount), 'undone');
  const goal = tree.current.number + amount;
  go(
    editor,
    unit === 'writes'
      ? stepByWrites(tree, amount)
      : (tree.steps.get(goal) ?? newest(tree, (step) => step.number <= goal)),
    'undone',
  );
}
