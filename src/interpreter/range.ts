// From a range as it is written to its numbers.
import { lastPatternAddress, searchAddress } from '../editing/search.ts';
import { foldEnd } from '../editor/closed-folds.ts';
import { clampCursor } from '../layout/cursor.ts';
import type { Editor } from '../editor/editor.ts';
import { usableMark } from '../editor/marks/marks.ts';
import { Reader } from '../vimscript/reader.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { LineRange } from '../text/position.ts';
import { type Counted, countsLines, RangeKinds, wholeRange } from './range-kinds.ts';
import { type AddressStep, parseAddress, type RangeSyntax } from '../vimscript/statements/range.ts';
import type { RangeKind } from '../vimscript/statements/command-syntax.ts';

export interface Range {
  first: number;
  last: number;
  /** How many addresses were given. */
  addresses: number;
}

function markLine(editor: Editor, name: Bytes): number {
  const place = usableMark(editor, name);
  if (typeof place === 'string') fail(place);
  return place.buffer === editor.buffer ? place.position.line : fail(E.markNotSet);
}

class Resolver {
  /** After `0;` the current line is 0, where the cursor cannot be. */
  private isAtZero = false;

  constructor(
    private readonly editor: Editor,
    private readonly kind: RangeKind,
    private readonly counted = editor.state.get(RangeKinds).byName[kind],
  ) {}

  get current(): number {
    return this.isAtZero ? 0 : this.counted.current(this.editor);
  }

  range(parts: RangeSyntax): Range {
    const range = { first: this.current, last: this.current, addresses: 0 };
    for (const { address, movesCursor } of parts) {
      range.first = range.last;
      if (typeof address === 'string') {
        Object.assign(range, address === '%' ? wholeRange(this.editor, this.counted) : this.selection());
        range.addresses++;
      } else range.last = this.address(address, range.addresses > 0);
      range.addresses++;
      if (movesCursor) this.moveCursor(range.last);
    }
    if (range.addresses === 1) range.first = range.last;
    return range;
  }

  address(steps: readonly AddressStep[], endsRange: boolean): number {
    let number = this.current;
    for (const step of steps) number = this.take(step, number, endsRange);
    return Math.abs(number) < 2 ** 63 ? number : fail(E.lineNumberOutOfRange);
  }

  private take(step: AddressStep, from: number, endsRange: boolean): number {
    const { editor, counted, kind } = this;
    switch (step.kind) {
      case 'current':
        return this.current;
      case 'last':
        return counted.last(editor);
      case 'number':
        return step.value;
      case 'offset':
        if (counted.move) return counted.move(editor, from, step.value);
        return (endsRange && countsLines(kind) ? foldEnd(editor.window, from) : from) + step.value;
    }
    if (!countsLines(kind)) fail(E.invalidRange);
    if (step.kind === 'mark') return markLine(editor, step.name);
    const line = from || this.current;
    return step.kind === 'search'
      ? searchAddress(editor, step.source, line)
      : lastPatternAddress(editor, step.sign, line);
  }

  private selection(): LineRange {
    if (!countsLines(this.kind)) fail(E.invalidRange);
    return { first: markLine(this.editor, '<'), last: markLine(this.editor, '>') };
  }

  private moveCursor(line: number): void {
    const { window } = this.editor;
    this.isAtZero = line <= 0;
    window.cursor = { line: Math.max(line, 1), col: window.cursor.col };
    clampCursor(window);
  }
}

/** The numbers are not checked. */
export const resolveRange = (editor: Editor, parts: RangeSyntax, kind: RangeKind, counted?: Counted): Range =>
  new Resolver(editor, kind, counted).range(parts);

/** The address at the start of a command's argument, as `:move` has; no line when there is none. */
export function readAddress(editor: Editor, text: Bytes): { line: number | undefined; rest: Bytes } {
  const reader = new Reader(text);
  const steps = parseAddress(reader, editor.options.magic);
  return { line: steps.length > 0 ? new Resolver(editor, 'line').address(steps, false) : undefined, rest: reader.rest };
}
