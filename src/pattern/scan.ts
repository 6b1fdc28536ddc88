// Finding the lines that match, a whole chunk at a time.
import type { PieceTable } from '../text/piece-table.ts';
import { MatchCursor } from './match-cursor.ts';
import type { Pattern } from './pattern.ts';
import { lineEndAt, Subject } from './subject.ts';

/** Pieces with fewer lines than this are joined with their neighbours. */
const SMALL_PIECE_LINES = 64;
const JOINED_LINES = 1024;
const JOINED_BYTES = 1 << 16;

/** Line `from` with the lines after it, or before it for a negative `count`: at most that many, and at least one. */
export function chunkFrom(text: PieceTable, from: number, count: number): Subject {
  if (Math.abs(count) === 1) return Subject.ofLine(text, from);
  const { piece, first } = text.chunkAt(from);
  if (piece.lineCount < SMALL_PIECE_LINES) return joinLines(text, from, count);
  const index = from - first;
  const start = count > 0 ? index : Math.max(0, index + count + 1);
  const part = piece.slice(start, count > 0 ? Math.min(piece.lineCount, index + count) : index + 1);
  return new Subject(part.text, text, first + start, part.lineCount);
}

function joinLines(text: PieceTable, from: number, count: number): Subject {
  const lines = [];
  const most = Math.min(Math.abs(count), JOINED_LINES);
  for (let bytes = 0; lines.length < most && bytes < JOINED_BYTES;) {
    const line = text.line(from + lines.length * Math.sign(count));
    lines.push(line);
    bytes += line.length;
  }
  if (count > 0) return new Subject(lines.join('\n'), text, from, lines.length);
  return new Subject(lines.reverse().join('\n'), text, from - lines.length + 1, lines.length);
}

/** Calls `visit` with each line of a chunk in which a match begins, in order. */
export function eachMatchingLine(pattern: Pattern, chunk: Subject, visit: (line: number) => void): void {
  const cursor = new MatchCursor(pattern, chunk, 'line');
  for (let line = chunk.firstLine - 1, lineEnd = -1; cursor.next(lineEnd + 1); visit(line)) {
    for (; lineEnd < cursor.start; line++) lineEnd = lineEndAt(chunk.text, lineEnd + 1);
  }
}

function firstMatchingLine(pattern: Pattern, chunk: Subject): number {
  const cursor = new MatchCursor(pattern, chunk, 'line');
  return cursor.next(0) ? chunk.positionOf(cursor.start).line : 0;
}

/**
 * The line nearest to `from`, on the way to `to`, in which a match begins; 0 without one.
 * The chunks start small and grow, so that the cost follows the distance.
 */
export function nearestMatchingLine(
  pattern: Pattern,
  text: PieceTable,
  from: number,
  to: number,
  goesOn: () => boolean,
): number {
  const direction = to >= from ? 1 : -1;
  for (let line = from, size = 1; (to - line) * direction >= 0; size = Math.min(size * 2, 1 << 20)) {
    if (size > SMALL_PIECE_LINES && !goesOn()) break;
    const chunk = chunkFrom(text, line, direction * Math.min(size, Math.abs(to - line) + 1));
    let found = 0;
    if (direction < 0) eachMatchingLine(pattern, chunk, (matching) => (found = matching));
    else found = firstMatchingLine(pattern, chunk);
    if (found > 0) return found;
    line += direction * chunk.lineCount;
  }
  return 0;
}
