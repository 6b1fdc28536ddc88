// Terminal-Job mode: keys go to the job, but for those after CTRL-W or 'termwinkey'.
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { noticeModeChange } from '../../modes/mode-name.ts';
import { getRegister } from '../../editor/registers.ts';
import { readExpressionRegister } from '../../modes/cmdline/index.ts';
import { IGNORE, keyQueue } from '../../modes/key-queue.ts';
import { normalCommand } from '../../modes/normal/index.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { COMMAND_KEY, keyAfter, readPaste, runCommandKeys } from '../../modes/special-input.ts';
import { type KeyConsumer, KeyInterceptors } from '../../modes/key-consumer.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, type Key, parseKeys } from '../../base/keys.ts';
import { encodeKeys, encodeMouse, isMouseKey } from './encode-keys.ts';
import { type TerminalBuffer, terminalOf } from './terminal.ts';

const PASTE_START: Key = '\x80PS';
const SCRIPT_COMMAND_KEY: Key = '\x80\xfdh';

function listeningTerminal(editor: Editor): TerminalBuffer | undefined {
  const terminal = terminalOf(editor.buffer);
  return terminal?.takesKeys && !editor.selection ? terminal : undefined;
}

function paste(terminal: TerminalBuffer, text: Bytes): void {
  const lines = text.replaceAll('\n', '\r');
  // A marker in the text must not end the paste, or the rest would run as typed.
  terminal.send(
    terminal.screen.modes.bracketedPaste ? `\x1b[200~${lines.replaceAll('\x1b[201~', '')}\x1b[201~` : lines,
  );
}

function* pasteRegister(terminal: TerminalBuffer): KeyConsumer {
  const { editor } = terminal;
  const name = yield 'raw';
  if (name === '=' && !(yield* readExpressionRegister(editor))) return;
  terminal.send(getRegister(editor, name)?.text.replaceAll('\n', '\r') ?? '');
}

function* asNormalCommand(editor: Editor, keys: Bytes): KeyConsumer {
  editor.mode = 'normal';
  keyQueue(editor).replay(keys);
  const rest = normalCommand(editor);
  if (rest) yield* rest;
}

function* afterPrefix(terminal: TerminalBuffer, prefix: Key): KeyConsumer {
  const { editor } = terminal;
  const key = yield* keyAfter(editor, prefix, '');
  if (key === 'N' || (key === ctrl('N') && prefix !== ctrl('W'))) terminal.freeze();
  else if (key === '.' || (key === prefix && prefix !== ctrl('W'))) terminal.send(prefix);
  else if (key === ctrl('\\')) terminal.send(key);
  else if (key === ctrl('C')) terminal.job?.stop('kill');
  else if (key === '"') yield* pasteRegister(terminal);
  else yield* asNormalCommand(editor, ctrl('W') + key);
}

function* afterBackslash(terminal: TerminalBuffer): KeyConsumer {
  const key = yield* keyAfter(terminal.editor, ctrl('\\'), '');
  if (key === ctrl('N')) terminal.freeze();
  else terminal.send(encodeKeys(ctrl('\\') + key, terminal.screen.modes));
}

/** The job gets what happens inside its window, if it has asked for the mouse. */
function* useMouse(terminal: TerminalBuffer, key: Key): KeyConsumer {
  const { editor, screen } = terminal;
  const { window } = editor;
  const { mouse } = editor.state.get(Events);
  const [row, column] = [mouse.row - window.row, mouse.column - window.column];
  const isInside = row >= 0 && row < window.height && column >= 0 && column < window.width;
  if (!isInside) yield* asNormalCommand(editor, key);
  else if (screen.modes.mouse !== 'none') terminal.send(encodeMouse(key, row, column, screen.modes));
}

function* takeKey(terminal: TerminalBuffer, key: Key): KeyConsumer {
  const { editor } = terminal;
  const prefix = parseKeys(editor.window.options.termwinkey) || ctrl('W');
  if (key === prefix) yield* afterPrefix(terminal, prefix);
  else if (key === ctrl('\\')) yield* afterBackslash(terminal);
  else if (key === PASTE_START) paste(terminal, yield* readPaste(editor));
  else if (key === COMMAND_KEY || key === SCRIPT_COMMAND_KEY) yield* runCommandKeys(editor, key);
  else if (isMouseKey(key)) yield* useMouse(terminal, key);
  else terminal.send(encodeKeys(key, terminal.screen.modes));
}

function* jobModeCommand(editor: Editor): KeyConsumer {
  editor.mode = 'terminal';
  noticeModeChange(editor);
  try {
    const key = yield 't';
    const terminal = listeningTerminal(editor);
    if (terminal) yield* takeKey(terminal, key);
    else keyQueue(editor).retype(key);
  } finally {
    editor.mode = 'normal';
    if (!listeningTerminal(editor)) noticeModeChange(editor);
  }
}

/** A callback may enter a terminal, or end one, while a key is awaited for the other mode. */
function wakeIfModeIsStale(editor: Editor): void {
  const queue = keyQueue(editor);
  const isStale = editor.mode === (listeningTerminal(editor) ? 'normal' : 'terminal');
  if (isStale && editor.state.get(Events).isAwaitingKeys && !queue.hasPending) queue.append(IGNORE, { remap: 'none' });
}

function resume(editor: Editor): boolean {
  const terminal = terminalOf(editor.buffer);
  if (!terminal?.isFrozen) return terminal?.takesKeys ?? false;
  terminal.thaw();
  return true;
}

/** The user's terminal shows the cursor that the job asks for, for as long as the job has the keys. */
function followCursorShape(editor: Editor): () => void {
  let shown = 0;
  return () => {
    const cursor = editor.mode === 'terminal' ? listeningTerminal(editor)?.screen.cursor : undefined;
    const wanted = !cursor || (cursor.shape === 1 && !cursor.blinks) ? 0 : cursor.shape * 2 - Number(cursor.blinks);
    if (wanted !== shown) editor.host.terminal?.send(`\x1b[${(shown = wanted)} q`);
  };
}

export const COLON_KEY: NormalKey = {
  keys: '<C-w>:',
  modes: 'n',
  help: 'type an Ex command; this works in a terminal too',
  run: ({ editor }) => keyQueue(editor).replay(':'),
};

export function takeKeys(editor: Editor): void {
  const events = editor.state.get(Events);
  const shapeCursor = followCursorShape(editor);
  editor.state.get(KeyInterceptors).providers.add({
    nextCommand: () => (listeningTerminal(editor) && !keyQueue(editor).hasReplay ? jobModeCommand(editor) : undefined),
    resumes: () => resume(editor),
  });
  events.onServed.listen(() => wakeIfModeIsStale(editor));
  for (const signal of [events.onWait, events.onServed, editor.onExit]) signal.listen(shapeCursor);
}
