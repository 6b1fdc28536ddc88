// One command of Normal, Visual or Select mode.
import { clampCursor, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { settleJump } from '../../editor/marks/jumps.ts';
import { ModeDetails } from '../../editor/mode.ts';
import { noticeModeChange } from '../mode-name.ts';
import { checkMayLeave } from '../../workspace/enter.ts';
import { keyQueue } from '../key-queue.ts';
import { startRepeat } from '../repeat.ts';
import { endingWith, followedBy, type Unfinished, type KeyConsumer } from '../key-consumer.ts';
import { isTyping, moveCursor } from './move.ts';
import { operateOnMotion, operateOnSelection } from './operate.ts';
import { clearPendingKeys, NormalCommand, forgetRegister, publishCount, readCommand } from './read-command.ts';
import type { Motion, Outcome } from './table.ts';

function* moveAfterTyping(command: NormalCommand, row: Motion, typing: KeyConsumer<Outcome>): KeyConsumer {
  const from = command.window.cursor;
  moveCursor(command, row, yield* typing, from);
}

/** Gives the rest of the work when the command reads more keys. */
function run(command: NormalCommand): Unfinished {
  const { editor, window, binding } = command;
  if (command.isCancelled) return;
  if (!binding) return editor.errors.beep();
  const { kind, row } = binding;
  if (kind === 'operator') return editor.selection ? operateOnSelection(command, row) : operateOnMotion(command, row);
  clearPendingKeys(editor);
  if (kind === 'key') {
    if (row.leaves) checkMayLeave(editor);
    if (row.repeats) startRepeat(editor, command.keys + command.char, command.count, command.register);
    return row.run(command);
  }
  const from = window.cursor;
  const outcome = row.move(command);
  if (isTyping(outcome)) return moveAfterTyping(command, row, outcome);
  moveCursor(command, row, outcome, from);
}

function prepare(editor: Editor): void {
  const { window, vimVariables } = editor;
  const queue = keyQueue(editor);
  const state = inputState(editor);
  clampCursor(window);
  wantedColumn(window);
  if (queue.hasReplay) return;
  if (state.executingRegister !== '' && queue.mappedCount === 0) state.executingRegister = '';
  const count = vimVariables.get('count') ?? 0;
  if (count !== vimVariables.get('prevcount')) vimVariables.set('prevcount', count);
  if (count !== 0) publishCount(editor, 0);
}

function finish(command: NormalCommand): void {
  const { editor } = command;
  const details = editor.state.get(ModeDetails);
  clearPendingKeys(editor);
  if (command.register !== undefined) forgetRegister(editor);
  settleJump(editor.window);
  if (details.numberedEndsIn > 0) details.numberedEndsIn--;
  if (details.selectResumesIn > 0 && --details.selectResumesIn === 0 && editor.selection) {
    editor.selection.isSelect = true;
  }
  noticeModeChange(editor);
}

const runAfter = (reading: KeyConsumer, command: NormalCommand): KeyConsumer => followedBy(reading, () => run(command));

const finishAfter = (rest: KeyConsumer, command: NormalCommand): KeyConsumer => endingWith(rest, () => finish(command));

/** Runs as far as the keys that wait take it, and gives the rest. */
export function normalCommand(editor: Editor): Unfinished {
  const command = new NormalCommand(editor);
  let rest: Unfinished = undefined;
  prepare(editor);
  try {
    const reading = readCommand(command);
    rest = reading ? runAfter(reading, command) : run(command);
    return rest && finishAfter(rest, command);
  } finally {
    if (!rest) finish(command);
  }
}
