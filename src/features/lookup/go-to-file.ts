// `gf`, `:find` and their kin: editing a file that is looked for in 'path'.
import { moveToLine } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { fileNameAt } from '../../files/cursor-name.ts';
import { findFile, pathSearch } from '../../files/find-file.ts';
import { autowrite } from '../../workspace/save.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { findOption } from '../../editor/options/set.ts';
import { originOf } from '../../editor/options/store.ts';
import { takeSelectedText } from '../../layout/selection.ts';
import { hidesWhenLeft, isChanged } from '../../editor/buffer-kinds.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { newTab, splitWindow, unbind } from '../../workspace/split.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { editForCall, FILE_ARGUMENT, fillNewWindow, splitForCall } from '../../builtins/workspace/edit-commands.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { toText } from '../../vimscript/convert.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

/** What 'includeexpr' makes of a name. */
export function rewrittenName(editor: Editor, name: Bytes): Bytes {
  const { includeexpr } = editor.buffer.options;
  if (includeexpr === '') return name;
  const option = findOption('includeexpr');
  editor.vimVariables.set('fname', name);
  try {
    return toText(editor.evaluate(includeexpr, option && originOf(editor, option, editor)));
  } finally {
    editor.vimVariables.set('fname', '');
  }
}

/** The `count`th file that a name in the text of the file `near` stands for. */
export const findNamedFile = (editor: Editor, name: Bytes, count = 1, near = editor.buffer.path): Bytes | undefined =>
  findFile(editor, name, editor.buffer.options.path, { ...pathSearch(editor, near), isNameNear: true }, count);

/** The name at the cursor or in the selection, and the line number that follows it. */
function nameAtCursor(editor: Editor): { name: Bytes; line: number | undefined } | undefined {
  const { cursor, cursorLine } = editor.window;
  const lineAfter = (end: number): number | undefined =>
    Number(/^(?: line |[ \t]*\D?)[ \t]*(\d+)/.exec(cursorLine.slice(end))?.[1]) || undefined;
  if (editor.selection) {
    const end = Math.max(editor.selection.anchor.col, cursor.col) + 1;
    const name = trimStart(takeSelectedText(editor) ?? '');
    return name ? { name, line: cursorLine[end] === ':' ? lineAfter(end) : undefined } : undefined;
  }
  const { name, end } = fileNameAt(editor, cursorLine, cursor.col) ?? fail(E.noFileNameUnderCursor);
  return { name: name.replaceAll('\\ ', ' '), line: lineAfter(end) };
}

type Where = 'here' | 'split' | 'tab';

function open(editor: Editor, path: Bytes, where: Where): boolean {
  const { buffer } = editor;
  pushJump(editor.window);
  if (where === 'here') {
    if (isChanged(buffer) && windowsShowing(buffer).length <= 1 && !hidesWhenLeft(buffer)) autowrite(buffer);
    return editFile(editor, path, { line: 'last' });
  }
  const window = where === 'tab' || editor.modifiers.tab !== undefined ? newTab(editor).window : splitWindow(editor);
  unbind(window);
  return fillNewWindow(window, () =>
    editFile(editor, path, { line: 'last', hide: true, keepsLoaded: true, isNewWindow: true }),
  );
}

function failToFind(editor: Editor, name: Bytes, count: number): never {
  const hasFewer = name !== '' && count > 1 && findNamedFile(editor, name) !== undefined;
  return fail(hasFewer ? E.noMoreInPath(name) : E.cursorFileNotInPath(name));
}

const keyRow = (keys: string, where: Where, help: string): NormalKey => ({
  keys,
  help,
  leaves: true,
  run({ editor, count1, keys: typed }) {
    const found = nameAtCursor(editor);
    if (!found) return editor.errors.beep();
    const name =
      editor.buffer.options.includeexpr && !findNamedFile(editor, found.name)
        ? rewrittenName(editor, found.name)
        : found.name;
    const path = (name && findNamedFile(editor, name, count1)) || failToFind(editor, name, count1);
    if (!open(editor, path, where) || !typed.endsWith('F') || !found.line) return;
    moveToLine(editor.window, Math.min(found.line, editor.buffer.lineCount));
  },
});

export const GO_TO_FILE_KEYS: readonly NormalKey[] = [
  keyRow('gf [f ]f', 'here', 'edit the file whose name is under the cursor'),
  keyRow('gF', 'here', 'like gf, at the line number that follows the name'),
  keyRow('<C-w>f <C-w><C-f>', 'split', 'gf in a new window'),
  keyRow('<C-w>F', 'split', 'gF in a new window'),
  keyRow('<C-w>gf', 'tab', 'gf in a new tab page'),
  keyRow('<C-w>gF', 'tab', 'gF in a new tab page'),
];

function findForCall(editor: Editor, name: Bytes, count: number): Bytes {
  const find = (nth: number): Bytes | undefined =>
    findFile(editor, name, editor.buffer.options.path, pathSearch(editor), nth);
  return find(count) ?? fail(count > 1 && find(1) ? E.noMoreInPath(name) : E.notFoundInPath(name));
}

const FINDING = { ...FILE_ARGUMENT, arg: 'required', range: 'number', leaves: true, complete: 'file_in_path' } as const;

const splitOnFound = (call: CommandArguments, editor: Editor): void =>
  splitForCall(call, editor, findForCall(editor, call.arg, 1));

export const FIND_COMMANDS: readonly Command[] = [
  {
    name: 'fin[d]',
    help: "edit a file that is looked for in 'path'",
    ...FINDING,
    run: (call, editor) => editForCall(call, editor, findForCall(editor, call.arg, call.last)),
  },
  { name: 'sf[ind]', help: ':find in a new window', ...FINDING, run: splitOnFound },
  { name: 'tabf[ind]', help: ':find in a new tab page', ...FINDING, range: 'tabs', zero: true, run: splitOnFound },
];
