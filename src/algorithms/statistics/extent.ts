import { NOTHING, type Mergeable, type Nothing } from './accumulator.js';

/** Greatest minus least. O(1). */
export class Extent implements Mergeable<number, number> {
  private least = Infinity;
  private greatest = -Infinity;

  add(value: number): void {
    this.least = Math.min(this.least, value);
    this.greatest = Math.max(this.greatest, value);
  }

  merge(later: Extent): void {
    this.least = Math.min(this.least, later.least);
    this.greatest = Math.max(this.greatest, later.greatest);
  }

  result(): number | Nothing {
    return this.least > this.greatest ? NOTHING : this.greatest - this.least;
  }
}
