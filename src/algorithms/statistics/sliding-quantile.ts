import { Queue } from '../queue.js';
import { NOTHING, type Growing, type Nothing, type Sliding } from './accumulator.js';
import { Heap, type HeapEntry } from './heap.js';
import { interpolate, type Quantile } from './quantile.js';

/** One quantile of a window, by two heaps that meet at it. O(log n) per value, and a dropped value is removed at once. */
export class SlidingQuantile implements Sliding<number, number>, Growing<number, number> {
  /** The values up to the quantile, negated so that the greatest is on top. */
  private readonly lower = new Heap();
  private readonly upper = new Heap();
  /** NaN has no place in a heap, so its entries are here alone. */
  private readonly arrivals = new Queue<HeapEntry>();

  constructor(private readonly p: number) {}

  add(value: number): void {
    const { lower, upper } = this;
    const isLower = lower.size > 0 ? value <= -lower.top.key : upper.size === 0 || value <= upper.top.key;
    const entry: HeapEntry = { key: isLower ? -value : value, heap: undefined, place: 0 };
    this.arrivals.push(entry);
    if (!Number.isNaN(value)) (isLower ? lower : upper).insert(entry);
  }

  merge(later: Quantile): void {
    later.pourInto(this);
  }

  dropOldest(): void {
    const entry = this.arrivals.shift();
    entry.heap?.remove(entry);
  }

  result(): number | Nothing {
    const { lower, upper } = this;
    const count = this.arrivals.length;
    if (count === 0) return NOTHING;
    if (count > lower.size + upper.size) return NaN;
    const position = this.p * (count - 1);
    const rank = Math.floor(position);
    while (lower.size > rank + 1) lower.moveTopTo(upper);
    while (lower.size < rank + 1) upper.moveTopTo(lower);
    const below = -lower.top.key;
    return position === rank ? below : interpolate(below, upper.top.key, position - rank);
  }
}
