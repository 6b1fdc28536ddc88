// `:edit`, `:split` and the others that put a file in a window.
import { moveToLine } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import { hidesWhenLeft, isChanged, isQuickfix } from '../../editor/buffer-kinds.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { closeWindow, isLastWindow } from '../../workspace/close.ts';
import { editFile, type Editing } from '../../workspace/edit-file.ts';
import { newTab, splitWindow, unbind } from '../../workspace/split.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { drive } from '../../modes/drive.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { takeCommand } from '../../modes/main-loop.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { E } from '../../base/errors.ts';

/** Under `:global`, `:visual` hands each line to the user, and `Q` goes on to the next. */
function takeKeysUntilExMode(editor: Editor): void {
  const state = inputState(editor);
  editor.messages.dismiss();
  while (!state.exMode && (!editor.context.inNormal || keyQueue(editor).hasPending)) drive(editor, takeCommand(editor));
}

export const editingOf = ({ bang, plusCommand, fileOptions }: CommandArguments): Editing => ({
  force: bang,
  command: plusCommand,
  fileOptions,
});

function readingOnly(editor: Editor, isReadOnly: boolean, edit: () => boolean): boolean {
  const workspace = editor.state.get(Workspace);
  const before = workspace.opensReadOnly;
  workspace.opensReadOnly = isReadOnly;
  try {
    return edit();
  } finally {
    workspace.opensReadOnly = before;
  }
}

/** What `:edit` does with its arguments, `name` standing for the file. */
export function editForCall(call: CommandArguments, editor: Editor, name: Bytes, how: Editing = {}): boolean {
  const isReadOnly = call.name.endsWith('view') || editor.state.get(Workspace).opensReadOnly;
  const isAlternate = /#\d*[ \t]*$/.test(call.source);
  const line = name === '' && editor.options.cpoptions.includes('g') ? 1 : isAlternate ? 'last' : undefined;
  pushJump(editor.window);
  const isDone = readingOnly(editor, isReadOnly, () => editFile(editor, name, { ...editingOf(call), line, ...how }));
  if (isDone && isReadOnly && windowsShowing(editor.buffer).length === 1) editor.buffer.options.readonly = true;
  return isDone;
}

function editNothing(call: CommandArguments, editor: Editor, how: Editing = {}): boolean {
  pushJump(editor.window);
  return readingOnly(editor, false, () => editFile(editor, undefined, { ...editingOf(call), line: 1, ...how }));
}

/** Closes the window that was just opened, unless `fill` succeeds. */
export function fillNewWindow(window: Window, fill: () => boolean): boolean {
  let isFilled = false;
  try {
    return (isFilled = fill());
  } finally {
    const { buffer, editor } = window;
    const mustStay = isChanged(buffer) && windowsShowing(buffer).length <= 1;
    if (!isFilled && !window.isClosed && !isLastWindow(editor) && (!mustStay || hidesWhenLeft(buffer))) {
      closeWindow(window, !hidesWhenLeft(buffer));
    }
  }
}

/** What `:split`, `:new` and `:tabedit` do with their arguments, `name` standing for the file. */
export function splitForCall(call: CommandArguments, editor: Editor, name: Bytes): void {
  const old = editor.window;
  const isTab = call.name.startsWith('tab');
  const count = call.addresses > 0 ? call.last : undefined;
  const window = isTab
    ? newTab(editor, editor.modifiers.tab ?? count).window
    : splitWindow(editor, { size: count, vertical: call.name[0] === 'v' });
  // A second window on the quickfix list would be of no use.
  const isCopy = call.name.endsWith('split') && (!isQuickfix(old.buffer) || window.tab !== old.tab);
  if (name !== '' && !isTab) unbind(window);
  if (name === '' && isCopy) return call.plusCommand === undefined ? undefined : editor.runEx(call.plusCommand);
  if (name === '' && call.name !== 'sview') editNothing(call, editor, { hide: true, isNewWindow: true });
  else fillNewWindow(window, () => editForCall(call, editor, name, { keepsLoaded: true, isNewWindow: true }));
  if (name !== '' && old.tab === editor.tab && old.buffer !== editor.buffer && !editor.modifiers.keepalt) {
    old.alternate = editor.buffer;
  }
}

function addForCall({ arg, plusCommand, name }: CommandArguments, editor: Editor): void {
  const line = plusCommand === undefined ? undefined : Math.max(parseInt(plusCommand, 10) || 1, 1);
  const buffer = addBuffer(editor, arg, { listed: true, line });
  if (line) buffer.marks.set('"', { line, col: 0 });
  if (name === 'balt' && buffer !== editor.buffer) editor.window.alternate = buffer;
}

function placeForOpen({ arg, last }: CommandArguments, editor: Editor): void {
  const { window, options } = editor;
  moveToLine(window, last);
  if (arg[0] !== '/') return;
  const pattern = patternFor(editor, readDelimited(arg, 0, options.magic).source, {
    ignoreCase: options.ignorecase,
    magic: options.magic,
  });
  const match = pattern.exec(window.cursorLine);
  if (match) window.moveTo({ line: last, col: match.start });
  else editor.error(E.noMatch);
}

export const FILE_ARGUMENT = {
  bang: true,
  arg: 'optional',
  files: 'one',
  plusCommand: true,
  fileOptions: true,
  complete: 'file',
} as const;

const EDITING = {
  ...FILE_ARGUMENT,
  run: (call: CommandArguments, editor: Editor) => void editForCall(call, editor, call.arg),
};
/** In Ex mode these go back to Normal mode first. */
const LEAVING_EX_MODE = {
  ...FILE_ARGUMENT,
  run(call: CommandArguments, editor: Editor): void {
    const { exMode } = inputState(editor);
    inputState(editor).exMode = undefined;
    if (!exMode || call.arg !== '') editForCall(call, editor, call.arg);
    else if (editor.context.inGlobal && !editor.isBatch) takeKeysUntilExMode(editor);
  },
};
const SPLITTING = {
  ...FILE_ARGUMENT,
  range: 'number',
  leaves: true,
  run: (call: CommandArguments, editor: Editor) => splitForCall(call, editor, call.arg),
} as const;
const ADDING = { arg: 'required', files: 'one', plusCommand: true, complete: 'file', run: addForCall } as const;

export const EDIT_COMMANDS: readonly Command[] = [
  { name: 'e[dit]', help: 'Edits a file, or reads the current one again; ! drops the changes.', ...EDITING },
  { name: 'ex', help: 'The same as :edit.', ...EDITING },
  { name: 'vi[sual]', help: 'Leaves Ex mode; otherwise the same as :edit.', ...LEAVING_EX_MODE },
  { name: 'vie[w]', help: 'Edits a file read-only.', ...LEAVING_EX_MODE },
  {
    name: 'o[pen]',
    help: 'Leaves Ex mode with the cursor on a match of /pattern/ in the line; otherwise the same as :edit.',
    range: 'line',
    bang: true,
    arg: 'optional',
    bar: 'included',
    run(call, editor) {
      placeForOpen(call, editor);
      LEAVING_EX_MODE.run({ ...call, arg: call.arg[0] === '/' ? '' : call.arg }, editor);
    },
  },
  {
    name: 'ene[w]',
    help: 'Edits a new buffer with no name.',
    bang: true,
    leaves: true,
    run: (call, editor) => void editNothing(call, editor),
  },
  { name: 'bad[d]', help: 'Adds a file to the buffer list without reading it.', ...ADDING },
  { name: 'balt', help: 'Like :badd, and makes the file the alternate one.', ...ADDING },
  { name: 'sp[lit]', help: 'Opens a second window on this buffer, or one on a file.', ...SPLITTING },
  { name: 'vs[plit]', help: 'Like :split, side by side.', ...SPLITTING },
  { name: 'new', help: 'Opens a window on a new buffer, or on a file.', ...SPLITTING },
  { name: 'vne[w]', help: 'Like :new, side by side.', ...SPLITTING },
  { name: 'sv[iew]', help: 'Opens a window on a file, read-only.', ...SPLITTING },
  {
    name: 'tabe[dit]',
    help: 'Opens a tab page on a new buffer, or on a file.',
    ...SPLITTING,
    range: 'tabs',
    zero: true,
  },
  { name: 'tabnew', help: 'The same as :tabedit.', ...SPLITTING, range: 'tabs', zero: true },
];
