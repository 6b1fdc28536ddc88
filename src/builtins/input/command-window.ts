// The command-line window: the history as a buffer, to edit with all commands.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { historyOf } from '../../editor/input/history.ts';
import { type CommandWindow, inputState } from '../../editor/input/input-state.ts';
import { noticeModeChange } from '../../modes/mode-name.ts';
import { setOption } from '../../editor/options/set.ts';
import type { Window } from '../../editor/window.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { closeWindow } from '../../workspace/close.ts';
import { enterWindow } from '../../workspace/enter.ts';
import { switchBuffer } from '../../workspace/show-buffer.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { HISTORY_OF, LineHooks, type LineKey, type LineSession } from '../../modes/cmdline/session.ts';
import { IGNORE } from '../../modes/key-queue.ts';
import { rest, takeCommand } from '../../modes/main-loop.ts';
import type { KeyConsumer } from '../../modes/key-consumer.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { lineToString, stringToLine } from '../../base/bytes.ts';
import { CR, ctrl, parseKeys } from '../../base/keys.ts';
import { Lines } from '../../text/lines.ts';
import { sizeCommands } from '../../workspace/splits/snapshot.ts';

function open(line: LineSession): Window {
  const { editor } = line;
  const history = HISTORY_OF[line.kind] ?? 'input';
  const window = splitWindow(editor, { size: editor.options.cmdwinheight, side: 'botright' });
  const { alternate } = window;
  switchBuffer(addBuffer(editor, ''), 'hide');
  const { buffer } = window;
  window.alternate = alternate;
  unbind(window);
  window.options.foldenable = false;
  Object.assign(buffer.options, { buftype: 'nofile', bufhidden: 'wipe', swapfile: false, modifiable: true });
  if (history === 'cmd' || history === 'debug') {
    if (editor.options.wildchar === 9) editor.runEx('imap <buffer> <Tab> <C-X><C-V>| nmap <buffer> <Tab> a<C-X><C-V>');
    setOption(editor, 'filetype', 'vim', 'local');
  }
  buffer.options.textwidth = 0;
  const lines = [...historyOf(editor, history).entries.map(({ text }) => text), line.text];
  buffer.reset(Lines.ofLines(lines.map(stringToLine)));
  buffer.title = '[Command Line]';
  window.kind = 'command';
  window.moveTo({ line: lines.length, col: line.cursor });
  return window;
}

/** Says whether Enter ended it; CTRL-C does too, and so does closing the window. */
function* edit({ editor, queue }: LineSession, isOver: () => boolean): KeyConsumer<boolean> {
  // Insert mode begins after a command, so `:startinsert` needs one that does nothing.
  if (inputState(editor).resumeMode) queue.replayFirst(IGNORE);
  for (let isFirst = true; !isOver(); isFirst = false) {
    if (!editor.selection) {
      // For the first command, the cursor may still be after the last char.
      if (isFirst) scrollToCursor(editor.window);
      else rest(editor);
      const key = yield 'n';
      if (key === CR || key === ctrl('C') || queue.typeaheadRanOut) return key === CR;
      if (isFirst) queue.replayFirst(key);
      else queue.unget(key);
    }
    yield* takeCommand(editor);
  }
  return false;
}

function close(editor: Editor, window: Window, home: Window): void {
  inputState(editor).commandWindow = window.kind = undefined;
  if (!home.isClosed) enterWindow(home);
  if (!window.isClosed) closeWindow(window, true);
}

/** Puts the command line aside, and gives the function that takes it up again. */
function suspend(line: LineSession): () => void {
  const { editor } = line;
  const state = inputState(editor);
  const [{ mode, selection }, { resumeMode, exMode }] = [editor, state];
  editor.state.get(LineHooks).onFinish.emit(line);
  state.onCommandLineEnd.emit(line, false);
  state.commandLine = state.resumeMode = state.exMode = undefined;
  editor.mode = 'normal';
  return () => {
    Object.assign(state, { commandLine: line, resumeMode, exMode });
    Object.assign(editor, { mode, selection });
    noticeModeChange(editor);
    state.onCommandLineStart.emit(line);
  };
}

function takeLine(line: LineSession, { cursorLine, cursor }: Window): void {
  line.setText(lineToString(cursorLine));
  if (cursor.col + 1 < line.text.length) line.cursor = cursor.col;
  line.hasTypedKey = true;
}

function* editInWindow(line: LineSession): KeyConsumer {
  const { editor, kind } = line;
  const state = inputState(editor);
  if (state.commandWindow || line.secret || editor.context.textLock) return editor.errors.beep();
  const [home, sizes, resume] = [editor.window, sizeCommands(editor.tab), suspend(line)];
  const window = open(line);
  const opened: CommandWindow = { kind, window, home, isQuit: false };
  state.commandWindow = opened;
  const isGone = (): boolean => window.isClosed || opened.isQuit;
  try {
    noticeModeChange(editor);
    fire(editor, 'CmdwinEnter', { match: kind, file: kind });
    const isAccepted = yield* edit(line, isGone);
    fire(editor, 'CmdwinLeave', { match: kind, file: kind });
    line.ending = isGone() ? 'cancelled' : isAccepted ? 'accepted' : undefined;
    if (isGone()) line.setText('');
    else takeLine(line, window);
  } finally {
    close(editor, window, home);
    editor.runEx(sizes);
    resume();
  }
  // As keys, so that the end of the command line does not wipe its messages.
  if (opened.afterwards) line.queue.replayFirst(parseKeys(`<Cmd>${opened.afterwards}<CR>`));
}

export const COMMAND_WINDOW_KEYS: readonly LineKey[] = [
  { keys: '<t_\xfdT>', help: "edit the line and its history in a window; 'cedit' names the key", run: editInWindow },
];
