/**
 * State that one part of the program keeps on an editor, a buffer, a window or a tab page, without that class
 * having to know it: `buffer.state.get(Folds)`. The class is the key, and is constructed on first use.
 */
export class Slots<Owner> {
  private readonly filled = new Map<unknown, unknown>();

  constructor(private readonly owner: Owner) {}

  get<T>(Kind: new (owner: Owner) => T): T {
    let value = this.peek(Kind);
    if (value === undefined) this.filled.set(Kind, (value = new Kind(this.owner)));
    return value;
  }

  /** Undefined when nothing has used the slot yet. */
  peek<T>(Kind: new (owner: Owner) => T): T | undefined {
    return this.filled.get(Kind) as T | undefined;
  }

  drop(Kind: new (owner: Owner) => unknown): void {
    this.filled.delete(Kind);
  }
}
