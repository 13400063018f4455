import { Queue } from '../queue.js';
import type { Accumulator, Sliding } from './accumulator.js';

/** Makes a result of `[key, count]` pairs, which are fresh and in first-seen order. */
type Conclude<K, R> = (counts: [K, number][]) => R;

/** How often each key came. O(1) per value. */
export class Tally<K, R> implements Accumulator<K, R> {
  private readonly counts = new Map<K, number>();

  constructor(private readonly conclude: Conclude<K, R>) {}

  add(key: K): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  result(): R {
    return this.conclude([...this.counts]);
  }
}

/** How often each key is in a window. It keeps where each stands, because "first seen" changes as values leave. */
export class SlidingTally<K, R> implements Sliding<K, R> {
  private readonly places = new Map<K, Queue<number>>();
  private readonly arrivals = new Queue<K>();
  private added = 0;

  constructor(private readonly conclude: Conclude<K, R>) {}

  add(key: K): void {
    let places = this.places.get(key);
    if (!places) this.places.set(key, (places = new Queue()));
    places.push(this.added++);
    this.arrivals.push(key);
  }

  dropOldest(): void {
    const key = this.arrivals.shift();
    const places = this.places.get(key) as Queue<number>;
    places.shift();
    if (places.length === 0) this.places.delete(key);
  }

  result(): R {
    const firstSeenFirst = [...this.places].sort(([, a], [, b]) => a.oldest() - b.oldest());
    return this.conclude(firstSeenFirst.map(([key, places]) => [key, places.length]));
  }
}
