// Taking one key after another in Insert mode.
import { isInIndent } from '../../editing/auto-indent.ts';
import { indentsWhileTyping } from '../../editing/reindent.ts';
import { cursorColumn } from '../../layout/columns.ts';
import { FoldOpening, followInsertCursor } from '../../editor/fold-opening.ts';
import { Viewport } from '../../layout/viewport.ts';
import { noticeModeChange } from '../mode-name.ts';
import type { Window } from '../../editor/window.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { ESC, type Key } from '../../base/keys.ts';
import { keyOfNormal } from '../drive.ts';
import { reportKeyError } from '../key-errors.ts';
import { asTextKey, BackspaceDigraphs, withoutModifiers } from '../special-input.ts';
import type { Unfinished, KeyConsumer } from '../key-consumer.ts';
import { noticeCursorMove, noticeTextChange } from '../watchers.ts';
import { reindentFor } from './indent-keys.ts';
import type { Insertion } from './insertion.ts';
import { startsSelection } from './mode-keys.ts';
import { InsertKeys } from './table.ts';
import { goesInAsItIs, typeKey } from './type-text.ts';
import { checkTextSize } from '../../base/limits.ts';
import { putText } from './overwrite.ts';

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
  followInsertCursor(window, insertion.isBroken);
  noticeModeChange(editor);
  scrollToCursor(window);
  // In `:normal` a key always waits: the Esc that is made up when the others have run out.
  if ((queue.hasPending || editor.context.inNormal) && !shared.input.ignoresTypeahead) return;
  editor.state.get(FoldOpening).onInsertPause.emit(window);
  revealNextRow(window);
  if (!shared.input.popupMenu) noticeCursorMove(editor, 'CursorMovedI');
  noticeTextChange(editor, shared.input.popupMenu ? 'TextChangedP' : 'TextChangedI');
}

function runKey(insertion: Insertion, key: Key): Unfinished {
  if (insertion.editor.options.keymodel !== '' && startsSelection(insertion, key)) return;
  if (key >= ' ' && key < '\x7f') return typeKey(insertion, key);
  const keys = insertion.editor.state.get(InsertKeys);
  const row = keys.find(key);
  if (row) return row.run(insertion, key);
  const plain = withoutModifiers(key);
  return keys.find(plain) ? runKey(insertion, plain) : typeKey(insertion, asTextKey(key));
}

function* runIndentingKey(insertion: Insertion, key: Key): KeyConsumer {
  const isFirst = isInIndent(insertion.window);
  if (reindentFor(insertion, key, 'instead', isFirst)) return;
  if (insertion.mayReindent) reindentFor(insertion, key, 'before', isFirst);
  const more = runKey(insertion, key);
  if (more) return yield* more;
  const mayReindent = insertion.mayReindent && !insertion.ending && !insertion.shared.input.completion;
  if (mayReindent) reindentFor(insertion, key, 'after', isFirst);
}

/** Gives the rest of the work when the key reads more keys. */
function takeKey(insertion: Insertion, key: Key): Unfinished {
  // A timer may have ended the mode during the wait.
  if (insertion.ending) return insertion.queue.retype(key);
  insertion.lastKey = insertion.thisKey;
  insertion.thisKey = key;
  for (const intercepts of insertion.shared.interceptors) if (intercepts(insertion, key)) return;
  return indentsWhileTyping(insertion.buffer) ? runIndentingKey(insertion, key) : runKey(insertion, key);
}

/** Takes keys until one ends the mode and the text was typed `count` times, each in a new line with `inNewLines`. */
export class KeyLoop {
  private readonly digraphs: BackspaceDigraphs;
  private repeatsLeft: number;

  constructor(
    private readonly insertion: Insertion,
    count: number,
    private readonly inNewLines: boolean,
  ) {
    this.digraphs = new BackspaceDigraphs(insertion.editor);
    this.repeatsLeft = count - 1;
  }

  run(): Unfinished {
    const unfinished = this.takeWaitingKeys();
    return unfinished && this.goOn(unfinished);
  }

  /** Stops at a key that is not typed yet, or that reads more keys, and gives the rest of that key's work. */
  private takeWaitingKeys(): Unfinished {
    const { insertion } = this;
    while (!insertion.ending || this.repeats()) {
      try {
        beforeKey(insertion);
        const key = insertion.editor.context.inNormal ? keyOfNormal(insertion.editor, 'i') : insertion.queue.next('i');
        const unfinished = key === undefined ? this.awaitKey() : this.take(key);
        if (unfinished) return unfinished;
      } catch (thrown) {
        reportKeyError(insertion.editor, thrown);
      }
      this.afterKey();
    }
  }

  private *goOn(first: KeyConsumer): KeyConsumer {
    for (let unfinished: Unfinished = first; unfinished; unfinished = this.takeWaitingKeys()) {
      try {
        yield* unfinished;
      } catch (thrown) {
        reportKeyError(this.insertion.editor, thrown);
      }
      this.afterKey();
    }
  }

  private *awaitKey(): KeyConsumer {
    const more = this.take(yield 'i');
    if (more) yield* more;
  }

  private take(key: Key): Unfinished {
    return takeKey(this.insertion, this.digraphs.translate(key));
  }

  private afterKey(): void {
    if (!this.insertion.isBroken) return;
    this.repeatsLeft = 0;
    this.insertion.typedSpace = false;
  }

  /** Types the text again while the count lasts. */
  private repeats(): boolean {
    const { insertion } = this;
    const { editor, ending, shared } = insertion;
    if (this.repeatsLeft-- <= 0 || insertion.isBroken || shared.wasCutShort) return false;
    if (ending !== 'escape' && ending !== 'interrupt') return false;
    editor.checkInterrupt();
    const keys = (this.inNewLines ? '\n' : '') + insertion.typed;
    if (keys === '' || !editor.errors.attempt(() => checkTextSize(keys.length * (this.repeatsLeft + 1)))) return false;
    if (editor.options.cpoptions.includes('X') && insertion.kind !== 'insert') editor.mode = insertion.kind = 'insert';
    shared.repeat.isFrozen = true;
    if (this.repeatsLeft > 0 && goesInAsItIs(insertion, keys)) {
      putText(insertion, keys.repeat(this.repeatsLeft));
      this.repeatsLeft = 0;
    }
    insertion.queue.replayFirst(keys + ESC);
    insertion.ending = undefined;
    return true;
  }
}
