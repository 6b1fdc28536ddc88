// A parsed pattern. Both back ends work from this tree.
import type { CodeSet } from './code-set.ts';

export type AnchorAtom = 'lineStart' | 'lineEnd' | 'textStart' | 'textEnd' | 'wordStart' | 'wordEnd';

/** `\%23l`, `\%<'m`, `\%#` and their kin. `order` is -1 for "before", 0 for "at" and 1 for "after". */
export type PlaceAtom =
  | { readonly what: 'line' | 'column' | 'vcol'; readonly order: number; readonly value: number | 'cursor' }
  | { readonly what: 'mark'; readonly order: number; readonly name: string }
  | { readonly what: 'cursor' | 'visual' };

export interface Repetition {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

export interface Lookaround {
  readonly kind: 'look';
  readonly body: Node;
  readonly behind: boolean;
  readonly negated: boolean;
  /** How many bytes it may look back. */
  readonly limit: number;
}

export interface SetNode {
  readonly kind: 'set';
  readonly set: CodeSet;
  readonly orLineBreak: boolean;
}

export type Node =
  | { readonly kind: 'char'; readonly code: number }
  /** A char that carries at least these composing chars; any char without a `base`. */
  | { readonly kind: 'composed'; readonly base: number | undefined; readonly marks: readonly number[] }
  | { readonly kind: 'anyComposing' }
  | SetNode
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Node[] }
  | Repetition
  | Lookaround
  | { readonly kind: 'atomic'; readonly body: Node }
  | { readonly kind: 'group'; readonly body: Node; readonly index: number }
  | { readonly kind: 'backReference' | 'externalReference'; readonly index: number }
  | { readonly kind: 'anchor'; readonly anchor: AnchorAtom }
  | { readonly kind: 'place'; readonly place: PlaceAtom }
  | { readonly kind: 'matchStart' | 'matchEnd' };

/** The groups of `\z(` are numbered from here on: `\z1` is the group `EXTERNAL_GROUPS + 1`. */
export const EXTERNAL_GROUPS = 10;

export interface Tree {
  readonly root: Node;
  readonly ignoreCase: boolean;
  /** `\Z` */
  readonly ignoreComposing: boolean;
  /** The highest group number. */
  readonly lastGroup: number;
  /** It holds `~`, so it is only valid until the next substitution. */
  readonly usesReplacement: boolean;
}

export const sequenceOf = (items: Node[]): Node => (items.length === 1 ? items[0] : { kind: 'sequence', items });

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if ('items' in node) return node.items.some((item) => someNode(item, test));
  return 'body' in node && someNode(node.body, test);
}

export const holds = (node: Node, ...kinds: Node['kind'][]): boolean =>
  someNode(node, ({ kind }) => kinds.includes(kind));

export const holdsLineBreak = (node: Node): boolean =>
  someNode(node, (part) => part.kind === 'set' && part.orLineBreak);
