// Frames go through the diff, and through blessed or past it, into a terminal emulator, which must then show the last frame.
import fs from 'node:fs';
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLAIN, REVERSE } from '../../src/platform/frame.ts';
import { Display } from '../../src/host/display.ts';
import { FrameDiff, plainCodesOf } from '../../src/host/frame-diff.ts';
import { toBytes } from '../../src/base/bytes.ts';
import { folderWith } from '../support/editor.ts';

const [ROWS, COLUMNS] = [9, 24];
/** By the char that a test's text has in a cell. */
const STYLES = { R: { ...PLAIN, attributes: REVERSE }, _: { ...PLAIN, background: 4 } };

function frameOf(lines) {
  const cellsOf = (line) => [...line.replaceAll('漢', '漢\0').padEnd(COLUMNS)].map((char) => char.replace('\0', ''));
  const cells = Array.from({ length: ROWS }, (_, row) => cellsOf(lines[row] ?? '')).flat();
  const chars = cells.map((char) => toBytes(char.replace('_', ' ')));
  return {
    rows: ROWS,
    columns: COLUMNS,
    chars,
    styles: cells.map((char) => STYLES[char] ?? PLAIN),
    cursorRow: 0,
    cursorColumn: 0,
  };
}

function pictureOf(terminal) {
  const charAt = (cell) =>
    cell.isBgPalette() ? '_' : cell.isInverse() ? 'R' : cell.getWidth() ? cell.getChars().replace('R', '?') || ' ' : '';
  const rowOf = (line) => Array.from({ length: COLUMNS }, (_, column) => charAt(line.getCell(column))).join('');
  return Array.from({ length: ROWS }, (_, row) => rowOf(terminal.buffer.active.getLine(row)).trimEnd());
}

test('the terminal ends up showing the last frame', async () => {
  const path = `${folderWith()}/tty`;
  const fd = fs.openSync(path, 'a');
  const display = new Display(fd, 'xterm');
  const line = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', ' ', 'R', '_', '漢'),
    maxLength: COLUMNS / 2,
    size: 'max',
  });
  const step = fc.record({ at: fc.nat(ROWS), removed: fc.nat(3), added: fc.array(line, { maxLength: 4 }) });
  const property = fc.asyncProperty(fc.array(line, { minLength: ROWS }), fc.array(step), async (lines, steps) => {
    const diff = new FrameDiff(false);
    fs.ftruncateSync(fd);
    for (const { at, removed, added } of [{ at: 0, removed: 0, added: [] }, ...steps]) {
      lines = lines.toSpliced(at, removed, ...added);
      const painting = diff.update(frameOf(lines));
      const codes = painting && plainCodesOf(painting);
      if (codes && at % 2 === 0) fs.writeSync(fd, codes, null, 'latin1');
      else if (painting) display.paint(painting);
    }
    const terminal = new xterm.Terminal({ rows: ROWS, cols: COLUMNS, scrollback: 0, allowProposedApi: true });
    await new Promise((done) => terminal.write(fs.readFileSync(path), done));
    expect(pictureOf(terminal)).toEqual(Array.from({ length: ROWS }, (_, row) => (lines[row] ?? '').trimEnd()));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  fs.closeSync(fd);
});

test('only what changed is sent', () => {
  const diff = new FrameDiff(false);
  const lines = Array.from({ length: ROWS + 1 }, (_, index) => `line ${index}`);
  diff.update(frameOf(lines));
  expect(diff.update(frameOf(lines))).toBeUndefined();
  expect(diff.update(frameOf(lines.with(2, 'line 2!'))).strokes).toEqual([
    { row: 2, column: 6, text: '!', clearsRest: false },
  ]);
  expect(diff.update(frameOf(lines.with(2, 'line 2!').slice(1)))).toMatchObject({
    scroll: { top: 0, bottom: ROWS - 1, count: 1 },
    strokes: [{ row: ROWS - 1, text: `line ${ROWS}` }],
  });
});

test('the last title is set before the terminal is asked to bring back its own', () => {
  const path = `${folderWith()}/tty`;
  const display = new Display(fs.openSync(path, 'a'), 'xterm');
  display.setModes({ mouse: 'off', title: 'editing', lastTitle: 'done', onEnter: '', onLeave: '' });
  display.enter();
  display.leave();
  expect(fs.readFileSync(path, 'latin1')).toContain('\x1b]2;done\x07\x1b[23;0t');
});
