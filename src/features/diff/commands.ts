import type { Editor } from '../../editor/editor.ts';
import { escapeFileName, fullPath } from '../../editor/files/paths.ts';
import { withTemporaryFile } from '../../files/temporary.ts';
import { removeTree } from '../../files/whole-file.ts';
import { quoteForShell, runShell } from '../../files/shell.ts';
import { splitWindow } from '../../workspace/split.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { editForCall, FILE_ARGUMENT, fillNewWindow } from '../../builtins/workspace/edit-commands.ts';
import type { Motion } from '../../modes/normal/table.ts';
import { startRepeat } from '../../modes/repeat.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import { restoreCursorHeight } from '../../screen/scrolling/resize.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { matchingLine } from './alignment.ts';
import { viewpointOf } from './blocks.ts';
import { evaluateOnFiles, withLinesInFile } from './expression.ts';
import { endDiff, startDiff, updateDiff } from './mode.ts';
import { settingsOf } from './settings.ts';
import { transfer } from './transfer.ts';
import { useUpTabModifier } from '../../editor/modifiers.ts';

/** Says whether the file is now in a new window, beside the old one. */
function splitOn(call: CommandArguments, editor: Editor, name: Bytes): boolean {
  const old = editor.window;
  useUpTabModifier(editor.modifiers);
  const window = splitWindow(editor, { vertical: settingsOf(editor).has('vertical') });
  const edit = (): boolean => editForCall(call, editor, name, { keepsLoaded: true, isNewWindow: true });
  if (name !== '' && !fillNewWindow(window, edit)) return false;
  if (window.isClosed || old.isClosed) return false;
  if (!editor.modifiers.keepalt && old.buffer !== window.buffer) old.alternate = window.buffer;
  startDiff(window);
  startDiff(old);
  window.cursor = { line: matchingLine(old, window), col: 0 };
  restoreCursorHeight(window);
  scrollToCursor(window);
  return true;
}

function runPatch(editor: Editor, original: Bytes, patch: Bytes, result: Bytes): void {
  const { patchexpr } = editor.options;
  const quoted = (path: Bytes): Bytes => quoteForShell(editor, path);
  if (patchexpr) evaluateOnFiles(editor, patchexpr, { fname_in: original, fname_diff: patch, fname_out: result });
  else runShell(editor, `patch -o ${quoted(result)} ${quoted(original)} < ${quoted(patch)}`);
  for (const suffix of ['.orig', '.rej']) removeTree(editor, result + suffix);
  if (!editor.host.files.info(result)?.size) fail(E.cannotReadPatchOutput);
}

function diffpatch(call: CommandArguments, editor: Editor): void {
  const { name, text, isEmpty } = editor.buffer;
  withTemporaryFile(editor, (result) => {
    withLinesInFile(editor, isEmpty ? [] : text.lines(), (original) =>
      runPatch(editor, original, fullPath(editor, call.arg), result),
    );
    if (!splitOn(call, editor, result) || name === '') return;
    editor.runEx(`file ${escapeFileName(`${name}.new`)}`);
    editor.runEx("if exists('#filetypedetect') | doautocmd filetypedetect BufRead | endif");
  });
}

const transferring = (puts: boolean): Omit<Command, 'name' | 'help'> => ({
  range: 'line',
  zero: true,
  arg: 'optional',
  complete: 'diff_buffer',
  run: (call, editor) => transfer(editor, puts, call.arg, call.addresses > 0 ? call : undefined),
});

const OF_FILE = { ...FILE_ARGUMENT, bang: false, leaves: true } as const;

export const COMMANDS: readonly Command[] = [
  {
    name: 'difft[his]',
    help: 'Makes the window one of those that are compared.',
    run: (_, editor) => startDiff(editor.window),
  },
  {
    name: 'diffo[ff]',
    help: 'Takes the window out of diff mode; with !, all of the tab page.',
    bang: true,
    run: ({ bang }, editor) => endDiff(editor, bang),
  },
  {
    name: 'dif[fupdate]',
    help: 'Compares the buffers anew; with !, first looks for changes of their files.',
    bang: true,
    run({ bang }, editor) {
      if (bang) editor.runEx('checktime');
      updateDiff(editor);
    },
  },
  {
    name: 'diffs[plit]',
    help: 'Opens a window on a file, and compares that with this one.',
    ...OF_FILE,
    run: (call, editor) => void splitOn(call, editor, call.arg),
  },
  {
    name: 'diffp[atch]',
    help: 'Opens a window on the buffer with a patch applied, and compares the two.',
    ...OF_FILE,
    run: diffpatch,
  },
  {
    name: 'diffg[et]',
    help: 'Makes lines of this buffer the same as in the other.',
    ...transferring(false),
    edits: true,
  },
  { name: 'diffpu[t]', help: 'Makes lines of the other buffer the same as in this one.', ...transferring(true) },
];

/** `do` and `dp` are typed like the operator `d` with a motion. */
const transferKey = (keys: string, help: string, puts: boolean): Motion => ({
  keys,
  help,
  modes: 'o',
  move({ editor, count, operator }) {
    if (!operator?.keys.split(' ').includes('d')) return undefined;
    startRepeat(editor, `d${keys}`, count);
    transfer(editor, puts, count > 0 ? String(count) : '');
    return 'cancelled';
  },
});

const toChange = (keys: string, help: string, step: number): Motion => ({
  keys,
  help,
  jump: true,
  move({ window, count1 }) {
    const view = viewpointOf(window);
    const starts =
      view?.blocks.all
        .map((block) => block[view.side].start)
        .filter((start) => (start - window.cursor.line) * step > 0) ?? [];
    if (step < 0) starts.reverse();
    const line = Math.min(starts[Math.min(count1, starts.length) - 1] ?? window.cursor.line, window.buffer.lineCount);
    return line === window.cursor.line ? undefined : { to: { line, col: 0 } };
  },
});

export const MOTIONS: readonly Motion[] = [
  transferKey(
    'o',
    'After `d`, takes the change at the cursor from the other buffer, or from that of the count.',
    false,
  ),
  transferKey('p', 'After `d`, gives the change at the cursor to the other buffer, or to that of the count.', true),
  toChange(']c', 'Goes to the start of the next change.', 1),
  toChange('[c', 'Goes to the start of the previous change.', -1),
];
