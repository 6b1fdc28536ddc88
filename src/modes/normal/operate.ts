// The one executor that joins count, register, operator and motion.
import type { Region } from '../../editing/region.ts';
import { wantedColumn } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { ModeDetails, type Selection, SHAPE_KEYS } from '../../editor/mode.ts';
import { noticeModeChange } from '../../editor/mode-name.ts';
import { rememberSelection, startSelection } from '../../editor/selection.ts';
import type { Bytes } from '../../text/bytes.ts';
import { ctrl, ESC } from '../../text/keys.ts';
import { keyQueue } from '../key-queue.ts';
import { cancelRepeat, Repeat, startRepeat } from '../repeat.ts';
import type { Typing } from '../typing.ts';
import { WHOLE_LINES } from './line-motions.ts';
import { isTyping, moveCursor } from './move.ts';
import { clearPendingKeys, Command, publishCount, readCommand } from './read-command.ts';
import { LastExtent, noteExtent, regionOfExtent, regionOfMotion, regionOfSelection, type Start } from './regions.ts';
import type { KeyCall, Motion, Operator, Target } from './table.ts';

const isRepeatable = ({ options }: Editor, operator: Operator): boolean =>
  !operator.isReadOnly || (operator.keys === 'y' && options.cpoptions.includes('y'));

function apply(call: KeyCall, operator: Operator, region: Region, count: number): void | Typing {
  const { editor, keys, register, char } = call;
  const { window } = editor;
  editor.selection = undefined;
  clearPendingKeys(editor);
  window.moveTo(region.start);
  if (region.isEmpty && editor.options.cpoptions.includes('E')) {
    cancelRepeat(editor);
    return editor.errors.beep();
  }
  return operator.apply(region, { editor, window, keys, count, count1: count || 1, register, char, operator });
}

function takeSelection(editor: Editor, selection: Selection, operator: Operator, start: Start): Region {
  rememberSelection(editor, selection);
  const region = regionOfSelection(editor.window, selection, operator, start);
  noteExtent(editor.window, region);
  return region;
}

/** `repeatKeys` are those that `.` types on a selection of the same size. */
export function operateOnSelection(
  call: KeyCall,
  operator: Operator,
  repeatKeys = call.keys + call.char,
): void | Typing {
  const { editor, window } = call;
  const { selection } = editor;
  const repeat = editor.state.get(Repeat);
  const { replayedExtent } = repeat;
  repeat.replayedExtent = undefined;
  if (!selection) return;
  editor.vimVariables.set('operator', operator.keys === '<lt>' ? '<' : operator.keys.split(' ')[0]);
  const start = { origin: window.cursor, originVcol: wantedColumn(window), forcedShape: undefined };
  const region = replayedExtent
    ? regionOfExtent(window, replayedExtent, operator, start)
    : takeSelection(editor, selection, operator, start);
  const { count } = replayedExtent ?? call;
  const { extent } = editor.state.get(LastExtent);
  if (replayedExtent) publishCount(editor, count);
  if (isRepeatable(editor, operator)) {
    startRepeat(editor, repeatKeys, 0, call.register, replayedExtent ?? (extent && { ...extent, count }));
  }
  return apply(call, operator, region, count);
}

/** An operator takes whole lines when it is typed again, or only its last key as in `guu` and `g??`. */
function motionOf({ keys, binding }: Command, operatorKeys: Bytes): Motion | undefined {
  if (!binding || operatorKeys + keys === 'g??')
    return keys === operatorKeys || keys === operatorKeys[1] ? WHOLE_LINES : undefined;
  return binding.kind === 'motion' ? binding.row : undefined;
}

/** Keys that end the wait for a motion without being a mistake. */
function abandon(command: Command): void | Typing {
  const { editor, keys, binding } = command;
  if (command.isCancelled || keys === ESC || keys === ctrl('C')) return;
  return binding?.kind === 'key' ? binding.row.run(command) : editor.errors.beep();
}

function regionUpTo(command: Command, operator: Operator, row: Motion, target: Target, start: Start): Region {
  const { window, selection } = command.editor;
  if (start.forcedShape !== 'block') {
    return selection
      ? takeSelection(command.editor, selection, operator, start)
      : regionOfMotion(window, row, target, operator, start);
  }
  const anchor = selection?.anchor ?? target.from ?? start.origin;
  rememberSelection(command.editor, startSelection(command.editor, 'block', false, anchor));
  const region = regionOfMotion(window, row, { ...target, from: anchor }, operator, start);
  noteExtent(window, region);
  return region;
}

/** Notes the whole command for `.`, and applies the operator up to where its motion has ended. */
function applyUpTo(
  call: KeyCall,
  operator: Operator,
  command: Command,
  row: Motion,
  target: Target,
  start: Start,
): void | Typing {
  const { editor } = call;
  const { forcedShape } = command;
  const motionKeys = (forcedShape ? SHAPE_KEYS[forcedShape] : '') + command.keys + command.char + (target.typed ?? '');
  if (isRepeatable(editor, operator)) startRepeat(editor, call.keys + motionKeys, command.count, command.register);
  start.forcedShape = forcedShape;
  const region = regionUpTo(command, operator, row, target, start);
  return apply(call, operator, region, region.isVisual ? command.count : 0);
}

/** Reads a motion, unless the command stands for one as `x` does, and applies the operator up to where it ends. */
export function* operateOnMotion(call: KeyCall, operator: Operator, implied?: { keys: Bytes; row: Motion }): Typing {
  const { editor, window } = call;
  const command = new Command(editor, operator, call);
  const start: Start = { origin: window.cursor, originVcol: wantedColumn(window), forcedShape: undefined };
  let row = implied?.row;
  let target: Target | undefined;
  editor.vimVariables.set('operator', call.keys);
  editor.mode = 'operator';
  try {
    noticeModeChange(editor);
    if (implied) command.keys = implied.keys;
    const reading = implied ? undefined : readCommand(command, keyQueue(editor).next('o') ?? (yield 'o'));
    if (reading) yield* reading;
    row ??= command.isCancelled ? undefined : motionOf(command, call.keys);
    const outcome = row?.move(command);
    if (row) target = moveCursor(command, row, isTyping(outcome) ? yield* outcome : outcome, start.origin);
  } finally {
    editor.mode = 'normal';
    editor.state.get(ModeDetails).forcedShape = undefined;
  }
  if (editor.buffer !== window.buffer) return;
  const rest = row ? target && applyUpTo(call, operator, command, row, target, start) : abandon(command);
  if (rest) yield* rest;
}
