import type { TextBuffer } from '../editor/buffer.ts';
import type { ChangeLog } from '../text/change-log.ts';
import { addedLines, changeOfLines } from '../text/change.ts';
import { saveLines } from './undo-extent.ts';

/**
 * Lines that the edits to come count as one change of, however many lines those add. That decides where undo leaves
 * the cursor and the marks, and it keeps the history small.
 */
export class MergedEdits {
  private readonly changes: ChangeLog;
  private readonly index: number;

  constructor(
    private readonly buffer: TextBuffer,
    first: number,
    count: number,
  ) {
    saveLines(buffer, first, count);
    this.changes = buffer.undo.current.changes;
    // A line that `o` has opened stays a change of its own.
    const [{ removed, inserted }] = this.changes.list(this.changes.length - 1);
    if (count > 0 && removed.lineCount === 0) this.changes.add(changeOfLines(first, inserted, inserted));
    this.index = this.changes.length - 1;
  }

  /** Whether further edits still go into the same undo step. */
  get isOpen(): boolean {
    const { undo } = this.buffer;
    return undo.isOpen && undo.current.changes === this.changes;
  }

  /** What is typed in `line` from now on is a change of its own. */
  keepApartFrom(line: number): void {
    const lines = this.buffer.text.passage(line, line);
    this.changes.add(changeOfLines(line, lines, lines));
  }

  /** The edits stay apart when one of them reached beyond the lines, or has anchors that undo is to bring back. */
  merge(): void {
    const { changes, index, buffer } = this;
    if (changes.length <= index + 1 || buffer.undo.current.changes !== changes) return;
    const [{ first, removed, inserted }, ...later] = changes.list(index);
    let end = first + inserted.lineCount;
    for (const change of later) {
      if (change.removed.hasAnchors || change.first < first || change.first + change.removed.lineCount > end) return;
      end += addedLines(change);
    }
    changes.cut(index);
    changes.add(changeOfLines(first, removed, buffer.text.passage(first, end - 1)));
  }
}
