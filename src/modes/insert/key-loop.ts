// Taking one key after another in Insert mode.
import { isInIndent } from '../../editing/auto-indent.ts';
import { indentsWhileTyping } from '../../editing/reindent.ts';
import { cursorColumn } from '../../editor/columns.ts';
import { revealCursorLine } from '../../editor/fold-opening.ts';
import { Viewport } from '../../editor/layout/viewport.ts';
import { noticeModeChange } from '../../editor/mode-name.ts';
import type { Window } from '../../editor/window.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { ESC, type Key } from '../../text/keys.ts';
import { reportKeyError } from '../key-errors.ts';
import { asTextKey, BackspaceDigraphs, withoutModifiers } from '../special-input.ts';
import type { Typing } from '../typing.ts';
import { noticeCursorMove, noticeTextChange } from '../watchers.ts';
import { reindentFor } from './indent-keys.ts';
import type { Insertion } from './insertion.ts';
import { startsSelection } from './mode-keys.ts';
import { InsertKeys } from './table.ts';
import { typeKey } from './type-text.ts';

/** Text that fills the window's last row leaves the cursor in the row after it. */
function revealNextRow(window: Window): void {
  const { cursor, cursorLine, topLine } = window;
  if (!window.options.wrap || cursor.col === 0 || cursor.col < cursorLine.length || cursor.line === topLine) return;
  const view = new Viewport(window);
  const vcol = cursorColumn(window);
  if (view.geometry.rowOf(vcol) === view.geometry.rowOf(vcol - 1)) return;
  const { line, emptyRows } = view.bottom();
  if (line === cursor.line + 1 && emptyRows === 0) window.topLine = view.endOf(topLine) + 1;
}

function beforeKey(insertion: Insertion): void {
  const { editor, window, queue, shared } = insertion;
  shared.onReady.emit(insertion);
  if (!insertion.isLimitFixed) insertion.limit = insertion.start;
  if (!insertion.isBroken) window.wantsCursorColumn = true;
  revealCursorLine(window);
  noticeModeChange(editor);
  scrollToCursor(window);
  if (queue.hasPending && !shared.input.ignoresTypeahead) return;
  revealNextRow(window);
  if (!shared.input.popupMenu) noticeCursorMove(editor, 'CursorMovedI');
  noticeTextChange(editor, shared.input.popupMenu ? 'TextChangedP' : 'TextChangedI');
}

function runKey(insertion: Insertion, key: Key): void | Typing {
  if (insertion.editor.options.keymodel !== '' && startsSelection(insertion, key)) return;
  if (key >= ' ' && key < '\x7f') return typeKey(insertion, key);
  const keys = insertion.editor.state.get(InsertKeys);
  const row = keys.find(key);
  if (row) return row.run(insertion, key);
  const plain = withoutModifiers(key);
  return keys.find(plain) ? runKey(insertion, plain) : typeKey(insertion, asTextKey(key));
}

function* runIndentingKey(insertion: Insertion, key: Key): Typing {
  const isFirst = isInIndent(insertion.window);
  if (reindentFor(insertion, key, 'instead', isFirst)) return;
  if (insertion.mayReindent) reindentFor(insertion, key, 'before', isFirst);
  const more = runKey(insertion, key);
  if (more) return yield* more;
  const mayReindent = insertion.mayReindent && !insertion.ending && !insertion.shared.input.completion;
  if (mayReindent) reindentFor(insertion, key, 'after', isFirst);
}

/** Types the text again while the count lasts. */
function repeats(insertion: Insertion, inNewLines: boolean, left: number): boolean {
  const { editor, ending } = insertion;
  if (insertion.isBroken || left <= 0 || (ending !== 'escape' && ending !== 'interrupt')) return false;
  if (insertion.shared.wasCutShort) return false;
  editor.checkInterrupt();
  if (editor.options.cpoptions.includes('X') && insertion.kind !== 'insert') editor.mode = insertion.kind = 'insert';
  insertion.shared.repeat.isFrozen = true;
  insertion.queue.replayFirst((inNewLines ? '\n' : '') + insertion.typed + ESC);
  insertion.ending = undefined;
  return true;
}

/** Gives the rest of the work when the key reads more keys. */
function takeKey(insertion: Insertion, key: Key): void | Typing {
  // A timer may have ended the mode during the wait.
  if (insertion.ending) return insertion.queue.retype(key);
  insertion.lastKey = insertion.thisKey;
  insertion.thisKey = key;
  for (const intercepts of insertion.shared.interceptors) if (intercepts(insertion, key)) return;
  return indentsWhileTyping(insertion.buffer) ? runIndentingKey(insertion, key) : runKey(insertion, key);
}

/** Until a key ends the mode and the text was typed `count` times, each time in a new line with `inNewLines`. */
export function* takeKeys(insertion: Insertion, count: number, inNewLines: boolean): Typing {
  const { editor, queue } = insertion;
  const digraphs = new BackspaceDigraphs(editor);
  for (let left = count - 1; !insertion.ending || repeats(insertion, inNewLines, left--);) {
    try {
      beforeKey(insertion);
      const more = takeKey(insertion, digraphs.translate(queue.next('i') ?? (yield 'i')));
      if (more) yield* more;
    } catch (thrown) {
      reportKeyError(editor, thrown);
    }
    if (insertion.isBroken) [left, insertion.typedSpace] = [0, false];
  }
}
