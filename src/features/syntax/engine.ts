// The syntax of a buffer's lines: parsed on demand, and kept until the text or the rules change.
import type { TextBuffer } from '../../editor/buffer.ts';
import { Patterns } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import type { CharClasses } from '../../pattern/code-set.ts';
import type { Change } from '../../text/change.ts';
import { Contexts } from './contexts.ts';
import { type Item, type SyntaxAttributes, type State, TOP_LEVEL } from './item.ts';
import { LineParser } from './line-parser.ts';
import { SyntaxLine } from './line-text.ts';
import { definedSyntax } from './owner.ts';
import type { Syntax } from './rules.ts';
import { LineStates } from './states.ts';
import { findStart } from './sync.ts';

/** The looks of a line: each holds from its start to the next one. */
export interface Spans {
  readonly starts: number[];
  readonly looks: (SyntaxAttributes | undefined)[];
}

const MAX_KEPT_LINES = 500;
/** When finding the exact state takes too long for a redraw, parsing starts this many lines above instead. */
const GUESS_LINES = 200;

export class Engine {
  readonly contexts: Contexts;
  readonly text: SyntaxLine;
  readonly parser: LineParser;
  /** A redraw took longer than 'redrawtime'. */
  isTooSlow = false;
  private readonly version: object;
  private readonly maxColumn: number;
  private readonly states = new LineStates();
  private readonly guessedStates = new LineStates();
  private readonly spans = new Map<number, { state: State; spans: Spans }>();
  private knownSyncParser: LineParser | undefined = undefined;
  private tick: number;
  private lastAsked = 0;

  constructor(
    readonly syntax: Syntax,
    readonly buffer: TextBuffer,
    private readonly classes: CharClasses,
  ) {
    this.version = syntax.version;
    this.maxColumn = buffer.options.synmaxcol;
    this.tick = buffer.changedTick;
    this.contexts = new Contexts(syntax, false);
    this.text = new SyntaxLine(buffer, classes, syntax.patternCount);
    this.parser = new LineParser(syntax, this.text, this.contexts, classes.keywords, false);
  }

  get syncParser(): LineParser {
    return (this.knownSyncParser ??= new LineParser(
      this.syntax,
      this.text,
      new Contexts(this.syntax, true),
      this.classes.keywords,
      true,
    ));
  }

  /** Text that was replaced without a change, as by reading the file again, shows in the tick. */
  isCurrent(classes: CharClasses): boolean {
    const { syntax, buffer } = this;
    return (
      this.version === syntax.version &&
      this.classes === classes &&
      this.maxColumn === buffer.options.synmaxcol &&
      this.tick === buffer.changedTick
    );
  }

  follow(change: Change): void {
    this.tick = this.buffer.changedTick;
    this.spans.clear();
    this.states.follow(change, this.syntax.sync.lineBreaks);
    this.guessedStates.follow(change, this.syntax.sync.lineBreaks);
  }

  /** After `deadline`, a time of `performance.now()`, the state at the start of the line is guessed. */
  spansOf(line: number, deadline = Infinity): Spans {
    const known = this.spans.get(line);
    const state = this.stateAt(line, deadline);
    if (known?.state === state) return known.spans;
    const spans: Spans = { starts: [], looks: [] };
    this.parser.begin(line, state);
    const next = this.finishLine(0, spans);
    for (const states of [this.states, this.guessedStates]) states.extend(line, state, next);
    if (this.spans.size >= MAX_KEPT_LINES) this.spans.clear();
    this.spans.set(line, { state, spans });
    return spans;
  }

  /** The items that are open at a column, outermost first. */
  itemsAt(line: number, target: number): readonly Item[] {
    const { parser, maxColumn } = this;
    if (maxColumn > 0 && target >= maxColumn) return [];
    parser.begin(line, this.stateAt(line));
    parser.isShown = true;
    let col = 0;
    for (; col < target; col = parser.close(col)) parser.open(col);
    if (col === target) parser.open(col);
    return parser.stack.items;
  }

  /** How many `fold` items are open at the start of a line, or by `:syntax foldlevel minimum` further on in it. */
  foldLevel(line: number): number {
    const { parser } = this;
    const depth = (): number =>
      parser.stack.items.reduce((sum, item) => sum + Number(item.isWhole && item.rule.flags.fold), 0);
    parser.begin(line, this.stateAt(line));
    parser.isShown = false;
    let level = depth();
    for (let col = 0, lowest = level; this.syntax.foldLevel === 'minimum' && col < this.text.text.length;) {
      parser.open(col);
      col = parser.close(col);
      if (depth() > lowest) level = lowest;
      else lowest = depth();
    }
    return level;
  }

  /** Parses the line that was begun from `from` on, and gives the state for the next. A line that is too long ends all items. */
  finishLine(from: number, spans?: Spans): State {
    const { parser } = this;
    const { length } = this.text.text;
    const limit = Math.min(length, this.maxColumn || length);
    parser.isShown = spans !== undefined;
    for (let col = from; col < limit || col === 0; col = parser.close(col)) {
      parser.open(col);
      const look = spans && parser.lookAt(col);
      if (spans && look !== spans.looks.at(-1)) spans.looks[spans.starts.push(col) - 1] = look;
    }
    if (spans) spans.looks[spans.starts.push(limit) - 1] = undefined;
    return limit < length ? TOP_LEVEL : parser.stack.save();
  }

  private stateAt(line: number, deadline = Infinity): State {
    const known = this.states.at(line) ?? (deadline < Infinity ? this.guessedStates.at(line) : undefined);
    const { lastAsked } = this;
    this.lastAsked = line;
    if (known) return known;
    let start = this.states.lastBefore(line);
    // Like Vim, it only goes on from further up than "minlines" when the lines are asked for one after the other.
    if (!start || line - start.line > Math.max(this.syntax.sync.minLines, Number(start.line === lastAsked))) {
      start = findStart(this, line, start);
      this.states.startAt(start.line, start.state, start.line > 1 ? this.syntax.sync.minLines : 0);
    }
    return (
      this.parseDown(this.states, line, line - start.line > GUESS_LINES ? deadline : Infinity, start) ??
      this.guess(line)
    );
  }

  private guess(line: number): State {
    let start = this.guessedStates.lastBefore(line);
    if (!start || line - start.line > GUESS_LINES) {
      start = { line: Math.max(1, line - GUESS_LINES), state: TOP_LEVEL };
      this.guessedStates.startAt(start.line, start.state, 0);
    }
    return this.parseDown(this.guessedStates, line, Infinity, start) ?? TOP_LEVEL;
  }

  /** Undefined when the deadline came first. */
  private parseDown(
    states: LineStates,
    target: number,
    deadline: number,
    start: { line: number; state: State },
  ): State | undefined {
    let { line, state } = start;
    while (line < target) {
      this.buffer.editor.checkInterrupt();
      if (deadline < Infinity && performance.now() > deadline) return undefined;
      this.parser.begin(line, state);
      state = states.extend(line++, state, this.finishLine(0));
      // What was parsed before a change may have turned out to be still right.
      const further = states.lastBefore(target + 1);
      if (further && further.line > line) ({ line, state } = further);
    }
    return state;
  }
}

/** A buffer's slot: one engine for its syntax, and one for each that a window has of its own. */
export class Engines {
  readonly bySyntax = new Map<Syntax, Engine>();
}

const MAX_ENGINES = 8;

/** Undefined when the window has no syntax. */
export function engineOf(window: Window): Engine | undefined {
  const syntax = definedSyntax(window);
  if (!syntax) return undefined;
  const { buffer, editor } = window;
  const { classes } = editor.state.get(Patterns).cacheFor(syntax.wordChars?.set ?? buffer.keywords);
  const { bySyntax } = buffer.state.get(Engines);
  let engine = bySyntax.get(syntax);
  if (engine?.buffer === buffer && engine.isCurrent(classes)) return engine;
  if (bySyntax.size >= MAX_ENGINES) bySyntax.clear();
  bySyntax.set(syntax, (engine = new Engine(syntax, buffer, classes)));
  return engine;
}
