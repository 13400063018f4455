import { Queue } from '../queue.js';
import type { Accumulator, Mergeable, Nothing, Removable, Sliding } from './accumulator.js';

/** Slides an accumulator that can take values back. */
export class SlidingByRemoval<V, R> implements Sliding<V, R> {
  private readonly arrivals = new Queue<V>();

  constructor(private readonly accumulator: Removable<V, R>) {}

  add(value: V): void {
    this.arrivals.push(value);
    this.accumulator.add(value);
  }

  dropOldest(): void {
    this.accumulator.remove(this.arrivals.shift());
  }

  result(): R | Nothing {
    return this.accumulator.result();
  }
}

/** A window that takes its values in batches, and drops a batch at a time. */
export class SlidingBatches<Batch, R> implements Sliding<Batch, R> {
  private readonly sizes = new Queue<number>();

  constructor(
    private readonly window: Sliding<never, R>,
    /** Adds a batch's values to the window, and says how many they were. */
    private readonly pour: (batch: Batch) => number,
  ) {}

  add(batch: Batch): void {
    this.sizes.push(this.pour(batch));
  }

  dropOldest(): void {
    for (let left = this.sizes.shift(); left > 0; left--) this.window.dropOldest();
  }

  result(): R | Nothing {
    return this.window.result();
  }
}

/** A part that can add its values to a window, and says how many they were. */
interface Pouring<V> {
  pourInto(window: Pick<Sliding<V, unknown>, 'add'>): number;
}

/** A window of parts, from a window of their values. */
export function slidingByPouring<V, R>(window: Sliding<V, R>): Sliding<Mergeable<V, unknown> & Pouring<V>, R> {
  return new SlidingBatches(window, (part: Pouring<V>) => part.pourInto(window));
}

/** A window that holds its values, and works each result out afresh. O(n) per result. */
export class Replaying<V, R> implements Sliding<V, R> {
  private readonly arrivals = new Queue<V>();

  constructor(private readonly create: () => Accumulator<V, R>) {}

  add(value: V): void {
    this.arrivals.push(value);
  }

  dropOldest(): void {
    this.arrivals.shift();
  }

  result(): R | Nothing {
    const accumulator = this.create();
    for (const value of this.arrivals.toArray()) accumulator.add(value);
    return accumulator.result();
  }
}
