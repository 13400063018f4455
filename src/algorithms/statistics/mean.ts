import { NOTHING, type Mergeable, type Nothing } from './accumulator.js';
import { HUGE, roundingError, SCALE } from './exact-sum.js';
import { checkState, field, isCount, isFiniteNumber, isNumber } from './state.js';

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
    const { count, sum } = this;
    if (count === 0) return NOTHING;
    // Dividing what the first quotient leaves over avoids rounding twice: the mean of equal values is that value.
    const quotient = sum / count;
    const leftOver = remainder(sum, quotient, count) + this.lost;
    return quotient + leftOver / count + (this.huge / count) * SCALE;
  }

  save(): unknown {
    return { count: this.count, sum: this.sum, lost: this.lost, huge: this.huge };
  }

  load(state: unknown): void {
    this.count = field(state, 'count', isCount);
    this.sum = field(state, 'sum', isFiniteNumber);
    this.lost = field(state, 'lost', isFiniteNumber);
    this.huge = field(state, 'huge', isNumber);
    checkState(this.count > 0 || (this.sum === 0 && this.lost === 0 && this.huge === 0), 'count');
  }

  private addToSum(value: number): void {
    const sum = this.sum + value;
    this.lost += roundingError(this.sum, value, sum);
    this.sum = sum;
  }
}

/** `total - a * b` without rounding the product, by Dekker's method: halves of 26 bits multiply exactly. */
function remainder(total: number, a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  return total - aHigh * bHigh - aHigh * (b - bHigh) - (a - aHigh) * bHigh - (a - aHigh) * (b - bHigh);
}

function highHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}
