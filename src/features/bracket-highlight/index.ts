// Highlights the bracket at the cursor and its match.
import { matchBracket } from '../../editing/brackets.ts';
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { addCommands, type Command } from '../../ex/command.ts';
import { addHighlighter, Decorations } from '../../screen/decorations.ts';
import type { Position } from '../../text/position.ts';
import { charLength, previousCluster } from '../../text/utf8.ts';

/** With more text than this around the cursor, looking for the match could make typing wait. */
const MAX_NEARBY_BYTES = 100_000;

/** Vim's plugin sets `g:loaded_matchparen`, and so do vimrcs that do not want it. */
const isOn = (editor: Editor): boolean => isExtraOn(editor, 'matchparen') && !editor.variables.has('loaded_matchparen');

/** While typing, the bracket just before the cursor counts too. */
function findPair({ editor, buffer, cursor, cursorLine, height }: Window): Position[] {
  const { line, col } = cursor;
  const nearby = buffer.text.offsetOfLine(line + height) - buffer.text.offsetOfLine(Math.max(1, line - height));
  if (nearby > MAX_NEARBY_BYTES || !isOn(editor)) return [];
  const starts =
    isInserting(editor.mode) && col > 0 ? [cursor, { line, col: previousCluster(cursorLine, col) }] : [cursor];
  for (const start of starts) {
    const match = matchBracket(buffer, start, height);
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
      if (window !== editor.window) return;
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
