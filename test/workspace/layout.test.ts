import fc from 'fast-check';
import { expect, test } from 'vitest';
import { screenSize } from '../../src/workspace/splits/measure.ts';
import { open } from '../support/editor.ts';

const count = fc.oneof(fc.constant(''), fc.integer({ min: 1, max: 30 }));
const command = fc.oneof(
  fc
    .tuple(fc.constantFrom('', 'topleft', 'botright', 'belowright'), count, fc.constantFrom('split', 'vsplit'))
    .map((words) => words.join(' ')),
  fc.tuple(count, fc.constantFrom(...'hjklwHJKLxrRcT+<>|=')).map(([size, key]) => `${size}wincmd ${key}`),
  fc.constantFrom(
    'setlocal winfixheight',
    'setlocal winfixwidth',
    'set equalalways!',
    'set winminheight=0',
    'tabclose',
  ),
  fc.constantFrom('set lines=12', 'set lines=40', 'set columns=30', 'set columns=120', 'set laststatus=0'),
);

function expectFilled(pane) {
  const across = pane.axis === 'height' ? 'width' : 'height';
  if (!pane.window) {
    expect(pane.children.length).toBeGreaterThan(1);
    expect(pane.children.reduce((sum, child) => sum + child[pane.axis], 0)).toBe(pane[pane.axis]);
  }
  for (const child of pane.children) {
    expect([child.parent === pane, child.axis === pane.axis, child[across]]).toEqual([true, false, pane[across]]);
    expect(child[pane.axis]).toBeGreaterThanOrEqual(0);
    expectFilled(child);
  }
}

test('the windows always tile the tab page', () => {
  fc.assert(
    fc.property(fc.array(command, { maxLength: 25, size: 'max' }), (commands) => {
      const { editor, ex } = open();
      for (const each of commands) {
        expect(ex(each)).not.toMatch(/internal/i);
        expectFilled(editor.tab.layout);
        expect(editor.tab.layout.width).toBeGreaterThanOrEqual(screenSize(editor, 'width'));
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('closing the help window gives the others their sizes back', () => {
  const { ex, echo } = open('', { files: { 'doc/a.txt': '*topic*\n', 'doc/tags': 'topic\ta.txt\t/*topic*\n' } });
  ex('set runtimepath=. | 5split');
  const before = echo('winrestcmd()');
  ex('help topic');
  expect(echo("winnr('$')")).toBe('3');
  ex('close');
  expect(echo('winrestcmd()')).toBe(before);
});
