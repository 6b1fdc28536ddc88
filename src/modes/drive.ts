// Feeding keys to a mode, and waiting for the user when there are none.
import { fire, hasAutocommands } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import { Events, waitForEvent } from '../editor/events/events.ts';
import { exitAtEndOfInput } from '../workspace/exit.ts';
import { inputState } from '../editor/input/input-state.ts';
import { ctrl, ESC, type Key } from '../base/keys.ts';
import { keyQueue, TYPED_KEYS } from './key-queue.ts';
import type { KeyRequest, KeyConsumer } from './key-consumer.ts';
import { noticeSafeState, SafeState } from './watchers.ts';

/** Runs `typing` to its end, in the middle of whatever command asked for it. */
export function drive<Result>(editor: Editor, typing: KeyConsumer<Result>): Result {
  const queue = keyQueue(editor);
  let step = typing.next();
  while (!step.done) {
    let key: Key;
    try {
      key = queue.next(step.value) ?? awaitKey(editor, step.value);
    } catch (thrown) {
      // The mode gets to clean up after an error in a mapping's expression.
      step = typing.throw(thrown);
      continue;
    }
    step = typing.next(key);
  }
  return step.value;
}

/** The next key, however long it takes. */
export function awaitKey(editor: Editor, request: KeyRequest): Key {
  if (editor.context.inNormal) return keyOfNormal(editor, request);
  const queue = keyQueue(editor);
  for (let timedOut = false; ; timedOut = !waitForUser(editor, request)) {
    const key = queue.next(request, timedOut);
    if (key !== undefined) return key;
  }
}

/** `:normal` never waits: when its keys run out, this makes one up that ends the command. */
export function keyOfNormal(editor: Editor, request: KeyRequest): Key {
  const queue = keyQueue(editor);
  const key = queue.next(request, true);
  if (key !== undefined) return key;
  queue.noteRanOut();
  return editor.mode === 'cmdline' ? ctrl('C') : ESC;
}

/** Says whether keys came; if not, the start of a mapping has timed out. */
function waitForUser(editor: Editor, request: KeyRequest): boolean {
  const { options } = editor;
  const state = inputState(editor);
  const { typeahead } = keyQueue(editor);
  if (receiveKeys(editor, 0)) return true;
  if (!typeahead.first) return waitAtRest(editor, request);
  const { pendingKeys, cursorChar } = state;
  const { waiting } = typeahead;
  state.pendingKeys += waiting.join('');
  const last = waiting[waiting.length - 1];
  if ((request === 'i' || request === 'c') && /^[ -~]$/.test(last)) state.cursorChar = last;
  editor.services.screen.redraw();
  const came = receiveKeys(editor, options.timeout ? options.timeoutlen : Infinity);
  Object.assign(state, { pendingKeys, cursorChar });
  return came;
}

function waitAtRest(editor: Editor, request: KeyRequest): boolean {
  const queue = keyQueue(editor);
  if ('nxsic'.includes(request) && !queue.zeroIsDigit) noticeSafeState(editor);
  try {
    if (!queue.hasPending) editor.services.screen.redraw();
    if (!queue.hasPending) editor.state.get(Events).onIdle.emit();
    return queue.hasPending || holdCursor(editor, request) || receiveKeys(editor, Infinity);
  } finally {
    editor.state.get(SafeState).isSafe = false;
  }
}

/** Waits for 'updatetime', and then triggers CursorHold. Says whether keys came. */
function holdCursor(editor: Editor, request: KeyRequest): boolean {
  const state = inputState(editor);
  const event = request === 'i' ? 'CursorHoldI' : 'CursorHold';
  const mayHold = request === 'i' ? !state.completion : request === 'n' && !keyQueue(editor).zeroIsDigit;
  if (!mayHold || state.recordingRegister !== '' || !hasAutocommands(editor, event)) return false;
  if (receiveKeys(editor, editor.options.updatetime)) return true;
  fire(editor, event);
  editor.services.screen.redraw();
  return keyQueue(editor).hasPending;
}

/** Queues what the user types within `timeoutMs`. Says whether keys came, which a timer may also have fed. */
export function receiveKeys(editor: Editor, timeoutMs: number): boolean {
  const queue = keyQueue(editor);
  const { additions } = queue;
  const input = waitForEvent(editor, timeoutMs, () => queue.additions !== additions);
  if (input?.kind === 'keys') queue.append(input.keys, TYPED_KEYS);
  else if (input && timeoutMs === Infinity) exitAtEndOfInput(editor);
  return queue.additions !== additions;
}
