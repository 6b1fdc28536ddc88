// Reading a buffer's file again in a way that can be undone.
import type { Lines } from '../text/lines.ts';
import type { Position } from '../text/position.ts';
import { FileEvents } from '../editor/files/disk-state.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { closeUndoStep } from '../editor/undo.ts';
import { dropText } from './release.ts';
import { changeOfLines } from '../text/change.ts';

function firstDifference(old: Lines, buffer: TextBuffer): Position | undefined {
  const lines = old.lines();
  const index = lines.findIndex((line, i) => i >= buffer.lineCount || line !== buffer.line(i + 1));
  if (index < 0 && lines.length === buffer.lineCount) return undefined;
  return { line: (index < 0 ? lines.length : index) + 1, col: 0 };
}

/** Drops the current buffer's text for `load` to fill it anew, with no event of its own. Gives what `load` gives. */
export function reload<Result>(buffer: TextBuffer, load: () => Result): Result {
  const { editor, undo } = buffer;
  const limit = editor.options.undoreload;
  closeUndoStep(editor);
  const removed = limit < 0 || buffer.lineCount <= limit ? buffer.text.passage() : undefined;
  const memo = { cursor: editor.window.cursor, marks: new Map(buffer.marks), modified: true, isEmpty: buffer.isEmpty };
  dropText(buffer);
  buffer.marks.delete('[');
  buffer.marks.delete(']');
  if (!removed) return load();
  const stop = editor.state.get(FileEvents).onRead.listen((read) => {
    if (read !== buffer) return;
    stop();
    for (const step of undo.steps.values()) if (step.memo) step.memo.modified = true;
    undo.begin(editor.now(), { ...memo, cursor: firstDifference(removed, buffer) ?? memo.cursor });
    undo.record(changeOfLines(1, removed, buffer.text.passage()));
    buffer.undo = undo;
  });
  try {
    return load();
  } finally {
    stop();
  }
}
