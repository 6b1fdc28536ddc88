// The word at the cursor, as `*`, CTRL-], `K` and `<cword>` take it.
import { type Bytes, isBlank, skipBlanks, skipNonBlanks } from '../base/bytes.ts';
import { BLANK_CLASS, charClass, type CharSet, PUNCTUATION_CLASS, WORD_CLASS } from '../base/char-set.ts';
import { E, fail } from '../base/errors.ts';
import { clusterLength, codeAt, previousCluster } from '../base/utf8.ts';
import type { Editor } from './editor.ts';

/**
 * 'keyword' is the one at or after the cursor, and 'word' falls back to other non-blank text. 'WORD' is all between two
 * blanks, and 'expression' a keyword with the `a.b`, `a->b` and `a[1]` that lead to it.
 */
export type WordKind = 'keyword' | 'word' | 'WORD' | 'expression';

interface Word {
  readonly text: Bytes;
  readonly col: number;
}

export function wordAt(line: Bytes, col: number, kind: WordKind, keywords: CharSet): Word | undefined {
  const classAt = (at: number): number => charClass(codeAt(line, at), keywords);
  const runAround = (at: number, belongs: (at: number) => boolean): Word => {
    let [start, end] = [at, at];
    while (start > 0 && belongs(previousCluster(line, start))) start = previousCluster(line, start);
    while (end < line.length && belongs(end)) end += clusterLength(line, end);
    return { text: line.slice(start, end), col: start };
  };
  const first = skipBlanks(line, col);
  if (first >= line.length) return undefined;
  if (kind === 'WORD') return runAround(first, (at) => !isBlank(line.charCodeAt(at)));
  let at = first;
  while (at < line.length && classAt(at) < WORD_CLASS && !(kind === 'expression' && line[at] === ']')) {
    at += clusterLength(line, at);
  }
  if (at < line.length) {
    const word = runAround(at, (other) => classAt(other) === classAt(at));
    return kind === 'expression' ? withQualifiers(line, at, word, classAt) : word;
  }
  if (kind === 'keyword' || classAt(first) === BLANK_CLASS) return undefined;
  const { col: start } = runAround(first, (other) => classAt(other) === PUNCTUATION_CLASS);
  return { text: line.slice(start, skipNonBlanks(line, first)), col: start };
}

function withQualifiers(line: Bytes, at: number, word: Word, classAt: (at: number) => number): Word {
  const end = line[at] === ']' ? at + 1 : word.col + word.text.length;
  let start = end;
  for (let depth = 0; start > 0; start--) {
    const char = line[start - 1];
    if (char === ']' || (char === '[' && depth > 0)) depth += char === ']' ? 1 : -1;
    else if (start > 1 && line.startsWith('->', start - 2)) start--;
    else if (depth === 0 && char !== '.' && classAt(previousCluster(line, start)) < WORD_CLASS) break;
  }
  return { text: line.slice(start, end), col: start };
}

/** Fails with E348 or E349 when there is none. */
export function cursorWord({ window, buffer }: Editor, kind: WordKind): Word {
  return (
    wordAt(window.cursorLine, window.cursor.col, kind, buffer.keywords) ??
    fail(kind === 'keyword' ? E.noIdentifierUnderCursor : E.noStringUnderCursor)
  );
}
