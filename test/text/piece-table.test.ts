import fc from 'fast-check';
import { expect, test } from 'vitest';
import { invert, mapLine } from '../../src/text/change.ts';
import { CHUNK_BYTES, Lines } from '../../src/text/lines.ts';
import { PieceTable } from '../../src/text/piece-table.ts';

const lines = fc.array(fc.stringMatching(/^[a-c ]{0,4}$/), { maxLength: 4 });
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), lines), { maxLength: 400, size: 'max' });

/** Applies each edit to a piece table and to a plain string, and calls `check` with both and the change. */
function mirror(script, check) {
  const table = new PieceTable(Lines.ofLines(['one', 'two', 'three']));
  let plain = 'one\ntwo\nthree\n';
  for (const [place, wanted, added] of script) {
    const before = plain.split('\n').slice(0, -1);
    const first = (place % (before.length + 1)) + 1;
    const count = Math.min(wanted, before.length - first + 1, before.length - 1);
    const inserted = Lines.ofLines(added);
    const removed = table.splice(first, count, inserted);
    plain = `${before.toSpliced(first - 1, count, ...added).join('\n')}\n`;
    check({ table, plain, before, change: { first, removed, inserted } });
  }
}

const holds = (check) =>
  fc.assert(
    fc.property(edits, (script) => mirror(script, check)),
    { seed: 1, numRuns: 15 },
  );

test('reads like a plain string after any edits', () => {
  holds(({ table, plain, change }) => {
    const line = Math.min(change.first, table.lineCount);
    const offset = table.offsetOfLine(line);
    expect(`${table.lines().join('\n')}\n`).toBe(plain);
    expect(table.byteCount).toBe(plain.length);
    expect(table.line(line)).toBe(plain.slice(offset, plain.indexOf('\n', offset)));
    expect(table.lineAtOffset(offset)).toBe(line);
  });
});

test('the inverse of a change restores the text', () => {
  holds(({ table, before, change }) => {
    const back = invert(change);
    table.splice(back.first, back.removed.lineCount, back.inserted);
    expect(table.lines()).toEqual(before);
    table.splice(change.first, change.removed.lineCount, change.inserted);
  });
});

test('a change maps each untouched line to the same text', () => {
  holds(({ table, before, change }) => {
    const after = change.first + change.removed.lineCount;
    for (const line of [change.first - 1, after].filter((each) => each >= 1 && each <= before.length)) {
      expect(table.line(mapLine(change, line))).toBe(before[line - 1]);
    }
  });
});

test('lines that are changed one after another read right before and after they reach the tree', () => {
  const plain = Array.from({ length: 700 }, (_, index) => `${index}`);
  const table = new PieceTable(Lines.ofLines(plain));
  for (let line = 2; line < 700; line += line % 300 === 0 ? 2 : 1) {
    expect(table.splice(line, 1, Lines.ofLine('draft')).lines()).toEqual([plain[line - 1]]);
    expect(table.splice(line, 1, Lines.ofLine((plain[line - 1] += '!'))).lines()).toEqual(['draft']);
    expect([table.line(line - 1), table.line(line + 1)]).toEqual([plain[line - 2], plain[line]]);
  }
  expect(table.byteCount).toBe(plain.join('\n').length + 1);
  expect(table.lines()).toEqual(plain);
  expect(table.passage().pieces.length).toBeLessThan(10);
});

test('edits here and there read right, line by line and by chunks, before they reach the tree', () => {
  const steps = fc.array(fc.tuple(fc.nat(3), fc.integer({ min: -20, max: 20 }), fc.nat(3), lines), { minLength: 300 });
  const property = fc.property(steps, (script) => {
    const plain = Array.from({ length: 1200 }, (_, index) => `${index}`);
    const table = new PieceTable(Lines.ofLines(plain));
    const places = [1, 200, 250, 1200];
    for (const [which, step, wanted, added] of script) {
      const first = (places[which] = Math.max(1, Math.min(places[which] + step, plain.length + 1)));
      const count = Math.min(wanted, plain.length - first + 1);
      const removed = table.splice(first, count, Lines.ofLines(added));
      expect(removed.lines()).toEqual(plain.splice(first - 1, count, ...added));
      const probe = Math.max(1, Math.min(first + step, plain.length));
      const { piece, first: top } = table.chunkAt(probe);
      expect(piece.text).toBe(plain.slice(top - 1, top - 1 + piece.lineCount).join('\n'));
      expect([piece.line(probe - top), table.line(probe)]).toEqual([plain[probe - 1], plain[probe - 1]]);
    }
    expect(table.lines()).toEqual(plain);
  });
  fc.assert(property, { seed: 3, numRuns: 10 });
});

test('many lines are packed into a few large pieces', () => {
  const passage = Lines.ofLines(Array.from({ length: 300_000 }, (_, index) => `line ${index}`));
  expect(passage.pieces.length).toBe(Math.ceil(passage.byteCount / CHUNK_BYTES));
  expect(new PieceTable(passage).line(250_001)).toBe('line 250000');
});
