// Diff mode.
import { fire } from '../../editor/events/autocommands.ts';
import { closedFoldAt } from '../../editor/closed-folds.ts';
import { addCompletion } from '../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { LayoutProviders } from '../../layout/providers.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { addCommands } from '../../interpreter/command.ts';
import { lineArg } from '../../builtins/workspace/arguments.ts';
import { ScrollBinding } from '../../builtins/workspace/binding.ts';
import { addMotions } from '../../modes/normal/table.ts';
import { addHighlighter, Decorations, type LinePainter } from '../../screen/decorations.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt } from '../../vimscript/convert.ts';
import { E, fail } from '../../base/errors.ts';
import { addFoldMethod } from '../folds/index.ts';
import { alignDiffTop, matchingLine, showNewFiller } from './alignment.ts';
import { viewpointOf } from './blocks.ts';
import { COMMANDS, MOTIONS } from './commands.ts';
import { changeOf, diffFillerAbove, isFoldable } from './looks.ts';
import { followWindows } from './mode.ts';
import { settingsOf } from './settings.ts';

export { findHunks, type Hunk } from './hunks.ts';
export { Settings } from './settings.ts';

function paint(window: Window, line: number, painter: LinePainter): void {
  const change = window.options.diff ? changeOf(window, line) : undefined;
  if (!change) return;
  painter.highlightLine(highlightGroup(window.editor, change === 'added' ? 'DiffAdd' : 'DiffChange'));
  if (change !== 'added') painter.highlightInLine(change.start, change.end, highlightGroup(window.editor, 'DiffText'));
}

function groupIdAt({ window }: Editor, line: number, col: number): number {
  const change = line > 0 && !closedFoldAt(window, line) ? changeOf(window, line) : undefined;
  if (!change) return 0;
  const name = change === 'added' ? 'DiffAdd' : col >= change.start && col < change.end ? 'DiffText' : 'DiffChange';
  return highlightGroup(window.editor, name).id;
}

const shownFiller = (window: Window, line: number): number =>
  closedFoldAt(window, line) ? 0 : diffFillerAbove(window, line);

const FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'diff_filler',
    signature: '(lnum: number|string): number',
    help: 'How many filler rows lie above a line in diff mode.',
    run: ([line], editor) => shownFiller(editor.window, lineArg(editor, line)),
  },
  {
    name: 'diff_hlID',
    signature: '(lnum: number|string, col: number): number',
    help: 'The ID of the highlight group that diff mode gives to a byte of a line; 0 for none.',
    run: ([line, column], editor) => groupIdAt(editor, lineArg(editor, line), toInt(column) - 1),
  },
];

export function installDiff(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addMotions(editor, MOTIONS);
  addFunctions(editor, FUNCTIONS);
  addFeatures(editor, 'diff');
  addHighlighter(editor, { layer: 'line', paint });
  addCompletion(editor, 'diff_buffer', () =>
    ((editor.window.options.diff && viewpointOf(editor.window)?.buffers) || [])
      .filter((buffer) => buffer !== editor.buffer)
      .map(({ name }) => name),
  );
  editor.state.get(LayoutProviders).fillers.add(shownFiller);
  editor.state.get(ScrollBinding).alignment = { alignTop: alignDiffTop, matchingLine };
  watchOptions(
    editor,
    ['diffopt'],
    ({ value }) => settingsOf(editor).isValid || fail(E.invalidSetting(`diffopt=${value}`)),
  );
  addFoldMethod(editor, 'diff', {
    levelOf: (window, line) => Number(isFoldable(window, line)),
    version: (window) => window.options.diff && viewpointOf(window)?.blocks,
    counterparts: (window, line) =>
      editor.tab.windows
        .filter((other) => other !== window && other.options.foldmethod === 'diff' && other.options.scrollbind)
        .map((other) => [other, matchingLine(window, other, line)]),
  });
  editor.state.get(Decorations).onRedraw.listen(() => showNewFiller(editor.tab));
  inputState(editor).onRest.listen(() => showNewFiller(editor.tab) && fire(editor, 'DiffUpdated'));
  followWindows(editor);
}
