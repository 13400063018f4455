import type { Mergeable, Nothing, Sliding } from './accumulator.js';

/**
 * Slides any mergeable accumulator in amortised O(1). The window is an older and a newer half, each with partial
 * results of its own values alone. Nothing is ever subtracted, so a value that has left leaves no trace.
 */
export class TwoStacks<V, R> implements Sliding<V, R> {
  /** For each value of the older half, the partial result from it to the half's end. The oldest is on top. */
  private readonly older: Mergeable<V, R>[] = [];
  private newerValues: V[] = [];
  private newer: Mergeable<V, R>;

  constructor(
    private readonly create: () => Mergeable<V, R>,
    private readonly part: () => Mergeable<V, R> = create,
  ) {
    this.newer = part();
  }

  add(value: V): void {
    this.newerValues.push(value);
    this.newer.add(value);
  }

  dropOldest(): void {
    if (this.older.length === 0) this.turnOver();
    const dropped = this.older.pop();
    if (this.older.length === 0 && this.newerValues.length === 0) this.newer = dropped?.emptied?.() ?? this.newer;
  }

  result(): R | Nothing {
    const { older } = this;
    const whole = this.create();
    if (older.length > 0) whole.merge(older[older.length - 1]);
    whole.merge(this.newer);
    return whole.result();
  }

  private turnOver(): void {
    const { older, newerValues } = this;
    for (let i = newerValues.length - 1; i >= 0; i--) {
      const partial = this.part();
      partial.add(newerValues[i]);
      if (older.length > 0) partial.merge(older[older.length - 1]);
      older.push(partial);
    }
    this.newerValues = [];
    this.newer = this.part();
  }
}
