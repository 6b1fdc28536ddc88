// What the user is asked on opening a file that has a journal.
import type * as Diff from 'diff';
import { asking, confirm } from '../../editor/messages/ask.ts';
import { fire } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { exitEditor } from '../../workspace/exit.ts';
import { succeeds } from '../../platform/file-system.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { bodyOf } from '../../files/records.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, Interrupt } from '../../base/errors.ts';
import type { Lines } from '../../text/lines.ts';
import { Journal, subjectOf } from './journal.ts';
import { type FoundJournal, journalsOf } from './places.ts';
import { recover, recoveredText } from './recover.ts';
import { formatTime } from '../../base/calendar.ts';

const DIFF_TIME_MS = 2000;
const DIFF_BYTES = 1 << 26;

/** By the letters of `v:swapchoice`. */
const CHOICES: Readonly<Record<Bytes, Bytes>> = {
  o: '&Open Read-Only',
  e: '&Edit anyway',
  r: '&Recover',
  c: '&Compare',
  d: '&Delete it',
  q: '&Quit',
  a: '&Abort',
};

const dateOf = (editor: Editor, ms: number): Bytes =>
  formatTime('%a %b %d %H:%M:%S %Y', Math.floor(ms / 1000), editor.host.env.get('TZ'));

export const describeJournal = (
  editor: Editor,
  { owner, modifiedMs, hasChanges, isRunning }: FoundJournal,
): Bytes[] => [
  `          owned by: ${owner.user}   dated: ${dateOf(editor, modifiedMs)}`,
  `         file name: ${withTilde(editor, owner.path) || '[No Name]'}`,
  `          modified: ${hasChanges ? 'YES' : 'no'}`,
  `         host name: ${owner.machine}`,
  `        process ID: ${owner.pid}${isRunning ? ' (STILL RUNNING)' : ''}`,
];

function explain({ editor, name, path }: TextBuffer, found: FoundJournal): void {
  const fileTime = editor.host.files.info(path)?.modifiedMs;
  const lines = [
    `Found a swap file by the name "${withTilde(editor, found.path)}"`,
    ...describeJournal(editor, found),
    `While opening file "${name}"`,
    fileTime === undefined ? '      CANNOT BE FOUND' : `             dated: ${dateOf(editor, fileTime)}`,
    ...((fileTime ?? 0) > found.modifiedMs ? ['      NEWER than swap file!'] : []),
    '',
    found.isRunning
      ? 'Another editor has this file open. If both write it, one loses its changes.'
      : 'An editor ended before its changes were saved. Recover brings them back.',
  ];
  editor.messages.line(E.attention, 'ErrorMsg');
  for (const line of lines) editor.messages.line(line);
}

function showDifferences(buffer: TextBuffer, found: FoundJournal): void {
  const { editor, text } = buffer;
  const recovered = recoveredText(buffer, found) ?? text.passage();
  const { structuredPatch } = editor.host.library<typeof Diff>('diff');
  const whole = (passage: Lines): Bytes => bodyOf(passage).join('');
  const isSmall = text.byteCount + recovered.byteCount < DIFF_BYTES;
  const limits = { context: 2, timeout: DIFF_TIME_MS };
  const patch = isSmall ? structuredPatch('', '', whole(text.passage()), whole(recovered), '', '', limits) : undefined;
  if (!patch?.hunks.length) editor.messages.line(patch ? 'The swap file has the same text.' : 'Too much to compare.');
  for (const { oldStart, lines } of patch?.hunks ?? []) {
    editor.messages.line(`@@ line ${oldStart} @@`, 'Title');
    for (const line of lines) editor.messages.line(line, { '+': 'DiffAdd', '-': 'DiffDelete' }[line[0]]);
  }
}

function choose(buffer: TextBuffer, found: FoundJournal): Bytes {
  const { editor } = buffer;
  editor.vimVariables.set('swapname', found.path);
  editor.vimVariables.set('swapchoice', '');
  fire(editor, 'SwapExists', { buffer, file: buffer.name });
  const scripted = toText(editor.vimVariables.get('swapchoice') ?? '').charAt(0);
  editor.vimVariables.set('swapname', '');
  if (scripted in CHOICES && scripted !== 'c') return scripted;
  if (editor.options.shortmess.includes('A')) return 'e';
  const letters = Object.keys(CHOICES).filter((letter) => letter !== 'd' || !found.isRunning);
  const labels = letters.map((letter) => CHOICES[letter]);
  asking(editor, 'r?', () => explain(buffer, found));
  for (;;) {
    const letter = letters[confirm(editor, 'Swap file already exists!', labels) - 1] ?? 'q';
    if (letter !== 'c') return letter;
    asking(editor, 'r?', () => editor.errors.attempt(() => showDifferences(buffer, found)));
  }
}

/** The command that opens the file is still under way, so whatever leaves its window waits until it is over. */
function afterOpening(editor: Editor, work: () => void): void {
  const stops = [editor.state.get(Workspace).onArrive, inputState(editor).onRest].map((signal) =>
    signal.listen(() => {
      for (const stop of stops) stop();
      work();
    }),
  );
}

function leave(buffer: TextBuffer, aborts: boolean): void {
  const { editor } = buffer;
  const isFirstFile = editor.isStarting && editor.state.get(Interpreter).depth === 0;
  if (isFirstFile && (aborts || editor.allWindows.length === 1)) exitEditor(editor, 1);
  afterOpening(editor, () => {
    editor.runEx(`bdelete! ${buffer.number}`);
    if (aborts) throw new Interrupt();
  });
}

/** A journal whose editor is gone and that holds no change is removed without a word. */
export function attendToJournals(buffer: TextBuffer): void {
  const { editor } = buffer;
  const own = buffer.state.get(Journal);
  for (const found of journalsOf(editor, subjectOf(buffer))) {
    if (found.path === own.path) continue;
    const choice = found.hasChanges || found.isRunning ? choose(buffer, found) : 'd';
    if (choice === 'd') succeeds(() => editor.host.files.remove(found.path));
    if (choice === 'o' || choice === 'q' || choice === 'a') buffer.options.readonly = true;
    if (choice === 'q' || choice === 'a') leave(buffer, choice === 'a');
    if (choice === 'r') editor.errors.attempt(() => recover(editor, found));
    if (choice !== 'd') return;
  }
}
