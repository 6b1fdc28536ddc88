/** A class whose instance a slot holds. It is numbered on first use, as an index is much quicker than a Map. */
interface Kind<Owner, T> {
  new (owner: Owner): T;
  slotNumber?: number;
}

/** The numbers say nothing about any editor, so all editors share them. */
const kinds: unknown[] = [];

/**
 * State that one part of the program keeps on an editor, a buffer, a window or a tab page, without that class
 * having to know it: `buffer.state.get(Folds)`. The class is the key, and is constructed on first use,
 * so its constructor only makes data.
 */
export class Slots<Owner> {
  private readonly filled: unknown[] = [undefined];
  private started: Map<unknown, unknown> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  get<T>(kind: Kind<Owner, T>): T {
    return this.peek(kind) ?? this.put(kind, new kind(this.owner));
  }

  /** Fills the slot unless it is filled, for one whose being there is what counts. */
  mark(kind: Kind<Owner, unknown>): void {
    this.get(kind);
  }

  /** Undefined when nothing has used the slot yet. */
  peek<T>(kind: Kind<Owner, T>): T | undefined {
    return this.filled[kind.slotNumber ?? 0] as T | undefined;
  }

  /** Runs a `start…` function the first time only, and gives what it gave then: for a part that starts late. */
  once<T>(start: (owner: Owner) => T): T {
    const started = (this.started ??= new Map());
    if (!started.has(start)) started.set(start, start(this.owner));
    return started.get(start) as T;
  }

  drop(kind: Kind<Owner, unknown>): void {
    this.put(kind, undefined);
  }

  private put<T>(kind: Kind<Owner, unknown>, value: T): T {
    const number = (kind.slotNumber ??= kinds.push(kind));
    while (this.filled.length <= number) this.filled.push(undefined);
    return (this.filled[number] = value);
  }
}
