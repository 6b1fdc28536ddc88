// Signs for the lines that differ from git's index, and commands for one such hunk.
import { moveToFirstNonBlank } from '../../layout/cursor.ts';
import { replaceLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { offerLeaderKeys } from '../leader-keys.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import { addMotions, type Motion } from '../../modes/normal/table.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf } from '../../vimscript/values.ts';
import { lineToString, skipBlanks } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import type { Hunk } from '../../features/diff/index.ts';
import { keepSigns } from './signs.ts';
import { type Staged, stageHunk } from './staged.ts';
import { currentHunks, firstLineOf, Tracking } from './tracking.ts';
import { Window } from '../../editor/window.ts';
import { openPopup } from '../../features/popups/index.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';

class ShownPreview {
  popup: Window | undefined = undefined;
}

/** Each command on a hunk outdates the preview, so this closes it. */
function hunkAtCursor(editor: Editor): { hunk: Hunk; staged: Staged } {
  const { buffer, cursor } = editor.window;
  const { popup } = editor.state.get(ShownPreview);
  if (popup) editor.services.popups.close(popup);
  const tracking = buffer.state.get(Tracking);
  tracking.mayFilter = true;
  tracking.fetch();
  const staged = tracking.staged ?? fail('Git has no text for this file');
  const hunk = tracking.hunks.find(
    (each) => cursor.line >= firstLineOf(each) && cursor.line < Math.max(each[1].end, firstLineOf(each) + 1),
  );
  return { hunk: hunk ?? fail('No changed lines at the cursor'), staged };
}

function preview(editor: Editor): void {
  const { hunk, staged } = hunkAtCursor(editor);
  const [old, fresh] = hunk;
  const removed = staged.lines.slice(old.start - 1, old.end - 1).map((line) => `-${line}`);
  const added = editor.buffer.text.lines(fresh.start, fresh.end - 1).map((line) => `+${line}`);
  const lines = listOf([...removed, ...added].map(lineToString));
  const popup = openPopup(editor, 'atcursor', lines, dictOf({ moved: 'any', padding: listOf([0, 1, 0, 1]) }));
  editor.state.get(ShownPreview).popup = popup;
  inWindow(popup, () => editor.runEx('silent setlocal filetype=diff'));
}

function undo(editor: Editor): void {
  const { hunk, staged } = hunkAtCursor(editor);
  const [old, fresh] = hunk;
  const count = editor.buffer.isEmpty ? 1 : fresh.end - fresh.start;
  replaceLines(editor.buffer, fresh.start, count, staged.lines.slice(old.start - 1, old.end - 1));
  moveToFirstNonBlank(editor.window, Math.min(fresh.start, editor.buffer.lineCount));
}

function stage(editor: Editor): void {
  const { buffer } = editor;
  const { hunk, staged } = hunkAtCursor(editor);
  stageHunk(buffer, staged, hunk);
  buffer.state.get(Tracking).fetch();
}

const COMMANDS: readonly Command[] = [
  {
    name: 'HunkPreview',
    help: 'Shows how the changed lines at the cursor differ from what git has staged.',
    extra: 'git',
    run: (_, editor) => preview(editor),
  },
  {
    name: 'HunkStage',
    help: 'Stages the changed lines at the cursor, saved or not.',
    extra: 'git',
    run: (_, editor) => stage(editor),
  },
  {
    name: 'HunkUndo',
    help: 'Makes the changed lines at the cursor what git has staged.',
    extra: 'git',
    edits: true,
    run: (_, editor) => undo(editor),
  },
];

const toHunk = (keys: string, help: string, step: number): Motion => ({
  keys,
  help,
  jump: true,
  opensFold: 'jump',
  when: (editor) => isExtraOn(editor, 'git'),
  move({ window: { buffer, cursor }, count1 }) {
    const starts = currentHunks(buffer)
      .map(firstLineOf)
      .filter((line) => (line - cursor.line) * step > 0);
    const line = (step > 0 ? starts : starts.reverse()).slice(0, count1).at(-1);
    return line === undefined ? undefined : { to: { line, col: skipBlanks(buffer.line(line)) } };
  },
});

export function installGitSigns(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addMotions(editor, [
    toHunk(']h', 'Goes to the next lines that differ from what git has staged.', 1),
    toHunk('[h', 'Goes to the previous lines that differ from what git has staged.', -1),
  ]);
  offerLeaderKeys(editor, 'git', { hp: 'HunkPreview', hs: 'HunkStage', hu: 'HunkUndo' });
  keepSigns(editor);
}
