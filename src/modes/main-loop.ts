// Taking one command after another: from the user, or from the keys of `:normal`.
import { clampCursor } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { type InputState, inputState } from '../editor/input/input-state.ts';
import { scrollToCursor } from '../screen/scroll.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, Interrupt } from '../base/errors.ts';
import { drive } from './drive.ts';
import { exModeCommand } from './ex-mode.ts';
import { resumeInsert } from './insert/index.ts';
import { Inserting } from './insert/insertion.ts';
import { restsInInsertMode } from './insert/resting.ts';
import { HeldException, reportKeyError } from './key-errors.ts';
import { type KeyQueue, keyQueue, TYPED_KEYS } from './key-queue.ts';
import { normalCommand } from './normal/index.ts';
import { Typeahead } from './typeahead.ts';
import { type KeyConsumer, KeyInterceptors, type KeyRequest, type Unfinished } from './key-consumer.ts';
import { noticeCursorMove, noticeTextChange } from './watchers.ts';
import { withContext } from '../editor/context.ts';
import { asVimError } from '../vimscript/failure.ts';

/** Each command may be followed by the Insert mode that it was run from with CTRL-O, or that it asked for. */
class CommandCycle {
  readonly state: InputState;
  readonly queue: KeyQueue;
  readonly held: HeldException;
  /** How many `:normal` commands are running. */
  depth = 0;
  private readonly inserting: Inserting;
  /** A mapping that began on a selection after CTRL-O runs to its end before Insert mode goes on. */
  private isInSelectionMapping = false;

  constructor(private readonly editor: Editor) {
    this.state = inputState(editor);
    this.queue = keyQueue(editor);
    this.inserting = editor.state.get(Inserting);
    this.held = editor.state.get(HeldException);
  }

  begin(): Unfinished {
    const { editor, state, queue } = this;
    this.inserting.wasJustSuspended = false;
    if (state.resumeMode && editor.selection && queue.mappedCount === 0) this.isInSelectionMapping = true;
    if (state.exMode && !editor.context.inNormal) return exModeCommand(editor);
    return (
      (queue.typeahead.isOfNormal
        ? undefined
        : editor.state.get(KeyInterceptors).providers.ask((each) => each.nextCommand())) ?? normalCommand(editor)
    );
  }

  end(): Unfinished {
    const { editor, state } = this;
    state.onCommandEnd.emit();
    const kind = state.resumeMode;
    if (this.isInSelectionMapping && !this.queue.typeahead.isOfNormal)
      this.isInSelectionMapping = !!kind && this.queue.mappedCount > 0;
    const resumes =
      kind &&
      !this.inserting.wasJustSuspended &&
      !this.isInSelectionMapping &&
      !editor.selection &&
      !this.queue.hasReplay;
    return resumes ? resumeInsert(editor, kind) : undefined;
  }
}

function* command(editor: Editor): KeyConsumer {
  const commands = editor.state.get(CommandCycle);
  try {
    const rest = commands.begin();
    if (rest) yield* rest;
  } catch (thrown) {
    editor.errors.reportCaught(asVimError(thrown));
  }
  const insert = commands.end();
  if (insert) yield* insert;
}

/** The same as `command`, without a generator of its own, since a macro runs it very often. */
function driveCommand(editor: Editor, commands: CommandCycle): void {
  try {
    const rest = commands.begin();
    if (rest) drive(editor, rest);
  } catch (thrown) {
    reportKeyError(editor, thrown);
  }
  const insert = commands.end();
  if (insert) drive(editor, insert);
}

/** What happens between two commands of the user. */
export function rest(editor: Editor): void {
  const state = inputState(editor);
  const queue = keyQueue(editor);
  if (queue.hasReplay || state.exMode) return;
  if (queue.mappedCount === 0) state.executingRegister = '';
  clampCursor(editor.window);
  noticeCursorMove(editor, 'CursorMoved');
  noticeTextChange(editor, 'TextChanged');
  scrollToCursor(editor.window);
  state.onRest.emit();
}

function startsInserting(editor: Editor): boolean {
  const state = inputState(editor);
  const isStarting = editor.state.get(Inserting).isDue && !state.exMode && !editor.selection;
  return isStarting && restsInInsertMode(editor);
}

/** Takes one command from the user. No error and no CTRL-C gets past it, but to a `:try`. */
export function* takeCommand(editor: Editor): KeyConsumer {
  try {
    editor.checkInterrupt();
    rest(editor);
    if (startsInserting(editor)) keyQueue(editor).replay('i');
    yield* command(editor);
  } catch (thrown) {
    if (editor.context.inTry) throw thrown;
    if (thrown instanceof Interrupt) keyQueue(editor).dropAll();
    else editor.errors.reportCaught(asVimError(thrown));
  }
}

function* takeCommands(editor: Editor): KeyConsumer {
  for (;;) yield* takeCommand(editor);
}

/** Runs the editor until it exits. */
export function runMainLoop(editor: Editor): never {
  for (;;) drive(editor, takeCommand(editor));
}

/** The main loop for an owner that hands over keys bit by bit. It rests in whatever mode they leave it. */
export class SteppedLoop {
  private readonly typing: KeyConsumer;
  private request: KeyRequest;

  constructor(private readonly editor: Editor) {
    this.typing = takeCommands(editor);
    this.request = this.typing.next().value ?? 'n';
  }

  /** With `timesOut`, keys that could still become a longer mapping are taken as they are. */
  type(keys: Bytes, timesOut = false): void {
    const queue = keyQueue(this.editor);
    queue.append(keys, TYPED_KEYS);
    for (let key; (key = queue.next(this.request, timesOut)) !== undefined;) {
      this.request = this.typing.next(key).value ?? 'n';
    }
  }
}

function driveQueuedKeys(editor: Editor, commands: CommandCycle): void {
  const { queue, held } = commands;
  const outer = held.first;
  held.first = undefined;
  commands.depth++;
  try {
    while (queue.hasPending) {
      editor.checkInterrupt();
      clampCursor(editor.window);
      scrollToCursor(editor.window);
      driveCommand(editor, commands);
    }
    if (held.first) throw held.first;
  } finally {
    held.first = outer;
    commands.depth--;
  }
}

/** Runs commands while keys wait. Unless `mayWait`, an unfinished command is given up instead of waiting for more. */
export function runQueuedKeys(editor: Editor, mayWait = false): void {
  const commands = editor.state.get(CommandCycle);
  if (mayWait || editor.context.inNormal) driveQueuedKeys(editor, commands);
  else withContext(editor, { inNormal: true }, () => driveQueuedKeys(editor, commands));
}

/** `:normal`: the keys run by themselves, and the mode that they interrupt goes on afterwards. */
export function runKeys(editor: Editor, keys: Bytes, remap: boolean): void {
  const { state, queue, depth } = editor.state.get(CommandCycle);
  const { mode, options } = editor;
  const { resumeMode, executingRegister } = state;
  const { typeahead, insertWasBroken, zeroIsDigit } = queue;
  const { insertmode } = options;
  if (depth >= options.maxmapdepth) return editor.error(E.normalTooDeep);
  queue.typeahead = new Typeahead(true);
  queue.prepend(keys, { remap: remap ? 'all' : 'none' });
  state.resumeMode = undefined;
  options.insertmode = false;
  editor.mode = 'normal';
  try {
    editor.messages.duringKeys(() => runQueuedKeys(editor));
    clampCursor(editor.window);
    scrollToCursor(editor.window);
  } finally {
    queue.typeahead = typeahead;
    queue.insertWasBroken = insertWasBroken;
    queue.zeroIsDigit = zeroIsDigit;
    state.resumeMode = resumeMode;
    state.executingRegister = executingRegister;
    options.insertmode = insertmode;
    editor.mode = mode;
  }
}
