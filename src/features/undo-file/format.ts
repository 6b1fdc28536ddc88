// An undo file's records: the text that it belongs to, then each step with its changes, oldest first.
import type { TextBuffer } from '../../editor/buffer.ts';
import { bodyOf, checksumOf, passageOf, type RecordFormat, type StoredRecord } from '../../files/records.ts';
import {
  aCount,
  aFlag,
  aMark,
  aPosition,
  fields,
  listOfShape,
  maybe,
  restoreMarks,
  type Shaped,
  storeMarks,
} from '../../files/schema.ts';
import type { UndoMemo } from '../../editor/undo.ts';
import type { Bytes } from '../../base/bytes.ts';
import { addedLines, type Change, changeOfLines } from '../../text/change.ts';
import { UndoStep, UndoTree } from '../../text/undo-tree.ts';

export const UNDO_FILE: RecordFormat = { kind: 'undo', version: 1 };

const aSummary = fields({
  lineCount: aCount,
  byteCount: aCount,
  checksum: aCount,
  current: aCount,
  lastNumber: aCount,
  lastSaveNumber: aCount,
});

/** The root has no parent and no memo. A change is `[first, removed bytes, inserted bytes]`, both in the body. */
const aStep = fields({
  number: aCount,
  parent: maybe(aCount),
  next: maybe(aCount),
  time: aCount,
  saveNumber: aCount,
  changes: listOfShape(listOfShape(aCount)),
  memo: maybe(fields({ cursor: aPosition, marks: listOfShape(aMark), isEmpty: aFlag })),
});

type Step = UndoStep<UndoMemo>;

const checksumOfText = ({ editor, text }: TextBuffer): number => checksumOf(editor, bodyOf(text.passage()));

export function* recordsOf(buffer: TextBuffer): Generator<[head: object, body: Bytes[]]> {
  const { lineCount, byteCount } = buffer.text;
  const { root, steps, current, lastNumber, lastSaveNumber } = buffer.undo;
  yield [
    { lineCount, byteCount, checksum: checksumOfText(buffer), current: current.number, lastNumber, lastSaveNumber },
    [],
  ];
  for (const { number, parent, next, time, saveNumber, changes: log, memo } of [root, ...steps.values()]) {
    const changes = log.list();
    const head: Shaped<typeof aStep> = {
      number,
      parent: parent?.number,
      next: next?.number,
      time,
      saveNumber,
      changes: changes.map(({ first, removed, inserted }) => [first, removed.byteCount, inserted.byteCount]),
      memo: memo && {
        cursor: { line: memo.cursor.line, col: memo.cursor.col },
        marks: storeMarks(memo.marks),
        isEmpty: memo.isEmpty,
      },
    };
    yield [head, changes.flatMap(({ removed, inserted }) => [...bodyOf(removed), ...bodyOf(inserted)])];
  }
}

function stepOf(head: Shaped<typeof aStep>, body: Buffer, parent: Step | undefined): Step {
  const { memo } = head;
  const restored = memo && {
    cursor: memo.cursor,
    marks: new Map(restoreMarks(memo.marks)),
    isEmpty: memo.isEmpty,
    modified: true,
  };
  const step = new UndoStep<UndoMemo>(head.number, parent, head.time, restored);
  let at = 0;
  const take = (size: number): Change['removed'] => passageOf(body.subarray(at, (at += size)));
  step.saveNumber = head.saveNumber;
  for (const [first = 0, removed = 0, inserted = 0] of head.changes) {
    step.changes.add(changeOfLines(first, take(removed), take(inserted)));
  }
  return step;
}

/** Whether every change stays within the text that it would be made to, given the lines of the present one. */
function fits(tree: UndoTree<UndoMemo>, presentLines: number): boolean {
  let rootLines = presentLines;
  for (let step: Step | undefined = tree.current; step; step = step.parent) {
    for (const change of step.changes.list()) rootLines -= addedLines(change);
  }
  const linesAfter = new Map<Step | undefined, number>([[tree.root, rootLines]]);
  for (const step of tree.steps.values()) {
    let lines = linesAfter.get(step.parent) ?? 0;
    for (const change of step.changes.list()) {
      if (change.first < 1 || change.first + change.removed.lineCount - 1 > lines) return false;
      if ((lines += addedLines(change)) < 1) return false;
    }
    linesAfter.set(step, lines);
  }
  return rootLines >= 1;
}

/** 'stale' when the records are about another text than the buffer's. */
export function treeOf(
  buffer: TextBuffer,
  [first, ...rest]: readonly StoredRecord[],
): UndoTree<UndoMemo> | 'stale' | 'damaged' {
  const summary = first?.head;
  if (!aSummary(summary)) return 'damaged';
  const { lineCount, byteCount } = buffer.text;
  if (summary.lineCount !== lineCount || summary.byteCount !== byteCount || summary.checksum !== checksumOfText(buffer))
    return 'stale';
  const tree = growTree(summary, rest);
  return tree && fits(tree, lineCount) ? tree : 'damaged';
}

/** Undefined when the records do not make up a tree. */
function growTree(summary: Shaped<typeof aSummary>, records: readonly StoredRecord[]): UndoTree<UndoMemo> | undefined {
  const tree = new UndoTree<UndoMemo>();
  const all = new Map<number | undefined, Step>();
  const nextNumbers = new Map<Step, number | undefined>();
  for (const { head, body } of records) {
    if (!aStep(head) || all.has(head.number) || head.number > summary.lastNumber) return undefined;
    const parent = all.get(head.parent);
    const isSound = all.size === 0 ? head.changes.length === 0 : parent && head.memo && parent.number < head.number;
    if (!isSound) return undefined;
    const step = stepOf(head, body, parent);
    all.set(step.number, step);
    nextNumbers.set(step, head.next);
    if (!parent) tree.root = step;
    else tree.steps.set(step.number, step);
    parent?.children.push(step);
    if (parent && nextNumbers.get(parent) === step.number) parent.next = step;
  }
  const current = all.get(summary.current);
  const { lastNumber, lastSaveNumber } = summary;
  return current && Object.assign(tree, { current, lastNumber, lastSaveNumber });
}
