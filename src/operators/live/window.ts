import { Queue } from '../../algorithms/queue.js';
import type { Nothing, Sliding } from '../../algorithms/statistics/accumulator.js';
import { slidingOf } from '../../core/accumulators.js';
import type { Definition } from '../../core/definition.js';
import { deadlineOf } from './time.js';

/** An aggregate over the things whose deadline has not come. A deadline is a time or a position, and never falls. */
export class Window<T, R> {
  private readonly accumulator: Sliding<unknown, R>;
  private readonly read: (thing: T) => boolean;
  private readonly deadlines = new Queue<number>();

  constructor(definition: Definition<T, R>) {
    this.accumulator = slidingOf(definition);
    this.read = definition.read(this.accumulator);
  }

  /** When the oldest thing leaves, or `Infinity` if there is none. */
  get deadline(): number {
    return this.deadlines.length > 0 ? this.deadlines.oldest() : Infinity;
  }

  /** Lets go of what is due by `now`, then takes a thing for the next `span`. */
  add(thing: T, now: number, span: number): void {
    this.expire(now);
    if (this.read(thing)) this.deadlines.push(deadlineOf(now, span));
  }

  /** Lets go of what is due by `now`, and says whether anything was. */
  expire(now: number): boolean {
    const { deadlines } = this;
    const before = deadlines.length;
    while (deadlines.length > 0 && deadlines.oldest() <= now) {
      deadlines.shift();
      this.accumulator.dropOldest();
    }
    return deadlines.length < before;
  }

  /** Lets the newest things stay longer. */
  putOff(count: number, span: number): void {
    const { deadlines } = this;
    for (let left = deadlines.length; left > 0; left--) deadlines.push(deadlines.shift() + (left <= count ? span : 0));
  }

  result(): R | Nothing {
    return this.accumulator.result();
  }
}
