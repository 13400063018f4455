import type { Mergeable, Removable } from './accumulator.js';
import { checkState, field, isCount, listOf } from './state.js';

/** The bin of a value that lies in none. */
export const NO_BIN = -1;

/** The bin `[edge, next edge)` that holds a value, by binary search among rising edges. */
export function binOf(edges: readonly number[], value: number): number {
  let low = 0;
  let high = edges.length - 1;
  if (!(value >= edges[low] && value < edges[high])) return NO_BIN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (value < edges[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** How many values fell into each bin. It is given their bins. O(1) per value. */
export class Histogram implements Mergeable<number, number[]>, Removable<number, number[]> {
  private counts: number[];

  constructor(bins: number) {
    this.counts = new Array<number>(bins).fill(0);
  }

  add(bin: number): void {
    if (bin !== NO_BIN) this.counts[bin]++;
  }

  remove(bin: number): void {
    if (bin !== NO_BIN) this.counts[bin]--;
  }

  merge(later: Histogram): void {
    later.counts.forEach((count, bin) => (this.counts[bin] += count));
  }

  result(): number[] {
    return this.counts.slice();
  }

  save(): unknown {
    return { counts: this.result() };
  }

  load(state: unknown): void {
    const counts = field(state, 'counts', listOf(isCount));
    checkState(counts.length === this.counts.length, 'counts');
    this.counts = counts.slice();
  }
}
