// The patterns that `n`, `:s//` and 'hlsearch' come back to.
import type { Pattern } from '../pattern/pattern.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { Editor } from './editor.ts';
import { addHistory } from './input/history.ts';
import { ifValid, ignoresCase, patternFor } from './patterns.ts';

export interface SavedPattern {
  readonly source: Bytes;
  readonly magic: boolean;
  /** False after `*`, for which 'smartcase' does not count. */
  readonly smartCase: boolean;
}

/** `/pat/e+1` has `from: 'end'` and `count: 1`. */
export interface SearchOffset {
  readonly from: 'start' | 'end' | 'line';
  readonly count: number;
}

export const NO_OFFSET: SearchOffset = { from: 'start', count: 0 };

export type PatternKind = 'search' | 'substitute';

class LastSearch {
  search: SavedPattern | undefined = undefined;
  substitute: SavedPattern | undefined = undefined;
  /** Which of the two was set last. */
  latestKind: PatternKind = 'search';
  isForward = true;
  offset = NO_OFFSET;
  /** False after `:nohlsearch`. */
  isHighlighted = true;
  /** What `:let @/` set last. Unlike a search, that outlives a function or an autocommand. */
  assigned: { readonly pattern: SavedPattern | undefined } | undefined = undefined;

  constructor(private readonly editor: Editor) {}

  get latest(): SavedPattern | undefined {
    return this[this.latestKind];
  }

  setDirection(isForward: boolean): void {
    this.isForward = isForward;
    this.editor.vimVariables.set('searchforward', Number(isForward));
  }

  setHighlighted(isHighlighted: boolean): void {
    this.isHighlighted = isHighlighted;
    this.editor.vimVariables.set('hlsearch', Number(isHighlighted && this.editor.options.hlsearch));
  }

  remember(kind: PatternKind, pattern: SavedPattern | undefined): void {
    this[kind] = pattern;
    this.latestKind = kind;
    this.setHighlighted(true);
  }
}

export const lastSearch = (editor: Editor): LastSearch => editor.state.get(LastSearch);

/** Around a function or an autocommand: gives a function that puts the patterns and their highlighting back. */
export function saveLastSearch(editor: Editor): () => void {
  const last = lastSearch(editor);
  const { search, substitute, latestKind, isForward, offset, isHighlighted, assigned } = last;
  return () => {
    last.search = search;
    last.substitute = substitute;
    last.latestKind = latestKind;
    last.offset = offset;
    if (last.isForward !== isForward) last.setDirection(isForward);
    if (last.isHighlighted !== isHighlighted) last.setHighlighted(isHighlighted);
    if (last.assigned !== assigned) takeAssigned(last);
  };
}

function takeAssigned(last: LastSearch): void {
  last.search = last.assigned?.pattern;
  last.latestKind = 'search';
  last.offset = NO_OFFSET;
  last.setDirection(true);
}

/** What `:let @/ = …` does. */
export function setSearchPattern(editor: Editor, source: Bytes): void {
  const last = lastSearch(editor);
  last.assigned = { pattern: source === '' ? undefined : { source, magic: true, smartCase: true } };
  takeAssigned(last);
}

/** The `/` register. */
export const lastPatternSource = (editor: Editor): Bytes | undefined => lastSearch(editor).latest?.source;

export const compileSaved = (editor: Editor, { source, magic, smartCase }: SavedPattern): Pattern =>
  patternFor(editor, source, {
    magic,
    isTyped: true,
    ignoreCase: smartCase ? ignoresCase(editor, source) : editor.options.ignorecase,
  });

/** A pattern as the user gave it; an empty one stands for the last of `kind`. */
export function resolvePattern(
  editor: Editor,
  source: Bytes,
  kind?: PatternKind,
  magic = editor.options.magic,
): SavedPattern {
  if (source !== '') return { source, magic, smartCase: true };
  const last = lastSearch(editor);
  const missing = kind === 'substitute' ? E.noPreviousSubstituteRegularExpression : E.noPreviousRegularExpression;
  return last[kind ?? last.latestKind] ?? fail(missing);
}

/** Makes `pattern` the last one of each of `kinds`, unless `:keeppatterns` forbids it. */
export function keepPattern(editor: Editor, pattern: SavedPattern, ...kinds: PatternKind[]): void {
  if (editor.modifiers.keeppatterns) return;
  const last = lastSearch(editor);
  for (const kind of kinds) if (last[kind] !== pattern) last.remember(kind, pattern);
}

/** Like `keepPattern`, and a new one also enters the history. */
export function rememberPattern(editor: Editor, pattern: SavedPattern, ...kinds: PatternKind[]): void {
  const { search, substitute } = lastSearch(editor);
  if (pattern !== search && pattern !== substitute) addHistory(editor, 'search', pattern.source);
  keepPattern(editor, pattern, ...kinds);
}

/** What 'hlsearch' shows; undefined when that is off, or there is no valid pattern. */
export function highlightedPattern(editor: Editor): Pattern | undefined {
  const { latest, isHighlighted } = lastSearch(editor);
  if (!latest || !isHighlighted || !editor.options.hlsearch) return undefined;
  return ifValid(() => compileSaved(editor, latest));
}
