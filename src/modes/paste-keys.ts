// A bracketed paste outside Insert mode. Its text never runs as commands.
import { checkEditable, insertLines } from '../editor/edit.ts';
import type { Editor } from '../editor/editor.ts';
import type { Bytes } from '../base/bytes.ts';
import { ESC } from '../base/keys.ts';
import { afterCursor } from './entry-keys.ts';
import { insertMode } from './insert/index.ts';
import { keyQueue } from './key-queue.ts';
import { operateOnSelection } from './normal/operate.ts';
import { DELETE } from './normal/operators.ts';
import { callWithKeys } from './normal/shorthands.ts';
import type { KeyCall, NormalKey } from './normal/table.ts';
import { pasteKeys, readPaste } from './special-input.ts';
import { toEnd, type KeyConsumer } from './key-consumer.ts';

function* insertPasted(editor: Editor, text: Bytes): KeyConsumer {
  keyQueue(editor).replayFirst(pasteKeys(text) + ESC);
  yield* toEnd(insertMode(editor, { command: 'a' }));
}

/** The text goes after the cursor, but before the first char of a line. */
function* paste({ editor, window }: KeyCall): KeyConsumer {
  const text = yield* readPaste(editor);
  checkEditable(window.buffer);
  if (window.cursor.col > 0) window.moveTo(afterCursor(window));
  yield* insertPasted(editor, text);
}

function* pasteOverSelection(call: KeyCall): KeyConsumer {
  const { editor, window } = call;
  const { buffer } = window;
  const text = yield* readPaste(editor);
  const isLines = editor.selection?.shape === 'line';
  operateOnSelection({ ...callWithKeys(call, 'd'), register: undefined }, DELETE);
  const { line, col } = buffer.marks.get('[') ?? window.cursor;
  if (line > buffer.lineCount) insertLines(buffer, buffer.lineCount, ['']);
  window.moveTo({ line, col: isLines ? 0 : Math.min(col, buffer.line(line).length) });
  yield* insertPasted(editor, text);
}

function* refusePaste({ editor }: KeyCall): KeyConsumer {
  yield* readPaste(editor);
  editor.errors.beep();
}

export const PASTE_KEYS: readonly NormalKey[] = [
  { keys: '<PasteStart>', modes: 'n', help: 'insert pasted text as it is', run: paste },
  { keys: '<PasteStart>', modes: 'x', help: 'replace the selection with pasted text', run: pasteOverSelection },
  { keys: '<PasteStart>', modes: 'o', help: 'cancel the operator, and drop the pasted text', run: refusePaste },
];
