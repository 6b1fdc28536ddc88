// The explorer's buffer: a heading, and then a line for each entry of a folder.
import type { TextBuffer } from '../../editor/buffer.ts';
import { clampCursor } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { sortPaths } from '../../files/glob.ts';
import { isFolder, joinPath, withTilde } from '../../editor/files/paths.ts';
import { setText } from '../../files/read.ts';
import { setOption } from '../../editor/options/set.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { type Bytes, stringToLine } from '../../base/bytes.ts';
import { Lines } from '../../text/lines.ts';

const KEYS_LINE = '" <CR> open  - up  % new file  d new folder  R rename  D delete  gh dot files';
const HEADING_LINES = 2;

export const FIRST_ENTRY_LINE = HEADING_LINES + 1;

/** The keys act on these names, never on the text of a line, so any name is safe. */
class Listing {
  /** That of a folder ends with a slash. */
  names: readonly Bytes[] = [];
}

export class Explorer {
  showsHidden = true;
}

export const isExplorer = (buffer: TextBuffer): boolean =>
  buffer.state.peek(Listing) !== undefined && buffer.options.filetype === 'explorer';

export const nameAt = (buffer: TextBuffer, line: number): Bytes | undefined =>
  buffer.state.get(Listing).names[line - FIRST_ENTRY_LINE];

/** Folders come first. */
function namesIn(editor: Editor, folder: Bytes): Bytes[] {
  const { showsHidden } = editor.state.get(Explorer);
  const entries = editor.host.files.list(folder)?.filter(({ name }) => showsHidden || name[0] !== '.') ?? [];
  const marked = entries.map(({ name, kind }) =>
    kind === 'dir' || (kind === 'link' && isFolder(editor, joinPath(folder, name))) ? `${name}/` : name,
  );
  const names = sortPaths(editor, marked);
  return ['../', ...names.filter((name) => name.endsWith('/')), ...names.filter((name) => !name.endsWith('/'))];
}

export function refreshListing(buffer: TextBuffer): void {
  const { editor, path } = buffer;
  const names = namesIn(editor, path);
  const note = editor.host.files.allows(path, 'read') ? '' : '  [Permission Denied]';
  buffer.state.get(Listing).names = names;
  setText(
    buffer,
    Lines.ofLines([`" ${joinPath(withTilde(editor, path), '')}${note}`, KEYS_LINE, ...names].map(stringToLine)),
  );
  for (const window of windowsShowing(buffer)) clampCursor(window);
}

/** Makes the current buffer, which is being loaded, the explorer of its folder. */
export function becomeExplorer(buffer: TextBuffer): void {
  Object.assign(buffer.options, {
    buftype: 'nowrite',
    buflisted: false,
    swapfile: false,
    modifiable: false,
    modeline: false,
  });
  buffer.variables.set('netrw_curdir', buffer.path);
  refreshListing(buffer);
  buffer.editor.window.moveTo({ line: FIRST_ENTRY_LINE, col: 0 });
  setOption(buffer.editor, 'filetype', 'explorer', 'local');
}

/** Puts the cursor on the entry of a file or folder, if it is listed. */
export function pointAt({ buffer, window }: Editor, name: Bytes): void {
  const index = buffer.state.get(Listing).names.findIndex((other) => other === name || other === `${name}/`);
  if (index >= 0) window.moveTo({ line: FIRST_ENTRY_LINE + index, col: 0 });
}
