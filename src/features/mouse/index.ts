// The mouse: its keys in Normal, Visual and Insert mode and on the command line, and where it is.
import { isMouseOn } from '../../editor/input/clicks.ts';
import { charAtColumn } from '../../layout/columns.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { getRegister } from '../../editor/registers.ts';
import { addLineKeys, type LineKey, type LineSession } from '../../modes/cmdline/session.ts';
import type { Insertion } from '../../modes/insert/insertion.ts';
import { addInsertKeys, type InsertKey } from '../../modes/insert/table.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { addMotions, addNormalKeys, type KeyCall, type Motion, type NormalKey } from '../../modes/normal/table.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needNumber } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, type Key, keyName, parseKeys } from '../../base/keys.ts';
import { samePosition } from '../../text/position.ts';
import { popupAt } from '../popups/index.ts';
import { BALLOON_FUNCTIONS, startBalloon } from './balloon.ts';
import { drag, extend, goToMouse, hasPopupModel, pressLeft, pressRight, turnWheel } from './buttons.ts';
import { mouseCell, mouseTarget, positionUnderMouse, textUnderMouse } from './target.ts';
import type { MouseService } from '../../editor/services.ts';
import { colAtVcol, textWidth } from '../../base/width.ts';

// The mouse on the command line.
function moveToMouse(line: LineSession): void {
  const { editor, prompt, text } = line;
  const { lines, columns, cmdheight } = editor.options;
  const { row, column } = mouseCell(editor);
  const shown = prompt + text;
  const top = lines - Math.max(cmdheight, Math.floor(textWidth(shown, editor.widthRules) / columns) + 1);
  const col = colAtVcol(shown, Math.max(0, (row - top) * columns + column), 2, editor.widthRules);
  line.cursor = Math.max(0, col - prompt.length);
}

const LINE_KEYS: readonly LineKey[] = [
  {
    keys: '<LeftMouse> <LeftDrag> <RightMouse> <RightDrag>',
    help: 'put the cursor at the pointer',
    isAside: true,
    run: moveToMouse,
  },
];

const withPrefixes = (prefixes: readonly string[], names: string): string =>
  names
    .split(' ')
    .flatMap((name) => prefixes.map((prefix) => `<${prefix}${name}>`))
    .join(' ');

const anyCount = (names: string): string => withPrefixes(['', '2-', '3-', '4-'], names);
const WHEEL = withPrefixes(['', 'S-', 'C-'], 'ScrollWheelUp ScrollWheelDown ScrollWheelLeft ScrollWheelRight');
const DRAGS = anyCount('LeftDrag LeftRelease RightDrag RightRelease');
const IDLE = `<S-MiddleMouse> ${anyCount('MiddleDrag MiddleRelease')} ${withPrefixes(['S-', 'C-', 'M-'], 'LeftDrag LeftRelease RightDrag RightRelease')}`;

/** Goes to the pointer and types some keys there. */
function typeAtMouse(editor: Editor, keys: Bytes): void {
  if (goToMouse(editor)) keyQueue(editor).replay(keys);
}

const middleRegister = (editor: Editor): Bytes => (getRegister(editor, '*') ? '*' : '"');

function put({ editor, register }: KeyCall): void {
  if (editor.selection) keyQueue(editor).replay(`y${parseKeys('<MiddleMouse>')}`);
  else if (goToMouse(editor) || mouseCell(editor).row < 0)
    keyQueue(editor).replay(`"${register ?? middleRegister(editor)}P`);
}

const NORMAL_KEYS: readonly NormalKey[] = [
  {
    keys: anyCount('LeftMouse'),
    help: 'go to the pointer; more clicks select a word, a line or a block',
    run: ({ editor, keys }) => void pressLeft(editor, keys),
  },
  {
    keys: DRAGS,
    help: 'select text, or move a status line, a separator or a tab page',
    run: ({ editor, keys }) => drag(editor, keys),
  },
  {
    keys: anyCount('RightMouse'),
    help: "extend the selection or open the PopUp menu, as 'mousemodel' says",
    run: ({ editor, keys }) => pressRight(editor, keys),
  },
  { keys: anyCount('MiddleMouse'), help: 'put text at the pointer', run: put },
  {
    keys: '<S-LeftMouse>',
    help: "search for the word at the pointer; with a popup 'mousemodel', extend the selection",
    run: ({ editor, keys }) => (hasPopupModel(editor) ? extend(editor, keys) : typeAtMouse(editor, '*')),
  },
  {
    keys: '<M-LeftMouse> <M-RightMouse>',
    help: "extend the selection as a block; which button does depends on 'mousemodel'",
    run: ({ editor, keys }) =>
      void (hasPopupModel(editor) === keyName(keys).includes('Left') ? extend : pressLeft)(editor, keys),
  },
  {
    keys: '<S-RightMouse>',
    help: 'search backwards for the word at the pointer',
    run: ({ editor }) => typeAtMouse(editor, '#'),
  },
  {
    keys: '<C-LeftMouse> g<LeftMouse>',
    help: 'go to the tag at the pointer',
    run: ({ editor }) => typeAtMouse(editor, ctrl(']')),
  },
  {
    keys: '<C-RightMouse> g<RightMouse>',
    help: 'go back from a tag',
    run: ({ editor }) => keyQueue(editor).replay(ctrl('T')),
  },
  { keys: WHEEL, help: 'scroll the window under the pointer', run: ({ editor, keys }) => turnWheel(editor, keys) },
  {
    keys: `<MouseMove> ${IDLE}`,
    help: "nothing, but that a resting pointer calls 'balloonexpr'",
    run: ({ editor }) => editor.state.once(startBalloon).noteMove(),
  },
];

/** The wheel works in any case. */
const ifMouseIsOn = (row: NormalKey): NormalKey =>
  row.keys === WHEEL ? row : { ...row, run: (call) => (isMouseOn(call.editor) ? row.run(call) : undefined) };

const MOTION: Motion = {
  keys: '<LeftMouse>',
  modes: 'o',
  help: 'to the pointer',
  move: ({ editor, window }) =>
    isMouseOn(editor) && mouseTarget(editor)?.window === window ? { to: positionUnderMouse(window) } : undefined,
};

/** A key that moves the cursor ends the change so far; one that selects goes on as if after CTRL-O. */
const whileInserting =
  (act: (editor: Editor, key: Key) => unknown): InsertKey['run'] =>
  (insertion: Insertion, key) => {
    const { editor, window } = insertion;
    const { cursor } = window;
    if (act !== turnWheel && !isMouseOn(editor)) return;
    if (act !== turnWheel && (act !== drag || mouseTarget(editor)?.part === 'text')) insertion.breakAt(cursor);
    act(editor, key);
    if (act === turnWheel && !samePosition(window.cursor, cursor)) insertion.breakAt(cursor);
    if (editor.selection) insertion.ending = 'suspendInPlace';
  };

const INSERT_KEYS: readonly InsertKey[] = [
  { keys: anyCount('LeftMouse'), help: 'go to the pointer', run: whileInserting(pressLeft) },
  { keys: DRAGS, help: 'select text, or move a status line or a separator', run: whileInserting(drag) },
  {
    keys: anyCount('RightMouse'),
    help: 'select up to the pointer, or open the PopUp menu',
    run: whileInserting(pressRight),
  },
  { keys: WHEEL, help: 'scroll the window under the pointer', run: whileInserting(turnWheel) },
  {
    keys: anyCount('MiddleMouse'),
    help: 'insert the selected or last yanked text',
    run: ({ editor, queue }) => queue.replay(ctrl('R') + ctrl('O') + middleRegister(editor)),
  },
  { keys: `<MouseMove> ${IDLE}`, help: 'nothing', run: ({ editor }) => editor.state.once(startBalloon).noteMove() },
];

function describeMouse(editor: Editor): VimDict {
  const { row, column } = mouseCell(editor);
  const popup = popupAt(editor, row, column);
  const target = mouseTarget(editor);
  const window = popup?.window ?? target?.window;
  const corner = popup?.box ?? window;
  const [y, x] = [row - (window?.row ?? 0) - (window?.toolbarHeight ?? 0), column - (window?.column ?? 0)];
  const text = window && y >= 0 && y < window.height && x >= 0 && x < window.width ? textUnderMouse(window) : undefined;
  return dictOf({
    screenrow: row + 1,
    screencol: column + 1,
    winid: window?.id ?? 0,
    winrow: corner ? row - corner.row + 1 : 0,
    wincol: corner ? column - corner.column + 1 : 0,
    line: text?.line ?? 0,
    column: window && text ? charAtColumn(window, text.line, text.vcol).col + 1 : 0,
  });
}

const FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'getmousepos',
    signature: '(): dict<number>',
    help: 'where the mouse pointer last was',
    method: 0,
    run: (_, editor) => describeMouse(editor),
  },
  {
    name: 'getmouseshape',
    signature: '(): string',
    help: 'empty, as a terminal has one pointer',
    method: 0,
    run: () => '',
  },
  {
    name: 'test_setmouse',
    signature: '(row: number, col: number): void',
    help: 'say where the next mouse key happens',
    method: 0,
    run: ([row, column], editor) =>
      void (editor.state.get(Events).mouse = { row: needNumber(row, 1) - 1, column: needNumber(column, 2) - 1 }),
  },
];

export const mouseService = (editor: Editor): MouseService => ({ describe: () => describeMouse(editor) });

export function installMouse(editor: Editor): void {
  addNormalKeys(editor, NORMAL_KEYS.map(ifMouseIsOn));
  addMotions(editor, [MOTION]);
  addInsertKeys(editor, INSERT_KEYS);
  addLineKeys(editor, LINE_KEYS);
  addFunctions(editor, [...FUNCTIONS, ...BALLOON_FUNCTIONS]);
  addFeatures(editor, 'mouse', 'mouse_sgr', 'mouse_xterm', 'balloon_eval_term');
}
