// What the finder can look through.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import {
  escapeFileName,
  expandEnv,
  fileExists,
  isFolder,
  joinPath,
  shortName,
  withTilde,
} from '../../editor/files/paths.ts';
import { projectFiles } from '../../files/project-files.ts';
import { specialName } from '../../editor/buffer-kinds.ts';
import { listedBuffers } from '../../workspace/buffers.ts';
import { toTexts } from '../../vimscript/convert.ts';
import { listOf } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { findHelpTags } from '../../features/help/index.ts';

/** A command modifier for a new window, or '' for the current one. */
export type Where = '' | 'horizontal' | 'vertical' | 'tab';

export interface FinderSource {
  readonly entries: Iterator<Bytes>;
  /** The file or the buffer to preview for an entry. */
  subjectOf(entry: Bytes): Bytes | TextBuffer | undefined;
  /** The Ex command that opens it. */
  commandFor(entry: Bytes, where: Where): Bytes;
}

function fileSource(entries: Iterator<Bytes>, pathOf: (entry: Bytes) => Bytes): FinderSource {
  return {
    entries,
    subjectOf: pathOf,
    commandFor: (entry, where) =>
      `${where ? `${where} split` : 'edit'} ${escapeFileName(pathOf(entry).replace(/^~/, './~'))}`,
  };
}

export function filesSource(editor: Editor, folder: Bytes): FinderSource {
  if (folder !== '' && !isFolder(editor, folder)) fail(E.cannotFindDirectory(folder));
  return fileSource(projectFiles(editor, folder || editor.host.cwd), (entry) => joinPath(folder, entry));
}

/** The last used first, and the current one last, so that Enter alone goes back to the one before. */
const byLastUse = (editor: Editor): TextBuffer[] => {
  const rank = (buffer: TextBuffer): number =>
    buffer === editor.buffer ? -1 : buffer === editor.window.alternate ? Infinity : buffer.lastUsed;
  return listedBuffers(editor).sort((a, b) => rank(b) - rank(a));
};

export function buffersSource(editor: Editor): FinderSource {
  const labelOf = (buffer: TextBuffer): Bytes =>
    `${String(buffer.number).padStart(2)} ${specialName(buffer) ?? withTilde(editor, buffer.name)}${buffer.options.modified ? ' [+]' : ''}`;
  return {
    entries: byLastUse(editor).map(labelOf).values(),
    subjectOf(entry) {
      const buffer = editor.buffers.get(parseInt(entry, 10));
      return buffer?.isLoaded ? buffer : buffer?.path;
    },
    commandFor: (entry, where) => `${where ? `${where} sbuffer` : 'buffer'} ${parseInt(entry, 10)}`,
  };
}

export function historySource(editor: Editor): FinderSource {
  const old = toTexts(editor.vimVariables.get('oldfiles') ?? listOf([])).map((name) =>
    name[0] === '~' ? expandEnv(editor, name) : name,
  );
  const paths = [...new Set([...byLastUse(editor).map(({ path }) => path), ...old])].filter(
    (path) => path && fileExists(editor, path),
  );
  const byLabel = new Map(paths.map((path) => [withTilde(editor, shortName(editor, path)), path]));
  return fileSource(byLabel.keys(), (entry) => byLabel.get(entry) ?? entry);
}

export function helpSource(editor: Editor): FinderSource {
  return {
    entries: new Set(findHelpTags(editor, '?*').map(({ name }) => name)).values(),
    subjectOf: () => undefined,
    commandFor: (entry, where) => `${where} help ${entry}`,
  };
}
