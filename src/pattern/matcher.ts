// Our own matcher. It backtracks, polls for CTRL-C, and once a search gets long it remembers where it has failed,
// so that it tries no step twice at one offset.
import { E, fail } from '../base/errors.ts';
import { NO_MATCH, type Input } from './atoms.ts';
import type { MatchContext } from './place.ts';
import { Op, type PatternProgram, type Instruction } from './program.ts';
import type { Lookaround } from './tree.ts';

const WORK_BETWEEN_POLLS = 20_000;
const MAX_TRAIL = 60_000_000;
/** Marks a trail entry that restores a slot. */
const RESTORE = -1;

/** Which choices were already tried at which offsets. */
class Tried {
  private readonly pages = new Map<number, Uint8Array>();
  private pageNumber = -1;
  private page: Uint8Array = new Uint8Array(0);

  constructor(private readonly choiceCount: number) {}

  /** Notes the try, and says whether it is the first. */
  add({ choice }: Instruction, at: number): boolean {
    if (at >> 10 !== this.pageNumber) {
      this.pageNumber = at >> 10;
      this.page = this.pages.get(this.pageNumber) ?? new Uint8Array(128 * this.choiceCount);
      this.pages.set(this.pageNumber, this.page);
    }
    const index = choice * 128 + ((at & 1023) >> 3);
    const before = this.page[index];
    return (this.page[index] |= 1 << (at & 7)) !== before;
  }
}

/** One search, which may try many starts. */
export class Matcher {
  readonly slots: number[] = [];
  /** Triples of a step to go back to, its offset, and for a run the lowest offset that it may give back to. */
  private readonly trail: number[] = [];
  private top = 0;
  private tried: Tried | undefined = undefined;
  private work = 0;

  constructor(
    private readonly program: PatternProgram,
    private readonly input: Input,
    private readonly around: MatchContext,
  ) {
    for (let i = 0; i < program.slotCount; i++) this.slots.push(-1);
  }

  /** Gives the end of the match that starts at `at`, or `FAILED`. */
  matchAt(at: number): number {
    return this.run(this.program.start, at, undefined, true);
  }

  /** On failure all slots are as before; on success the trail still holds what is needed to restore them. */
  private run(first: number, start: number, goal: number | undefined, isWhole: boolean): number {
    const { input, slots, trail } = this;
    const { steps } = this.program;
    const floor = this.top;
    for (let index = first, at = start; ;) {
      const step = steps[index];
      if (step.op !== Op.Done) at = this.take(step, index, at);
      else if (isWhole ? input.canEndAt(at) : goal === undefined || at === goal) return at;
      else at = NO_MATCH;
      index = step.op === Op.Progress && slots[step.slot] === at ? step.other : step.next;
      while (at === NO_MATCH) {
        if (this.top === floor) return NO_MATCH;
        const top = (this.top -= 3);
        if (trail[top] === RESTORE) {
          slots[trail[top + 1]] = trail[top + 2];
          continue;
        }
        this.spend(1);
        const origin = steps[trail[top]];
        at = trail[top + 1];
        index = origin.op === Op.Fork ? origin.other : origin.next;
        if (origin.op === Op.Run) at = this.giveBack(trail[top], at, trail[top + 2]);
      }
    }
  }

  private take(step: Instruction, index: number, at: number): number {
    switch (step.op) {
      case Op.Text:
        return this.input.text.startsWith(step.text, at) ? at + step.text.length : NO_MATCH;
      case Op.Set:
        return this.input.takeSet(step, at);
      case Op.Run:
        return this.takeRun(step, index, at);
      case Op.Fork:
        if (this.tried && !this.tried.add(step, at)) return NO_MATCH;
        this.push(index, at, 0);
        return at;
      case Op.Save:
        this.push(RESTORE, step.slot, this.slots[step.slot]);
        this.slots[step.slot] = at;
        return at;
      case Op.Progress:
        return at;
      case Op.Nested:
        return this.takeNested(step, at);
      default:
        return this.input.takeAtom(step, at, this.slots);
    }
  }

  private push(index: number, first: number, second: number): void {
    const { trail, top } = this;
    if (top > MAX_TRAIL) fail(E.patternTooHungry);
    trail[top] = index;
    trail[top + 1] = first;
    trail[top + 2] = second;
    this.top = top + 3;
  }

  private spend(work: number): void {
    if ((this.work += work) < WORK_BETWEEN_POLLS) return;
    this.work = 0;
    this.around.poll();
    if (this.program.canRemember) this.tried ??= new Tried(this.program.choiceCount);
  }

  private takeRun(step: Instruction, index: number, start: number): number {
    const { input } = this;
    let at = start;
    let count = 0;
    for (; count < step.min; count++) if ((at = input.takeSet(step, at)) === NO_MATCH) return NO_MATCH;
    const lowest = at;
    const tried = step.max === Infinity ? this.tried : undefined;
    if (this.tried && !this.tried.add(step, at)) return NO_MATCH;
    for (; count < step.max; count++) {
      const next = input.takeSet(step, at);
      if (next === NO_MATCH || (tried && !tried.add(step, next))) break;
      at = next;
    }
    this.spend(count);
    if (at > lowest) this.push(index, at, lowest);
    return at;
  }

  private giveBack(index: number, from: number, lowest: number): number {
    const at = Math.max(this.input.stepBack(from), lowest);
    if (at > lowest) this.push(index, at, lowest);
    return at;
  }

  private takeNested(step: Instruction, at: number): number {
    const { node } = step;
    const floor = this.top;
    const outer = this.tried;
    this.tried = undefined;
    const end =
      node.kind === 'look' && node.behind ? this.runBehind(step, node, at) : this.run(step.other, at, undefined, false);
    this.tried = outer ?? (this.tried && new Tried(this.program.choiceCount));
    this.dropChoices(floor);
    if (node.kind !== 'look') return end;
    return (end === NO_MATCH) === node.negated ? at : NO_MATCH;
  }

  /** Any start will do, so the nearest is tried first. Only groups can tell, and Vim gives them the farthest. */
  private runBehind(step: Instruction, { limit }: Lookaround, goal: number): number {
    const starts = this.input.startsBehind(goal, step.max, limit);
    for (const start of step.setsGroups ? [...starts].reverse() : starts) {
      if (this.run(step.other, start, goal, false) !== NO_MATCH) return goal;
      this.spend(1);
    }
    return NO_MATCH;
  }

  /** Nothing goes back into a nested match, but its slots must still be restored when what follows fails. */
  private dropChoices(floor: number): void {
    const { trail, top } = this;
    this.top = floor;
    for (let i = floor; i < top; i += 3) if (trail[i] === RESTORE) this.push(RESTORE, trail[i + 1], trail[i + 2]);
  }
}
