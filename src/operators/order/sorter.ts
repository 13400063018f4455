import { badArgument } from '../../core/errors.js';
import { compareKeys, isMissing, keyReader } from '../../core/order.js';

export type Compare = (a: unknown, b: unknown) => number;

/** Collects things with their keys, and gives them in stable key order, those with missing keys last. O(n log n). */
export class Sorter<T> {
  private readonly things: T[] = [];
  private readonly keys: unknown[] = [];
  /** Where each thing stood in the stream, kept only for array keys, whose elements may turn out not to compare. */
  private readonly indices: number[] = [];
  private readonly missing: T[] = [];
  private readonly readKey: (key: unknown, index: number) => unknown;

  constructor(
    private readonly operator: string,
    private readonly compare?: Compare,
  ) {
    this.readKey = compare ? (key) => key : keyReader(operator);
  }

  add(thing: T, key: unknown, index: number): void {
    if (isMissing(key)) return void this.missing.push(thing);
    this.keys.push(this.readKey(key, index));
    this.things.push(thing);
    if (Array.isArray(key)) this.indices.push(index);
  }

  sorted(reverse?: boolean): T[] {
    const { operator, things, keys, indices, compare } = this;
    const sign = reverse ? -1 : 1;
    const places = keys.map((_, place) => place);
    if (compare) places.sort((a, b) => sign * checked(operator, compare(keys[a], keys[b])));
    else places.sort((a, b) => sign * compareKeys(operator, keys[a], keys[b], indices[b]));
    return places.map((place) => things[place]).concat(this.missing);
  }
}

/** A comparer that gives a boolean would sort wrongly without a word. */
function checked(operator: string, order: unknown): number {
  if (typeof order === 'number') return order;
  throw badArgument(operator, 'the result of compare', 'a number', order);
}
