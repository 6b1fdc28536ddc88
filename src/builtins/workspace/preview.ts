// The preview window.
import type { Editor } from '../../editor/editor.ts';
import { enterWindow } from '../../workspace/enter.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { revealCursor } from '../../screen/scroll.ts';
import type { Command } from '../../interpreter/command.ts';
import { editForCall, FILE_ARGUMENT } from './edit-commands.ts';

/** Runs `work` in the preview window, which is opened if need be, and comes back. A `height` rules out a popup. */
export function inPreviewWindow(editor: Editor, work: () => void, height?: number): void {
  if (height === undefined && editor.options.previewpopup) return editor.services.popups.inPreview(work);
  const home = editor.window;
  const known = editor.tab.windows.find((window) => window.options.previewwindow);
  if (known) enterWindow(known);
  else {
    const window = splitWindow(editor, { size: height ?? editor.options.previewheight });
    unbind(window);
    Object.assign(window.options, { previewwindow: true, winfixheight: true, diff: false, foldcolumn: 0 });
  }
  try {
    work();
  } finally {
    revealCursor(editor.window);
    enterWindow(home);
  }
}

export const PEDIT: Command = {
  name: 'ped[it]',
  help: 'Shows a file in the preview window; the cursor stays where it is.',
  ...FILE_ARGUMENT,
  leaves: true,
  run: (call, editor) => inPreviewWindow(editor, () => editForCall(call, editor, call.arg)),
};
