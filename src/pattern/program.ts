// Tree → the steps that our own matcher runs.
import type { Bytes } from '../base/bytes.ts';
import { foldCode } from '../base/case.ts';
import { E, fail } from '../base/errors.ts';
import { encodeChar } from '../base/utf8.ts';
import { canBeEmpty, maxLength } from './analysis.ts';
import { NO_CHAR } from './code-set.ts';
import { holds, type Node, type Repetition, type Tree } from './tree.ts';

export const enum Op {
  /** Takes `text`. */
  Text,
  /** Takes one char of the set. */
  Set,
  /** Takes `min` to `max` chars of the set, as many as it can. */
  Run,
  /** Goes on with `next`, and with `other` if that fails. */
  Fork,
  /** Notes the offset in `slot`. */
  Save,
  /** Leaves a loop, for `other`, unless the offset has moved since it was noted in `slot`. */
  Progress,
  /** Runs the steps from `other` on as a pattern of their own, for a look-around or `\@>`. */
  Nested,
  /** Any other atom; `node` says which. */
  Atom,
  Done,
}

/** All steps have the same fields, which keeps the matcher's loop fast. */
export class Instruction {
  other = -1;
  slot = 0;
  min = 0;
  max = 0;
  text: Bytes = '';
  set = NO_CHAR;
  orLineBreak = false;
  setsGroups = false;
  /** Numbers the steps that make a choice. */
  choice = 0;

  constructor(
    readonly op: Op,
    public next: number,
    readonly node: Node,
  ) {}
}

const MAX_STEPS = 500_000;

/** Slots 0 and 1 are for `\zs` and `\ze`, and slots 2n and 2n + 1 for the ends of group n. */
export class PatternProgram {
  readonly steps: Instruction[] = [];
  readonly start: number;
  slotCount: number;
  choiceCount = 0;
  /** Without back references, what fails once at an offset always fails there. */
  readonly canRemember: boolean;
  /** The kind of look-around that is being compiled. */
  private around: 'behind' | 'other' | undefined = undefined;

  constructor(private readonly tree: Tree) {
    this.slotCount = 2 * (tree.lastGroup + 1);
    this.canRemember = !holds(tree.root, 'backReference');
    this.start = this.compile(tree.root, this.add(Op.Done, -1, tree.root));
  }

  private add(op: Op, next: number, node: Node, fields?: Partial<Instruction>): number {
    const step = Object.assign(new Instruction(op, next, node), fields);
    if (op === Op.Fork || op === Op.Run) step.choice = this.choiceCount++;
    if (this.steps.length > MAX_STEPS) fail(E.patternTooLong);
    return this.steps.push(step) - 1;
  }

  /** Adds the steps of `node`, which go on with step `next`, and gives the first of them. */
  private compile(node: Node, next: number): number {
    switch (node.kind) {
      case 'char':
        return this.isPlain(node.code)
          ? this.add(Op.Text, next, node, { text: encodeChar(node.code) })
          : this.add(Op.Atom, next, node, { min: foldCode(node.code) });
      case 'set':
        return this.add(Op.Set, next, node, { set: node.set, orLineBreak: node.orLineBreak });
      case 'sequence':
        return node.items.reduceRight((after, item) => this.compile(item, after), next);
      case 'choice':
        return node.items
          .map((item) => this.compile(item, next))
          .reduceRight((other, first) => this.add(Op.Fork, first, node, { other }));
      case 'repeat':
        return this.repeat(node, next);
      case 'group': {
        const body = this.compile(node.body, this.add(Op.Save, next, node, { slot: 2 * node.index + 1 }));
        return this.add(Op.Save, body, node, { slot: 2 * node.index });
      }
      case 'look':
      case 'atomic':
        return this.add(Op.Nested, next, node, {
          other: this.nested(node),
          max: maxLength(node.body),
          setsGroups: holds(node.body, 'group'),
        });
      case 'matchStart':
        // Vim forgets this inside any look-around, and `\ze` inside all but a look-behind.
        return this.around ? next : this.add(Op.Save, next, node, { slot: 0 });
      case 'matchEnd':
        return this.around === 'other' ? next : this.add(Op.Save, next, node, { slot: 1 });
      default:
        return this.add(Op.Atom, next, node);
    }
  }

  /** Whether comparing bytes is enough. A code from 128 to 255 also matches an invalid byte. */
  private isPlain(code: number): boolean {
    return !this.tree.ignoreCase && !this.tree.ignoreComposing && (code < 128 || code > 255);
  }

  private nested(node: Node & { body: Node }): number {
    const { around } = this;
    this.around = node.kind === 'look' && node.behind ? 'behind' : 'other';
    const first = this.compile(node.body, this.add(Op.Done, -1, node));
    this.around = around;
    return first;
  }

  private repeat(node: Repetition, next: number): number {
    const { body, min, max } = node;
    if (body.kind === 'set' && node.greedy) {
      return this.add(Op.Run, next, node, { set: body.set, orLineBreak: body.orLineBreak, min, max });
    }
    let first = max === Infinity ? this.loop(node, next) : next;
    for (let i = min; i < max && max < Infinity; i++) first = this.fork(node, this.compile(body, first), next);
    for (let i = 0; i < Math.min(min, MAX_STEPS); i++) first = this.compile(body, first);
    return first;
  }

  private fork(node: Repetition, round: number, exit: number): number {
    return node.greedy
      ? this.add(Op.Fork, round, node, { other: exit })
      : this.add(Op.Fork, exit, node, { other: round });
  }

  private loop(node: Repetition, next: number): number {
    const head = this.fork(node, -1, next);
    let round: number;
    if (canBeEmpty(node.body)) {
      const slot = this.slotCount++;
      round = this.add(
        Op.Save,
        this.compile(node.body, this.add(Op.Progress, head, node, { slot, other: next })),
        node,
        { slot },
      );
    } else round = this.compile(node.body, head);
    this.steps[head][node.greedy ? 'next' : 'other'] = round;
    return head;
  }
}
