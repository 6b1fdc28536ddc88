/** Up to this length, JS itself is quick at the front of an array. */
const SHORT = 1000;

/** An array that is quick at both ends, for scripts that use a long List as a queue. */
export class Deque<Item> {
  /** How many places at the start hold no item. */
  private slack = 0;

  constructor(private places: Item[] = []) {}

  /** As a plain array, which may be changed. Right after work at the front of a long one, this takes a copy's time. */
  get items(): Item[] {
    if (this.slack > 0) this.dropSlack();
    return this.places;
  }

  set items(items: Item[]) {
    this.places = items;
    this.slack = 0;
  }

  get length(): number {
    return this.places.length - this.slack;
  }

  /** A negative index counts from the end. */
  at(index: number): Item | undefined {
    const place = index + (index < 0 ? this.places.length : this.slack);
    return place >= this.slack && place < this.places.length ? this.places[place] : undefined;
  }

  /** There must be an item at `index`. */
  replace(index: number, item: Item): void {
    this.places[this.slack + index] = item;
  }

  push(item: Item): void {
    this.places.push(item);
  }

  /** Inserts before `index`, which is from 0 to the length. */
  insert(index: number, item: Item): void {
    if (index > 0 || this.length <= SHORT) return void this.places.splice(this.slack + index, 0, item);
    if (this.slack === 0) {
      const room = this.places.slice(0, this.length >> 2);
      this.places = room.concat(this.places);
      this.slack = room.length;
    }
    this.places[--this.slack] = item;
  }

  /** There must be an item at `index`. */
  remove(index: number): Item {
    if (index > 0 || this.length <= SHORT) return this.places.splice(this.slack + index, 1)[0];
    const item = this.places[this.slack++];
    if (this.slack > this.length) this.dropSlack();
    return item;
  }

  private dropSlack(): void {
    this.places.splice(0, this.slack);
    this.slack = 0;
  }
}
