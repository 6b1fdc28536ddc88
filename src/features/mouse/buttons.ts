// What the buttons and the wheel do.
import { selectedColumns } from '../../editing/counts.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { Viewport } from '../../layout/viewport.ts';
import { isInserting } from '../../editor/mode.ts';
import { endSelection } from '../../layout/selection.ts';
import type { Window } from '../../editor/window.ts';
import { isHelp, isQuickfix } from '../../editor/buffer-kinds.ts';
import { goToWindow } from '../../workspace/enter.ts';
import { tabLineHeight } from '../../workspace/splits/measure.ts';
import { dragBorder } from '../../workspace/splits/resize.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { fillCharsOf } from '../../screen/marker-chars.ts';
import { Screen } from '../../screen/screen.ts';
import { scrollPages, scrollSideways, scrollWindow } from '../../screen/scrolling/commands.ts';
import { CLOSE_CURRENT } from '../../screen/status/tab-line.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ALT, CR, ctrl, type Key, keyName, splitModifiers } from '../../base/keys.ts';
import { isBefore } from '../../text/position.ts';
import { clickToolbar, showContextMenu } from '../menus/index.ts';
import { dragSelection, extendSelection, moveToMouse, scrollToMouse, selectByClicks } from './selecting.ts';
import { mouseCell, type MouseTarget, mouseTarget, type Part, positionUnderMouse, textUnderMouse } from './target.ts';

const WHEEL_LINES = 3;
const WHEEL_COLUMNS = 6;

class Gesture {
  /** Where the button went down; undefined when dragging from there does nothing. */
  start: { readonly window: Window; readonly part: Part | 'tabLine' } | undefined = undefined;
  /** The cell in which it went down. */
  cell = { row: 0, column: 0 };
  hasMoved = false;
}

/** Two bits of the modifiers count the further clicks. */
const clicksOf = (key: Key): number => ((splitModifiers(key).modifiers >> 5) & 3) + 1;

const isOnTabLine = (editor: Editor): boolean => mouseCell(editor).row < tabLineHeight(editor);

function clickTabLine(editor: Editor, clicks: number): void {
  const number = editor.state.get(Screen).tabTargets[mouseCell(editor).column] ?? 0;
  if (clicks === 2 && number >= 0) editor.runEx(number > 0 ? `${number - 1}tabnew` : '$tabnew');
  else if (number >= 0) editor.runEx(`tabnext ${number || ''}`);
  else if (editor.tabs.length > 1) editor.runEx(`tabclose ${number === CLOSE_CURRENT ? '' : -number}`);
}

function charUnderMouse(editor: Editor): Bytes {
  const { row, column } = mouseCell(editor);
  const { chars, columns } = editor.state.get(Screen).area.console.grid;
  return chars[row * columns + column];
}

function clickFoldColumn(window: Window): void {
  const { editor } = window;
  const opens = charUnderMouse(editor) === fillCharsOf(window).foldclose;
  editor.runEx(`${textUnderMouse(window).line}${opens ? 'foldopen' : 'foldclose'}`);
}

/** A click on an empty cell of the fold column is one on the text. */
function clickTarget(editor: Editor): MouseTarget | undefined {
  const target = mouseTarget(editor);
  return target?.part === 'foldColumn' && charUnderMouse(editor) === ' ' ? { ...target, part: 'text' } : target;
}

/** Goes to the window under the pointer. Says whether the pointer is on its text. */
function enterClicked(editor: Editor, clicks: number): boolean {
  const gesture = editor.state.get(Gesture);
  const target = clickTarget(editor);
  gesture.start = isOnTabLine(editor) ? { window: editor.window, part: 'tabLine' } : target;
  gesture.hasMoved = false;
  gesture.cell = mouseCell(editor);
  if (isOnTabLine(editor)) clickTabLine(editor, clicks);
  if (target?.part === 'toolbar') clickToolbar(target.window, mouseCell(editor).column - target.window.column);
  if (!target || target.part === 'toolbar' || (inputState(editor).commandWindow && target.window !== editor.window))
    return false;
  if (target.window !== editor.window && target.part !== 'separator') goToWindow(target.window);
  if (target.part === 'foldColumn') clickFoldColumn(target.window);
  return target.part === 'text' && target.window === editor.window;
}

/** Says whether the cursor went to the pointer. */
export function pressLeft(editor: Editor, key: Key): boolean {
  const clicks = clicksOf(key);
  if (!enterClicked(editor, clicks)) return false;
  const { window, buffer } = editor;
  endSelection(editor);
  moveToMouse(window);
  if (clicks === 2 && (isHelp(buffer) || isQuickfix(buffer))) keyQueue(editor).replay(isHelp(buffer) ? ctrl(']') : CR);
  else if (clicks > 1) selectByClicks(window, clicks);
  return true;
}

/** The selection stays in the current window, even when the pointer is on the text of another. */
export function extend(editor: Editor, key: Key): void {
  const { window } = editor;
  const target = clickTarget(editor);
  if (target?.part === 'text' && target.window !== window) {
    editor.state.get(Gesture).start = { window, part: 'text' };
    scrollToMouse(window);
  } else if (!enterClicked(editor, 1)) return;
  extendSelection(window, clicksOf(key), splitModifiers(key).modifiers & ALT ? 'block' : undefined);
}

function isInSelection({ selection, window }: Editor): boolean {
  if (!selection) return false;
  const target = positionUnderMouse(window);
  const ends = [selection.anchor, window.cursor];
  const isInLines = !ends.every(({ line }) => line < target.line) && !ends.every(({ line }) => line > target.line);
  if (selection.shape === 'line' || !isInLines) return isInLines;
  const [{ left, right }, { vcol }] = [selectedColumns(window, selection), textUnderMouse(window)];
  if (selection.shape === 'block') return vcol >= left && vcol <= right;
  return !ends.every((end) => isBefore(end, target)) && !ends.every((end) => isBefore(target, end));
}

export const hasPopupModel = ({ options }: Editor): boolean => options.mousemodel.startsWith('popup');

/** Unlike a plain click, this keeps the selection. Says whether the cursor went to the pointer. */
export function goToMouse(editor: Editor): boolean {
  if (!enterClicked(editor, 1)) return false;
  moveToMouse(editor.window);
  return true;
}

export function pressRight(editor: Editor, key: Key): void {
  if (!hasPopupModel(editor)) return extend(editor, key);
  if (editor.options.mousemodel === 'popup_setpos' && !isInSelection(editor))
    pressLeft(editor, splitModifiers(key).base);
  editor.state.get(Gesture).start = undefined;
  showContextMenu(editor, mouseCell(editor));
}

/** For the release of a button too, which ends the gesture. */
export function drag(editor: Editor, key: Key): void {
  const gesture = editor.state.get(Gesture);
  const { start } = gesture;
  const { row, column } = mouseCell(editor);
  const isRelease = keyName(key).endsWith('Release>');
  if (isRelease) gesture.start = undefined;
  const isInPlace = row === gesture.cell.row && column === gesture.cell.column;
  if (!start || (!gesture.hasMoved && (isRelease || isInPlace))) return;
  const { window, part } = start;
  gesture.hasMoved = true;
  if (part === 'text' && window === editor.window && !isRelease) scrollToMouse(window);
  if (part === 'statusLine') dragBorder(window, 'height', row - window.row - window.toolbarHeight - window.height);
  else if (part === 'separator') dragBorder(window, 'width', column - window.column - window.width);
  else if (part === 'text' && window === editor.window) dragSelection(window, clicksOf(key));
  else if (part === 'tabLine') moveTab(editor, editor.state.get(Screen).tabTargets[column] ?? 0);
}

function moveTab(editor: Editor, number: number): void {
  const own = editor.tabs.indexOf(editor.tab) + 1;
  if (number !== own) editor.runEx(`tabmove ${number <= 0 ? '$' : number < own ? number - 1 : number}`);
}

/** Scrolls the window under the pointer; with Shift or CTRL, by a whole window. */
export function turnWheel(editor: Editor, key: Key): void {
  const window = mouseTarget(editor)?.window ?? editor.window;
  const { modifiers, base } = splitModifiers(key);
  const name = keyName(base);
  const direction = /Down|Right/.test(name) ? 1 : -1;
  inWindow(window, () => {
    if (/Left|Right/.test(name))
      scrollSideways(window, window.leftColumn + direction * (modifiers ? window.width : WHEEL_COLUMNS));
    else if (modifiers && isInserting(editor.mode))
      scrollWindow(window, direction * (new Viewport(window).bottom().line - window.topLine));
    else if (modifiers) scrollPages(window, direction);
    else scrollWindow(window, direction * Math.max(1, Math.min(WHEEL_LINES, window.height >> 1)));
  });
}
