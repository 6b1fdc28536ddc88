/** Lets a later layer follow what an earlier one does. Unlike an autocommand, a user can neither see nor block it. */
export class Signal<A = void, B = void> {
  private listeners: readonly ((a: A, b: B) => void)[] = [];

  get hasListeners(): boolean {
    return this.listeners.length > 0;
  }

  /** Gives a function that stops the listening. */
  listen(listener: (a: A, b: B) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  emit(a: A, b: B): void {
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) listeners[i](a, b);
  }
}
