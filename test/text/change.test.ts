// The laws of changes, on transactions of random edits that are mirrored on a plain string.
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { transact } from '../../src/editor/transaction.ts';
import { editsOf, invert, mapLine, mapPosition } from '../../src/text/change.ts';
import { endOfText } from '../../src/text/edit-list.ts';
import { LineMoves } from '../../src/text/line-moves.ts';
import { Lines } from '../../src/text/lines.ts';
import { comparePositions } from '../../src/text/position.ts';
import { open } from '../support/editor.ts';

const textOf = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'c', '\n'), maxLength, size: 'max' });
const steps = fc.array(
  fc.record({ gap: fc.oneof(fc.nat(3), fc.nat(300)), removed: fc.nat(5), text: textOf(4), flushes: fc.boolean() }),
  { minLength: 1, maxLength: 12 },
);
const at = (text, offset) => endOfText({ line: 1, col: 0 }, text.slice(0, offset));
const offsetOf = (text, { line, col }) => text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, col);

/** Checks a law on the one change that some edits make. With `flushing` there may be more, and `change` is the last. */
function holds(law, flushing = false) {
  const { editor } = open();
  const { buffer } = editor;
  let change;
  editor.onChange.listen((_, made) => (change = made));
  const property = fc.property(textOf(900), steps, (before, list) => {
    buffer.reset(Lines.ofLines(before.split('\n')));
    let [end, expected] = [0, ''];
    const work = (edit) => {
      for (const { gap, removed, text, flushes } of list) {
        const start = Math.min(end + gap, before.length);
        expected += before.slice(end, start) + text;
        end = Math.min(start + removed, before.length);
        edit.replace(at(before, start), at(before, end), text);
        if (flushing && flushes) expect(buffer.text.lines().join('\n')).toBe(expected + before.slice(end));
      }
    };
    transact(buffer, work, 'splits');
    law({ before, after: buffer.text.lines().join('\n'), expected: expected + before.slice(end), change });
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
}

/** The chars that no edit took, each with its old and its new place. */
function survivors({ before, change }) {
  const places = Array.from(before, (_, offset) => at(before, offset));
  return places.map((old) => [old, mapPosition(change, old, 'after')]).filter(([, now]) => now);
}

test('a transaction makes the same text, whenever it is read', () => {
  holds(({ after, expected }) => expect(after).toBe(expected), true);
});

test('the edits turn the old text into the new', () => {
  holds(({ before, after, change }) => {
    const edits = editsOf(change);
    let [built, end] = ['', 0];
    for (const [index, { from, to, newEnd }] of [...edits].entries()) {
      built += before.slice(end, offsetOf(before, from));
      built += after.slice(offsetOf(after, edits.newStart(index)), offsetOf(after, newEnd));
      end = offsetOf(before, to);
    }
    expect(built + before.slice(end)).toBe(after);
  });
});

test('a position outside the edits keeps its char and its order, and the inverse maps it back', () => {
  holds((made) => {
    const { before, after, change } = made;
    const [oldLines, newLines] = [before, after].map((text) => text.split('\n'));
    const back = invert(change);
    const kept = survivors(made);
    const taken = [...editsOf(change)].reduce(
      (sum, { from, to }) => sum + offsetOf(before, to) - offsetOf(before, from),
      0,
    );
    expect(kept.length).toBe(before.length - taken);
    expect(kept.map(([, { line, col }]) => newLines[line - 1][col])).toEqual(
      kept.map(([{ line, col }]) => oldLines[line - 1][col]),
    );
    expect(kept.every(([, now], index) => index === 0 || comparePositions(kept[index - 1][1], now) < 0)).toBe(true);
    expect(kept.map(([, now]) => mapPosition(back, now, 'after'))).toEqual(kept.map(([old]) => old));
  });
});

test('a line that is followed through many steps at once ends where it does step by step', () => {
  const lineSteps = fc.array(fc.tuple(fc.nat(2), fc.nat(1), fc.integer({ min: 1, max: 2 })), { maxLength: 10 });
  const blank = (count) => Lines.ofLines(Array(count).fill(''));
  const property = fc.property(lineSteps, fc.constantFrom('drop', 'clamp', 'stay'), (list, onDelete) => {
    const moves = new LineMoves();
    const all = Array.from({ length: 45 }, (_, index) => index + 1);
    let [line, oneByOne] = [1, all];
    for (const [gap, adds, count] of list) {
      const [inserted, removed] = adds ? [count, 0] : [0, count];
      const change = { first: (line += gap) + moves.growth, removed: blank(removed), inserted: blank(inserted) };
      oneByOne = oneByOne.map((each) => each && mapLine(change, each, onDelete));
      moves.add(line, inserted, removed);
      line += removed;
    }
    expect(all.map((each) => moves.map(each, onDelete))).toEqual(oneByOne);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test('an anchor follows by its rule', () => {
  const vim = open('one\n  two\nthree');
  const add = (follows, onDelete) => vim.editor.buffer.anchors.add({ line: 2, col: 3 }, { follows, onDelete });
  const anchors = [add('lines', 'drop'), add('lines', 'clamp'), add('splits', 'drop'), add('columns', 'drop')];
  vim.keys('J0ix<Esc>');
  const places = anchors.map(({ position }) => position && [position.line, position.col]);
  expect(places).toEqual([undefined, [2, 3], [1, 5], [1, 6]]);
});

test('lines, byte columns and cells cannot be passed as one another', () => {
  const source = `${ts.sys.readFile('src/text/position.ts')}
    declare const line: Line, col: ByteColumn, cell: CellColumn;
    const fine: [Line, ByteColumn, CellColumn] = [line + 1, 0, col + 2];
    const wrong: [Line, ByteColumn, CellColumn] = [col, cell, line];`;
  const options = { strict: true, lib: ['lib.es5.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === 'brands.ts' ? source : readFile(name));
  const errors = ts.createProgram(['brands.ts'], options, host);
  const found = errors.getSemanticDiagnostics(errors.getSourceFile('brands.ts'));
  expect(found.map(({ start, length }) => source.slice(start, start + length))).toEqual(['col', 'cell', 'line']);
});
