import type { Bytes } from './bytes.ts';

const MAX_ENTRIES = 500;

/** Remembers what `make` gave for some texts. It forgets them all when they get too many. */
export class Memo<Value> {
  private readonly known = new Map<Bytes, Value>();

  constructor(private readonly make: (text: Bytes) => Value) {}

  get(text: Bytes): Value {
    let value = this.known.get(text);
    if (value !== undefined) return value;
    if (this.known.size >= MAX_ENTRIES) this.known.clear();
    this.known.set(text, (value = this.make(text)));
    return value;
  }
}
