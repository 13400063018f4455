import type { Growing, Mergeable, Nothing, Sliding } from './accumulator.js';

/** An accumulator whose values are parts of another. It saves and loads as that other does. */
export class Merging<V, R> implements Mergeable<Mergeable<V, unknown>, R> {
  constructor(private readonly whole: Mergeable<V, R>) {}

  get settled(): boolean | undefined {
    return this.whole.settled;
  }

  add(part: Mergeable<V, unknown>): void {
    this.whole.merge(part);
  }

  merge(later: Merging<V, R>): void {
    this.whole.merge(later.whole);
  }

  result(): R | Nothing {
    return this.whole.result();
  }

  emptied(): Merging<V, R> | undefined {
    const whole = this.whole.emptied?.();
    return whole && new Merging(whole);
  }

  save(): unknown {
    return this.whole.save();
  }

  load(state: unknown): void {
    this.whole.load(state);
  }

  /** The same over an accumulator that cannot be a part itself. */
  static growing<V, R>(whole: Growing<V, R>): Growing<Mergeable<V, unknown>, R> {
    return {
      add: (part) => whole.merge(part),
      merge: (later: Merging<V, R>) => whole.merge(later.whole),
      result: () => whole.result(),
    };
  }

  /** A window of these, from a window of the parts that they hold. */
  static sliding<V, R>(window: Sliding<Mergeable<V, unknown>, R>): Sliding<Merging<V, unknown>, R> {
    return {
      add: (part) => window.add(part.whole),
      dropOldest: () => window.dropOldest(),
      result: () => window.result(),
    };
  }
}
