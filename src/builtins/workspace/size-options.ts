// The effects of the options that govern the sizes of windows.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Axis } from '../../editor/layout-node.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { equalize, evenedAxis } from '../../workspace/splits/equalize.ts';
import { AXES, leastSize, placeWindows, screenSize, SIZE_OPTIONS } from '../../workspace/splits/measure.ts';
import { fitToScreen, resizeWindow, WantedCommandHeight } from '../../workspace/splits/resize.ts';
import { Decorations } from '../../screen/decorations.ts';
import { E, fail } from '../../base/errors.ts';

const TOO_SMALL = {
  height: E.winheightBelowMinimum,
  width: E.winwidthBelowMinimum,
};

function watchWanted(editor: Editor, axis: Axis): void {
  const { wanted, least } = SIZE_OPTIONS[axis];
  const { options } = editor;
  watchOptions(editor, [wanted], () => {
    const isTooSmall = options[wanted] < options[least];
    if (isTooSmall) options[wanted] = options[least];
    if (editor.tab.windows.length > 1 && editor.window[axis] < options[wanted])
      resizeWindow(editor.window, axis, options[wanted]);
    if (isTooSmall) editor.error(TOO_SMALL[axis]);
  });
  watchOptions(editor, [least], () => {
    const isTooLarge = options[least] > options[wanted];
    const asked = (options[least] = Math.min(options[least], options[wanted]));
    while (options[least] > 0 && leastSize(editor.tab.layout, axis, 'current') > screenSize(editor, axis))
      options[least]--;
    if (options[least] < asked) editor.error(E.notEnoughRoom);
    if (isTooLarge) editor.error(TOO_SMALL[axis]);
  });
}

/** A window that is too low to give a row for its new status line gets one from above. */
function applyLastStatus({ tab, options }: Editor): void {
  placeWindows(tab);
  for (const window of tab.windows) {
    if (window.pane?.isAtEnd('height') && window.height < options.winminheight)
      resizeWindow(window, 'height', options.winminheight);
  }
}

const LEAST_COLUMNS = 12;
const [MOST_COLUMNS, MOST_LINES] = [10_000, 1000];

/** A size that the user asks for must hold the windows; a terminal that is too small is no error. */
function limitScreenSize(editor: Editor): void {
  const { options, host, tab } = editor;
  const leastLines = options.lines - screenSize(editor, 'height') + leastSize(tab.layout, 'height');
  const lacksLines = options.lines < leastLines && (host.terminal?.size.rows ?? Infinity) >= leastLines;
  const lacksColumns = options.columns < LEAST_COLUMNS;
  options.lines = lacksLines ? leastLines : Math.min(options.lines, MOST_LINES);
  options.columns = lacksColumns ? LEAST_COLUMNS : Math.min(options.columns, MOST_COLUMNS);
  if (lacksLines) editor.error(E.needsMoreLines(leastLines));
  if (lacksColumns) editor.error(E.needsMoreColumns(LEAST_COLUMNS));
}

/** Resizing another window, as `win_execute()` can, may leave the current one no room for its cursor. */
function keepCurrentVisible(editor: Editor): void {
  const { window } = editor;
  if (window.height === 0) resizeWindow(window, 'height', 1);
  if (window.width === 0) resizeWindow(window, 'width', 1);
}

function watchHelpHeight(editor: Editor): void {
  watchOptions(editor, ['helpheight'], ({ window, buffer, value }) => {
    if (isHelp(buffer) && window.height < Number(value)) resizeWindow(window, 'height', Number(value));
  });
}

export function watchSizeOptions(editor: Editor): void {
  const { options } = editor;
  inputState(editor).onCommandEnd.listen(() => keepCurrentVisible(editor));
  editor.state.get(Decorations).onRedraw.listen(() => keepCurrentVisible(editor));
  watchHelpHeight(editor);
  watchOptions(editor, ['lines', 'columns'], () => limitScreenSize(editor));
  for (const axis of AXES) watchWanted(editor, axis);
  watchOptions(editor, ['cmdheight'], () => {
    options.cmdheight += Math.min(0, screenSize(editor, 'height') - leastSize(editor.tab.layout, 'height', 'current'));
    options.cmdheight = Math.max(options.cmdheight, 1);
    editor.state.get(WantedCommandHeight).rows = options.cmdheight;
  });
  watchOptions(editor, ['lines', 'columns', 'cmdheight', 'showtabline'], () => fitToScreen(editor.tab));
  watchOptions(editor, ['laststatus'], () => applyLastStatus(editor));
  watchOptions(editor, ['equalalways'], ({ old, value }) => {
    if (value && !old) equalize(editor.tab.window, evenedAxis(editor.window));
  });
  watchOptions(editor, ['previewwindow'], ({ window, value }) => {
    const hasOther = editor.tab.windows.some((other) => other !== window && other.options.previewwindow);
    if (value && hasOther) fail(E.previewWindowAlreadyExists);
  });
}
