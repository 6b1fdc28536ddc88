// Putting windows into diff mode and taking them out.
import { fire, withoutAutocommands } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { setOption } from '../../editor/options/set.ts';
import type { WindowOptions } from '../../editor/options/table.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { TabPage } from '../../editor/tab-page.ts';
import type { Window } from '../../editor/window.ts';
import { withBufferPinned } from '../../workspace/enter.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { MAX_BUFFERS, TabDiff } from './blocks.ts';
import { settingsOf } from './settings.ts';

type Saved = Pick<
  WindowOptions,
  'scrollbind' | 'cursorbind' | 'wrap' | 'foldmethod' | 'foldcolumn' | 'foldenable' | 'foldlevel'
>;

/** The options from before diff mode. They go wherever the window's options go. */
class Before {
  options: Saved | undefined = undefined;
}

function setLocal(window: Window, options: Partial<WindowOptions>): void {
  const { editor, buffer } = window;
  withoutAutocommands(editor, () => {
    for (const [name, value] of Object.entries(options)) setOption(editor, name, value, 'local', { window, buffer });
  });
}

const setDiff = (window: Window, isOn: boolean): void =>
  withBufferPinned(window.editor, () =>
    setOption(window.editor, 'diff', isOn, 'local', { window, buffer: window.buffer }),
  );

function join(tab: TabPage, buffer: TextBuffer): void {
  const diff = tab.state.get(TabDiff);
  if (diff.buffers.includes(buffer)) return;
  if (diff.buffers.length < MAX_BUFFERS) diff.buffers = [...diff.buffers, buffer];
  else tab.editor.error(`E96: Cannot diff more than ${MAX_BUFFERS} buffers`);
}

function leave(tab: TabPage, buffer: TextBuffer): void {
  const diff = tab.state.peek(TabDiff);
  if (diff) diff.buffers = diff.buffers.filter((other) => other !== buffer);
}

export function startDiff(window: Window): void {
  const { editor, options } = window;
  const settings = settingsOf(editor);
  if (!options.diff || !window.state.get(Before).options) window.state.get(Before).options = { ...options };
  const wrap = options.wrap && settings.has('followwrap');
  setDiff(window, true);
  setLocal(window, { scrollbind: true, cursorbind: true, wrap, foldcolumn: settings.foldColumn });
  setLocal(window, { foldmethod: 'diff', foldenable: true, foldlevel: 0 });
  const { scrollopt } = editor.options;
  if (!scrollopt.includes('hor')) editor.options.scrollopt = scrollopt ? `${scrollopt},hor` : 'hor';
  updateDiff(editor);
}

/** An option that the user has changed meanwhile stays as it is. */
function stopDiff(window: Window): void {
  const { editor, options } = window;
  const saved = window.state.peek(Before)?.options;
  setDiff(window, false);
  window.topFill = 0;
  if (!saved) return;
  const foldmethod = saved.foldmethod === 'diff' ? 'manual' : saved.foldmethod;
  setLocal(window, {
    scrollbind: options.scrollbind && saved.scrollbind,
    cursorbind: options.cursorbind && saved.cursorbind,
    wrap: options.wrap || (saved.wrap && !settingsOf(editor).has('followwrap')),
    foldmethod,
    foldcolumn: options.foldcolumn === settingsOf(editor).foldColumn ? saved.foldcolumn : options.foldcolumn,
    foldlevel: options.foldlevel || saved.foldlevel,
    // Manual folds would go on showing those of diff mode.
    foldenable: options.foldenable && foldmethod !== 'manual' && saved.foldenable,
  });
}

export function endDiff(editor: Editor, everywhere: boolean): void {
  const { tab, options } = editor;
  for (const window of everywhere ? tab.windows.filter((each) => each.options.diff) : [editor.window]) stopDiff(window);
  if (everywhere) tab.state.get(TabDiff).buffers = [];
  if (tab.windows.some((window) => window.options.diff)) return;
  options.scrollopt = options.scrollopt
    .split(',')
    .filter((item) => item !== 'hor')
    .join(',');
}

export function updateDiff(editor: Editor): void {
  const diff = editor.tab.state.get(TabDiff);
  const hadBlocks = diff.invalidate();
  if (diff.blocks.length > 0 || hadBlocks) fire(editor, 'DiffUpdated');
}

function followOption({ tab, buffer }: Window): void {
  if (!tab) return;
  if (tab.windows.some((window) => window.buffer === buffer && window.options.diff)) join(tab, buffer);
  else leave(tab, buffer);
}

function dropIfHidden(buffer: TextBuffer): void {
  const { editor } = buffer;
  if (!editor.options.diffopt.includes('hiddenoff') || windowsShowing(buffer).length > 0) return;
  for (const tab of editor.tabs) leave(tab, buffer);
}

function afterClosing({ editor, options, buffer }: Window): void {
  dropIfHidden(buffer);
  const isAlone = editor.tab.windows.filter((window) => window.options.diff).length === 1;
  if (options.diff && isAlone && settingsOf(editor).has('closeoff')) endDiff(editor, true);
}

export function followWindows(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  const joinIfOn = ({ tab, buffer, options }: Window): unknown => options.diff && tab && join(tab, buffer);
  watchOptions(editor, ['diff'], ({ window }) => followOption(window));
  workspace.onSplit.listen((window, source) => (window.state.get(Before).options = source.state.get(Before).options));
  workspace.onSaveStay.listen((window, stay) => (stay.state.get(Before).options = window.state.get(Before).options));
  workspace.onResumeStay.listen((window, stay) => (window.state.get(Before).options = stay.state.get(Before).options));
  workspace.onShowBuffer.listen((_, old) => dropIfHidden(old));
  workspace.onArrive.listen(joinIfOn);
  workspace.onEnter.listen(joinIfOn);
  workspace.onUnload.listen((buffer) => editor.tabs.forEach((tab) => leave(tab, buffer)));
  workspace.onClosed.listen(afterClosing);
}
