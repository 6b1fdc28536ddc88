// The states at the starts of lines, for the stretches of a buffer that have been parsed.
import { addedLines, type Change } from '../../text/change.ts';
import { sameState, type State } from './nest.ts';

const MAX_STRETCHES = 8;
/** After a larger change, the states below it are not worth keeping. */
const MAX_SHIFT = 1000;

export interface LineState {
  readonly line: number;
  readonly state: State;
}

class Stretch {
  /** How many states from the first are right. Those after them date from before a change. */
  validCount = 1;
  /** The old states from this index on still follow from one another, so if one is right again, all are. */
  unbrokenFrom = 0;

  /** The first `settling` states may be wrong, as parsing began just there. */
  constructor(
    readonly first: number,
    public states: State[],
    readonly settling: number,
  ) {}

  get last(): number {
    return this.first + this.validCount - 1;
  }

  append(state: State): State {
    const { states } = this;
    const index = this.validCount++;
    if (index >= this.unbrokenFrom && index < states.length && sameState(states[index], state))
      this.validCount = states.length;
    else {
      states[index] = sameState(states[index - 1], state) ? states[index - 1] : state;
      this.unbrokenFrom = Math.max(this.unbrokenFrom, index + 1);
    }
    return states[index];
  }

  follow(change: Change, lineBreaks: number): void {
    const index = change.first - this.first;
    const added = addedLines(change);
    const old = this.validCount < this.states.length ? this.unbrokenFrom : 0;
    this.validCount = Math.min(this.validCount, Math.max(1, index + 1 - lineBreaks));
    if (index >= this.states.length) return;
    if (Math.abs(added) > MAX_SHIFT) this.states.length = this.validCount;
    else if (added > 0) this.states.splice(index + 1, 0, ...Array<State>(added).fill(this.states[index]));
    else this.states.splice(index + 1, -added);
    this.unbrokenFrom = Math.max(old + Math.max(added, 0), index + Math.max(change.inserted.lineCount, 1) + 1);
  }
}

export class LineStates {
  /** The one that was started last comes first. */
  private stretches: Stretch[] = [];

  at(line: number): State | undefined {
    const known = this.lastBefore(line + 1);
    return known?.line === line ? known.state : undefined;
  }

  /** The nearest state above a line that can be trusted. */
  lastBefore(line: number): LineState | undefined {
    let best: LineState | undefined;
    for (const { first, last, states, settling } of this.stretches) {
      const nearest = Math.min(last, line - 1);
      if (nearest >= first + settling && nearest > (best?.line ?? 0))
        best = { line: nearest, state: states[nearest - first] };
    }
    return best;
  }

  /** Whether the last change has left the states from this line on as they were. */
  isUnchangedFrom(line: number): boolean {
    return this.stretches.some(({ first, last, unbrokenFrom }) => line >= first + unbrokenFrom && line <= last);
  }

  startAt(line: number, state: State, settling: number): void {
    if (this.at(line) === state) return;
    this.stretches = [new Stretch(line, [state], settling), ...this.stretches.slice(0, MAX_STRETCHES - 1)];
  }

  /** Notes that `line` leads from `state` to `next`, if a stretch ends with that. Gives the state to go on with. */
  extend(line: number, state: State, next: State): State {
    const stretch = this.stretches.find(({ first, last, states }) => last === line && states[line - first] === state);
    return stretch ? stretch.append(next) : next;
  }

  follow(change: Change, lineBreaks: number): void {
    this.stretches = this.stretches.filter(({ first }) => first === 1 || first <= change.first - lineBreaks);
    for (const stretch of this.stretches) stretch.follow(change, lineBreaks);
  }
}
