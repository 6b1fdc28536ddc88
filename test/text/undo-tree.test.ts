import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lines } from '../../src/text/lines.ts';
import { PieceTable } from '../../src/text/piece-table.ts';
import { UndoTree } from '../../src/text/undo-tree.ts';

function history() {
  const table = new PieceTable();
  const tree = new UndoTree();
  const texts = new Map([[0, '']]);
  const text = () => table.lines().join('\n');
  function edit(words) {
    tree.begin(0, undefined);
    for (const word of words) {
      const inserted = Lines.ofLines(word.split(' '));
      tree.record({ first: 1, removed: table.splice(1, 1, inserted), inserted });
    }
    texts.set(tree.current.number, text());
  }
  function goTo(target) {
    const { undo, redo } = tree.pathTo(target);
    for (const step of undo)
      for (const change of step.changes.list().reverse())
        table.splice(change.first, change.inserted.lineCount, change.removed);
    for (const step of redo)
      for (const change of step.changes.list()) table.splice(change.first, change.removed.lineCount, change.inserted);
    for (let step = (tree.current = target); step.parent; step = step.parent) step.parent.next = step;
  }
  return { tree, texts, text, edit, goTo };
}

const action = fc.oneof(fc.nat(), fc.array(fc.stringMatching(/^[ab ]{0,4}$/), { minLength: 1, maxLength: 3 }));

test('going to any step gives the text that it left, also once old steps are forgotten', () => {
  const property = fc.property(
    fc.array(action, { maxLength: 80, size: 'max' }),
    fc.integer({ min: 1, max: 40 }),
    (actions, limit) => {
      const { tree, texts, text, edit, goTo } = history();
      for (const each of actions) {
        const steps = [tree.root, ...tree.steps.values()];
        if (typeof each === 'number') goTo(steps[each % steps.length]);
        else edit(each);
        tree.prune(limit);
        expect(tree.steps.size).toBeLessThanOrEqual(limit);
        expect(text()).toBe(texts.get(tree.current.number));
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

test('typing in one line keeps a single change', () => {
  const { tree, edit } = history();
  edit(['a', 'ab', 'abc']);
  expect(tree.current.changes.list().map(({ removed, inserted }) => [removed.lines(), inserted.lines()])).toEqual([
    [[''], ['abc']],
  ]);
});
