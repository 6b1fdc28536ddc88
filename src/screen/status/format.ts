// The language of 'statusline', 'tabline', 'rulerformat' and 'titlestring'.
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { toCells } from '../grid.ts';
import { STATUS_ITEMS, type StatusItem } from './items.ts';

export interface StatusCell {
  readonly char: Bytes;
  /** Undefined for the line's own highlight; "User1" for `%1*`. */
  readonly group: Bytes | undefined;
  /** The tab page that a click selects, or when negative closes; 0 for none. */
  readonly tab: number;
}

interface Widths {
  /** Negative to pad on the right. */
  readonly min: number;
  readonly max: number;
  readonly zeros: boolean;
}

interface Group extends Widths {
  readonly start: number;
  readonly highlight: Bytes | undefined;
  readonly itemsBefore: number;
  readonly filledBefore: number;
}

const MAX_PADDING = 50;
const MAX_REEVALUATIONS = 100;
/** Literal text, or `%` with its widths and then a highlight, an expression of either kind, or one char. */
const TOKEN = /([^%]+)|%(0?)(-?)0?(\d*)(?:\.(\d*))?(?:#([^#]*)#?|\{%([^]*?)%\}|\{([^}]*)\}|([^]?))/g;

/** Throws Vim's error for a value that these options do not take. */
export function checkStatusFormat(format: Bytes): void {
  if (format.startsWith('%!')) return;
  let depth = 0;
  for (const { 8: expression, 9: letter } of format.matchAll(TOKEN)) {
    if (letter === '{' || expression?.startsWith('%')) fail(E.unclosedExpressionSequence);
    if (letter === '(' || letter === ')') depth += letter === '(' ? 1 : -1;
    else if (letter !== undefined && !STATUS_ITEMS[letter] && !/^[%<=*TX]$/.test(letter))
      fail(E.illegalCharacter(letter));
    if (depth < 0) break;
  }
  if (depth !== 0) fail(E.unbalancedGroups);
}

export class StatusFormatter {
  private cells: StatusCell[] = [];
  private readonly groups: Group[] = [];
  private readonly separators: { at: number; cell: StatusCell }[] = [];
  private highlight: Bytes | undefined = undefined;
  private tab = 0;
  private cutPoint: number | undefined = undefined;
  private firstItem: number | undefined = undefined;
  private itemCount = 0;
  /** The items that were not empty. */
  private filledCount = 0;
  private last: 'start' | 'text' | 'flag' | 'item' = 'start';

  constructor(
    private readonly window: Window,
    private readonly fill: Bytes,
    private readonly evaluate: (expression: Bytes) => Bytes,
  ) {}

  /** Cuts or spreads the result to `width`, unless that is 0. */
  format(format: Bytes, width: number): StatusCell[] {
    this.read(format, 0);
    if (width > 0 && this.cells.length > width) this.cut(width);
    else if (this.cells.length < width) this.spread(width - this.cells.length);
    return this.cells;
  }

  private read(format: Bytes, depth: number): void {
    for (const token of format.matchAll(TOKEN)) {
      const [, text, zero, minus, min, max, group, nested, expression, letter] = token as (Bytes | undefined)[];
      if (text !== undefined || letter === '%') {
        this.add(text ?? '%');
        this.last = 'text';
        continue;
      }
      const padding = Math.min(Number(min), MAX_PADDING) * (minus ? -1 : 1);
      const widths = { min: padding, max: max ? Number(max) || MAX_PADDING : Infinity, zeros: zero === '0' };
      this.firstItem ??= this.cells.length;
      if (letter !== ')') this.itemCount++;
      if (group !== undefined) this.highlight = group;
      else if (letter !== undefined) this.readLetter(letter, Number(min), widths);
      else if (nested !== undefined) this.readNested(this.evaluate(nested), widths, depth);
      else this.addResult(this.evaluate(expression ?? ''), widths);
    }
  }

  /** What `%{%…%}` gives is a format itself. */
  private readNested(result: Bytes, widths: Widths, depth: number): void {
    if (depth < MAX_REEVALUATIONS && result.includes('%')) this.read(result, depth + 1);
    else this.addResult(result, widths);
  }

  private addResult(result: Bytes, widths: Widths): void {
    if (/^\d+$/.test(result)) this.addItem(Number(result), undefined, widths);
    else this.addItem(result, 'flag', widths);
  }

  private readLetter(letter: Bytes, number: number, widths: Widths): void {
    const { length } = this.cells;
    const item = STATUS_ITEMS[letter];
    if (item) this.addItem(item.value(this.window), item.kind, widths);
    else if (letter === '*') this.highlight = number > 0 ? `User${number > 9 ? 1 : number}` : undefined;
    else if (letter === 'T') this.tab = number;
    else if (letter === 'X') this.tab = -number;
    else if (letter === ')') this.closeGroup();
    else if (letter === '(') {
      const { highlight, itemCount: itemsBefore, filledCount: filledBefore } = this;
      this.groups.push({ ...widths, start: length, highlight, itemsBefore, filledBefore });
    } else if (this.groups.length > 0) this.itemCount--;
    else if (letter === '<') this.cutPoint ??= length;
    else if (letter === '=')
      this.separators.push({ at: length, cell: { char: this.fill, group: this.highlight, tab: this.tab } });
  }

  private addItem(value: Bytes | number, kind: StatusItem['kind'], widths: Widths): void {
    if (value === '') return;
    const start = this.cells.length;
    if (typeof value === 'number') this.add(formatNumber(value, kind === 'hex' ? 16 : 10, widths));
    else {
      const drops =
        value[0] === ',' ? this.last === 'start' || this.last === 'text' : value[0] === ' ' && this.followsFlag;
      const text = kind === 'flag' && drops && value.length > 1 ? value.slice(1) : value;
      this.add(kind === 'name' ? text : text.replace(this.fill === '-' ? / (?!\d)/g : / /g, () => this.fill));
      this.fit(start, widths);
    }
    this.filledCount++;
    this.last = kind === 'flag' ? 'flag' : 'item';
  }

  private get followsFlag(): boolean {
    return this.last === 'flag' || this.last === 'start';
  }

  /** A group whose items are all empty vanishes with its text, unless it has a width or changes the highlight. */
  private closeGroup(): void {
    const group = this.groups.pop();
    if (!group) return;
    const isEmpty = this.itemCount > group.itemsBefore && this.filledCount === group.filledBefore;
    if (isEmpty && group.min === 0 && group.highlight === this.highlight) this.cells.length = group.start;
    else this.fit(group.start, group, group.highlight);
  }

  /** Pads the cells from `start` on, or cuts off their beginning. */
  private fit(start: number, { min, max }: Widths, highlightBefore = this.highlight): void {
    if (this.cells.length - start > max) this.dropCells(start, this.cells.length - start - max + 1);
    const missing = Math.abs(min) - (this.cells.length - start);
    if (missing <= 0) return;
    const cell = { char: this.fill, group: min < 0 ? this.highlight : highlightBefore, tab: this.tab };
    this.cells.splice(min < 0 ? this.cells.length : start, 0, ...new Array<StatusCell>(missing).fill(cell));
  }

  /** Puts `<` in place of `count` cells, or one more where that would split a wide char. */
  private dropCells(start: number, count: number): void {
    const end = start + count + (this.cells[start + count]?.char === '' ? 1 : 0);
    this.cells.splice(start, end - start, { ...(this.cells[end] ?? this.cells[start]), char: '<' });
  }

  private cut(width: number): void {
    const start = this.cutPoint ?? this.firstItem ?? 0;
    if (start < width) return this.dropCells(start, this.cells.length - width + 1);
    const end = this.cells[width - 1].char === '' ? width - 2 : width - 1;
    this.cells = [...this.cells.slice(0, end), { ...this.cells[end], char: '>' }];
  }

  private spread(room: number): void {
    const share = Math.floor(room / this.separators.length);
    for (const [index, { at, cell }] of [...this.separators.entries()].reverse()) {
      const count = index === this.separators.length - 1 ? room - share * index : share;
      this.cells.splice(at, 0, ...new Array<StatusCell>(count).fill(cell));
    }
  }

  private add(text: Bytes): void {
    const { highlight: group, tab } = this;
    for (const char of toCells(text, this.window.editor.widthRules)) this.cells.push({ char, group, tab });
  }
}

/** One that is too wide loses its last digits: "14>3" stands for 14 and three more. */
function formatNumber(value: number, base: number, { min, max, zeros }: Widths): Bytes {
  const digits = value.toString(base).toUpperCase();
  const dropped = digits.length - max + 2;
  if (digits.length > max) return `${digits.slice(0, Math.max(digits.length - dropped, 0)) || 0}>${dropped}`;
  return min < 0 ? digits.padEnd(-min) : digits.padStart(min, zeros ? '0' : ' ');
}
