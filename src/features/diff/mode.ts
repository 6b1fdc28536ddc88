// Putting windows into diff mode and taking them out. A tab page compares the buffers that were last seen in a window
// with 'diff'. Diff mode lends a window some options, and takes back those that still have the values it gave.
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
import type { SavedWindowState } from '../../editor/workspace/saved-window-state.ts';
import { inWindow, windowsShowing } from '../../editor/workspace/switch-window.ts';
import { MAX_BUFFERS, TabDiff } from './blocks.ts';
import { settingsOf } from './settings.ts';
import { E } from '../../base/errors.ts';

type Lent = Pick<
  WindowOptions,
  'scrollbind' | 'cursorbind' | 'wrap' | 'foldmethod' | 'foldcolumn' | 'foldenable' | 'foldlevel'
>;

/** The options from before diff mode. They go wherever the window's options go. */
class BeforeDiff {
  options: Lent | undefined = undefined;
}

function setQuietly(window: Window, values: Partial<WindowOptions>): void {
  const { editor, buffer } = window;
  withoutAutocommands(editor, () => {
    for (const [name, value] of Object.entries(values)) setOption(editor, name, value, 'local', { window, buffer });
  });
}

/** Of the window's options, only this one has its OptionSet event. */
function switchDiff(window: Window, isOn: boolean): void {
  const { editor, buffer } = window;
  inWindow(window, () => withBufferPinned(editor, () => setOption(editor, 'diff', isOn, 'local', { window, buffer })));
}

function setCompared(tab: TabPage, buffer: TextBuffer, isCompared: boolean): void {
  const diff = isCompared ? tab.state.get(TabDiff) : tab.state.peek(TabDiff);
  if (!diff || diff.buffers.includes(buffer) === isCompared) return;
  if (!isCompared) diff.buffers = diff.buffers.filter((other) => other !== buffer);
  else if (diff.buffers.length < MAX_BUFFERS) diff.buffers = [...diff.buffers, buffer];
  else tab.editor.error(E.tooManyDiffBuffers(MAX_BUFFERS));
}

const diffWindows = ({ windows }: TabPage): Window[] => windows.filter(({ options }) => options.diff);

function scrollSideways(editor: Editor, isBound: boolean): void {
  const items = editor.options.scrollopt.split(',').filter((item) => item !== '');
  if (items.includes('hor') === isBound) return;
  setOption(editor, 'scrollopt', (isBound ? [...items, 'hor'] : items.filter((item) => item !== 'hor')).join(','));
}

export function startDiff(window: Window): void {
  const { editor, options } = window;
  const settings = settingsOf(editor);
  if (!options.diff) window.state.get(BeforeDiff).options = { ...options };
  setQuietly(window, {
    scrollbind: true,
    cursorbind: true,
    wrap: options.wrap && settings.has('followwrap'),
    foldmethod: 'diff',
    foldcolumn: settings.foldColumn,
    foldenable: true,
    foldlevel: 0,
  });
  scrollSideways(editor, true);
  switchDiff(window, true);
}

function stopDiff(window: Window): void {
  switchDiff(window, false);
  window.topFill = 0;
  const { options: now } = window;
  const before = window.state.peek(BeforeDiff)?.options;
  if (!before) return;
  const settings = settingsOf(window.editor);
  setQuietly(window, {
    scrollbind: now.scrollbind && before.scrollbind,
    cursorbind: now.cursorbind && before.cursorbind,
    wrap: now.wrap || (before.wrap && !settings.has('followwrap')),
    foldmethod: before.foldmethod,
    foldcolumn: now.foldcolumn === settings.foldColumn ? before.foldcolumn : now.foldcolumn,
    // The folds of the diff stay as manual ones, and are not to show.
    foldenable: now.foldenable && before.foldenable && before.foldmethod !== 'manual',
    foldlevel: now.foldlevel || before.foldlevel,
  });
}

export function endDiff(editor: Editor, everywhere: boolean): void {
  const { tab } = editor;
  for (const window of everywhere ? diffWindows(tab) : [editor.window]) stopDiff(window);
  if (everywhere) tab.state.get(TabDiff).buffers = [];
  if (diffWindows(tab).length === 0) scrollSideways(editor, false);
}

export function updateDiff(editor: Editor): void {
  const diff = editor.tab.state.get(TabDiff);
  const hadBlocks = diff.invalidate();
  if (diff.blocks.length > 0 || hadBlocks) fire(editor, 'DiffUpdated');
}

function followOption({ tab, buffer }: Window): void {
  if (tab)
    setCompared(
      tab,
      buffer,
      diffWindows(tab).some((window) => window.buffer === buffer),
    );
}

function stopComparing(buffer: TextBuffer): void {
  for (const tab of buffer.editor.tabs) setCompared(tab, buffer, false);
}

function followHiding(buffer: TextBuffer): void {
  if (settingsOf(buffer.editor).has('hiddenoff') && windowsShowing(buffer).length === 0) stopComparing(buffer);
}

function followClosing({ editor, options, buffer }: Window): void {
  followHiding(buffer);
  if (options.diff && settingsOf(editor).has('closeoff') && diffWindows(editor.tab).length === 1) endDiff(editor, true);
}

export function followWindows(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  const handOver = (from: Pick<Window | SavedWindowState, 'state'>, to: typeof from): void => {
    to.state.get(BeforeDiff).options = from.state.peek(BeforeDiff)?.options;
  };
  const enrol = (window: Window): unknown => window.options.diff && followOption(window);
  watchOptions(editor, ['diff'], ({ window }) => followOption(window));
  workspace.onSplit.listen((window, original) => handOver(original, window));
  workspace.onSaveStay.listen(handOver);
  workspace.onResumeStay.listen((window, stay) => handOver(stay, window));
  workspace.onShowBuffer.listen((window, old) => (followHiding(old), enrol(window)));
  workspace.onArrive.listen(enrol);
  workspace.onUnload.listen(stopComparing);
  workspace.onClosed.listen(followClosing);
  editor.onChange.listen((buffer, change) => {
    for (const tab of editor.tabs) tab.state.peek(TabDiff)?.follow(buffer, change);
  });
}
