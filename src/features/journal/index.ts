// The journal, which does the work of Vim's swap file.
import type { TextBuffer } from '../../editor/buffer.ts';
import { addFunctions, type Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { Exiting } from '../../workspace/exit.ts';
import { FileEvents, FORMAT_OPTIONS } from '../../editor/files/disk-state.ts';
import { setDefault } from '../../editor/options/set.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { Shell } from '../../files/shell.ts';
import { Startup } from '../../editor/startup.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addCommands } from '../../interpreter/command.ts';
import type { Bytes } from '../../base/bytes.ts';
import { attendToJournals } from './attention.ts';
import { JOURNAL_COMMANDS, JOURNAL_FUNCTIONS, listJournals, Recovery } from './commands.ts';
import { Journal, Journals, wantsJournal } from './journal.ts';
import { DefaultFolder, journalsOf } from './places.ts';
import { dropRecovered } from './recover.ts';
import { offerRescue } from './rescue.ts';
import type { JournalService } from '../../editor/services.ts';

/** How often an idle editor looks at a file that a journal leans on, and at a disk that was full. */
const CHECK_MS = 1000;

const keepsJournals = ({ options, isBatch }: Editor): boolean => options.updatecount > 0 && !isBatch;

function open(buffer: TextBuffer): void {
  const { editor } = buffer;
  if (editor.modifiers.noswapfile) buffer.options.swapfile = false;
  if (wantsJournal(buffer)) buffer.state.get(Journal).startClean();
  if (editor.state.get(Recovery).isUnderWay || (editor.isStarting && editor.state.get(Startup).recovers)) return;
  // The user decided about the other journals on opening the file.
  if (editor.state.get(FileEvents).rereading === buffer) return;
  if (buffer.options.buftype === '' && offerRescue(buffer)) return;
  if (wantsJournal(buffer) && buffer.options.buftype !== 'help') attendToJournals(buffer);
}

function restart(buffer: TextBuffer): void {
  if (buffer.isLoaded && (wantsJournal(buffer) || buffer.state.peek(Journal))) buffer.state.get(Journal).restart();
}

/** A batch job takes no notice of journals. */
function journalInUse(editor: Editor, path: Bytes): Bytes | undefined {
  const journals = editor.isBatch ? [] : journalsOf(editor, editor.host.files.realPath(path) ?? path);
  return journals.find(({ hasChanges, isRunning }) => hasChanges || isRunning)?.path;
}

function followBuffers(editor: Editor): void {
  const events = editor.state.get(FileEvents);

  editor.onChange.listen((buffer, change) => {
    if (keepsJournals(editor)) buffer.state.get(Journal).note(change);
    else buffer.state.peek(Journal)?.skip();
  });
  events.onRead.listen((buffer) => keepsJournals(editor) && buffer.state.get(Journal).noteOrigin());
  events.onOpened.listen(open);
  events.onInputRead.listen((buffer) => wantsJournal(buffer) && buffer.state.get(Journal).startClean());
  events.onWritingPart.listen((buffer) => wantsJournal(buffer) && buffer.state.get(Journal).preserve());
  events.onRenamed.listen((buffer) => buffer.isLoaded && buffer.state.peek(Journal)?.followName());
  events.onWritten.listen((buffer) => {
    dropRecovered(buffer);
    if (keepsJournals(editor)) buffer.state.get(Journal).noteOrigin();
    buffer.state.get(Journal).startClean();
  });
  editor.state.get(Workspace).onUnload.listen((buffer) => {
    if (!isDying(editor)) buffer.state.peek(Journal)?.remove();
    buffer.state.drop(Journal);
  });
  watchOptions(editor, [...FORMAT_OPTIONS, 'binary', 'fixendofline', 'modified'], ({ buffer }) => {
    if (buffer.isLoaded && wantsJournal(buffer)) buffer.state.get(Journal).touch();
  });
  watchOptions(editor, ['swapfile', 'key'], ({ buffer }) => restart(buffer));
  watchOptions(
    editor,
    ['updatecount'],
    ({ old, value }) => (old === 0) !== (value === 0) && editor.buffers.forEach(restart),
  );
}

/** The editor ends without the user having asked for that. */
const isDying = (editor: Editor): boolean => editor.state.get(Exiting).isAbrupt;

export const journalService = (editor: Editor): JournalService => ({
  inUse: (path) => journalInUse(editor, path),
  list: () => listJournals(editor),
});

export function installJournal(editor: Editor): void {
  const journals = editor.state.get(Journals);
  const syncAll = (): void => [...journals.unsynced].forEach((journal) => journal.sync());
  addCommands(editor, JOURNAL_COMMANDS);
  addFunctions(editor, JOURNAL_FUNCTIONS);
  setDefault(editor, 'directory', `${editor.state.get(DefaultFolder).path.replace(/[, ]/g, '\\$&')}//`);
  followBuffers(editor);
  editor.onPoll.listen(() => journals.due.size > 0 && journals.flush());
  // Waiting for the disk is slow, so it is left to a pause in the typing.
  const dueAt = (): number =>
    journals.unsynced.size > 0 ? journals.lastWriteAt + editor.options.updatetime : Infinity;
  editor.state.get(Events).chores.push({ dueAt, run: syncAll });
  const check = (): void => journals.check();
  const checkAt = (): number => (journals.watched.size > 0 ? journals.lastCheckAt + CHECK_MS : Infinity);
  editor.state.get(Events).chores.push({ dueAt: checkAt, run: check });
  editor.state.get(Events).onWait.listen(check);
  editor.state.get(Shell).onFinished.listen(check);
  editor.onExit.listen(() => {
    if (isDying(editor)) {
      journals.flush();
      check();
    }
    for (const { state, options } of editor.buffers.values()) {
      const journal = state.peek(Journal);
      const isKept = isDying(editor)
        ? options.modified
        : journal?.isPreserved && editor.options.cpoptions.includes('&');
      if (isKept) journal?.sync();
      else journal?.remove();
    }
  });
}
