import { NOTHING, type Nothing, type Removable } from './accumulator.js';
import { ExactMoments } from './exact-moments.js';
import { ExactSum, HUGE } from './exact-sum.js';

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

/** An exact sum of finite numbers. Two doubles hold nearly every real total, and only what they lose costs more. */
class QuickSum {
  private high = 0;
  private low = 0;
  private lost: ExactSum | undefined = undefined;

  add(value: number): void {
    let rest = value;
    if (Math.abs(value) < HUGE) {
      const high = this.high + value;
      const error = errorOfSum(this.high, value, high);
      const low = this.low + error;
      rest = errorOfSum(this.low, error, low);
      this.high = high;
      this.low = low;
    }
    if (rest !== 0) (this.lost ??= new ExactSum()).add(rest);
  }

  result(): number {
    if (!this.lost) return this.high + this.low;
    const total = new ExactSum();
    total.merge(this.lost);
    total.add(this.low);
    total.add(this.high);
    return total.result();
  }
}

/** Exactly what `sum = a + b` lost, by Knuth's method, which has no branch to mispredict. */
function errorOfSum(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** The correctly rounded total of the values that are present. The caller sees to it that bigints come alone. */
export class ExactTotal implements Removable<number | bigint, number | bigint> {
  readonly #finite = new QuickSum();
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
