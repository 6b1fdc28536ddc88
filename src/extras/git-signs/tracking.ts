// How a buffer differs from its file in git's index.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { OwnPacking } from '../../files/packing.ts';
import { Shell } from '../../files/shell.ts';
import { findHunks, type Hunk, Settings } from '../../features/diff/index.ts';
import { isInWorkTree, talkToGit } from './git.ts';
import { askStaged, comparable, MOST_TRACKED_BYTES, type Staged } from './staged.ts';

export class Tracking {
  staged: Staged | undefined = undefined;
  /** Git is to be asked again, or for the first time. */
  isStale = true;
  /** The `changedTick` that the signs show. */
  shownTick = 0;
  /** The user has given a command on a hunk, and so lets git run the file's filter. */
  mayFilter = false;
  /** Only the answer to the latest question counts. */
  private questionCount = 0;
  private known: { tick: number; hunks: readonly Hunk[] } | undefined = undefined;

  constructor(private readonly buffer: TextBuffer) {}

  get hunks(): readonly Hunk[] {
    const { buffer, staged } = this;
    if (!staged || !isExtraOn(buffer.editor, 'git')) return [];
    if (this.known?.tick !== buffer.changedTick) {
      const lines = buffer.isEmpty ? [] : buffer.text.lines();
      this.known = {
        tick: buffer.changedTick,
        hunks: findHunks(
          comparable(staged.lines, staged),
          comparable(lines, staged),
          new Settings('indent-heuristic'),
          () => undefined,
        ),
      };
    }
    return this.known.hunks;
  }

  /** Asks git for the staged text: with `then` in the background, and otherwise at once. */
  fetch(then?: () => void): void {
    const { buffer } = this;
    const question = ++this.questionCount;
    this.isStale = false;
    if (!this.isEligible()) return this.adopt(undefined);
    talkToGit(
      buffer.editor,
      buffer.path,
      askStaged(buffer, this.mayFilter),
      then ? 'in the background' : 'at once',
      (staged) => {
        if (question === this.questionCount) this.adopt(staged);
        then?.();
      },
    );
  }

  private isEligible(): boolean {
    const { editor, path, options, text, state } = this.buffer;
    if (state.peek(OwnPacking)?.packing) return false;
    if (options.buftype || options.key || text.byteCount > MOST_TRACKED_BYTES || editor.state.get(Shell).isRestricted)
      return false;
    return isInWorkTree(editor, path) && editor.host.files.linkInfo(path)?.kind === 'file';
  }

  private adopt(staged: Staged | undefined): void {
    this.staged = staged;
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
