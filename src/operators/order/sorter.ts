import type { KeyOrder } from '../../core/key-order.js';
import { isMissing } from '../../core/order.js';

/** Collects things with their keys, and gives them in stable key order, those with missing keys last. O(n log n). */
export class Sorter<T> {
  private readonly things: T[] = [];
  private readonly keys: unknown[] = [];
  /** Where each thing stood in the stream, kept only for array keys, whose elements may turn out not to compare. */
  private readonly indices: number[] = [];
  private readonly missing: T[] = [];
  private readonly readKey: (key: unknown, index: number) => unknown;

  constructor(private readonly order: KeyOrder) {
    this.readKey = order.reader();
  }

  add(thing: T, key: unknown, index: number): void {
    if (isMissing(key)) {
      this.missing.push(thing);
      return;
    }
    this.keys.push(this.readKey(key, index));
    this.things.push(thing);
    if (Array.isArray(key)) this.indices.push(index);
  }

  sorted(): T[] {
    const { things, keys, indices } = this;
    const { compare } = this.order;
    const places = keys.map((_, place) => place).sort((a, b) => compare(keys[a], keys[b], indices[b]));
    return places.map((place) => things[place]).concat(this.missing);
  }
}
