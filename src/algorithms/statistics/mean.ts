import { NOTHING, type Mergeable, type Nothing } from './accumulator.js';
import { HUGE, roundingError, SCALE } from './exact-sum.js';

/** The mean, by Neumaier's compensated summation. O(1). */
export class Mean implements Mergeable<number, number> {
  private count = 0;
  private sum = 0;
  private lost = 0;
  /** Values that could overflow the sum, scaled down. NaN and the infinities land here too. */
  private huge = 0;

  add(value: number): void {
    this.count++;
    if (Math.abs(value) < HUGE) this.addToSum(value);
    else this.huge += value / SCALE;
  }

  merge(later: Mean): void {
    this.count += later.count;
    this.addToSum(later.sum);
    this.lost += later.lost;
    this.huge += later.huge;
  }

  result(): number | Nothing {
    const { count } = this;
    return count === 0 ? NOTHING : (this.sum + this.lost) / count + (this.huge / count) * SCALE;
  }

  private addToSum(value: number): void {
    const sum = this.sum + value;
    this.lost += roundingError(this.sum, value, sum);
    this.sum = sum;
  }
}
