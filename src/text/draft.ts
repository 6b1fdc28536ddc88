import type { Bytes } from '../base/bytes.ts';
import { Lines } from './lines.ts';

/** A short run of lines that is being edited, as a plain array. It stands in for `replaces` lines of the piece tree. */
export class Draft {
  readonly lines: Bytes[] = [];
  replaces = 0;

  constructor(public first: number) {}

  /** The number of the line after it. */
  get end(): number {
    return this.first + this.lines.length;
  }

  /** How many lines it has added to the text. */
  get growth(): number {
    return this.lines.length - this.replaces;
  }

  takeLineAbove(text: Bytes): void {
    this.lines.unshift(text);
    this.replaces++;
    this.first--;
  }

  takeLineBelow(text: Bytes): void {
    this.lines.push(text);
    this.replaces++;
  }

  splice(first: number, count: number, inserted: Lines): Lines {
    const { lines } = this;
    const index = first - this.first;
    if (count !== 1 || inserted.lineCount !== 1) return Lines.ofLines(lines.splice(index, count, ...inserted.lines()));
    const removed = Lines.ofLine(lines[index]);
    lines[index] = inserted.pieces[0].text;
    return removed;
  }
}
