// How text properties reach the screen. Nothing is spent on them until the first one is added.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { LayoutProviders, type VirtualText } from '../../layout/providers.ts';
import type { Window } from '../../editor/window.ts';
import { addHighlighter, type LinePainter } from '../../screen/decorations.ts';
import { clusterLength } from '../../base/utf8.ts';
import { Properties } from './properties.ts';
import type { Property } from './property.ts';

const PLACES: readonly VirtualText['place'][] = ['above', 'inline', 'after', 'right', 'below'];

const shownIn = ({ buffer }: Window, line: number): Property[] =>
  buffer.state
    .peek(Properties)
    ?.inLine(line)
    .filter(({ type }) => !type.isDeleted) ?? [];

function paint(window: Window, line: number, painter: LinePainter): void {
  const byPriority = shownIn(window, line).sort((a, b) => a.type.priority - b.type.priority);
  for (const { type, col, length, virtual } of byPriority) {
    if (!type.group || virtual) continue;
    const end = col + (length || clusterLength(window.buffer.line(line), col));
    if (type.flags.override) painter.highlightInLine(col, end, type.group);
    else painter[type.flags.combine ? 'highlight' : 'replace'](col, end, type.group);
  }
}

function virtualText(window: Window, line: number): VirtualText[] | undefined {
  const all = shownIn(window, line).flatMap(({ virtual, col, type, id }) =>
    virtual ? [{ col, id, group: type.group, ...virtual }] : [],
  );
  // Ids count down, so within a place the oldest comes first.
  return all.length > 0
    ? all.sort((a, b) => PLACES.indexOf(a.place) - PLACES.indexOf(b.place) || b.id - a.id)
    : undefined;
}

function startPainting(editor: Editor): void {
  addHighlighter(editor, { layer: 'property', paint });
  editor.onReset.listen(({ state }) => {
    state.peek(Properties)?.release?.();
    state.drop(Properties);
  });
}

export function startShowing({ editor }: TextBuffer, hasText: boolean): void {
  editor.state.once(startPainting);
  if (hasText) editor.state.get(LayoutProviders).virtualText.add(virtualText);
}
