// A B-tree of pieces, with line and byte counts in its nodes. Line indexes count from 0 here.
import { Piece } from './piece.ts';

const MAX_CHILDREN = 24;

type Child = Branch | Piece;

/** A piece, and how many lines and bytes lie before it. */
interface Located {
  readonly piece: Piece;
  readonly linesBefore: number;
  readonly bytesBefore: number;
}

export class Branch {
  lineCount = 0;
  byteCount = 0;

  /** A branch of height 0 holds pieces. */
  constructor(
    readonly height: number,
    public children: Child[],
  ) {
    for (const child of children) {
      this.lineCount += child.lineCount;
      this.byteCount += child.byteCount;
    }
  }
}

/** Finds the piece that holds line index `target`, or byte `target` when `byBytes`. */
export function locate(root: Branch, target: number, byBytes = false): Located {
  let linesBefore = 0;
  let bytesBefore = 0;
  let node: Child = root;
  while (node instanceof Branch) {
    const children: Child[] = node.children;
    for (let i = 0; ; i++) {
      node = children[i];
      const end = byBytes ? bytesBefore + node.byteCount : linesBefore + node.lineCount;
      if (end > target || i === children.length - 1) break;
      linesBefore += node.lineCount;
      bytesBefore += node.byteCount;
    }
  }
  return { piece: node, linesBefore, bytesBefore };
}

/** Appends the pieces of lines `from` up to `to` to `found`. */
export function collect(node: Child, from: number, to: number, found: Piece[]): void {
  if (node instanceof Piece) {
    found.push(node.slice(Math.max(from, 0), Math.min(to, node.lineCount)));
    return;
  }
  let start = 0;
  for (const child of node.children) {
    if (start >= to) break;
    if (start + child.lineCount > from) collect(child, from - start, to - start, found);
    start += child.lineCount;
  }
}

/** Replaces lines `from` up to `to` with `pieces`, appends what was there to `removed`, and returns the new root. */
export function splice(root: Branch, from: number, to: number, pieces: readonly Piece[], removed: Piece[]): Branch {
  spliceInto(root, from, to, pieces, removed);
  let top = root;
  while (top.children.length > MAX_CHILDREN) top = new Branch(top.height + 1, divide(top));
  while (top.height > 0 && top.children.length <= 1) top = (top.children[0] as Branch | undefined) ?? new Branch(0, []);
  return top;
}

/** Leaves `node` with any number of children; its parent then divides or drops it. */
function spliceInto(node: Branch, from: number, to: number, pieces: readonly Piece[], removed: Piece[]): void {
  const { children } = node;
  let index = 0;
  let start = 0;
  while (index < children.length - 1 && start + children[index].lineCount <= from) start += children[index++].lineCount;
  const firstIndex = index;
  const kept: Child[] = [];
  let toInsert = pieces;
  if (children.length === 0) for (const piece of pieces) kept.push(piece);
  for (; index < children.length && (index === firstIndex || start < to); index++) {
    const child = children[index];
    const { lineCount } = child;
    node.lineCount -= lineCount;
    node.byteCount -= child.byteCount;
    spliceChild(child, Math.max(from - start, 0), Math.min(to - start, lineCount), toInsert, removed, kept);
    toInsert = [];
    start += lineCount;
  }
  for (const child of kept) {
    node.lineCount += child.lineCount;
    node.byteCount += child.byteCount;
  }
  if (kept.length === 1 && index === firstIndex + 1) children[firstIndex] = kept[0];
  else if (kept.length <= MAX_CHILDREN) children.splice(firstIndex, index - firstIndex, ...kept);
  else node.children = children.slice(0, firstIndex).concat(kept, children.slice(index));
}

function spliceChild(
  child: Child,
  from: number,
  to: number,
  pieces: readonly Piece[],
  removed: Piece[],
  kept: Child[],
): void {
  if (child instanceof Branch) {
    spliceInto(child, from, to, pieces, removed);
    if (child.children.length > MAX_CHILDREN) for (const part of divide(child)) kept.push(part);
    else if (child.children.length > 0) kept.push(child);
    return;
  }
  if (from > 0) kept.push(child.slice(0, from));
  if (to > from) removed.push(child.slice(from, to));
  for (const piece of pieces) kept.push(piece);
  if (to < child.lineCount) kept.push(child.slice(to, child.lineCount));
}

/** Shares the children of an overfull branch evenly among new ones. */
function divide({ height, children }: Branch): Branch[] {
  const size = Math.ceil(children.length / Math.ceil(children.length / MAX_CHILDREN));
  const parts: Branch[] = [];
  for (let at = 0; at < children.length; at += size) parts.push(new Branch(height, children.slice(at, at + size)));
  return parts;
}
