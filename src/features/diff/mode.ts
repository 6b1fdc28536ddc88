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

function setLocal(window: Window, options: Partial<WindowOptions>): void { /* to write */ }

const setDiff = (window: Window, isOn: boolean): void =>
  { /* to write */ };

function join(tab: TabPage, buffer: TextBuffer): void { /* to write */ }

function leave(tab: TabPage, buffer: TextBuffer): void { /* to write */ }

export function startDiff(window: Window): void { /* to write */ }

/** An option that the user has changed meanwhile stays as it is. */
function stopDiff(window: Window): void { /* to write */ }

export function endDiff(editor: Editor, everywhere: boolean): void { /* to write */ }

export function updateDiff(editor: Editor): void { /* to write */ }

function followOption({ tab, buffer }: Window): void { /* to write */ }

function dropIfHidden(buffer: TextBuffer): void { /* to write */ }

function afterClosing({ editor, options, buffer }: Window): void { /* to write */ }

export function followWindows(editor: Editor): void { /* to write */ }
