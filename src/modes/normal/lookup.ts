// Finding the row for the keys that were typed.
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import type { Bytes } from '../../base/bytes.ts';
import { parseKeys, splitKeys } from '../../base/keys.ts';
import { keyQueue } from '../key-queue.ts';
import { type Binding, NormalKeys } from './table.ts';

/** Normal, Visual or Operator-pending mode. */
export type KeyMode = 'n' | 'x' | 'o';

const applies = (editor: Editor, { row }: Binding): boolean =>
  (row.extra === undefined || isExtraOn(editor, row.extra)) && (row.when?.(editor) ?? true);

/** What some keys lead to: rows, the newest first, or more keys. */
export class KeyNode {
  readonly bindings: Binding[] = [];
  readonly next = new Map<Bytes, KeyNode>();
  /** The newest row, if it always counts and takes no argument: the usual case, which needs no closer look. */
  private usual: Binding | undefined = undefined;

  binding(editor: Editor): Binding | undefined {
    for (const binding of this.bindings) {
      if (applies(editor, binding) && !this.givesWay(editor, binding)) return binding;
    }
    return undefined;
  }

  /** Undefined unless the keys so far are a command to which no more belong. */
  wholeCommand(editor: Editor): Binding | undefined {
    if (this.usual) return this.usual;
    const binding = this.next.size === 0 ? this.binding(editor) : undefined;
    return binding?.row.argument ? undefined : binding;
  }

  /** Like a plugin's mapping, an extra leaves a key its own meaning in `:normal!` and `:noremap`. */
  private givesWay(editor: Editor, binding: Binding): boolean {
    return binding.row.extra !== undefined && binding !== this.bindings.at(-1) && keyQueue(editor).wasUnmappable;
  }

  /** Whether more keys can lead to a row that counts now. */
  isPrefix(editor: Editor): boolean {
    if (this.next.size === 0) return false;
    for (const node of this.next.values()) if (node.binding(editor) ?? node.isPrefix(editor)) return true;
    return false;
  }

  add(keys: readonly Bytes[], binding: Binding): void {
    const { when, extra, argument } = binding.row;
    this.usual = keys.length + this.next.size === 0 && !when && !extra && !argument ? binding : undefined;
    if (keys.length === 0) return void this.bindings.unshift(binding);
    const child = this.next.get(keys[0]) ?? new KeyNode();
    this.next.set(keys[0], child);
    child.add(keys.slice(1), binding);
  }
}

class KeyTrees {
  readonly roots = { n: new KeyNode(), x: new KeyNode(), o: new KeyNode() };
  /** How many rows they hold. They are built when the first key comes, which keeps start-up quick. */
  size = 0;
  readonly rows: readonly Binding[];

  constructor(editor: Editor) {
    this.rows = editor.state.get(NormalKeys).bindings;
  }

  add(binding: Binding): void {
    const modes = binding.row.modes ?? (binding.kind === 'motion' ? 'nxo' : 'nx');
    for (const notation of binding.row.keys.split(' ')) {
      const keys = splitKeys(parseKeys(notation));
      for (const mode of ['n', 'x', 'o'] as const) if (modes.includes(mode)) this.roots[mode].add(keys, binding);
    }
  }
}

export function keyTree(editor: Editor, mode: KeyMode): KeyNode {
  const trees = editor.state.get(KeyTrees);
  while (trees.size < trees.rows.length) trees.add(trees.rows[trees.size++]);
  const { roots } = trees;
  return mode === 'n' ? roots.n : mode === 'o' ? roots.o : roots.x;
}

export function findBinding(editor: Editor, mode: KeyMode, keys: Bytes): Binding | undefined {
  let node: KeyNode | undefined = keyTree(editor, mode);
  for (const key of splitKeys(keys)) node = node?.next.get(key);
  return node?.binding(editor);
}
