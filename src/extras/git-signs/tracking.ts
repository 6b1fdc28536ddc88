// How a buffer differs from its file in git's index.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isExtraOn } from '../../editor/extras.ts';
import type { FileFormat } from '../../files/file-options.ts';
import { tailOf } from '../../editor/files/paths.ts';
import { readOutput } from '../../files/read-file.ts';
import { Shell } from '../../files/shell.ts';
import type { Bytes } from '../../base/bytes.ts';
import { findHunks, type Hunk, Settings } from '../../features/diff/index.ts';
import { isInWorkTree, runGit, startGit } from './git.ts';

/** Comparing more than this would be felt while typing. */
const MOST_BYTES = 4_000_000;

/** The file as git has it. */
export interface Staged {
  readonly bytes: Bytes;
  readonly lines: readonly Bytes[];
  readonly format: FileFormat;
}

export class Tracking {
  staged: Staged | undefined = undefined;
  /** Git is to be asked again, or for the first time. */
  isStale = true;
  /** The `changedTick` that the signs show. */
  shownTick = 0;
  private known: { tick: number; hunks: readonly Hunk[] } | undefined = undefined;

  constructor(private readonly buffer: TextBuffer) {}

  get hunks(): readonly Hunk[] {
    const { buffer, staged } = this;
    if (!staged || !isExtraOn(buffer.editor, 'git')) return [];
    if (this.known?.tick !== buffer.changedTick) {
      const lines = buffer.isEmpty ? [] : buffer.text.lines();
      this.known = {
        tick: buffer.changedTick,
        hunks: findHunks(staged.lines, lines, new Settings('indent-heuristic'), () => undefined),
      };
    }
    return this.known.hunks;
  }

  /** Asks git for the staged text: with `then` in the background, and otherwise at once. */
  fetch(then?: () => void): void {
    const { editor, path } = this.buffer;
    const args = ['cat-file', 'blob', `:./${tailOf(path)}`];
    this.isStale = false;
    if (!this.isEligible()) this.adopt(undefined);
    else if (!then) this.adopt(runGit(editor, path, args));
    else {
      startGit(editor, path, args, (bytes) => {
        this.adopt(bytes);
        then();
      });
    }
  }

  private isEligible(): boolean {
    const { editor, path, options, text } = this.buffer;
    if (options.buftype || options.key || text.byteCount > MOST_BYTES || editor.state.get(Shell).isRestricted)
      return false;
    return isInWorkTree(editor, path) && editor.host.files.linkInfo(path)?.kind === 'file';
  }

  private adopt(bytes: Bytes | undefined): void {
    const { editor, options } = this.buffer;
    const isText = bytes !== undefined && bytes.length <= MOST_BYTES && !bytes.includes('\0');
    const read = isText && readOutput(editor, bytes, { encoding: options.fileencoding || undefined });
    this.staged = read ? { bytes, lines: read.passage.lines(), format: read.format } : undefined;
    this.known = undefined;
    this.shownTick = 0;
  }
}

/** The hunks as they are now, whatever is still under way in the background. */
export function currentHunks(buffer: TextBuffer): readonly Hunk[] {
  const tracking = buffer.state.get(Tracking);
  if (tracking.isStale || !tracking.staged) tracking.fetch();
  return tracking.hunks;
}

/** The line with a hunk's first sign; that of a deletion is the line above the gap. */
export const firstLineOf = ([, { start, end }]: Hunk): number => (start === end ? Math.max(1, start - 1) : start);
