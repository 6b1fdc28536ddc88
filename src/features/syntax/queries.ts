// What scripts and other features ask about the syntax at a place.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { lineArg } from '../../builtins/workspace/arguments.ts';
import { concealMark } from '../../screen/marker-chars.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toInt } from '../../vimscript/convert.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Position } from '../../text/position.ts';
import { countBelow } from '../../base/sorted.ts';
import { engineOf } from './engine.ts';
import type { SyntaxAttributes } from './item.ts';

function lookAt(window: Window, { line, col }: Position): SyntaxAttributes | undefined {
  const spans = engineOf(window)?.spansOf(line);
  return spans?.looks[countBelow(spans.starts, col + 1) - 1];
}

/** Whether spelling is checked at a place, by `:syntax spell`, `@Spell` and `@NoSpell`. */
export function isSpellChecked(window: Window, line: number, col: number): boolean {
  const engine = engineOf(window);
  if (!engine) return true;
  const { spell, clusters } = engine.syntax;
  const [wanted, unwanted] = [clusters.get('spell'), clusters.get('nospell')];
  const look = lookAt(window, { line, col });
  if (!look?.shownGroup || (!wanted && !unwanted)) return wanted ? spell === 'toplevel' : spell !== 'notoplevel';
  if (unwanted && engine.contexts.holdsCluster(look.context, unwanted)) return false;
  return !wanted || engine.contexts.holdsCluster(look.context, wanted);
}

/** How many `fold` items are open at the start of a line. */
export const syntaxFoldLevel = (window: Window, line: number): number =>
  Math.min(engineOf(window)?.foldLevel(line) ?? 0, Math.max(window.options.foldnestmax, 0));

/** Undefined outside the text; `slack` is 1 when the end of a line counts. */
function positionOf([lineValue, colValue]: Value[], editor: Editor, slack: number): Position | undefined {
  const [line, col] = [lineArg(editor, lineValue), toInt(colValue) - 1];
  const { buffer } = editor;
  return line >= 1 && line <= buffer.lineCount && col >= 0 && col < buffer.line(line).length + slack
    ? { line, col }
    : undefined;
}

function concealment(args: Value[], editor: Editor): Value[] {
  const { window } = editor;
  const { conceallevel } = window.options;
  const position = positionOf(args, editor, 1);
  const look = position && conceallevel > 0 ? lookAt(window, position) : undefined;
  return look?.isConcealed ? [1, concealMark(window, look.standIn), look.serial] : [0, '', look?.serial ?? 0];
}

export const SYNTAX_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'synID',
    args: '{lnum}, {col}, {trans}',
    help: 'the id of the syntax group at a place; with {trans}, of the one that shows there',
    method: 0,
    run(args, editor) {
      const position = positionOf(args, editor, 0);
      const look = position && lookAt(editor.window, position);
      return (toBool(args[2]) ? look?.shownGroup : look?.group)?.id ?? 0;
    },
  },
  {
    name: 'synstack',
    args: '{lnum}, {col}',
    help: 'the ids of all the syntax items at a place, outermost first',
    method: 0,
    onError: () => listOf([]),
    run(args, editor) {
      const position = positionOf(args, editor, 1);
      const items = position && engineOf(editor.window)?.itemsAt(position.line, position.col);
      return listOf(items?.map(({ look }) => look.group.id) ?? []);
    },
  },
  {
    name: 'synconcealed',
    args: '{lnum}, {col}',
    help: 'whether a place is concealed, by which char, and a number for its item',
    method: 0,
    run: (args, editor) => listOf(concealment(args, editor)),
  },
];
