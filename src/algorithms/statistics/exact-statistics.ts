import { NOTHING, type Nothing, type Removable } from './accumulator.js';
import { ExactMoments } from './exact-moments.js';
import { ExactSum } from './exact-sum.js';

/** NaN and the infinities cannot be taken out of a total again, so they are counted apart from it. */
class NotFinite {
  #up = 0;
  #down = 0;

  weigh(value: number, weight: number): void {
    // NaN counts on both sides, which is how it comes about: ∞ − ∞.
    if (value !== -Infinity) this.#up += weight;
    if (value !== Infinity) this.#down += weight;
  }

  /** Their total: 0 if there are none. */
  total(): number {
    return (this.#up > 0 ? Infinity : 0) - (this.#down > 0 ? Infinity : 0);
  }
}

/** The correctly rounded total of the values that are present. The caller sees to it that bigints come alone. */
export class ExactTotal implements Removable<number | bigint, number | bigint> {
  readonly #finite = new ExactSum();
  readonly #notFinite = new NotFinite();
  #bigTotal = 0n;
  #bigCount = 0;

  constructor(start: number | bigint | undefined) {
    if (start !== undefined) this.add(start);
  }

  add(value: number | bigint): void {
    this.#weigh(value, 1);
  }

  remove(value: number | bigint): void {
    this.#weigh(value, -1);
  }

  result(): number | bigint {
    if (this.#bigCount > 0) return this.#bigTotal;
    const notFinite = this.#notFinite.total();
    return notFinite === 0 ? this.#finite.result() : notFinite;
  }

  #weigh(value: number | bigint, weight: 1 | -1): void {
    if (typeof value === 'bigint') {
      this.#bigTotal += value * BigInt(weight);
      this.#bigCount += weight;
    } else if (Number.isFinite(value)) {
      this.#finite.add(value * weight);
    } else {
      this.#notFinite.weigh(value, weight);
    }
  }
}

/** The mean or the spread of the values that are present, exact but for rounding at the end. */
export class ExactMoment implements Removable<number, number> {
  readonly #finite = new ExactMoments();
  readonly #notFinite = new NotFinite();
  #count = 0;

  constructor(
    private readonly kind: 'average' | 'variance' | 'stdev',
    /** The degrees of freedom given up: 1 for the spread of a sample, else 0. */
    private readonly correction: number,
  ) {}

  add(value: number): void {
    this.#weigh(value, 1);
  }

  remove(value: number): void {
    this.#weigh(value, -1);
  }

  result(): number | Nothing {
    const { kind, correction } = this;
    if (this.#count <= correction) return NOTHING;
    const notFinite = this.#notFinite.total();
    if (kind === 'average') return notFinite === 0 ? this.#finite.mean() : notFinite;
    return notFinite === 0 ? this.#finite[kind](correction) : NaN;
  }

  #weigh(value: number, weight: 1 | -1): void {
    this.#count += weight;
    (Number.isFinite(value) ? this.#finite : this.#notFinite).weigh(value, weight);
  }
}
