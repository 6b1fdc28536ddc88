// Shows the result of `:substitute` while it is typed. The window is drawn once more from a stand-in of its buffer,
// so the text, undo and the journal never see the preview.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { LongLines } from '../../layout/checkpoints.ts';
import { RowCounts, Viewport } from '../../layout/viewport.ts';
import { Slots } from '../../base/slots.ts';
import type { Window } from '../../editor/window.ts';
import { addHighlighter, Decorations } from '../../screen/decorations.ts';
import { drawWindow } from '../../screen/draw/window.ts';
import type { Grid } from '../../screen/grid.ts';
import { type Preview, previewOfCommandLine } from './preview.ts';

/** An object that reads as `original`, but for `changes`. */
const standIn = <T extends object>(original: T, changes: Partial<T>): T =>
  Object.create(original, Object.getOwnPropertyDescriptors(changes)) as T;

/** No line moves in a preview, so only what is known of the lines' layout must be its own. */
function previewedBuffer(buffer: TextBuffer, preview: Preview): TextBuffer {
  const previewed = standIn(buffer, { text: standIn(buffer.text, { line: (line) => preview.lineAt(line).text }) });
  const own = new Slots(previewed);
  const slotsFor = (Kind: unknown): Slots<TextBuffer> =>
    Kind === RowCounts || Kind === LongLines ? own : buffer.state;
  const state = standIn(own, { get: (Kind) => slotsFor(Kind).get(Kind), peek: (Kind) => slotsFor(Kind).peek(Kind) });
  return Object.assign(previewed, { state });
}

export function installSubstitutePreview(editor: Editor): void {
  let drawing: { window: Window; preview: Preview } | undefined;
  const draw = (grid: Grid): undefined => {
    const preview =
      inputState(editor).searchPreview && isExtraOn(editor, 'preview') ? previewOfCommandLine(editor) : undefined;
    if (!preview) return;
    drawing = { window: standIn(editor.window, { buffer: previewedBuffer(editor.buffer, preview) }), preview };
    drawWindow(grid, new Viewport(drawing.window));
    drawing = undefined;
  };
  editor.state.get(Decorations).overlays.add({ draw }, -1);
  addHighlighter(editor, {
    layer: 'property',
    paint(window, line, painter) {
      if (window !== drawing?.window) return;
      for (const [start, end] of drawing.preview.lineAt(line).added)
        painter.highlight(start, end, highlightGroup(editor, 'IncSearch'));
    },
  });
}
