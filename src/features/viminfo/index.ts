// 'viminfo': what is remembered from one run to the next, merged with what other editors have left.
import { askNumber } from '../../editor/messages/ask.ts';
import { addFeatures, type Editor } from '../../editor/editor.ts';
import { Exiting } from '../../workspace/exit.ts';
import { type FileInfo } from '../../platform/file-system.ts';
import { FileEvents, hasSameContent } from '../../editor/files/disk-state.ts';
import type { ByteSink } from '../../files/encode.ts';
import { Secrets } from '../../files/encryption/keys.ts';
import { expandEnv } from '../../editor/files/paths.ts';
import { isOursToReplace, readRecords, writeRecord } from '../../files/records.ts';
import { isInSecretPlace, statePath } from '../../files/state-folder.ts';
import { storeRecords, withFileLock } from '../../files/store-records.ts';
import { JumpRules } from '../../editor/marks/jumps.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { Startup } from '../../editor/startup.ts';
import { argumentsOf } from '../../workspace/arglist.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import { toTexts } from '../../vimscript/convert.ts';
import { listOf } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { aMemory, INFO_FILE, Limits, type Memory, NOTHING } from './memory.ts';
import {
  gatherPlaces,
  restoreBufferList,
  restoreFileMarks,
  restorePlaces,
  restoreWaitingPlaces,
  Waiting,
} from './places.ts';
import { gatherTexts, restoreTexts } from './texts.ts';

class LastRead {
  info: FileInfo | undefined = undefined;
}

const isOff = ({ options }: Editor): boolean => options.viminfofile === 'NONE';

/** A file that is not ours, such as Vim's own, keeps its name, and ours goes beside it. */
function infoPath(editor: Editor, given: Bytes): Bytes {
  const named = given || expandEnv(editor, editor.options.viminfofile || (new Limits(editor).text('n') ?? ''));
  const path = named || statePath(editor, 'info');
  return isOursToReplace(editor, path, INFO_FILE) ? path : `${path}.tvim`;
}

function load(editor: Editor, path: Bytes): Memory | undefined {
  editor.state.get(LastRead).info = editor.host.files.info(path);
  const stored = readRecords(editor, path, INFO_FILE);
  if (stored === 'missing') return undefined;
  const memory = stored === 'foreign' ? undefined : stored.records[0]?.head;
  if (aMemory(memory)) return memory;
  if (editor.host.files.info(path)?.size) editor.messages.warn(E.viminfoDamaged(path));
  return NOTHING;
}

function read(editor: Editor, given: Bytes, force: boolean): boolean {
  const stored = isOff(editor) ? undefined : load(editor, infoPath(editor, given));
  if (!stored) return false;
  const limits = new Limits(editor);
  restoreTexts(editor, stored, limits, force);
  restorePlaces(editor, stored, force);
  if (limits.has('%') && argumentsOf(editor.window).list.entries.length === 0) restoreBufferList(editor, stored);
  return true;
}

/** Another editor may have left marks for a file since this one started. */
function refreshFileMarks(editor: Editor): void {
  const path = infoPath(editor, '');
  const [before, now] = [editor.state.get(LastRead).info, editor.host.files.info(path)];
  if (now && !(before?.identity === now.identity && hasSameContent(before, now))) {
    editor.state.get(Waiting).files = (load(editor, path) ?? NOTHING).files;
  }
}

function write(editor: Editor, given: Bytes, merges: boolean): void {
  if (isOff(editor)) return;
  const path = infoPath(editor, given);
  withFileLock(editor, path, () => store(editor, path, merges));
}

function store(editor: Editor, path: Bytes, merges: boolean): void {
  const limits = new Limits(editor);
  if (!merges) restoreWaitingPlaces(editor);
  const stored = (merges && load(editor, path)) || NOTHING;
  const memory: Memory = { ...gatherTexts(editor, stored, limits), ...gatherPlaces(editor, stored, limits) };
  const produce = (sink: ByteSink): void => writeRecord(editor, sink, memory);
  const isStored =
    isOursToReplace(editor, path, INFO_FILE) && storeRecords(editor, path, INFO_FILE, produce, { syncs: false });
  if (!isStored) fail(E.cannotWriteViminfoFile(path));
}

function listOldFiles(editor: Editor): void {
  const names = toTexts(editor.vimVariables.get('oldfiles') ?? listOf([]));
  const { filter, browse } = editor.modifiers;
  for (const [index, name] of names.entries())
    if (filter?.(name) ?? true) editor.messages.line(`${index + 1}: ${name}`);
  const chosen = browse && names.length > 0 && names[askNumber(editor) - 1];
  if (chosen) editFile(editor, expandEnv(editor, chosen));
}

const WITH_FILE = { bang: true, arg: 'optional', files: 'one', complete: 'file' } as const;

const COMMANDS: readonly Command[] = [
  {
    name: 'rv[iminfo]',
    help: 'read the remembered history, registers and marks',
    ...WITH_FILE,
    run: ({ arg, bang }, editor) => read(editor, arg, bang) || fail(E.cannotReadViminfo),
  },
  {
    name: 'wv[iminfo]',
    help: 'write the history, registers and marks; with !, without merging',
    ...WITH_FILE,
    run: ({ arg, bang }, editor) => write(editor, arg, !bang),
  },
  {
    name: 'ol[dfiles]',
    help: 'list the files that were edited before',
    bang: true,
    run: (_, editor) => listOldFiles(editor),
  },
];

function checkItems(items: Bytes): void {
  for (const item of items === '' ? [] : items.replace(/(^|,)n.*/, '').split(',')) {
    if (item !== '' && !/^[!"%'/:<@cfhnrs]/.test(item)) fail(E.illegalCharacter(item[0]));
    if (/^["'/:<@fs](?!\d)/.test(item)) fail(E.missingNumberAfter(item[0]));
    if (!/^([!ch]|r.*|.\d*|)$/.test(item) || /^[!ch]./.test(item)) fail(E.missingComma);
  }
  if (items !== '' && !/(^|,)'/.test(items)) fail(E.viminfoNeedsMarks);
}

export function installViminfo(editor: Editor): void {
  const isUsed = (): boolean => editor.options.viminfo !== '';
  addCommands(editor, COMMANDS);
  addFeatures(editor, 'viminfo');
  watchOptions(editor, ['viminfo'], ({ value }) => checkItems(String(value)));
  editor.vimVariables.set('oldfiles', listOf([]));
  editor.state.get(Startup).onConfigured.listen(() => isUsed() && read(editor, '', false));
  editor.state.get(Exiting).onLeaving.listen(() => isUsed() && editor.errors.attempt(() => write(editor, '', true)));
  editor.state.get(JumpRules).onLookup.listen(() => restoreWaitingPlaces(editor));
  editor.state.get(FileEvents).onRead.listen((buffer) => {
    if (isInSecretPlace(buffer.path)) editor.state.get(Secrets).wereSeen = true;
    if (isUsed() && !isOff(editor)) refreshFileMarks(editor);
    restoreFileMarks(buffer);
  });
}
