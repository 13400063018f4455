import { NOTHING, type Mergeable, type Nothing } from './accumulator.js';
import { checkState, field, isNumber } from './state.js';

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

  save(): unknown {
    return { least: this.least, greatest: this.greatest };
  }

  load(state: unknown): void {
    this.least = field(state, 'least', isNumber);
    this.greatest = field(state, 'greatest', isNumber);
    checkState(!(this.least > this.greatest) || (this.least === Infinity && this.greatest === -Infinity), 'least');
  }
}
