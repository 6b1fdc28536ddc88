// What can be told about a pattern without running it.
import { foldCode } from '../base/case.ts';
import { caseForms, type CodeSet, LINE_FEED } from './code-set.ts';
import { type Node, type Repetition, someNode, type Tree } from './tree.ts';

/** A bit for each ASCII code, and one more for all other chars. */
type Firsts = bigint;
export const WIDE_BIT = 1n << 128n;
const EVERYTHING = (WIDE_BIT << 1n) - 1n;

const bitOf = (code: number): Firsts => (code < 128 ? 1n << BigInt(code) : WIDE_BIT);

const BITS = new WeakMap<CodeSet, Firsts>();

function bitsOf(set: CodeSet): Firsts {
  let bits = BITS.get(set);
  if (bits === undefined) {
    bits = BigInt(`0b${set.wide === 'none' ? 0 : 1}${set.ascii.toReversed().join('')}`);
    BITS.set(set, bits);
  }
  return bits;
}

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'char':
    case 'composed':
    case 'set':
      return false;
    case 'sequence':
      return node.items.every(canBeEmpty);
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    case 'group':
    case 'atomic':
      return canBeEmpty(node.body);
    default:
      return true;
  }
}

/** The most chars that a node can take; composing chars do not count. */
export function maxLength(node: Node): number {
  switch (node.kind) {
    case 'char':
    case 'composed':
    case 'set':
      return 1;
    case 'sequence':
      return node.items.reduce((sum, item) => sum + maxLength(item), 0);
    case 'choice':
      return node.items.reduce((most, item) => Math.max(most, maxLength(item)), 0);
    case 'repeat':
      return node.max * maxLength(node.body) || 0;
    case 'group':
    case 'atomic':
      return maxLength(node.body);
    case 'backReference':
    case 'externalReference':
      return Infinity;
    default:
      return 0;
  }
}

/** The chars that can come first when `node` is followed by something that starts with one of `after`. */
export function firsts(node: Node, after: Firsts, ignoreCase: boolean): Firsts {
  switch (node.kind) {
    case 'char':
      return ignoreCase
        ? caseForms(foldCode(node.code)).reduce((bits, code) => bits | bitOf(code), 0n)
        : bitOf(node.code);
    case 'set':
      return bitsOf(node.set) | (node.orLineBreak ? bitOf(LINE_FEED) : 0n);
    case 'sequence': {
      const solid = node.items.findIndex((item) => !canBeEmpty(item));
      const leading = solid < 0 ? node.items : node.items.slice(0, solid + 1);
      return leading.reduceRight((bits, item) => firsts(item, bits, ignoreCase), after);
    }
    case 'choice':
      return node.items.reduce((bits, item) => bits | firsts(item, after, ignoreCase), 0n);
    case 'repeat':
      return firsts(node.body, after, ignoreCase) | (node.min === 0 ? after : 0n);
    case 'group':
    case 'atomic':
      return firsts(node.body, after, ignoreCase);
    case 'composed':
    case 'anyComposing':
    case 'backReference':
    case 'externalReference':
      return EVERYTHING;
    default:
      return after;
  }
}

/** By the number of repeats that can trade chars with what follows them: each makes failing slower by a factor. */
const SAFE_LINE_LENGTHS = [20_000, 2000, 400, 200, 120];
const MAX_OPEN_CHOICES = 16;

/** Finds the choices that the next char does not settle, which are what makes plain backtracking slow. */
export class Hazards {
  /** Repeats with such a choice inside: they can take exponential time. */
  readonly explosive = new Set<Node>();
  /** The longest line on which backtracking is sure to end soon. */
  readonly safeLineLength: number;
  private openRepeats = 0;
  private openChoices = 0;

  constructor(private readonly tree: Tree) {
    this.visit(tree.root, 0n);
    const isBounded = !someNode(tree.root, (node) => node.kind === 'repeat' && node.max > 100);
    if (this.openChoices > MAX_OPEN_CHOICES) this.safeLineLength = MAX_OPEN_CHOICES;
    else this.safeLineLength = isBounded ? Infinity : (SAFE_LINE_LENGTHS[Math.max(this.openRepeats - 1, 0)] ?? 40);
  }

  /** Says whether `node` holds an open choice. */
  private visit(node: Node, after: Firsts): boolean {
    if (node.kind === 'repeat') return this.visitRepeat(node, after);
    if (node.kind === 'group') return this.visit(node.body, after);
    if (node.kind === 'choice') return this.visitChoice(node.items, after);
    if (node.kind === 'sequence') return this.visitSequence(node.items, after);
    if (node.kind === 'look' && node.behind) this.visit(node.body, EVERYTHING);
    else if ('body' in node) this.visit(node.body, 0n);
    return false;
  }

  private visitSequence(items: readonly Node[], after: Firsts): boolean {
    let isOpen = false;
    let next = after;
    for (let i = items.length - 1; i >= 0; i--) {
      if (this.visit(items[i], next)) isOpen = true;
      next = firsts(items[i], next, this.tree.ignoreCase);
    }
    return isOpen;
  }

  private visitChoice(items: readonly Node[], after: Firsts): boolean {
    let isOpen = items.filter(canBeEmpty).length > 1;
    let taken = 0n;
    const before = this.openRepeats;
    let most = before;
    for (const item of items) {
      const bits = firsts(item, after, this.tree.ignoreCase);
      this.openRepeats = before;
      if (this.visit(item, after) || (taken & bits) !== 0n) isOpen = true;
      most = Math.max(most, this.openRepeats);
      taken |= bits;
    }
    this.openRepeats = most;
    if (isOpen) this.openChoices++;
    return isOpen;
  }

  private visitRepeat(node: Repetition, after: Firsts): boolean {
    const again = firsts(node.body, 0n, this.tree.ignoreCase);
    const isOpenInside = this.visit(node.body, node.max > 1 ? again | after : after);
    if (node.max > 1 && (isOpenInside || canBeEmpty(node.body))) this.explosive.add(node);
    const isOpen = node.min < node.max && (again & after) !== 0n;
    if (isOpen && node.max > 2) this.openRepeats++;
    else if (isOpen) this.openChoices++;
    return isOpen || isOpenInside;
  }
}
