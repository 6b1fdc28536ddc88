// 'exrc' and `:trust`: a folder's own vimrc runs only when the user has approved that file with that content.
import type { Editor } from '../../editor/editor.ts';
import type { ByteSink } from '../../files/encode.ts';
import { cryptoOf } from '../../files/encryption/record-cipher.ts';
import { fileExists, homeFolder, isSameFile, withTilde } from '../../editor/files/paths.ts';
import { isOursToReplace, readRecords, type RecordFormat, writeRecord } from '../../files/records.ts';
import { aText, fields, listOfShape, type Shaped } from '../../files/schema.ts';
import { statePath } from '../../files/state-folder.ts';
import { storeRecords, withFileLock } from '../../files/store-records.ts';
import { readBuffer } from '../../files/whole-file.ts';
import { Startup } from '../../editor/startup.ts';
import { addCommands, type CommandArguments } from '../../interpreter/command.ts';
import { sourceFile } from '../../interpreter/script/source.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { withContext } from '../../editor/context.ts';

const TRUST_FILE: RecordFormat = { kind: 'trust', version: 1 };
const FOLDER_VIMRCS = ['.tvimrc', '.vimrc', '_vimrc', '.exrc'];

/** Real paths, each with the SHA-256 of the content that was approved. */
const anApprovalList = listOfShape(fields({ path: aText, hash: aText }));
type Approvals = Shaped<typeof anApprovalList>;

function loadApprovals(editor: Editor): Approvals {
  const stored = readRecords(editor, statePath(editor, 'trust'), TRUST_FILE);
  const head = typeof stored === 'object' ? stored.records[0]?.head : undefined;
  return anApprovalList(head) ? head : [];
}

function storeApprovals(editor: Editor, approvals: Approvals): void {
  const path = statePath(editor, 'trust');
  const produce = (sink: ByteSink): void => writeRecord(editor, sink, approvals);
  const isStored = isOursToReplace(editor, path, TRUST_FILE) && storeRecords(editor, path, TRUST_FILE, produce);
  if (!isStored) fail(E.cannotCreateFile(path));
}

function describe(editor: Editor, name: Bytes): Approvals[number] | undefined {
  const path = editor.host.files.realPath(name);
  const content = path && editor.host.files.info(path)?.kind === 'file' ? readBuffer(editor, path) : undefined;
  return path && content
    ? { path, hash: cryptoOf(editor).createHash('sha256').update(content).digest('hex') }
    : undefined;
}

const folderVimrc = (editor: Editor): Bytes | undefined => FOLDER_VIMRCS.find((name) => fileExists(editor, name));

/** As in Vim, 'secure' holds only for a file of another user. */
function runApproved(editor: Editor, path: Bytes): void {
  const { files } = editor.host;
  const secure = editor.options.secure && files.info(path)?.uid !== files.identity().uid;
  withContext(editor, { secure }, () => sourceFile(editor, path));
}

function runFolderVimrc(editor: Editor): void {
  const name = editor.options.exrc && !isSameFile(editor, '.', homeFolder(editor)) ? folderVimrc(editor) : undefined;
  const file = name ? describe(editor, name) : undefined;
  if (!file) return;
  const approved = loadApprovals(editor).find(({ path }) => path === file.path);
  if (approved?.hash === file.hash) runApproved(editor, file.path);
  else
    editor.messages.warn(
      `${name} was not run: it ${approved ? 'has changed' : 'is not trusted'}. Read it, then use :trust`,
    );
}

function trust({ arg, bang }: CommandArguments, editor: Editor): void {
  const name = arg || (folderVimrc(editor) ?? fail(E.noFolderVimrc));
  const file = describe(editor, name) ?? fail(E.cannotOpenFile(name));
  withFileLock(editor, statePath(editor, 'trust'), () => {
    const others = loadApprovals(editor).filter(({ path }) => path !== file.path);
    storeApprovals(editor, bang ? others : [...others, file]);
  });
  editor.messages.show(`${bang ? 'No longer trusted' : 'Trusted'}: ${withTilde(editor, file.path)}`);
}

export function installTrust(editor: Editor): void {
  editor.state.get(Startup).onVimrcRead.listen(() => runFolderVimrc(editor));
  addCommands(editor, [
    {
      name: 'trust',
      help: "let 'exrc' run this folder's vimrc as it is now; with !, take that back",
      bang: true,
      arg: 'optional',
      files: 'one',
      complete: 'file',
      run: trust,
    },
  ]);
}
