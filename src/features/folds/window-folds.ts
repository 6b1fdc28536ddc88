// The folds of one window: kept up to date on demand, and judged open or closed.
import { lineWidth } from '../../layout/columns.ts';
import { gutterWidth } from '../../layout/gutter.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { addedLines, type Change } from '../../text/change.ts';
import type { PieceTable } from '../../text/piece-table.ts';
import type { LineRange } from '../../text/position.ts';
import { expressionResult, levelOfResult, type LevelSource, levelSource, outsideMethod } from './levels.ts';
import { rescan } from './scan.ts';
import { copyOf, Drift, type Fold, foldAt, followChange } from './tree.ts';
import { Mover } from '../../text/anchors.ts';

const EVERYTHING: LineRange = { first: 1, last: Infinity };

export class WindowFolds {
  /** Read it through `current`, unless it may be out of date. */
  tree: Fold[] = [];
  readonly drift = new Drift();
  /** Set while the tree is worked out: the last line whose level is known, for `foldlevel()` in 'foldexpr'. */
  progress: { line: number; level: number } | undefined = undefined;
  /** An option was set that decides the folds, and nothing has needed them since. */
  isUnasked = false;
  /** The running edits are parts of a `:move`. */
  isSwapping = false;
  private changed: LineRange | undefined = EVERYTHING;
  /** The text that the tree was made for; loading a file replaces it without a change. */
  private text: PieceTable | undefined = undefined;
  private version: unknown = undefined;
  /** The results of 'foldexpr' by line, which are slow to get. */
  private results: (Bytes | undefined)[] = [];

  constructor(private readonly window: Window) {}

  get current(): Fold[] {
    const { window } = this;
    if (this.progress || window.options.foldmethod === 'manual') return this.tree;
    const version = outsideMethod(window.editor, window.options.foldmethod)?.version?.(window);
    if (this.text !== window.buffer.text || this.version !== version) this.invalidate();
    this.version = version;
    this.isUnasked = false;
    if (this.changed) this.update(this.changed);
    return this.tree;
  }

  invalidate(): void {
    this.changed = EVERYTHING;
    this.text = this.window.buffer.text;
    this.results = [];
  }

  /** On a change to "manual": the folds that the old method had made by then stay. */
  freeze(oldMethod: Bytes): void {
    const { options, buffer } = this.window;
    if (this.isUnasked && this.changed === EVERYTHING && this.text === buffer.text) return;
    options.foldmethod = oldMethod;
    try {
      this.tree = this.current;
    } finally {
      options.foldmethod = 'manual';
    }
  }

  reset(tree: readonly Fold[] = []): void {
    this.tree = copyOf(tree, this.drift);
    this.invalidate();
  }

  /** The levels of these lines may have changed. */
  doubt({ first, last }: LineRange): void {
    const old = this.changed ?? { first, last };
    this.changed = { first: Math.min(first, old.first), last: Math.max(last, old.last) };
  }

  move(mover: Mover): void {
    const grows = addedLines(mover.change) === 1 && isInserting(this.window.editor.mode);
    if (!this.isSwapping) this.tree = followChange(this.tree, this.drift, mover, grows);
  }

  /** Notes which levels are out of date. */
  follow(change: Change): void {
    const { first } = change;
    const [last, added] = [first + change.inserted.lineCount - 1, addedLines(change)];
    if (this.changed && added > 0) this.changed = { first: this.changed.first, last: this.changed.last + added };
    this.doubt({ first, last });
    if (this.results.length === 0) return;
    if (added < 0) this.results.splice(first, -added);
    else if (added === 1) this.results.splice(first, 0, undefined);
    else if (added > 1) this.results = this.results.slice(0, first).concat(new Array(added), this.results.slice(first));
    this.results.fill(undefined, Math.max(0, first - 1), last + 2);
  }

  /** The outermost closed fold that holds a line, whatever 'foldenable' says. */
  closedAt(line: number): Fold | undefined {
    let byLevel = false;
    for (let level = 0, fold = foldAt(this.current, line); fold; level++, fold = foldAt(fold.children, line)) {
      byLevel ||= fold.state === 'level';
      if ((byLevel ? level >= this.window.options.foldlevel : fold.state === 'closed') && !this.isSmall(fold))
        return fold;
    }
    return undefined;
  }

  /** A fold of no more rows than 'foldminlines' never shows as closed. */
  private isSmall({ first, last }: Fold): boolean {
    const { window } = this;
    const { foldminlines, wrap } = window.options;
    if (last - first >= foldminlines) return false;
    const width = Math.max(1, window.width - gutterWidth(window));
    let rows = 0;
    for (let line = first; line <= last; line++)
      rows += wrap ? Math.max(1, Math.ceil(lineWidth(window, line) / width)) : 1;
    return rows <= foldminlines;
  }

  /** An expression may depend on the lines above, so it is evaluated past a change until it gives what it gave. */
  private expressionSource(changed: { last: number }): LevelSource {
    const { results, window } = this;
    let doubted = changed.last + 2;
    return (line, carried) => {
      const old = results[line];
      const result = old === undefined || line === doubted ? expressionResult(window, line) : old;
      if (line === doubted && result !== old) changed.last = doubted++;
      return levelOfResult((results[line] = result), carried);
    };
  }

  private methodSource(changed: { last: number }): LevelSource {
    const { window } = this;
    const [source, method] = [levelSource(window), outsideMethod(window.editor, window.options.foldmethod)];
    if (!method?.isSettled) return source;
    return (line, carried) => {
      if (line > changed.last && !method.isSettled?.(window, line)) changed.last = line;
      return source(line, carried);
    };
  }

  private update({ first, last }: LineRange): void {
    const { window } = this;
    const range = { first, last };
    const progress = (this.progress = { line: 0, level: 0 });
    try {
      const source = window.options.foldmethod === 'expr' ? this.expressionSource(range) : this.methodSource(range);
      this.tree = rescan(window, this, source, range, (line, level) => Object.assign(progress, { line, level }));
    } finally {
      this.progress = this.changed = undefined;
    }
  }
}

export const foldsOf = (window: Window): WindowFolds => window.state.get(WindowFolds);
