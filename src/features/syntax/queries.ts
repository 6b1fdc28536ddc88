// What scripts and other features ask about the syntax at a place.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { lineArg } from '../../builtins/workspace/arguments.ts';
import { concealMark } from '../../screen/marker-chars.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toInt } from '../../vimscript/convert.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Position } from '../../text/position.ts';
import { engineOf, type SyntaxSpan } from './engine.ts';

function spanAt(window: Window, { line, col }: Position): SyntaxSpan | undefined {
  const spans = engineOf(window)?.spansOf(line) ?? [];
  let [low, high] = [0, spans.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (spans[middle].start <= col) low = middle;
    else high = middle;
  }
  return spans[low];
}

/** Whether spelling is checked at a place, by `:syntax spell`, `@Spell` and `@NoSpell`. */
export function isSpellChecked(window: Window, line: number, col: number): boolean {
  const engine = engineOf(window);
  if (!engine) return true;
  const { spell, clusters } = engine.syntax;
  const [wanted, unwanted] = [clusters.get('spell'), clusters.get('nospell')];
  const look = spanAt(window, { line, col })?.look;
  if (!look?.shownGroup || (!wanted && !unwanted)) return wanted ? spell === 'toplevel' : spell !== 'notoplevel';
  if (unwanted && engine.contexts.holdsCluster(look.context, unwanted)) return false;
  return !wanted || engine.contexts.holdsCluster(look.context, wanted);
}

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
  const { look, serial = 0 } = (position && conceallevel > 0 ? spanAt(window, position) : undefined) ?? {};
  return look?.isConcealed ? [1, concealMark(window, look.standIn), serial] : [0, '', serial];
}

export const SYNTAX_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'synID',
    signature: '(lnum: number|string, col: number, trans: bool): number',
    help: 'the id of the syntax group at a place; with {trans}, of the one that shows there',
    method: 0,
    run(args, editor) {
      const position = positionOf(args, editor, 0);
      const look = position && spanAt(editor.window, position)?.look;
      return (toBool(args[2]) ? look?.shownGroup : look?.group)?.id ?? 0;
    },
  },
  {
    name: 'synstack',
    signature: '(lnum: number|string, col: number): list<number>',
    help: 'the ids of all the syntax items at a place, outermost first',
    method: 0,
    onError: () => listOf([]),
    run(args, editor) {
      const position = positionOf(args, editor, 1);
      const scope = position && spanAt(editor.window, position)?.scope;
      return listOf(scope?.groups.map(({ id }) => id) ?? []);
    },
  },
  {
    name: 'synconcealed',
    signature: '(lnum: number|string, col: number): list',
    help: 'whether a place is concealed, by which char, and a number for its item',
    method: 0,
    run: (args, editor) => listOf(concealment(args, editor)),
  },
];
