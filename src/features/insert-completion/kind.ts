// What one kind of completion has to say: where its text starts, and what matches it.
import type { Editor } from '../../editor/editor.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Position } from '../../text/position.ts';
import type { CompletionMatch } from './match.ts';

export interface Query {
  readonly editor: Editor;
  /** Where the text to complete starts. It is taken out of the line during the search, unless `follows` is set. */
  readonly start: Position;
  readonly typed: Bytes;
  readonly isBackward: boolean;
  /** Only the current buffer is searched. */
  readonly isLocal: boolean;
  /** What comes after this text elsewhere is wanted: the next word, or the next line. */
  readonly follows: Bytes | undefined;
  /** That text must be the first of its line. */
  readonly startsLine: boolean;
}

/** The matches of one source. Those of a buffer come in the order of the search, nearest first. */
export interface Candidates {
  readonly matches: readonly CompletionMatch[];
  readonly isBySearch?: boolean;
  /** The source wants to be asked again after each typed char. */
  readonly refreshes?: boolean;
}

export interface Kind {
  /** The keys that choose it after CTRL-X, and that then go to the next match. */
  readonly keys: string;
  readonly help: string;
  /** As `complete_info()` names it. */
  readonly name: string;
  readonly title: string;
  /** Its key goes up the list, not down. */
  readonly isBackward?: boolean;
  /** What CTRL-X and its key add after a completion. */
  readonly adds?: 'word' | 'line';
  /** Gives the column; 'wait' does nothing but stay in this kind, and 'leave' does nothing. */
  findStart(editor: Editor, before: Bytes): number | 'wait' | 'leave';
  find(query: Query): readonly Candidates[];
  /** Whether a typed char narrows the matches, rather than end the completion. By default a keyword char does. */
  narrows?(editor: Editor, char: Bytes): boolean;
}
