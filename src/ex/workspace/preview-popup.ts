// 'previewpopup': a popup in place of the preview window.
import type { Editor } from '../../editor/editor.ts';
import { inUnseenWindow } from '../../editor/workspace/visit.ts';
import { toInt } from '../../script/convert.ts';
import { dictOf } from '../../script/dict.ts';
import { listOf } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';

export class PreviewPopup {
  /** Its window ID, though it may have closed since; 0 for none. */
  id = 0;
}

export function closePreviewPopup(editor: Editor): void {
  const popup = editor.state.get(PreviewPopup);
  if (popup.id !== 0) editor.call('popup_close', [popup.id]);
  popup.id = 0;
}

/** Shows the file and the line that `work` goes to. */
export function showInPreviewPopup(editor: Editor, work: () => void): void {
  const { buffer, cursor } = inUnseenWindow(editor.buffer, () => (work(), editor.window));
  const setting = (name: string): Bytes | undefined =>
    new RegExp(`\\b${name}:([^,]*)`).exec(editor.options.previewpopup)?.[1];
  const [height, width] = ['height', 'width'].map((name) => Number(setting(name) ?? 0));
  const options = dictOf({
    title: ` ${buffer.name} `,
    firstline: cursor.line,
    maxheight: height,
    minwidth: width,
    maxwidth: width,
    highlight: setting('highlight'),
    border: listOf(setting('border') === 'off' ? [0, 0, 0, 0] : []),
    close: 'button',
    drag: 1,
    resize: 1,
  });
  closePreviewPopup(editor);
  editor.state.get(PreviewPopup).id = toInt(editor.call('popup_atcursor', [buffer.number, options]));
}
