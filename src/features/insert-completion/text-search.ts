// Finding words and lines in buffers and files.
import type { TextBuffer } from '../../editor/buffer.ts';
import { ignoresCase, patternFor } from '../../editor/patterns.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { chunkFrom, eachMatchingLine } from '../../pattern/scan.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { charClass, type CharSet, isKeywordAt, WORD_CLASS } from '../../base/char-set.ts';
import { clusterLength, codeAt, countChars, previousCluster } from '../../base/utf8.ts';
import type { Query } from './kind.ts';
import { type CompletionMatch, withCaseOf } from './match.ts';

const classAt = (text: Bytes, at: number, keywords: CharSet): number => charClass(codeAt(text, at), keywords);

/** Where the word starts that `text` ends with; its length when it ends with none. */
export function lastWordStart(text: Bytes, keywords: CharSet): number {
  const kind = classAt(text, previousCluster(text, text.length), keywords);
  let start = text.length;
  while (kind >= WORD_CLASS && start > 0 && classAt(text, previousCluster(text, start), keywords) === kind) {
    start = previousCluster(text, start);
  }
  return start;
}

function wordEnd(text: Bytes, from: number, keywords: CharSet): number {
  const kind = classAt(text, from, keywords);
  let end = from;
  while (kind >= WORD_CLASS && end < text.length && classAt(text, end, keywords) === kind)
    end += clusterLength(text, end);
  return end;
}

function nextWordEnd(text: Bytes, from: number, keywords: CharSet): number {
  let start = from;
  while (start < text.length && classAt(text, start, keywords) < WORD_CLASS) start += clusterLength(text, start);
  return wordEnd(text, start, keywords);
}

function matchingLines({ text, editor }: TextBuffer, pattern: Pattern): number[] {
  const lines: number[] = [];
  for (let first = 1; first <= text.lineCount; editor.poll()) {
    const chunk = chunkFrom(text, first, text.lineCount - first + 1);
    eachMatchingLine(pattern, chunk, (line) => lines.push(line));
    first += chunk.lineCount;
  }
  return lines;
}

/** Finds the matches of one query in any text. */
export class WordFinder {
  readonly pattern: Pattern;
  private readonly ignoresCase: boolean;
  private readonly keywords: CharSet;

  constructor(
    private readonly query: Query,
    private readonly takesLines = false,
  ) {
    const { editor, typed, follows = typed } = query;
    const { options, keywords } = editor.buffer;
    this.keywords = keywords;
    this.ignoresCase = options.infercase ? editor.options.ignorecase : ignoresCase(editor, follows);
    this.pattern = patternFor(editor, this.source(follows.replaceAll('\\', '\\\\')), { ignoreCase: this.ignoresCase });
  }

  /** With 'infercase' the word takes the case of what was typed. */
  match(word: Bytes, file?: Bytes): CompletionMatch {
    const { editor, typed } = this.query;
    const infers = editor.options.ignorecase && editor.buffer.options.infercase;
    return { word: infers ? withCaseOf(typed, word) : word, file, ignoresCase: editor.options.ignorecase };
  }

  /** The matches in a line, with their columns. `next` is the line after it. */
  inLine(text: Bytes, next: () => Bytes | undefined, file?: Bytes): [col: number, match: CompletionMatch][] {
    const found: [number, CompletionMatch][] = [];
    for (let at = 0, hit; at < text.length && (hit = this.pattern.exec(text, at));) {
      const match = this.takesLines ? this.lineMatch(text, next, file) : this.wordMatch(text, hit.start, next, file);
      if (match) found.push([hit.start, match]);
      at = this.takesLines ? text.length : hit.start + clusterLength(text, hit.start);
    }
    return found;
  }

  /** From the start of the query on, around the end, for the current buffer; from one end for another. */
  inBuffer(buffer: TextBuffer): CompletionMatch[] {
    const { editor, start, isBackward, follows } = this.query;
    const isCurrent = buffer === editor.buffer;
    const [before, after]: CompletionMatch[][] = [[], []];
    const ownLine = this.takesLines && follows !== undefined ? start.line - 1 : start.line;
    for (const line of matchingLines(buffer, this.pattern)) {
      const next = (): Bytes | undefined => (line < buffer.lineCount ? buffer.line(line + 1) : undefined);
      for (const [col, match] of this.inLine(buffer.line(line), next, isCurrent ? undefined : buffer.name)) {
        const order = isCurrent ? line - ownLine || (this.takesLines ? 0 : col - start.col) : 1;
        if (order !== 0 || follows === undefined) (order < 0 ? before : after).push(match);
      }
      editor.checkInterrupt();
    }
    const all = after.concat(before);
    return isBackward ? all.reverse() : all;
  }

  /** Words of one letter are not worth completing. */
  private source(text: Bytes): Bytes {
    const { typed, follows, startsLine } = this.query;
    if (this.takesLines)
      return follows === undefined ? `\\V\\^\\s\\*\\ze\\S\\&\\s\\*${text}` : `\\V\\^\\s\\*${text}\\$`;
    if (startsLine) return `\\V\\^\\s\\*\\zs${text}`;
    if (follows !== undefined) return `\\V${isKeywordAt(typed, 0, this.keywords) ? '\\<' : ''}${text}`;
    return `\\V\\<${text}${'\\k'.repeat(Math.max(0, 2 - countChars(typed)))}`;
  }

  private lineMatch(text: Bytes, next: () => Bytes | undefined, file?: Bytes): CompletionMatch | undefined {
    const line = this.query.follows === undefined ? text : next();
    return line === undefined ? undefined : this.match(trimStart(line), file);
  }

  private wordMatch(
    text: Bytes,
    start: number,
    next: () => Bytes | undefined,
    file?: Bytes,
  ): CompletionMatch | undefined {
    const { keywords, query } = this;
    if (query.follows === undefined) return this.match(text.slice(start, wordEnd(text, start, keywords)), file);
    const known = start + query.follows.length;
    if (isKeywordAt(text, known, keywords)) return undefined;
    if (known < text.length) return this.match(text.slice(start, nextWordEnd(text, known, keywords)), file);
    const following = trimStart(next() ?? '');
    const word = following.slice(0, nextWordEnd(following, 0, keywords));
    const endsSentence = query.editor.options.joinspaces && /[.?!] ?$/.test(text);
    const gap =
      word[0] === ')' || text.endsWith('\t') ? '' : (text.endsWith(' ') ? '' : ' ') + (endsSentence ? ' ' : '');
    return word === '' ? undefined : { ...this.match(text.slice(start) + gap + word, file), crossesLine: true };
  }
}

/** All words of a line, for a thesaurus. */
export function keywordsIn(text: Bytes, keywords: CharSet): Bytes[] {
  const words: Bytes[] = [];
  for (let at = 0; at < text.length;) {
    const end = nextWordEnd(text, at, keywords);
    words.push(text.slice(at + lastWordStart(text.slice(at, end), keywords), (at = end)));
  }
  return words.filter((word) => word !== '');
}
