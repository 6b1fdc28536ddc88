// Ex mode: one command line after another, with no screen.
import type { Editor } from '../editor/editor.ts';
import { inputState } from '../editor/input/input-state.ts';
import { Registers } from '../editor/registers.ts';
import type { Bytes } from '../base/bytes.ts';
import { ctrl, isSpecialKey, type Key } from '../base/keys.ts';
import { lastCluster } from '../base/utf8.ts';
import { readCommandLine, readLine } from './cmdline/index.ts';
import { LineSession } from './cmdline/session.ts';
import { drive } from './drive.ts';
import { keyQueue } from './key-queue.ts';
import { PASTE_START, readPaste } from './special-input.ts';
import type { KeyConsumer } from './key-consumer.ts';
import type { WantedLine } from '../editor/services.ts';
import { E } from '../base/errors.ts';

const ERASERS: readonly Key[] = ['\b', '\x7f', '\x80kb', '\x80kD'];

/** What a further line is for: the text of `:append`, or a command within `depth` open blocks. */

/** Says whether the line is complete. An odd number of backslashes before the line break lets it go on. */
function takeViKey(line: LineSession, key: Key): boolean {
  const { text } = line;
  if (key === '\r' || key === '\n') {
    const count = /\\*$/.exec(text.slice(-1000))?.[0].length ?? 0;
    if (count % 2 === 0) return true;
    line.setText(`${text.slice(0, -(count + 1) / 2)}\n`);
  } else if (ERASERS.includes(key)) line.setText(text.slice(0, lastCluster(text)));
  else if (key === ctrl('U')) line.setText('');
  else if (!isSpecialKey(key)) line.setText(text + key);
  return false;
}

/** A line as Vi's Ex mode reads it: without mappings, history or completion. */
function* readViLine(editor: Editor, prompt: Bytes): KeyConsumer<Bytes | undefined> {
  const state = inputState(editor);
  const queue = keyQueue(editor);
  const line = (state.commandLine = new LineSession(editor, prompt === '' ? '-' : ':', { prompt }));
  state.onCommandLineStart.emit(line);
  try {
    for (;;) {
      const key = queue.next('raw') ?? (yield 'raw');
      if (queue.typeaheadRanOut) return line.text || undefined;
      if (key === ctrl('C')) return undefined;
      if (key === ctrl('V') || key === ctrl('Q')) line.insert(yield 'raw');
      else if (key === PASTE_START) line.insert((yield* readPaste(editor)).replaceAll('\n', '\r'));
      else if (takeViKey(line, key)) return line.text;
    }
  } finally {
    state.commandLine = undefined;
    state.onCommandLineEnd.emit(line, true);
  }
}

function readWantedLine(editor: Editor, { isText, depth }: WantedLine): Bytes | undefined {
  const isVi = inputState(editor).exMode === 'vi';
  const prompt = isText || (isVi && !editor.options.prompt) ? '' : `:${'  '.repeat(depth)}`;
  return drive(editor, isVi ? readViLine(editor, prompt) : readCommandLine(editor, isText ? '-' : ':', { prompt }));
}

/** Says whether the command took lines of text. */
function runTyped(editor: Editor, first: Bytes): boolean {
  let tookText = false;
  const nextLine = (isFollowUp: boolean, wanted: WantedLine): Bytes | undefined => {
    tookText ||= wanted.isText;
    return isFollowUp ? readWantedLine(editor, wanted) : first;
  };
  editor.messages.duringCommand(() => editor.services.script.runTyped(nextLine));
  return tookText;
}

/** Reads a line after `:` and runs it. Gives the line, or undefined when the user gave up. */
export function* typedCommand(editor: Editor, initial: Bytes): KeyConsumer<Bytes | undefined> {
  const { ending, text, hasTypedKey } = yield* readLine(editor, ':', { initial });
  if (ending !== 'accepted') return undefined;
  try {
    runTyped(editor, text);
  } finally {
    if (hasTypedKey && text !== '') editor.state.get(Registers).lastCommandLine = text;
  }
  return text;
}

/** The line that is stepped to takes the place of the prompt. */
function stepDown(editor: Editor): void {
  runTyped(editor, '+');
  editor.messages.screen.write('\r', undefined);
  editor.messages.dismiss();
}

function printInPlace(editor: Editor): void {
  const { cursor } = editor.window;
  editor.runEx('keepjumps print');
  editor.window.cursor = cursor;
}

/** Shows the cursor's line after a command that moved or changed it without showing anything. An empty one moves down. */
function runAndShow(editor: Editor, text: Bytes): void {
  const { buffer, window, messages } = editor;
  const [{ line }, { changedTick }] = [window.cursor, buffer];
  const isStep = /^[ \t:]*$/.test(text);
  let hasShown = false;
  const stopListening = messages.onPrint.listen(() => (hasShown = true));
  try {
    if (!isStep) hasShown = runTyped(editor, text) || hasShown;
    else if (line < buffer.lineCount) stepDown(editor);
  } finally {
    stopListening();
  }
  if (hasShown || editor.buffer !== buffer || !inputState(editor).exMode) return;
  const isDifferent = editor.window.cursor.line !== line || buffer.changedTick !== changedTick;
  if (buffer.isEmpty && (isDifferent || isStep)) editor.error(E.emptyBuffer);
  else if (isDifferent && !editor.isBatch) printInPlace(editor);
  else if (!isDifferent && isStep) editor.error(E.atEndOfFile);
}

export function* exModeCommand(editor: Editor): KeyConsumer {
  const isVi = inputState(editor).exMode === 'vi';
  const text = yield* isVi ? readViLine(editor, editor.options.prompt ? ':' : '') : readCommandLine(editor, ':');
  if (text !== undefined) runAndShow(editor, text);
}

/** `Q` and `gQ`. It lasts until `:visual`, or in `:normal` until the keys run out. */
export function* exMode(editor: Editor, kind: 'vi' | 'vim'): KeyConsumer {
  const state = inputState(editor);
  state.exMode = kind;
  editor.messages.show('Entering Ex mode.  Type "visual" to go to Normal mode.');
  if (!editor.context.inNormal) return;
  try {
    while (state.exMode && keyQueue(editor).hasPending) yield* exModeCommand(editor);
  } finally {
    state.exMode = undefined;
  }
}
