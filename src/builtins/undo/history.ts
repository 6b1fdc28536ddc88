// The undo tree as users and scripts see it.
import { currentSave, describeAge } from '../../editing/undo.ts';
import type { UndoMove } from '../../editing/undo-travel.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { dictOf, type VimDict } from '../../vimscript/dict.ts';
import { listOf, type VimList } from '../../vimscript/values.ts';

function depthOf(step: UndoMove): number {
  let depth = 0;
  for (let above = step.parent; above; above = above.parent) depth++;
  return depth;
}

export function listLeaves(editor: Editor): void {
  const leaves = [...editor.buffer.undo.steps.values()].filter((step) => step.children.length === 0);
  if (leaves.length === 0) return editor.messages.show('Nothing to undo');
  editor.messages.echo('number changes  when               saved', 'Title');
  for (const step of leaves) {
    const row = `${String(step.number).padStart(6)} ${String(depthOf(step)).padStart(7)}  ${describeAge(editor, step.time)}`;
    editor.messages.line(step.saveNumber ? `${row.padEnd(33)}  ${String(step.saveNumber).padStart(3)}` : row);
  }
}

/** The branch that redo takes comes first, and then the newest. */
const branchesOf = ({ next, children }: UndoMove): UndoMove[] =>
  next ? [next, ...children.filter((child) => child !== next).reverse()] : children.toReversed();

/** The steps along the first of `branches`; the other branches hang on its first step. */
function entriesOf(branches: readonly UndoMove[], flags: (step: UndoMove) => Record<string, 1 | undefined>): VimList {
  const entries: VimDict[] = [];
  for (let [step, ...others] = branches; step; [step, ...others] = branchesOf(step)) {
    const alt = others.length > 0 ? entriesOf(others, flags) : undefined;
    entries.push(
      dictOf({ seq: step.number, time: step.time, ...flags(step), save: step.saveNumber || undefined, alt }),
    );
  }
  return listOf(entries);
}

function describeTree({ buffer }: Editor): VimDict {
  const tree = buffer.undo;
  const { current } = tree;
  const newest = current.next ? tree.steps.get(tree.lastNumber) : current;
  const flags = (step: UndoMove): Record<string, 1 | undefined> => ({
    newhead: step === newest ? 1 : undefined,
    curhead: step === current.next ? 1 : undefined,
  });
  return dictOf({
    synced: Number(!tree.isOpen),
    seq_last: tree.lastNumber,
    save_last: tree.lastSaveNumber,
    seq_cur: current.number,
    time_cur: current.next?.time ?? (current.parent ? current.time + 1 : 0),
    save_cur: currentSave(tree),
    entries: entriesOf(branchesOf(tree.root), flags),
  });
}

export const UNDO_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'changenr',
    signature: '(): number',
    help: 'the number of the undo step that gave the present text',
    run: (_, { buffer }) => buffer.undo.current.number,
  },
  {
    name: 'undotree',
    signature: '(): dict',
    help: 'the undo tree as a Dictionary',
    run: (_, editor) => describeTree(editor),
  },
];
