// Folds: hiding ranges of lines, which the user or a 'foldmethod' defines.
import { ClosedFolds } from '../../editor/closed-folds.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { FoldOpening } from '../../editor/fold-opening.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { includeClosedFolds } from '../../layout/selection.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addMotions, addNormalKeys, addOperators } from '../../modes/normal/table.ts';
import type { LineRange } from '../../text/position.ts';
import { FOLD_COMMANDS } from './commands.ts';
import { FOLD_FUNCTIONS } from './functions.ts';
import { FOLD_KEYS, FOLD_MOTIONS, FOLD_OPERATOR } from './keys.ts';
import { type OutsideMethod, OutsideMethods } from './levels.ts';
import { applyFoldLevel, closeLeftFolds, followCursor, reveal } from './open-close.ts';
import { PROVIDER } from './provider.ts';
import { copyOf, type Fold } from './tree.ts';
import { foldsOf, WindowFolds } from './window-folds.ts';

export { foldScript } from './commands.ts';

/** Lets another feature give the levels for a 'foldmethod'. */
export function addFoldMethod(editor: Editor, name: 'syntax' | 'diff', method: OutsideMethod): void {
  editor.state.get(OutsideMethods).byName.set(name, method);
}

/** Tells that the levels which such a method gives to some lines have changed. */
export function refold(window: Window, lines: LineRange): void {
  window.state.peek(WindowFolds)?.doubt(lines);
}

function invalidateFolds(window: Window): void {
  if (window.options.foldmethod !== 'manual') window.editor.state.get(ClosedFolds).providers.add(PROVIDER);
  foldsOf(window).invalidate();
  foldsOf(window).isUnasked = true;
}

/** The folds that a window had in a buffer that it has left. */
class KeptFolds {
  tree: Fold[] = [];
}

function followWindows(editor: Editor): void {
  const workspace = editor.state.get(Workspace);
  const treeOf = (window: Window): Fold[] => window.state.peek(WindowFolds)?.tree ?? [];
  workspace.onSplit.listen((window, original) => foldsOf(window).reset(treeOf(original)));
  workspace.onSaveStay.listen((window, stay) => (stay.state.get(KeptFolds).tree = copyOf(treeOf(window))));
  workspace.onShowBuffer.listen((window) => window.state.drop(WindowFolds));
  workspace.onResumeStay.listen((window, stay) => foldsOf(window).reset(stay.state.get(KeptFolds).tree));
  workspace.onUnload.listen((buffer) => windowsShowing(buffer).forEach((window) => window.state.drop(WindowFolds)));
  editor.onMove.listen((buffer, mover) => {
    if (!editor.state.get(ClosedFolds).provider) return;
    for (const window of windowsShowing(buffer)) window.state.peek(WindowFolds)?.move(mover);
  });
  editor.onChange.listen((buffer, change) => {
    if (!editor.state.get(ClosedFolds).provider) return;
    for (const window of windowsShowing(buffer)) window.state.peek(WindowFolds)?.follow(change);
  });
}

function followOptions(editor: Editor): void {
  watchOptions(editor, ['foldmethod'], ({ window, old, value, scope }) => {
    if (value !== 'manual') editor.state.get(ClosedFolds).providers.add(PROVIDER);
    else if (scope !== 'global') foldsOf(window).freeze(String(old));
  });
  const deciding = [
    'foldmethod',
    'foldexpr',
    'foldignore',
    'foldmarker',
    'foldnestmax',
    'shiftwidth',
    'tabstop',
    'vartabstop',
  ] as const;
  watchOptions(editor, deciding, ({ window }) => invalidateFolds(window));
  watchOptions(editor, ['foldlevel'], ({ window }) => applyFoldLevel(window));
  watchOptions(editor, ['foldlevelstart'], ({ window }) => {
    const { foldlevelstart } = editor.options;
    if (editor.isStarting && foldlevelstart >= 0 && window.buffer.isEmpty) window.options.foldlevel = foldlevelstart;
  });
}

export function installFolds(editor: Editor): void {
  addFeatures(editor, 'folding');
  addCommands(editor, FOLD_COMMANDS);
  addFunctions(editor, FOLD_FUNCTIONS);
  addNormalKeys(editor, FOLD_KEYS);
  addMotions(editor, FOLD_MOTIONS);
  addOperators(editor, [FOLD_OPERATOR]);
  followWindows(editor);
  followOptions(editor);
  const hasFolds = (): boolean => editor.state.get(ClosedFolds).provider !== undefined;
  editor.state.get(FoldOpening).onReveal.listen((window) => hasFolds() && reveal(window));
  editor.state.get(FoldOpening).onInsertPause.listen((window) => hasFolds() && closeLeftFolds(window));
  inputState(editor).onRest.listen(() => {
    if (!hasFolds()) return;
    includeClosedFolds(editor);
    if (!editor.services.keys.hasTypeahead()) followCursor(editor.window);
  });
}
