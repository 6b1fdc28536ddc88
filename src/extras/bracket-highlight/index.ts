// Highlights the bracket at the cursor and its match.
import { matchBracket } from '../../editing/brackets.ts';
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import { addHighlighter, Decorations } from '../../screen/decorations.ts';
import type { Position } from '../../text/position.ts';
import { charLength, previousCluster } from '../../base/utf8.ts';

/** With more text than this around the cursor, looking for the match could make typing wait. */
const MAX_NEARBY_BYTES = 100_000;

/** Vim's plugin sets `g:loaded_matchparen`, and so do vimrcs that do not want it. */
const isOn = (editor: Editor): boolean => isExtraOn(editor, 'matchparen') && !editor.variables.has('loaded_matchparen');

function isCrowded({ buffer: { text }, cursor: { line }, height }: Window): boolean {
  return text.offsetOfLine(line + height) - text.offsetOfLine(Math.max(1, line - height)) > MAX_NEARBY_BYTES;
}

/** While typing, the bracket just before the cursor counts too. */
function findPair(window: Window): Position[] {
  const { editor, buffer, cursor, cursorLine, height } = window;
  const { line, col } = cursor;
  const starts =
    isInserting(editor.mode) && col > 0 ? [cursor, { line, col: previousCluster(cursorLine, col) }] : [cursor];
  for (const start of isOn(editor) ? starts : []) {
    const mayBeBracket = buffer.options.matchpairs.includes(cursorLine[start.col] ?? ' ');
    const match = mayBeBracket && !isCrowded(window) && matchBracket(buffer, start, height);
    if (match) return [start, match];
  }
  return [];
}

function switching(name: string, help: string, value: number): Command {
  return {
    name,
    help,
    extra: 'matchparen_commands',
    run: (_, { variables }) => variables.set('tvim_matchparen', value),
  };
}

export function installBracketHighlight(editor: Editor): void {
  let pair: Position[] = [];
  addHighlighter(editor, {
    layer: 'property',
    paint(window, line, painter) {
      if (pair.length === 0 || window !== editor.window) return;
      for (const { col } of pair.filter((each) => each.line === line)) {
        painter.highlightInLine(
          col,
          col + charLength(window.buffer.line(line), col),
          highlightGroup(editor, 'MatchParen'),
        );
      }
    },
  });
  editor.state.get(Decorations).onRedraw.listen(() => (pair = findPair(editor.window)));
  addCommands(editor, [
    switching('NoMatchParen', 'stop highlighting matching brackets', 0),
    switching('DoMatchParen', 'highlight matching brackets again', 1),
  ]);
}
