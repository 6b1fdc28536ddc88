// The matches of a pattern, or of a fuzzy query, in one text.
import type { Editor } from '../../editor/editor.ts';
import { fuzzyMatcher } from '../../pattern/fuzzy.ts';
import { MatchCursor } from '../../pattern/match-cursor.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { chunkFrom, eachMatchingLine } from '../../pattern/scan.ts';
import { lineEndAt, Subject } from '../../pattern/subject.ts';
import { type Bytes, lineToString } from '../../base/bytes.ts';
import type { PieceTable } from '../../text/piece-table.ts';
import { charLength } from '../../base/utf8.ts';
import { type QuickfixEntry, newEntry } from './lists.ts';

/** Gives the matches in a text, as entries with no buffer, a batch at a time. */
export type FileResolver = (text: PieceTable) => Iterable<readonly QuickfixEntry[]>;

/** Where to look next after a search from `from` found a match that ends at `end`. */
const resumeAt = (text: Bytes, from: number, end: number): number =>
  end > from ? end : from + Math.max(1, charLength(text, from));

/** One pass over the chunk is enough when no match leaves its line. */
function matchesWithinLines(pattern: Pattern, chunk: Subject, findsAll: boolean): QuickfixEntry[] {
  const found: QuickfixEntry[] = [];
  const cursor = new MatchCursor(pattern, chunk, 'extent');
  let [line, lineStart, lineEnd, text] = [chunk.firstLine - 1, 0, -1, ''];
  for (let from = 0; from <= chunk.text.length && cursor.next(from);) {
    if (lineEnd < cursor.start) {
      for (; lineEnd < cursor.start; line++) {
        lineStart = lineEnd + 1;
        lineEnd = lineEndAt(chunk.text, lineStart);
      }
      text = lineToString(chunk.text.slice(lineStart, lineEnd));
    }
    const column = cursor.start - lineStart + 1;
    found.push(newEntry({ line, column, endLine: line, endColumn: cursor.end - lineStart + 1, text }));
    from = findsAll ? resumeAt(chunk.text, Math.max(from, lineStart), cursor.end) : lineEnd + 1;
  }
  return found;
}

function matchesAcrossLines(pattern: Pattern, text: PieceTable, chunk: Subject, findsAll: boolean): QuickfixEntry[] {
  const found: QuickfixEntry[] = [];
  const lines: number[] = [];
  eachMatchingLine(pattern, chunk, (line) => lines.push(line));
  for (const line of lines) {
    const subject = Subject.ofLine(text, line);
    for (let col = 0, match; col <= subject.text.length && (match = pattern.find(subject, col));) {
      const start = subject.positionOf(match.start);
      const end = subject.positionOf(match.end);
      const shown = lineToString(text.line(start.line));
      found.push(
        newEntry({ line: start.line, column: start.col + 1, endLine: end.line, endColumn: end.col + 1, text: shown }),
      );
      if (!findsAll || end.line > line) break;
      col = resumeAt(subject.text, col, end.col);
    }
  }
  return found;
}

export const patternFinder = (editor: Editor, pattern: Pattern, findsAll: boolean): FileResolver =>
  function* (text) {
    for (let first = 1; first <= text.lineCount;) {
      const chunk = chunkFrom(text, first, text.lineCount - first + 1);
      yield pattern.isMultiline
        ? matchesAcrossLines(pattern, text, chunk, findsAll)
        : matchesWithinLines(pattern, chunk, findsAll);
      first += chunk.lineCount;
      editor.poll();
    }
  };

export function fuzzyFinder(editor: Editor, query: Bytes, findsAll: boolean): FileResolver {
  const matches = fuzzyMatcher(query);
  return function* (text) {
    for (let line = 1; line <= text.lineCount; line++) {
      const content = lineToString(text.line(line));
      for (let col = 0, match; (match = matches(content.slice(col)));) {
        yield [newEntry({ line, column: col + match.positions[0] + 1, text: content })];
        col += Math.max(...match.positions) + 1;
        if (!findsAll) break;
      }
      editor.checkInterrupt();
    }
  };
}
