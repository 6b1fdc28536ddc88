// The windows and tab pages that the editor starts with, and their files.
import { withoutAutocommands, withoutEvents } from '../editor/events/autocommands.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import { moveToFirstNonBlank } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { FileEvents } from '../editor/files/disk-state.ts';
import { isFolder, joinPath, tailOf } from '../editor/files/paths.ts';
import { loadStandardInput } from '../files/read.ts';
import { inputState } from '../editor/input/input-state.ts';
import type { Window } from '../editor/window.ts';
import { argumentsOf, setArguments } from '../workspace/arglist.ts';
import { editFile } from '../workspace/edit-file.ts';
import { enterWindow } from '../workspace/enter.ts';
import { openBuffer } from '../workspace/open.ts';
import { newTab, splitWindow } from '../workspace/split.ts';
import { Screen } from '../screen/screen.ts';
import { type Invocation, readsInput } from './arguments.ts';

/** With `-d`, a folder after the first file stands for the file of that name in it. */
export function listArguments(editor: Editor, { files, switches }: Invocation): void {
  const inFolder = (name: string, index: number): boolean =>
    switches.has('diff') && index > 0 && isFolder(editor, name) && !isFolder(editor, files[0]);
  const names = files.map((name, index) => (inFolder(name, index) ? joinPath(name, tailOf(files[0])) : name));
  if (names.length > 0) withoutAutocommands(editor, () => setArguments(editor, names));
}

function layoutOf({ options }: Editor, { layout, switches }: Invocation): Invocation['layout'] {
  if (layout || !switches.has('diff')) return layout;
  return { kind: options.diffopt.includes('horizontal') ? 'rows' : 'columns', count: 0 };
}

/** Each split leaves one window its share at the far end, and goes on in the rest. */
function divideWindow(editor: Editor, vertical: boolean, wanted: number): void {
  const { winwidth, winheight } = editor.options;
  const size = (): number => (vertical ? editor.window.width : editor.window.height);
  const room = (size() - (vertical ? winwidth : winheight) + 1) >> 1;
  for (let left = Math.min(wanted, room) - 1; left > 0; left--) {
    splitWindow(editor, { vertical, side: 'aboveleft', size: size() - Math.floor((size() - left) / (left + 1)) - 1 });
  }
}

function addTabs(editor: Editor, wanted: number): void {
  const { window } = editor;
  while (editor.tabs.length < Math.min(wanted, editor.options.tabpagemax)) newTab(editor);
  enterWindow(window);
}

/** As many as were asked for and fit; all show the first buffer as yet. */
function makeWindows(editor: Editor, invocation: Invocation): Window[] {
  const layout = layoutOf(editor, invocation);
  if (!layout || editor.allWindows.length > 1) return [editor.window];
  const count = layout.count || argumentsOf(editor.window).list.entries.length;
  withoutAutocommands(editor, () =>
    layout.kind === 'tabs' ? addTabs(editor, count) : divideWindow(editor, layout.kind === 'columns', count),
  );
  return editor.allWindows;
}

/** Not where a command is waiting to move the cursor, nor over what a vimrc had to say. */
function drawEarly(editor: Editor, { commands, layout, switches }: Invocation): void {
  const screen = editor.state.get(Screen);
  const isPlain = commands.length === 0 && !layout && !switches.has('diff') && !inputState(editor).exMode;
  if (!editor.host.terminal || !isPlain || editor.errors.count > 0 || screen.area.console.scrolled > 0) return;
  screen.cursor = screen.drawWindows();
  screen.flush();
}

/** The text is shown as soon as there is some: before the rest of a huge file, and before its type's scripts. */
function loadFirstBuffer(editor: Editor, invocation: Invocation): void {
  const { onFirstChunk, onRead } = editor.state.get(FileEvents);
  const placeCursor = (): void => moveToFirstNonBlank(editor.window, 1);
  const show = (buffer: TextBuffer): void => {
    if (buffer !== editor.buffer) return;
    placeCursor();
    drawEarly(editor, invocation);
  };
  const stops = [onFirstChunk.listen(show), onRead.listen(show)];
  try {
    if (readsInput(invocation)) loadStandardInput(editor);
    else editor.buffer.isLoaded = false;
    if (editor.buffer.isLoaded && editor.window.cursor.line === 1) placeCursor();
    openBuffer(editor.buffer);
  } finally {
    for (const stop of stops) stop();
  }
}

function editArgument(window: Window, index: number): void {
  const { editor } = window;
  const place = argumentsOf(window);
  enterWindow(window);
  if (index < place.list.entries.length) place.index = index;
  editFile(editor, place.list.entries[index]?.buffer, { line: 'last', hide: true });
}

export function openFirstWindows(editor: Editor, invocation: Invocation): void {
  const windows = makeWindows(editor, invocation);
  // A `--cmd` may have put text in the buffer that has no file.
  const needsLoading = editor.buffer.path !== '' || editor.buffer.isEmpty;
  // BufEnter comes later, once, for the window that the editor starts in.
  withoutEvents(editor, ['BufEnter', 'BufLeave', 'WinEnter', 'WinLeave'], () => {
    if (needsLoading) editor.errors.isolate(() => loadFirstBuffer(editor, invocation));
    for (const [index, window] of windows.entries()) {
      if (index > 0 && !window.isClosed) editor.errors.isolate(() => editArgument(window, index));
    }
  });
  if (windows.length === 1 || windows[0].isClosed) return;
  withoutEvents(editor, ['BufEnter', 'BufLeave', 'WinLeave'], () => enterWindow(windows[0]));
  editor.runEx('wincmd =');
}
