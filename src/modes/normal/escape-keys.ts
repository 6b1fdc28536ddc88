// The keys that leave whatever was begun.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { isChanged } from '../../editor/buffer-kinds.ts';
import { returnToRest } from '../insert/resting.ts';
import type { KeyCall, NormalKey } from './table.ts';
import { leaveSelection } from './visual-keys.ts';

function escape({ editor, count, register }: KeyCall): void {
  if (editor.selection) leaveSelection(editor);
  else if (count === 0 && register === undefined) inputState(editor).onBell.emit('esc');
  returnToRest(editor);
}

function tellHowToQuit(editor: Editor): void {
  const hasChanges = [...editor.buffers.values()].some(isChanged);
  const advice = hasChanges ? ':qa!  and press <Enter> to abandon all changes and' : ':qa  and press <Enter> to';
  editor.messages.show(`Type  ${advice} exit Vim`);
}

function interrupt(call: KeyCall): void {
  const { editor, count, register } = call;
  const state = inputState(editor);
  const isIdle = !editor.selection && !state.resumeMode && count === 0 && register === undefined;
  if (isIdle) tellHowToQuit(editor);
  if (!editor.options.insertmode) state.resumeMode = undefined;
  escape(call);
}

function toNormalMode({ editor, keys }: KeyCall): void {
  if (editor.selection) leaveSelection(editor);
  inputState(editor).resumeMode = editor.options.insertmode && keys.endsWith('\x07') ? 'insert' : undefined;
}

export const ESCAPE_KEYS: readonly NormalKey[] = [
  { keys: '<Esc>', help: 'end the selection or the command', run: escape },
  { keys: '<C-c>', help: 'end the selection or the command, and a running search', run: interrupt },
  { keys: '<C-Bslash><C-n>', modes: 'nxo', help: 'go to Normal mode', run: toNormalMode },
  { keys: '<C-Bslash><C-g>', modes: 'nxo', help: "go to the mode that 'insertmode' names", run: toNormalMode },
  { keys: '<CursorHold>', help: 'trigger CursorHold', run: ({ editor }) => void fire(editor, 'CursorHold') },
  { keys: '<Ignore>', help: 'do nothing', run: () => undefined },
];
