/** A queue whose head comes off in constant time, which an array's does not. */
export class Fifo<Item> {
  private items: (Item | undefined)[] = [];
  private head = 0;

  get length(): number {
    return this.items.length - this.head;
  }

  get first(): Item | undefined {
    return this.items[this.head];
  }

  push(item: Item): void {
    this.items.push(item);
  }

  shift(): Item | undefined {
    if (this.length === 0) return undefined;
    const item = this.first;
    this.items[this.head++] = undefined;
    if (this.head > 32 && this.head > this.length) [this.items, this.head] = [this.items.slice(this.head), 0];
    return item;
  }

  find(matches: (item: Item) => boolean): Item | undefined {
    for (let index = this.head; index < this.items.length; index++) {
      if (matches(this.items[index] as Item)) return this.items[index];
    }
    return undefined;
  }

  /** Oldest first, leaving out the first `skipped`. */
  toArray(skipped = 0): Item[] {
    return this.items.slice(this.head + skipped) as Item[];
  }
}
