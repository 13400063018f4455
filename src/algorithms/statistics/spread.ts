import { NOTHING, type Mergeable, type Nothing } from './accumulator.js';
import { checkState, field, isBoolean, isCount, isNumber } from './state.js';

/**
 * Variance, by Welford's update and Chan's merge. O(1). Values are measured from the first of them, so an offset that
 * they share costs no digits.
 */
export class Spread implements Mergeable<number, number> {
  private count = 0;
  private origin = 0;
  private mean = 0;
  private squares = 0;
  private finite = true;

  constructor(
    /** The degrees of freedom given up: 1 for a sample, 0 for a population. */
    private readonly correction: number,
    private readonly conclude: (variance: number) => number,
  ) {}

  add(value: number): void {
    this.absorb(1, value, 0, 0, Number.isFinite(value));
  }

  merge(later: Spread): void {
    if (later.count > 0) this.absorb(later.count, later.origin, later.mean, later.squares, later.finite);
  }

  result(): number | Nothing {
    if (this.count <= this.correction) return NOTHING;
    if (!this.finite) return NaN;
    // Finite values leave NaN only by overflowing.
    return Number.isNaN(this.squares) ? Infinity : this.conclude(this.squares / (this.count - this.correction));
  }

  save(): unknown {
    const { count, origin, mean, squares, finite } = this;
    return { count, origin, mean, squares, finite };
  }

  load(state: unknown): void {
    this.count = field(state, 'count', isCount);
    this.origin = field(state, 'origin', isNumber);
    this.mean = field(state, 'mean', isNumber);
    this.squares = field(state, 'squares', isNumber);
    this.finite = field(state, 'finite', isBoolean);
    checkState(!(this.squares < 0), 'squares');
  }

  private absorb(count: number, origin: number, mean: number, squares: number, finite: boolean): void {
    if (this.count === 0) this.origin = origin;
    const gap = origin - this.origin + (mean - this.mean);
    const shift = (gap * count) / (this.count + count);
    this.squares += squares + gap * (shift * this.count);
    this.mean += shift;
    this.count += count;
    this.finite &&= finite;
  }
}
