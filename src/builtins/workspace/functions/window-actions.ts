// The functions that go to, move and resize windows.
import { clampCursor } from '../../../layout/cursor.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { Axis } from '../../../editor/layout-node.ts';
import { checkMayLeave, enterWindow } from '../../../workspace/enter.ts';
import { endSelection } from '../../../layout/selection.ts';
import { dragBorder } from '../../../workspace/splits/resize.ts';
import { moveBeside } from '../../../workspace/rearrange.ts';
import { followWindow } from '../../../files/working-folder.ts';
import { inWindow } from '../../../editor/workspace/switch-window.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { needDict, toBool, toInt } from '../../../vimscript/convert.ts';
import { VimDict } from '../../../vimscript/dict.ts';
import type { Value } from '../../../vimscript/values.ts';
import { E, fail } from '../../../base/errors.ts';
import { windowArg, windowById } from '../arguments.ts';
import { executeCommands } from '../../../interpreter/script/redirect.ts';

function goToId([id]: Value[], editor: Editor): number {
  const window = windowById(editor, toInt(id));
  if (window === editor.window) return 1;
  checkMayLeave(editor);
  if (!window?.tab) return 0;
  if (window.buffer !== editor.buffer) endSelection(editor);
  enterWindow(window);
  return 1;
}

function execute([id, ...rest]: Value[], editor: Editor): Value {
  const window = windowById(editor, toInt(id));
  if (!window) return '';
  const { cwd } = editor.host;
  try {
    return inWindow(window, () => {
      clampCursor(window);
      return executeCommands(rest, editor);
    });
  } finally {
    if (editor.host.cwd !== cwd) followWindow(editor);
  }
}

function splitMove([which, besideWhich, given = new VimDict()]: Value[], editor: Editor): number {
  const [window, target] = [windowArg(editor, which), windowArg(editor, besideWhich)];
  if (!window || !target || window === target || window.tab !== editor.tab || target.tab !== editor.tab) {
    fail(E.invalidWindowNumber);
  }
  const options = needDict(given, 3);
  const isAfter = options.get('rightbelow');
  const side = isAfter === undefined ? undefined : toBool(isAfter) ? 'belowright' : 'aboveleft';
  moveBeside(window, target, {
    axis: toBool(options.get('vertical')) ? 'width' : 'height',
    side,
    size: toInt(options.get('size') ?? 0),
  });
  return 0;
}

const dragging =
  (axis: Axis) =>
  ([which, offset]: Value[], editor: Editor): number => {
    const window = windowArg(editor, which);
    if (!window?.tab) return 0;
    if (window.tab !== editor.tab) fail(E.resizeInOtherTab);
    dragBorder(window, axis, toInt(offset));
    return 1;
  };

export const WINDOW_ACTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'win_gotoid',
    signature: '(expr: number): number',
    help: 'Goes to the window with an ID, in any tab page; gives 0 for none.',
    run: goToId,
  },
  {
    name: 'win_execute',
    signature: '(id: number, command: string|list<string>, silent?: string): string',
    help: 'Like execute(), with another window as the current one and no events for the switch.',
    method: 2,
    onError: '',
    run: execute,
  },
  {
    name: 'win_splitmove',
    signature: '(nr: number, target: number, options?: dict): number',
    help: 'Moves a window beside another.',
    onError: -1,
    run: splitMove,
  },
  {
    name: 'win_move_separator',
    signature: '(nr: number, offset: number): number',
    help: "Moves the separator on a window's right.",
    run: dragging('width'),
  },
  {
    name: 'win_move_statusline',
    signature: '(nr: number, offset: number): number',
    help: "Moves a window's status line up or down.",
    run: dragging('height'),
  },
];
