/** Something that several parts may supply, such as signs or virtual text. The folder that asks declares the list. */
export class Providers<T> {
  /** From the lowest priority to the highest, and then in the order of adding. A change makes a new array. */
  all: readonly T[] = [];
  private readonly priorities = new Map<T, number>();

  /** Adding a provider again changes nothing. Gives a function that takes it away. */
  add(provider: T, priority = 0): () => void {
    if (!this.priorities.has(provider)) {
      this.priorities.set(provider, priority);
      this.sort();
    }
    return () => {
      this.priorities.delete(provider);
      this.sort();
    };
  }

  /** The answer of the provider with the highest priority that has one. */
  ask<Answer>(question: (provider: T) => Answer | undefined): Answer | undefined {
    const { all } = this;
    for (let i = all.length - 1; i >= 0; i--) {
      const answer = question(all[i]);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  private sort(): void {
    this.all = [...this.priorities].sort(([, a], [, b]) => a - b).map(([provider]) => provider);
  }
}
