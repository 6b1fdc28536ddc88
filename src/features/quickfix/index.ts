// Quickfix and location lists.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { isQuickfix } from '../../editor/buffer-kinds.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addCommands } from '../../interpreter/command.ts';
import { RangeKinds } from '../../interpreter/range-kinds.ts';
import { addNormalKeys, type KeyCall } from '../../modes/normal/table.ts';
import { addHighlighter } from '../../screen/decorations.ts';
import { FUNCTIONS } from './functions.ts';
import { jumpTo } from './jump.ts';
import { type List, localStackOf, makeLocalStack, needEntries, Quickfix, WindowStack } from './lists.ts';
import { QUICKFIX_MOVES } from './moves.ts';
import { RIPGREP } from './ripgrep.ts';
import { QUICKFIX_SOURCES } from './sources.ts';
import { VIEW_COMMANDS } from './views.ts';
import { SEARCH_COMMANDS } from './vimgrep.ts';
import { releaseLists, ShownStack, stackShownIn } from './window.ts';
import type { QuickfixService } from '../../editor/services.ts';
import { setEntries } from './set-list.ts';

function jumpFromWindow({ editor, window }: KeyCall, splits: boolean): void {
  const stack = stackShownIn(window) ?? editor.state.get(Quickfix).stack;
  const list = needEntries(stack);
  jumpTo(stack, list, Math.min(window.cursor.line, list.entries.length), { splits });
}

function addKeys(editor: Editor): void {
  const when = ({ buffer }: Editor): boolean => isQuickfix(buffer);
  addNormalKeys(editor, [
    {
      keys: '<CR>',
      help: "In a list's window, goes to the entry under the cursor.",
      modes: 'n',
      when,
      leaves: true,
      run: (call) => jumpFromWindow(call, false),
    },
    {
      keys: '<C-w><CR>',
      help: "In a list's window, goes to the entry under the cursor in a new window.",
      leaves: true,
      run: (call) => (when(editor) ? jumpFromWindow(call, true) : undefined),
    },
  ]);
}

export const quickfixService: QuickfixService = {
  addLocationList: (window, title, items) => setEntries(makeLocalStack(window), items, ' ', title),
};

export function installQuickfix(editor: Editor): void {
  const { onSplit, onClose, onDelete } = editor.state.get(Workspace);
  const currentList = (): List | undefined => (stackShownIn(editor.window) ?? editor.state.get(Quickfix).stack).list;
  addCommands(editor, [...QUICKFIX_SOURCES, ...SEARCH_COMMANDS, ...QUICKFIX_MOVES, ...VIEW_COMMANDS, RIPGREP]);
  addFunctions(editor, FUNCTIONS);
  addFeatures(editor, 'quickfix');
  addKeys(editor);
  editor.state.get(RangeKinds).byName.quickfix = {
    current: () => currentList()?.index ?? 0,
    last: () => currentList()?.entries.length ?? 0,
    holds: () => true,
  };
  onSplit.listen((window, source) => (window.state.get(WindowStack).stack = localStackOf(source)?.copy()));
  onClose.listen((window) => releaseLists(localStackOf(window)));
  onDelete.listen((buffer) => buffer.state.drop(ShownStack));
  addHighlighter(editor, {
    layer: 'line',
    paint(window, line, painter) {
      if (stackShownIn(window)?.list?.index === line) painter.highlightLine(highlightGroup(editor, 'QuickFixLine'));
    },
  });
}
