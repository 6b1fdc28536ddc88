// Typing keys again: `.`, and the macros of `q` and `@`.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { ModeDetails } from '../../editor/mode.ts';
import { appended, getRegister, isReadableRegister, Register, Registers, setRegister } from '../../editor/registers.ts';
import { startSelection } from '../../layout/selection.ts';
import { type Bytes, MAX_STRING_BYTES, stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { CR, ctrl, ESC } from '../../base/keys.ts';
import { readExpressionRegister, WINDOW_KEY } from '../cmdline/index.ts';
import { keyQueue } from '../key-queue.ts';
import { langmapKey } from '../langmap.ts';
import { Repeat } from '../repeat.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import { MAX_COUNT } from './read-command.ts';
import type { KeyCall, NormalKey } from './table.ts';

const RESUMING_KEYS = { insert: 'i', replace: 'R', virtualReplace: 'gR' } as const;

class Macros {
  /** What `@@` runs. */
  lastName: Bytes | undefined = undefined;
}

/** Each repeat of `"1p` takes the next numbered register, and `"=` is evaluated again. */
function registerKeys(name: Bytes | undefined): Bytes {
  if (name === undefined) return '';
  return `"${name >= '1' && name < '9' ? Number(name) + 1 : name}${name === '=' ? CR : ''}`;
}

function repeatChange({ editor, count, register }: KeyCall): void {
  const repeat = editor.state.get(Repeat);
  const change = inputState(editor).resumeMode ? repeat.previous : repeat.last;
  if (!change) return editor.errors.beep();
  const { keys, extent } = change;
  const named =
    change.register === undefined && register !== undefined ? `"${register}` : registerKeys(change.register);
  if (extent) startSelection(editor, extent.shape);
  repeat.replayedExtent = extent;
  const details = editor.state.get(ModeDetails);
  if (details.numberedEndsIn > 0) details.numberedEndsIn++;
  // After a register Vim counts twice: `"a3.` repeats nine times.
  const times = register === undefined ? count : Math.min(count * count, MAX_COUNT);
  keyQueue(editor).replayFirst(named + (times || change.count || '') + keys);
}

function stopRecording(editor: Editor): void {
  const state = inputState(editor);
  const name = state.recordingRegister === '"' ? '0' : state.recordingRegister;
  const keys = keyQueue(editor).stopRecording();
  // The CTRL-O that led to this `q` is no part of the macro.
  const content = new Register([stringToLine(state.resumeMode ? keys.replace(/\x0f$/, '') : keys)], 'char');
  const old = name === name.toLowerCase() ? undefined : getRegister(editor, name);
  state.recordingRegister = '';
  setRegister(editor, name, old ? appended(editor, old, content, true, old) : content);
}

function* record({ editor }: KeyCall): KeyConsumer {
  const state = inputState(editor);
  if (state.executingRegister !== '' && !keyQueue(editor).wasTyped) return;
  if (state.recordingRegister !== '') return stopRecording(editor);
  const name = langmapKey(editor, yield 'raw');
  if (name === ':' || name === '/' || name === '?') {
    if (state.commandWindow) fail(E.commandLineWindowAlreadyOpen);
    keyQueue(editor).replayFirst(name + WINDOW_KEY);
  } else if (/^[a-zA-Z0-9"]$/.test(name)) {
    state.recordingRegister = name;
    keyQueue(editor).startRecording();
  } else if (name !== ESC) editor.errors.beep();
}

function lastCommandKeys(editor: Editor): Bytes {
  const line = editor.state.get(Registers).lastCommandLine ?? fail(E.noPreviousCommandLine);
  // In Visual mode the colon brings its own range.
  const text = editor.selection ? line.replace(/^'<,'>/, '') : line;
  return `:${text.replace(/[\x01-\x1f]/g, (char) => ctrl('V') + char)}\n`;
}

function keysOf(editor: Editor, name: Bytes): Bytes | undefined {
  if (name === ':') return lastCommandKeys(editor);
  if (name === '.') return editor.state.get(Registers).lastInserted ?? fail(E.noInsertedTextYet);
  return getRegister(editor, name)?.text;
}

function* runMacro({ editor, char, count1 }: KeyCall): KeyConsumer {
  const [macros, state] = [editor.state.get(Macros), inputState(editor)];
  if (char === '=' && !(yield* readExpressionRegister(editor))) return;
  const name = char === '@' ? (macros.lastName ?? fail(E.noPreviouslyUsedRegister)) : char;
  if (name === '%' || name === '#' || !isReadableRegister(name)) fail(E.invalidRegisterName(name));
  macros.lastName = name;
  const keys = keysOf(editor, name);
  if (keys === undefined) return editor.errors.beep();
  if (keys.length * count1 > MAX_STRING_BYTES) fail(E.commandTooComplex);
  const queue = keyQueue(editor);
  // After CTRL-O all of the register runs as commands, and only then does Insert mode go on.
  if (state.resumeMode) queue.prepend(RESUMING_KEYS[state.resumeMode], { remap: 'none' });
  state.resumeMode = undefined;
  queue.prepend(keys.repeat(count1), { remap: name === ':' ? 'none' : 'all' });
  if (!':=.'.includes(name)) state.executingRegister = name;
}

export const REPLAY_KEYS: readonly NormalKey[] = [
  { keys: '.', modes: 'n', help: 'repeat the last change', run: repeatChange },
  { keys: 'q', help: 'record keys into a register, or stop; q: q/ q? open the command-line window', run: record },
  { keys: '@', help: 'type the keys in a register; @@ takes the last one again', argument: 'name', run: runMacro },
];
