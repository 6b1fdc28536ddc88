// `:recover`, `:preserve` and `-r`, and what scripts can learn about journals.
import { askNumber } from '../../editor/messages/ask.ts';
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { editFile } from '../../workspace/edit-file.ts';
import type { Command } from '../../interpreter/command.ts';
import { bufferArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { saturate } from '../../vimscript/numbers.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { describeJournal } from './attention.ts';
import { JOURNAL } from './format.ts';
import { Journal, Journals, subjectOf } from './journal.ts';
import { allJournals, type FoundJournal, inspect, journalsOf, looksLikeJournal } from './places.ts';
import { recover } from './recover.ts';

export class Recovery {
  /** The file that is opened next is to be recovered, so nothing is asked about its journals. */
  isUnderWay = false;
}

const listing = (editor: Editor, journals: readonly FoundJournal[]): Bytes[] =>
  journals.flatMap((found, index) => [
    `${index + 1}.    ${withTilde(editor, found.path)}`,
    ...describeJournal(editor, found),
  ]);

/** For `-r` without a file. */
export function listJournals(editor: Editor): void {
  const lines = listing(editor, allJournals(editor));
  editor.host.writeOutput(
    `${['Swap files found:', ...(lines.length > 0 ? lines : ['      -- none --'])].join('\n')}\n`,
  );
}

function pickJournal(editor: Editor): FoundJournal | undefined {
  const { buffer } = editor;
  const others = journalsOf(editor, subjectOf(buffer)).filter(({ path }) => path !== buffer.state.get(Journal).path);
  const changed = others.filter(({ hasChanges }) => hasChanges);
  if (changed.length <= 1) return changed[0] ?? others[0] ?? fail(E.noSwapFileFound(buffer.name));
  for (const line of ['Swap files found:', ...listing(editor, changed)]) editor.messages.line(line);
  return changed[askNumber(editor) - 1];
}

/** `name` is a file, a journal, or '' for the current buffer's file. */
function recoverFile(editor: Editor, name: Bytes, force = false): void {
  const named = looksLikeJournal(name) ? inspect(editor, name) : undefined;
  const file = named ? named.owner.path : name;
  if (editor.buffer.options.modified && !force) fail(E.notWritten);
  const recovery = editor.state.get(Recovery);
  recovery.isUnderWay = true;
  try {
    const isLoaded = file === '' && editor.buffer.isLoaded && !editor.buffer.options.modified;
    if (!isLoaded && !editFile(editor, file || (editor.buffer.path ? '' : undefined), { force })) return;
  } finally {
    recovery.isUnderWay = false;
  }
  const found = named ?? pickJournal(editor);
  if (found) recover(editor, found);
}

function currentPath(editor: Editor, buffer = editor.buffer): Bytes | undefined {
  editor.state.get(Journals).flush();
  return buffer.state.peek(Journal)?.path;
}

export const JOURNAL_COMMANDS: readonly Command[] = [
  {
    name: 'rec[over]',
    help: 'bring back the unsaved changes of a file from its journal',
    bang: true,
    arg: 'optional',
    files: 'one',
    complete: 'file',
    leaves: true,
    run: ({ arg, bang }, editor) => recoverFile(editor, arg, bang),
  },
  {
    name: 'pre[serve]',
    help: 'put the whole text in the journal, so that recovery does not need the file',
    run(_, editor) {
      const journal = editor.buffer.state.get(Journal);
      journal.preserve();
      if (!journal.path) fail(E.cannotPreserve);
      if (!journal.isComplete) fail(E.preserveFailed);
      journal.sync();
      journal.isPreserved = true;
      editor.messages.show('File preserved');
    },
  },
  {
    name: 'sw[apname]',
    help: "show the name of the buffer's journal",
    run: (_, editor) => editor.messages.show(currentPath(editor) ?? 'No swap file'),
  },
];

function describeForScript(editor: Editor, path: Bytes): Value {
  editor.state.get(Journals).flush();
  const found = inspect(editor, path);
  if (!found) return dictOf({ error: editor.host.files.allows(path, 'read') ? 'Not a swap file' : 'Cannot open file' });
  const { owner, modifiedMs, hasChanges, isRunning } = found;
  return dictOf({
    version: `tvim ${JOURNAL.version}`,
    user: owner.user,
    host: owner.machine,
    fname: owner.path,
    pid: isRunning ? owner.pid : 0,
    mtime: Math.floor(modifiedMs / 1000),
    dirty: Number(hasChanges),
    inode: saturate(BigInt(editor.host.files.info(owner.path)?.identity.split(':')[1] ?? 0)),
  });
}

export const JOURNAL_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'swapname',
    signature: '(buf: number|string): string',
    help: "the path of a buffer's journal",
    onError: '',
    run([name], editor) {
      const buffer = bufferArg(editor, name);
      return (buffer && currentPath(editor, buffer)) ?? '';
    },
  },
  {
    name: 'swapinfo',
    signature: '(fname: string): dict',
    help: 'whose a journal is, and whether it holds changes',
    run: ([path], editor) => describeForScript(editor, toText(path)),
  },
  {
    name: 'swapfilelist',
    signature: '(): list<string>',
    help: "the journals in the folders of 'directory'",
    method: 0,
    run(_, editor) {
      editor.state.get(Journals).flush();
      return listOf(allJournals(editor).map(({ path }) => path));
    },
  },
];
