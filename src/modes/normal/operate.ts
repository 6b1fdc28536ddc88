// The one executor that joins count, register, operator and motion.
import type { Region } from '../../editing/region.ts';
import { setWantedColumn, wantedColumn } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { ModeDetails, type Selection, type Shape, SHAPE_KEYS } from '../../editor/mode.ts';
import { noticeModeChange } from '../mode-name.ts';
import { rememberSelection, startSelection } from '../../layout/selection.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, ESC } from '../../base/keys.ts';
import { type Position, samePosition } from '../../text/position.ts';
import { returnToRest } from '../insert/resting.ts';
import { cancelRepeat, Repeat, startRepeat } from '../repeat.ts';
import { endingWith, followedBy, type Unfinished, type KeyConsumer } from '../key-consumer.ts';
import { WHOLE_LINES } from './line-motions.ts';
import { isTyping, moveCursor } from './move.ts';
import { clearPendingKeys, NormalCommand, publishCount, readCommand } from './read-command.ts';
import { LastExtent, regionOfExtent, regionOfMotion, regionOfSelection, type Start } from './regions.ts';
import type { KeyCall, Motion, Operator, Outcome, MotionTarget } from './table.ts';

const isRepeatable = ({ options }: Editor, operator: Operator): boolean =>
  !operator.isReadOnly || (operator.keys === 'y' && options.cpoptions.includes('y'));

function apply(call: KeyCall, operator: Operator, region: Region, count: number): Unfinished {
  const { editor, keys, register, char } = call;
  const { window } = editor;
  editor.selection = undefined;
  clearPendingKeys(editor);
  window.moveTo(region.start);
  if (region.isEmpty && editor.options.cpoptions.includes('E')) {
    cancelRepeat(editor);
    return inputState(editor).onBell.emit('operator');
  }
  return operator.apply(region, { editor, window, keys, count, count1: count || 1, register, char, operator });
}

/** A cursor that rests on a tab in the first corner, with no text changed, comes to want the block's last column. */
function applyToBlock(call: KeyCall, operator: Operator, region: Region, count: number): Unfinished {
  const { window } = call;
  const { buffer, cursor, cursorLine } = window;
  const { start, end, block } = region;
  const { changedTick } = buffer;
  const endsOnAscii = /[ -~]/.test(buffer.line(end.line).charAt(end.col));
  const restsOnTab = cursorLine[cursor.col] === '\t' && samePosition(cursor, start);
  const rest = apply(call, operator, region, count);
  if (block && restsOnTab && endsOnAscii && !rest && !operator.linewise && buffer.changedTick === changedTick)
    setWantedColumn(window, block.right);
  return rest;
}

function takeSelection(editor: Editor, selection: Selection, operator: Operator, start: Start): Region {
  rememberSelection(editor, selection);
  return regionOfSelection(editor.window, selection, operator, start);
}

/** `repeatKeys` are those that `.` types on a selection of the same size. */
export function operateOnSelection(call: KeyCall, operator: Operator, repeatKeys = call.keys + call.char): Unfinished {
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
  return (region.block ? applyToBlock : apply)(call, operator, region, count);
}

/** An operator takes whole lines when it is typed again, or only its last key as in `guu` and `g??`. */
function motionOf({ keys, binding }: NormalCommand, operatorKeys: Bytes): Motion | undefined {
  if (!binding || operatorKeys + keys === 'g??')
    return keys === operatorKeys || keys === operatorKeys[1] ? WHOLE_LINES : undefined;
  return binding.kind === 'motion' ? binding.row : undefined;
}

/** Keys that end the wait for a motion without being a mistake. */
function abandon(command: NormalCommand): Unfinished {
  const { editor, keys, binding } = command;
  if (keys === ESC || keys === ctrl('C')) return returnToRest(editor);
  if (command.isCancelled) return;
  return binding?.kind === 'key' ? binding.row.run(command) : editor.errors.beep();
}

function regionUpTo(
  command: NormalCommand,
  operator: Operator,
  row: Motion,
  target: MotionTarget,
  start: Start,
): Region {
  const { window, selection } = command.editor;
  if (start.forcedShape !== 'block') {
    return selection
      ? takeSelection(command.editor, selection, operator, start)
      : regionOfMotion(window, row, target, operator, start);
  }
  const anchor = selection?.anchor ?? target.from ?? start.origin;
  rememberSelection(command.editor, startSelection(command.editor, 'block', false, anchor));
  return regionOfMotion(window, row, { ...target, from: anchor }, operator, start);
}

/** An operator that waits for its motion. */
class Operation implements Start {
  readonly command: NormalCommand;
  readonly origin: Position;
  readonly originVcol: number;
  forcedShape: Shape | undefined = undefined;
  private target: MotionTarget | undefined = undefined;

  constructor(
    private readonly call: KeyCall,
    private readonly operator: Operator,
    private motion: Motion | undefined,
  ) {
    this.command = new NormalCommand(call.editor, operator, call);
    this.origin = call.window.cursor;
    this.originVcol = wantedColumn(call.window);
  }

  run(): Unfinished {
    const { editor, keys } = this.call;
    let moving: Unfinished = undefined;
    editor.vimVariables.set('operator', keys);
    editor.mode = 'operator';
    try {
      noticeModeChange(editor);
      const reading = this.motion ? undefined : readCommand(this.command);
      moving = reading ? this.moveAfter(reading) : this.move();
    } finally {
      if (!moving) this.leaveMode();
    }
    return moving ? this.applyAfter(moving) : this.apply();
  }

  private moveAfter(reading: KeyConsumer): KeyConsumer {
    return followedBy(reading, () => this.move());
  }

  private move(): Unfinished {
    const { command } = this;
    const motion = (this.motion ??= command.isCancelled ? undefined : motionOf(command, this.call.keys));
    const outcome = motion?.move(command);
    return isTyping(outcome) ? followedBy(outcome, this.arrive.bind(this)) : this.arrive(outcome);
  }

  private arrive(outcome: Outcome): void {
    this.target = this.motion && moveCursor(this.command, this.motion, outcome, this.origin);
  }

  private leaveMode(): void {
    this.call.editor.mode = 'normal';
    this.call.editor.state.get(ModeDetails).forcedShape = undefined;
  }

  private applyAfter(moving: KeyConsumer): KeyConsumer {
    return followedBy(
      endingWith(moving, () => this.leaveMode()),
      () => this.apply(),
    );
  }

  /** Notes the whole command for `.`, and applies the operator up to where its motion has ended. */
  private apply(): Unfinished {
    const { call, operator, command, motion, target } = this;
    const { editor, window } = call;
    if (editor.buffer !== window.buffer) return;
    if (!motion) return abandon(command);
    if (!target) return;
    const forcedShape = (this.forcedShape = command.forcedShape);
    const motionKeys =
      (forcedShape ? SHAPE_KEYS[forcedShape] : '') + command.keys + command.char + (target.typed ?? '');
    if (isRepeatable(editor, operator)) startRepeat(editor, call.keys + motionKeys, command.count, command.register);
    const region = regionUpTo(command, operator, motion, target, this);
    return apply(call, operator, region, region.isVisual ? command.count : 0);
  }
}

/** Reads a motion, unless the command stands for one as `x` does, and applies the operator up to where it ends. */
export function operateOnMotion(call: KeyCall, operator: Operator, implied?: { keys: Bytes; row: Motion }): Unfinished {
  const operation = new Operation(call, operator, implied?.row);
  if (implied) operation.command.keys = implied.keys;
  return operation.run();
}
