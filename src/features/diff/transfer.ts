// `:diffget` and `:diffput`.
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { applyEdit, checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { bestMatches, buffersMatching, onlyMatch } from '../../workspace/match-buffer.ts';
import { inBuffer } from '../../editor/workspace/switch-window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { type Viewpoint, viewpointOf } from './blocks.ts';
import { sizeOf, type HunkSpan } from './hunks.ts';
import { changeOf, diffFillerAbove } from './looks.ts';

function onlyPartner({ buffers, side }: Viewpoint, puts: boolean): TextBuffer {
  const others = buffers.filter((_, i) => i !== side);
  const usable = others.filter(({ options }) => !puts || options.modifiable);
  if (others.length === 0) fail(E.noOtherDiffBuffer);
  if (usable.length > 1) fail(E.ambiguousDiffBuffer);
  return usable[0] ?? fail(E.noModifiableDiffBuffer);
}

function namedPartner(editor: Editor, { buffers }: Viewpoint, name: Bytes): TextBuffer {
  const isNumber = /^\d+$/.test(name);
  const compared = /^[%#]$/.test(name) ? buffersMatching(editor, name, false) : bestMatches(editor, buffers, name);
  const buffer = isNumber ? editor.buffers.get(Number(name)) : onlyMatch(editor, compared, name);
  if (!buffer) fail(E.cannotFindBuffer(name));
  return buffers.includes(buffer) ? buffer : fail(E.bufferNotInDiffMode(name));
}

/** The cursor's line and the filler above it; in an unchanged last line, what lies below instead. */
function rangeAtCursor({ window, buffer }: Editor): LineRange {
  const { line } = window.cursor;
  const isChanged = (at: number): boolean => at >= 1 && changeOf(window, at) !== undefined;
  const reachesBelow =
    line === buffer.lineCount && !isChanged(line) && !isChanged(line - 1) && diffFillerAbove(window, line) === 0;
  return reachesBelow ? { first: line, last: line + 1 } : { first: line - 1, last: line };
}

/** The part of a block that a range of the current buffer covers: the lines to replace, and those to put there. */
function within({ first, last }: LineRange, own: HunkSpan, target: HunkSpan, source: HunkSpan): [HunkSpan, HunkSpan] {
  const skipped = Math.max(0, first - own.start);
  const count = last + 1 < own.end ? last + 1 - own.start - skipped : Infinity;
  const cut = ({ start, end }: HunkSpan): HunkSpan => ({
    start: Math.min(start + skipped, end),
    end: Math.min(start + skipped + count, end),
  });
  return [cut(target), cut(source)];
}

function replace(editor: Editor, old: HunkSpan, from: TextBuffer, lines: HunkSpan): void {
  const { window, buffer } = editor;
  const added = sizeOf(lines) - sizeOf(old);
  const wasEmpty = buffer.isEmpty;
  if (sizeOf(old) + sizeOf(lines) > 0)
    applyEdit(buffer, old.start, sizeOf(old), from.text.passage(lines.start, lines.end - 1));
  const { line } = window.cursor;
  if (line >= old.end || wasEmpty) window.cursor = { ...window.cursor, line: line + added };
  else if (line >= old.start && added < 0)
    window.cursor = { ...window.cursor, line: Math.min(old.start, buffer.lineCount) };
}

export function transfer(editor: Editor, puts: boolean, name: Bytes, given?: LineRange): void {
  const view = viewpointOf(editor.window) ?? fail(E.notInDiffMode);
  const partner = view.buffers.indexOf(name === '' ? onlyPartner(view, puts) : namedPartner(editor, view, name));
  if (partner === view.side) return;
  const [from, to] = puts ? [view.side, partner] : [partner, view.side];
  const { first, last } = given ?? rangeAtCursor(editor);
  const chosen = view.blocks.all.filter((block) => block[view.side].start <= last && block[view.side].end > first);
  checkEditable(view.buffers[to]);
  inBuffer(view.buffers[to], () => {
    let shift = 0;
    for (const block of chosen) {
      const [old, lines] = given ? within(given, block[view.side], block[to], block[from]) : [block[to], block[from]];
      replace(editor, { start: old.start + shift, end: old.end + shift }, view.buffers[from], lines);
      shift += sizeOf(lines) - sizeOf(old);
    }
    clampCursor(editor.window);
  });
  // Each transfer to another buffer is an undo step of its own there.
  if (puts && editor.services.keys.wasTyped()) view.buffers[to].undo.close();
}
