// Highlights for 'hlsearch', 'incsearch', `:match` and `matchadd()`.
import type { Style } from '../../platform/frame.ts';
import { Indicators } from '../../editor/input/indicators.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { compileSaved, highlightedPattern } from '../../editor/last-search.ts';
import { type MatchPlace, type WindowMatch, WindowMatches } from '../matches.ts';
import { ifValid, patternFor } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { Subject } from '../../pattern/subject.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isBefore, type LineRange, MAX_COL, type Position } from '../../text/position.ts';
import { clusterLength, clusterStart } from '../../base/utf8.ts';
import { listCharsOf } from '../marker-chars.ts';
import type { Palette } from '../palette.ts';
import type { LineStyles } from './line-styles.ts';

/** In a very long line, a pattern sees only this many bytes on each side of what shows. */
const CONTEXT_BYTES = 4000;

interface Source {
  readonly target: Pattern | readonly MatchPlace[];
  readonly style: Style;
  /** For the match that holds the cursor. */
  readonly currentStyle?: Style;
  readonly lines?: LineRange;
  /** Only for a match that conceals; '' when it has no char of its own. */
  readonly concealChar?: Bytes;
  /** The last match that ran on into a later line. */
  open?: { readonly end: Position; readonly style: Style };
}

/** Serves one redraw of a window, whose lines must come from the top down. */
export class MatchPainter {
  private readonly sources: Source[];
  private readonly deadline: number;

  constructor(
    private readonly window: Window,
    private readonly palette: Palette,
  ) {
    const matches = window.state.peek(WindowMatches)?.list ?? [];
    const sourcesOf = (list: WindowMatch[]): Source[] => list.flatMap((match) => this.sourceOf(match) ?? []);
    const search = window.kind === 'popup' ? undefined : this.searchSource();
    this.sources = [
      ...sourcesOf(matches.filter(({ priority }) => priority <= 0)),
      ...(search ? [search] : []),
      ...sourcesOf(matches.filter(({ priority }) => priority > 0)),
    ];
    this.deadline = this.sources.length > 0 ? performance.now() + (window.editor.options.redrawtime || Infinity) : 0;
  }

  paint(line: number, text: Bytes, styles: LineStyles): void {
    for (const source of this.sources) {
      const { target, lines } = source;
      if (lines && (line < lines.first || line > lines.last)) continue;
      if (!('tree' in target)) this.paintPlaces(source, target, line, text, styles);
      else if (performance.now() < this.deadline) this.paintPattern(source, target, line, text, styles);
    }
    this.paintFocus(line, text, styles);
  }

  private sourceOf({ target, group, conceal }: WindowMatch): Source | undefined {
    const compiled = typeof target === 'string' ? ifValid(() => patternFor(this.window.editor, target)) : target;
    const concealChar = group.name === 'Conceal' ? (conceal ?? '') : undefined;
    return compiled && { target: compiled, style: this.palette.of(group), concealChar };
  }

  private searchSource(): Source | undefined {
    const { editor } = this.window;
    const preview = editor.options.hlsearch ? inputState(editor).searchPreview : undefined;
    const typed = { source: preview?.pattern ?? '', magic: editor.options.magic, smartCase: true };
    const target = preview ? typed.source && ifValid(() => compileSaved(editor, typed)) : highlightedPattern(editor);
    if (!target) return undefined;
    return {
      target,
      style: this.palette.named('Search'),
      currentStyle: this.palette.named('CurSearch'),
      lines: preview,
    };
  }

  /** Unlike a pattern, a place marks the end of a line only where 'list' shows a char for it. */
  private paintPlaces(
    source: Source,
    places: readonly MatchPlace[],
    line: number,
    text: Bytes,
    styles: LineStyles,
  ): void {
    const limit = text.length + (listCharsOf(this.window).eol ? 1 : 0);
    for (const place of places) {
      if (place.line !== line) continue;
      const end = place.col === 0 ? limit : place.col - 1 + Math.max(place.length, 1);
      styles.mark(Math.max(place.col - 1, 0), Math.min(end, limit), source.style, source.concealChar);
    }
  }

  private paintPattern(source: Source, pattern: Pattern, line: number, text: Bytes, styles: LineStyles): void {
    const { buffer, cursor } = this.window;
    const { open } = source;
    let col = 0;
    if (open && open.end.line >= line) {
      col = open.end.line > line ? MAX_COL : open.end.col;
      styles.mark(0, col, open.style, source.concealChar);
    }
    const shift = clusterStart(text, Math.max(0, styles.from - CONTEXT_BYTES));
    const subject = new Subject(text.slice(shift, styles.to + CONTEXT_BYTES), buffer, line);
    while (col <= styles.to) {
      const match = pattern.find(subject, Math.max(col - shift, 0));
      const start = match && subject.positionOf(match.start);
      if (!match || start?.line !== line) return;
      const [from, reached] = [start.col + shift, subject.positionOf(match.end)];
      const end = reached.line > line ? reached : { line, col: reached.col + shift };
      const isCurrent = !isBefore(cursor, { line, col: from }) && isBefore(cursor, end);
      const style = (isCurrent && source.currentStyle) || source.style;
      const next = from + (clusterLength(text, from) || 1);
      col = end.line > line ? MAX_COL : Math.max(end.col, next);
      styles.mark(from, col, style, source.concealChar);
      if (end.line > line) source.open = { end, style };
    }
  }

  private paintFocus(line: number, text: Bytes, styles: LineStyles): void {
    const { editor } = this.window;
    const focus = editor.state.get(Indicators).focusedMatch ?? inputState(editor).searchPreview?.match;
    if (!focus || this.window !== editor.window || line < focus.start.line || line > focus.end.line) return;
    const start = line === focus.start.line ? focus.start.col : 0;
    const end = line === focus.end.line ? focus.end.col : MAX_COL;
    styles.mark(start, Math.max(end, start + (clusterLength(text, start) || 1)), this.palette.named('IncSearch'));
  }
}
