import type { Editor } from '../../editor/editor.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { switchBuffer } from '../../workspace/show-buffer.ts';
import { inPreviewWindow } from '../../builtins/workspace/preview.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Lines } from '../../text/lines.ts';
import { asOneUndoStep } from '../../editor/context.ts';

const USUAL_HEIGHT = 3;

/** Marks the buffer that shows the info, so that no scratch buffer of the user is taken for it. */
class InfoBuffer {}

function fill(editor: Editor, lines: readonly Bytes[]): void {
  const { window } = editor;
  if (!window.buffer.state.peek(InfoBuffer)) switchBuffer(addBuffer(editor, ''));
  const { buffer } = window;
  buffer.state.mark(InfoBuffer);
  Object.assign(buffer.options, { buftype: 'nofile', bufhidden: 'wipe', swapfile: false, modifiable: false });
  buffer.reset(Lines.ofLines(lines));
  buffer.changedTick++;
  window.cursor = { line: (window.topLine = 1), col: 0 };
  const height = Math.min(lines.length, editor.options.previewheight);
  if (window.height < height) resizeWindow(window, 'height', height);
}

/** Shows the "info" of a match in the preview window, which grows to fit it. */
export function showInfo(editor: Editor, info: Bytes): void {
  const height = Math.min(USUAL_HEIGHT, editor.options.previewheight);
  const lines = info.replace(/\n$/, '').split('\n');
  asOneUndoStep(editor, () => inPreviewWindow(editor, () => fill(editor, lines), height));
}
