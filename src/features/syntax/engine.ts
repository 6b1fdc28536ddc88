// The syntax of a buffer's lines: parsed on demand, and kept until the text or the rules change.
import type { TextBuffer } from '../../editor/buffer.ts';
import { Patterns } from '../../editor/patterns.ts';
import type { Window } from '../../editor/window.ts';
import type { CharClasses } from '../../pattern/code-set.ts';
import type { Change } from '../../text/change.ts';
import { Contexts } from './contexts.ts';
import { SyntaxLine } from './line-text.ts';
import { type State, TOP_LEVEL } from './nest.ts';
import { definedSyntax } from './owner.ts';
import type { Syntax } from './rules.ts';
import { LineScanner } from './scanner.ts';
import type { SyntaxScope } from './scope.ts';
import { LineStates } from './states.ts';
import { findStart } from './sync.ts';

/** A part of a line, which reaches to the next one. The last starts at the end of the line. */
export interface SyntaxSpan {
  readonly start: number;
  /** All that is open there. */
  readonly scope: SyntaxScope | undefined;
  /** The item that gives it its look, and a number that tells that from the others in the line. */
  readonly look: SyntaxScope | undefined;
  readonly serial: number;
}

const MAX_KEPT_LINES = 500;
/** When finding the exact state takes too long for a redraw, parsing starts this many lines above instead. */
const GUESS_LINES = 200;

export class Engine {
  readonly contexts: Contexts;
  readonly text: SyntaxLine;
  readonly scanner: LineScanner;
  /** A redraw took longer than 'redrawtime'. */
  isTooSlow = false;
  private readonly version: object;
  private readonly maxColumn: number;
  private readonly states = new LineStates();
  private readonly guessedStates = new LineStates();
  private readonly spans = new Map<number, { state: State; spans: SyntaxSpan[] }>();
  private knownSyncScanner: LineScanner | undefined = undefined;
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
    this.scanner = new LineScanner(syntax, this.text, this.contexts);
  }

  get syncScanner(): LineScanner {
    return (this.knownSyncScanner ??= new LineScanner(this.syntax, this.text, new Contexts(this.syntax, true)));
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
  spansOf(line: number, deadline = Infinity): readonly SyntaxSpan[] {
    const known = this.spans.get(line);
    const state = this.stateAt(line, deadline);
    if (known?.state === state) return known.spans;
    const spans: SyntaxSpan[] = [];
    const next = this.stateAfter(line, state, 0, spans);
    for (const states of [this.states, this.guessedStates]) states.extend(line, state, next);
    if (this.spans.size >= MAX_KEPT_LINES) this.spans.clear();
    this.spans.set(line, { state, spans });
    return spans;
  }

  /** How many `fold` items are open at the start of a line, or by `:syntax foldlevel minimum` further on in it. */
  foldLevel(line: number): number {
    const { scanner } = this;
    const depth = (): number => scanner.nest.innermost?.scope.folds ?? 0;
    scanner.begin(line, this.stateAt(line), false);
    let level = depth();
    for (let lowest = level; this.syntax.foldLevel === 'minimum' && scanner.col < this.text.text.length;) {
      scanner.open();
      scanner.advance();
      if (depth() > lowest) level = lowest;
      else lowest = depth();
    }
    return level;
  }

  /** Whether the last change means nothing to this line and those below it. */
  isUnchangedFrom(line: number): boolean {
    this.stateAt(line);
    return this.states.isUnchangedFrom(line);
  }

  /** Scans a line from `col` on, and gives the state for the next. A line that is too long ends all items. */
  stateAfter(line: number, state: State, col = 0, spans?: SyntaxSpan[]): State {
    const { scanner } = this;
    const { nest } = scanner;
    scanner.begin(line, state, spans !== undefined, col);
    const { length } = this.text.text;
    const limit = Math.min(length, this.maxColumn || length);
    for (; scanner.col < (limit || 1); scanner.advance()) {
      scanner.open();
      const shown = spans && scanner.shown;
      spans?.push({ start: scanner.col, scope: nest.innermost?.scope, look: shown?.scope, serial: shown?.serial ?? 0 });
    }
    const next = limit < length ? TOP_LEVEL : nest.state;
    if (!spans || length === 0) return next;
    scanner.openAtLineEnd();
    spans.push({ start: limit, scope: limit < length ? undefined : nest.innermost?.scope, look: undefined, serial: 0 });
    return next;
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
      state = states.extend(line, state, this.stateAfter(line, state));
      line++;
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
