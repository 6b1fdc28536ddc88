// Compiles patterns for an editor: with its options, its cursor and marks, and a cache.
import type { CharClasses } from '../pattern/code-set.ts';
import type { PlainBackslashes } from '../pattern/collection.ts';
import { Pattern } from '../pattern/pattern.ts';
import type { MatchContext } from '../pattern/place.ts';
import type { Bytes } from '../base/bytes.ts';
import { toLower } from '../base/case.ts';
import type { CharSet } from '../base/char-set.ts';
import { VimError } from '../base/errors.ts';
import { isBefore, MAX_COL, type Position } from '../text/position.ts';
import { clusterLength } from '../base/utf8.ts';
import { vcolAt } from '../base/width.ts';
import type { Editor } from './editor.ts';
import { getMark, type LastSelection, lastSelection } from './marks/marks.ts';
import { charSetOf } from './options/derived.ts';
import { getOption } from './options/set.ts';

interface PatternFlags {
  /** The default is false; pass `ignoresCase(…)` or 'ignorecase' where those count. */
  readonly ignoreCase?: boolean;
  /** The default is true, as for `=~` and the functions; pass 'magic' for what the user typed. */
  readonly magic?: boolean;
  /** It is that of a search or a command, which 'cpoptions' has a say in. */
  readonly isTyped?: boolean;
}

const MAX_CACHED = 2000;

/** The patterns that were compiled with one set of char classes. */
class Cache {
  /** One map for each combination of flags. */
  readonly byFlags = Array.from({ length: 12 }, () => new Map<Bytes, Pattern>());

  constructor(
    readonly classes: CharClasses,
    readonly isident: Bytes,
    readonly isfname: Bytes,
  ) {}
}

export class Patterns implements MatchContext {
  /** The last replacement string of `:substitute`, which `~` matches. */
  replacement: Bytes | undefined = undefined;
  private readonly caches = new WeakMap<CharSet, Cache>();
  /** Buffers with the same 'iskeyword' share their patterns. */
  private readonly cachesByKeywords = new Map<string, Cache>();

  constructor(private readonly editor: Editor) {}

  cacheFor(keywords: CharSet): Cache {
    const known = this.caches.get(keywords);
    if (known && this.isCurrent(known)) return known;
    const { options, widthRules } = this.editor;
    const key = keywords.join('');
    let cache = this.cachesByKeywords.get(key);
    if (!cache || !this.isCurrent(cache)) {
      const classes = {
        keywords,
        identifiers: charSetOf(options.isident),
        fileNames: charSetOf(options.isfname),
        widthRules,
      };
      this.cachesByKeywords.set(key, (cache = new Cache(classes, options.isident, options.isfname)));
    }
    this.caches.set(keywords, cache);
    return cache;
  }

  private isCurrent({ classes, isident, isfname }: Cache): boolean {
    const { options, widthRules } = this.editor;
    return isident === options.isident && isfname === options.isfname && classes.widthRules === widthRules;
  }

  cursor(): Position {
    return this.editor.window.cursor;
  }

  mark(name: string): Position | undefined {
    const place = getMark(this.editor, name);
    return place?.buffer === this.editor.buffer ? place.position : undefined;
  }

  vcol(line: Bytes, col: number): number {
    return vcolAt(line, col, this.editor.buffer.tabStops, this.editor.widthRules);
  }

  cursorVcol(): number {
    return this.vcol(this.editor.window.cursorLine, this.cursor().col);
  }

  poll(): void {
    this.editor.poll();
  }

  isSelected(here: Position): boolean {
    const { selection, window, buffer, options } = this.editor;
    const wantedVcol = window.wantsCursorColumn ? 0 : window.wantedVcol;
    const area = selection ? { ...selection, cursor: window.cursor, wantedVcol } : lastSelection(buffer);
    if (!area) return false;
    const [top, bottom] = isBefore(area.anchor, area.cursor) ? [area.anchor, area.cursor] : [area.cursor, area.anchor];
    if (here.line < top.line || here.line > bottom.line) return false;
    const slack = options.selection === 'exclusive' ? 0 : 1;
    if (area.shape === 'block') return this.isInBlock(here, area, slack);
    if (area.shape === 'line') return true;
    return !isBefore(here, top) && (here.line < bottom.line || here.col < bottom.col + slack);
  }

  private isInBlock(here: Position, { anchor, cursor, wantedVcol }: LastSelection, slack: number): boolean {
    const { buffer } = this.editor;
    const start = ({ line, col }: Position): number => this.vcol(buffer.line(line), col);
    const end = (at: Position): number =>
      Math.max(start(at), start({ line: at.line, col: at.col + clusterLength(buffer.line(at.line), at.col) }) - 1);
    const right = wantedVcol === MAX_COL ? Infinity : Math.max(end(anchor), end(cursor));
    return start(here) >= Math.min(start(anchor), start(cursor)) && start(here) < right + slack;
  }
}

const BACKSLASH_CACHES = { none: 0, most: 4, all: 8 };

const plainBackslashesOf = ({ options: { cpoptions } }: Editor): PlainBackslashes =>
  cpoptions.includes('\\') ? 'all' : cpoptions.includes('l') ? 'most' : 'none';

/** Compiles a pattern, or finds it in the cache. Throws a `VimError` for a bad one. */
export function patternFor(editor: Editor, source: Bytes, flags?: PatternFlags): Pattern {
  const patterns = editor.state.get(Patterns);
  const { classes, byFlags } = patterns.cacheFor(editor.buffer.keywords);
  const ignoreCase = flags?.ignoreCase ?? false;
  const magic = flags?.magic ?? true;
  const plainBackslashes = flags?.isTyped ? plainBackslashesOf(editor) : 'none';
  const cached = byFlags[(ignoreCase ? 1 : 0) + (magic ? 2 : 0) + BACKSLASH_CACHES[plainBackslashes]];
  let pattern = cached.get(source);
  if (pattern) return pattern;
  const isOldEngine = getOption(editor, 'regexpengine') === 1;
  pattern = new Pattern(
    source,
    { magic, ignoreCase, classes, isOldEngine, plainBackslashes, replacement: patterns.replacement },
    patterns,
  );
  if (cached.size >= MAX_CACHED) cached.clear();
  if (!pattern.tree.usesReplacement) cached.set(source, pattern);
  return pattern;
}

/** Undefined instead of the error for a bad pattern. */
export function ifValid(compile: () => Pattern): Pattern | undefined {
  try {
    return compile();
  } catch (thrown) {
    if (thrown instanceof VimError) return undefined;
    throw thrown;
  }
}

/** What 'ignorecase' and 'smartcase' say for a pattern. A capital after a backslash does not count. */
export function ignoresCase({ options }: Editor, source: Bytes): boolean {
  if (!options.ignorecase || !options.smartcase) return options.ignorecase;
  const letters = source.replace(source.includes('\\v') ? /\\[_%]?[^]?|[%_][^]?/g : /\\[_%]?[^]?/g, '');
  return toLower(letters) === letters;
}
