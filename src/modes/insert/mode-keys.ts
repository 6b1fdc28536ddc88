// The keys that leave Insert mode, or change what kind it is.
import { fire } from '../../editor/events/autocommands.ts';
import { clampCursor, hasOneMore } from '../../layout/cursor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { startSelection } from '../../layout/selection.ts';
import { ctrl, ESC, type Key, keyName } from '../../base/keys.ts';
import { flipSwitch } from '../language-switch.ts';
import { runCommandKeys } from '../special-input.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import type { Insertion } from './insertion.ts';
import { restsInInsertMode } from './resting.ts';
import type { InsertKey } from './table.ts';
import { abbreviates, insertChar, typeKey } from './type-text.ts';

export const MODE_LETTERS = { insert: 'i', replace: 'r', virtualReplace: 'v' } as const;

function leave(insertion: Insertion, key: Key): void {
  const { editor, queue } = insertion;
  if (key === ESC && abbreviates(insertion, key)) return;
  if (restsInInsertMode(editor) && !queue.typeaheadRanOut && !queue.wasReplayed) return insertion.ring();
  insertion.ending = key === ESC ? 'escape' : 'interrupt';
  insertion.shared.wasCutShort = key !== ESC && !editor.context.inNormal && queue.mappedCount === 0;
  // In the command-line window, CTRL-C also goes back to the command line.
  if (key !== ESC && inputState(editor).commandWindow) queue.replayFirst(key);
}

function suspend(insertion: Insertion, key: Key): void {
  if (!abbreviates(insertion, key)) insertion.ending = hasOneMore(insertion.window) ? 'suspendInPlace' : 'suspend';
}

function* afterBackslash(insertion: Insertion, first: Key): KeyConsumer {
  const key = yield 'raw';
  if (key === ctrl('O')) insertion.ending = 'suspendInPlace';
  else if (key === ctrl('N')) insertion.ending = 'stop';
  else if (key === ctrl('G')) insertion.ending = insertion.editor.options.insertmode ? undefined : 'stop';
  else {
    insertion.queue.unget(key);
    insertChar(insertion, first);
  }
}

function toggleReplace(insertion: Insertion, key: Key): void {
  const { editor } = insertion;
  const kind = insertion.kind === 'insert' ? 'replace' : 'insert';
  editor.vimVariables.set('insertmode', MODE_LETTERS[kind]);
  fire(editor, 'InsertChange');
  editor.mode = insertion.kind = kind;
  insertion.note(key);
}

/** With "startsel" in 'keymodel', a shifted cursor key selects, and Insert mode goes on afterwards. */
export function startsSelection({ editor, queue }: Insertion, key: Key): boolean {
  const isShifted = /^<(C-)?S-(C-)?k?(Left|Right|Up|Down|Home|End|PageUp|PageDown)>$/.test(keyName(key));
  if (!isShifted || !editor.options.keymodel.includes('startsel')) return false;
  startSelection(editor, 'char', editor.options.selectmode.includes('key'));
  queue.replayFirst(ctrl('O') + key);
  return true;
}

/** These keys have a meaning only with 'insertmode', where Esc does not leave. */
const withInsertMode =
  (run: InsertKey['run']): InsertKey['run'] =>
  (insertion, key) =>
    insertion.editor.options.insertmode ? run(insertion, key) : typeKey(insertion, key);

export const MODE_KEYS: readonly InsertKey[] = [
  { keys: '<Esc>', help: 'leave Insert mode', run: leave },
  { keys: '<C-c>', help: 'leave Insert mode, without an abbreviation or InsertLeave', run: leave },
  { keys: '<C-o>', help: 'run one Normal mode command', run: suspend },
  {
    keys: '<C-\\>',
    help: 'then CTRL-N: to Normal mode; CTRL-O: one command, with the cursor where it is',
    run: afterBackslash,
  },
  { keys: '<Insert> <kInsert>', help: 'switch between Insert and Replace mode', run: toggleReplace },
  {
    keys: '<C-l>',
    help: "with 'insertmode': to Normal mode",
    run: withInsertMode((insertion, key) => void (abbreviates(insertion, key) || (insertion.ending = 'escape'))),
  },
  {
    keys: '<C-z>',
    help: "with 'insertmode': suspend the editor",
    run: withInsertMode(({ editor }) => editor.runEx('stop')),
  },
  {
    keys: '<F1> <Help>',
    help: 'leave Insert mode and open the help',
    run(insertion, key) {
      insertion.ending = 'escape';
      insertion.queue.replayFirst(key);
      insertion.shared.isDue = true;
    },
  },
  {
    keys: '<C-^>',
    help: 'switch the :lmap mappings on or off',
    run: ({ editor, buffer }) => void flipSwitch(editor, 'iminsert', buffer.options.iminsert === 1),
  },
  {
    keys: '<Cmd> <ScriptCmd>',
    help: 'in a mapping: run the Ex command up to <CR>, and stay in Insert mode',
    *run({ editor }, key) {
      yield* runCommandKeys(editor, key);
      clampCursor(editor.window);
    },
  },
  { keys: '<Ignore> <CursorHold> <PasteEnd> <FocusGained> <FocusLost>', help: 'do nothing', run: () => undefined },
];
