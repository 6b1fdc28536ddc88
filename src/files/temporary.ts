// Names for temporary files, in a private folder that goes when the editor exits.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from '../editor/editor.ts';
import { succeeds } from '../platform/file-system.ts';
import { fullPath, homeFolder, isFolder, joinPath } from '../editor/files/paths.ts';
import { PRIVATE_FOLDER } from './state-folder.ts';
import { removeTree } from './whole-file.ts';

class TemporaryFolder {
  path: Bytes = '';
  count = 0;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    editor.onExit.listen(() => this.path && removeTree(editor, this.path));
    return this;
  }
}

const startTemporaryFolder = (editor: Editor): TemporaryFolder => editor.state.get(TemporaryFolder).start();

function makeFolder(editor: Editor): Bytes {
  const { env, files } = editor.host;
  const name = `v${Math.random().toString(36).slice(2, 8).padEnd(6, '0')}`;
  const places = [env.get('TMPDIR'), '/tmp', '.', homeFolder(editor)];
  const paths = places.flatMap((place) => (place ? fullPath(editor, joinPath(place, name)) : []));
  const made = paths.find((path) => succeeds(() => files.makeFolder(path, PRIVATE_FOLDER)));
  return made ?? fail(E.cannotGetTempFileName);
}

/** A name that no file has yet. */
export function temporaryName(editor: Editor): Bytes {
  const folder = editor.state.once(startTemporaryFolder);
  // The system may clear away an old folder while the editor runs.
  if (!isFolder(editor, folder.path)) folder.path = makeFolder(editor);
  return joinPath(folder.path, String(folder.count++));
}

/** Runs `work` with such a name, and removes the file afterwards. */
export function withTemporaryFile<Result>(editor: Editor, work: (path: Bytes) => Result): Result {
  const path = temporaryName(editor);
  try {
    return work(path);
  } finally {
    removeTree(editor, path);
  }
}
