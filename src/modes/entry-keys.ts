// The keys of Normal mode that start Insert mode, the command line or Ex mode.
import { hasFormatFlag } from '../editing/comments.ts';
import { openLine } from '../editing/open-line.ts';
import { exactColumn } from '../editing/virtual-space.ts';
import { foldEnd, foldStart } from '../editor/closed-folds.ts';
import { isVirtualEditing } from '../layout/columns.ts';
import { firstNonBlank, isAllVirtual, positionAtColumn, validPosition } from '../layout/cursor.ts';
import { checkEditable } from '../editor/edit.ts';
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { openUndoStep } from '../editor/undo.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, skipBlanks } from '../base/bytes.ts';
import { ctrl, ESC } from '../base/keys.ts';
import type { Position } from '../text/position.ts';
import { clusterLength } from '../base/utf8.ts';
import { exMode, typedCommand } from './ex-mode.ts';
import { insertMode } from './insert/index.ts';
import { keyQueue } from './key-queue.ts';
import { readChar } from './normal/read-command.ts';
import type { KeyCall, Motion, NormalKey, Operator, Outcome } from './normal/table.ts';
import { literalKeys, readLiteral, runCommandKeys } from './special-input.ts';
import { type KeyConsumer, KeyInterceptors, toEnd, type Unfinished } from './key-consumer.ts';

const inLine = ({ cursor }: Window, col: number): Position => ({ line: cursor.line, col });

export function afterCursor(window: Window): Position {
  const { cursor, cursorLine: text } = window;
  const isOnChar = cursor.col < text.length && text[cursor.col] !== '\t' && !cursor.offset;
  if (isOnChar || !isVirtualEditing(window)) return inLine(window, cursor.col + clusterLength(text, cursor.col));
  return positionAtColumn(window, cursor.line, exactColumn(window, cursor) + 1);
}

function textStart(window: Window): Position {
  const { cursorLine: text, editor } = window;
  return inLine(window, editor.options.cpoptions.includes('H') ? firstNonBlank(text) : skipBlanks(text));
}

function lastInsertPlace(window: Window): Position {
  const mark = window.buffer.marks.get('^');
  if (!mark) return window.cursor;
  const { line } = validPosition(window, mark);
  const { length } = window.buffer.line(line);
  if (mark.col < length) return validPosition(window, mark);
  return { line, col: length, offset: isAllVirtual(window) ? (mark.offset ?? 0) + mark.col - length : mark.offset };
}

/** A key that inserts at `place`; `.` repeats it as `command`. */
const inserter =
  (command: Bytes, place?: (window: Window) => Position): NormalKey['run'] =>
  ({ editor, window, count1 }) => {
    if (editor.state.get(KeyInterceptors).providers.all.some((each) => each.resumes())) return;
    checkEditable(window.buffer);
    if (place) window.moveTo(place(window));
    return insertMode(editor, { command, count: count1 });
  };

function open({ editor, window, keys, count1 }: KeyCall): Unfinished {
  const { buffer, cursor } = window;
  const where = keys === 'O' ? 'above' : 'below';
  checkEditable(buffer);
  window.cursor = { line: (where === 'above' ? foldStart : foldEnd)(window, cursor.line), col: cursor.col };
  openUndoStep(buffer);
  openLine(window, { where, continuesComment: hasFormatFlag(buffer, 'o') });
  return insertMode(editor, { command: keys, count: editor.options.cpoptions.includes('#') ? 1 : count1 });
}

function* replaceVirtually({ editor, window, count1 }: KeyCall): KeyConsumer {
  const key = yield* readChar(editor);
  if (key === ESC) return;
  checkEditable(window.buffer);
  const char = key === ctrl('V') || key === ctrl('Q') ? yield* readLiteral(editor) : key;
  keyQueue(editor).replayFirst((char < ' ' ? ctrl('V') : '') + char + ESC);
  yield* toEnd(insertMode(editor, { command: 'gr', count: count1 }));
}

/** A command that sets 'insertmode' goes on in Insert mode. */
function* runCommand(editor: Editor, typing: KeyConsumer<unknown>): KeyConsumer {
  const wasResting = editor.options.insertmode;
  yield* typing;
  if (editor.options.insertmode && !wasResting) inputState(editor).resumeMode = 'insert';
}

const countRange = (count: number): Bytes => (count === 0 ? '' : count === 1 ? '.' : `.,.+${count - 1}`);

/** An Ex command as a motion: the operator takes the text up to where it leaves the cursor. */
function* commandMotion({ editor, window, keys }: KeyCall): KeyConsumer<Outcome> {
  const errorCount = editor.errors.count;
  const { line, col } = window.cursor;
  const text = yield* keys === ':' ? typedCommand(editor, '') : runCommandKeys(editor, keys);
  if (text === undefined) return 'cancelled';
  const isStartGone = line > window.buffer.lineCount || col > window.buffer.line(line).length;
  return isStartGone || editor.errors.count > errorCount
    ? undefined
    : { to: editor.window.cursor, typed: `${literalKeys(text)}\n` };
}

export const ENTRY_KEYS: readonly NormalKey[] = [
  { keys: 'i <Insert> <kInsert>', modes: 'n', help: 'insert before the cursor', run: inserter('i') },
  { keys: 'a', modes: 'n', help: 'insert after the cursor', run: inserter('a', afterCursor) },
  { keys: 'I', modes: 'n', help: 'insert before the text of the line', run: inserter('I', textStart) },
  { keys: 'gI', modes: 'n', help: 'insert in the first column', run: inserter('gI', (window) => inLine(window, 0)) },
  {
    keys: 'A',
    modes: 'n',
    help: 'insert at the end of the line',
    run: inserter('A', (window) => inLine(window, window.cursorLine.length)),
  },
  { keys: 'gi', modes: 'n', help: 'insert where the last insert ended', run: inserter('i', lastInsertPlace) },
  { keys: 'o', modes: 'n', help: 'insert in a new line below', run: open },
  { keys: 'O', modes: 'n', help: 'insert in a new line above', run: open },
  { keys: 'R', modes: 'n', help: 'type over the text', run: inserter('R') },
  { keys: 'gR', modes: 'n', help: 'type over the text, cell by cell', run: inserter('gR') },
  { keys: 'gr', modes: 'n', help: 'type one char over the text, cell by cell', run: replaceVirtually },

  {
    keys: ':',
    modes: 'n',
    help: 'type an Ex command; a count becomes its range',
    run: ({ editor, count }) => runCommand(editor, typedCommand(editor, countRange(count))),
  },
  {
    keys: '<Cmd> <ScriptCmd>',
    help: 'in a mapping: run the Ex command up to <CR>, and stay in the mode',
    run: ({ editor, keys }) => runCommand(editor, runCommandKeys(editor, keys)),
  },
  { keys: 'Q', modes: 'n', leaves: true, help: "go to Vi's Ex mode", run: ({ editor }) => exMode(editor, 'vi') },
  {
    keys: 'gQ',
    modes: 'n',
    leaves: true,
    help: 'go to Ex mode, with a full command line',
    run: ({ editor }) => exMode(editor, 'vim'),
  },
];

export const ENTRY_MOTIONS: readonly Motion[] = [
  { keys: ': <Cmd> <ScriptCmd>', modes: 'o', help: 'to where an Ex command leaves the cursor', move: commandMotion },
];

export const ENTRY_OPERATORS: readonly Operator[] = [
  {
    keys: ':',
    modes: 'x',
    isReadOnly: true,
    linewise: true,
    help: 'type an Ex command for the selected lines',
    *apply(_region, { editor }) {
      yield* typedCommand(editor, "'<,'>");
    },
  },
];
