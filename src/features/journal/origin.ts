// The text that a file is known to give, on which a journal can lean instead of holding a copy.
import type { TextBuffer } from '../../editor/buffer.ts';
import { DiskState, type FileReading, hasSameContent } from '../../editor/files/disk-state.ts';
import type { Editor } from '../../editor/editor.ts';
import type { FileInfo } from '../../platform/file-system.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Lines } from '../../text/lines.ts';
import { PieceTable } from '../../text/piece-table.ts';
import type { Piece } from '../../text/piece.ts';
import type { LineEdit } from './format.ts';

/** The file at `path`, while it is as `info` says, gives `text` when it is read as `reading` says. */
export interface TextOrigin {
  readonly path: Bytes;
  readonly info: FileInfo;
  readonly reading: FileReading;
  readonly text: Lines;
}

/** For a buffer that has just been read or written. */
export function textOriginOf(buffer: TextBuffer): TextOrigin | undefined {
  const { info, reading } = buffer.state.get(DiskState);
  return info?.kind === 'file' && reading
    ? { path: buffer.path, info, reading, text: buffer.text.passage() }
    : undefined;
}

export function stillHolds({ host }: Editor, { path, info }: Pick<TextOrigin, 'path' | 'info'>): boolean {
  const now = host.files.info(path);
  return now?.identity === info.identity && hasSameContent(now, info);
}

/** How many lines two texts have in common at one end. Pieces that they share cost nothing to compare. */
function commonLines(one: Lines, other: Lines, end: 'top' | 'bottom'): number {
  const stacks = [one, other].map(({ pieces }) => (end === 'top' ? pieces.toReversed() : [...pieces]));
  /** The lines from `from` up to `to`, counted from that end. */
  const part = (piece: Piece, from: number, to: number): Piece =>
    end === 'top' ? piece.slice(from, to) : piece.slice(piece.lineCount - to, piece.lineCount - from);
  let count = 0;
  while (stacks.every((stack) => stack.length > 0)) {
    const [a, b] = stacks.flatMap((stack) => stack.splice(-1));
    const length = Math.min(a.lineCount, b.lineCount);
    if (a !== b && part(a, 0, length).text !== part(b, 0, length).text) {
      let same = 0;
      while (part(a, same, same + 1).text === part(b, same, same + 1).text) same++;
      return count + same;
    }
    count += length;
    for (const [side, piece] of [a, b].entries())
      if (piece.lineCount > length) stacks[side].push(part(piece, length, piece.lineCount));
  }
  return count;
}

/** The edit, if one is needed, that makes `to` of `from`. */
export function editsBetween(from: Lines, to: Lines): LineEdit[] {
  const top = commonLines(from, to, 'top');
  if (top === from.lineCount && top === to.lineCount) return [];
  const bottom = Math.min(commonLines(from, to, 'bottom'), from.lineCount - top, to.lineCount - top);
  const middle = (text: Lines): Lines => new PieceTable(text).passage(top + 1, text.lineCount - bottom);
  return [{ first: top + 1, removed: middle(from), inserted: middle(to), edits: undefined }];
}

/** The buffer's text as it was before the latest `edits`. */
export function textBefore({ text }: TextBuffer, edits: readonly LineEdit[]): Lines {
  const before = new PieceTable(text.passage());
  for (const { first, removed, inserted } of edits.toReversed()) before.splice(first, inserted.lineCount, removed);
  return before.passage();
}
