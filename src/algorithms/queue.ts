/** A power of two, as every capacity is. */
const SMALLEST = 8;

/**
 * A queue in a ring that grows and shrinks with its contents. Amortised O(1), where `Array.prototype.shift` is linear
 * on long arrays. Only `push` may be called when it is empty.
 */
export class Queue<T> {
  private ring = new Array<T | undefined>(SMALLEST);
  private head = 0;
  length = 0;

  push(item: T): void {
    if (this.length === this.ring.length) this.resize(this.length * 2);
    this.ring[this.slot(this.length++)] = item;
  }

  oldest(): T {
    return this.ring[this.head] as T;
  }

  newest(): T {
    return this.ring[this.slot(this.length - 1)] as T;
  }

  /** Takes the oldest item. */
  shift(): T {
    const { head } = this;
    this.head = this.slot(1);
    return this.take(head);
  }

  /** Takes the newest item. */
  pop(): T {
    return this.take(this.slot(this.length - 1));
  }

  /** The items, oldest first, in an array of that length. */
  toArray(length = this.length): T[] {
    const items = new Array<T>(length);
    for (let i = 0; i < this.length; i++) items[i] = this.ring[this.slot(i)] as T;
    return items;
  }

  private slot(offset: number): number {
    return (this.head + offset) & (this.ring.length - 1);
  }

  private take(slot: number): T {
    const { ring } = this;
    const item = ring[slot] as T;
    ring[slot] = undefined;
    if (--this.length * 4 < ring.length && ring.length > SMALLEST) this.resize(ring.length / 2);
    return item;
  }

  private resize(capacity: number): void {
    this.ring = this.toArray(capacity);
    this.head = 0;
  }
}
