/** A number as `digits × 2^exponent`. */
export interface Scaled<Digits> {
  readonly digits: Digits;
  readonly exponent: number;
}

/**
 * The count, Σx and Σx² of finite numbers, with no rounding at all: each is a whole multiple of the least unit seen so
 * far, and is kept as a bigint. So a value that is taken back leaves no trace, and nothing overflows.
 */
export class ExactMoments {
  #count = 0n;
  #sum = 0n;
  #squares = 0n;
  /** The sum counts units of 2 to this power, and the squares count the square of that. */
  #unit = 0;

  /** Adds a value or, with a weight of −1, takes it back. */
  weigh(value: number, weight: 1 | -1): void {
    const { digits, exponent } = decompose(value);
    if (exponent < this.#unit) this.#refine(exponent);
    const units = digits << BigInt(exponent - this.#unit);
    const signed = weight > 0 ? units : -units;
    this.#count += weight > 0 ? 1n : -1n;
    this.#sum += signed;
    this.#squares += signed * units;
  }

  mean(): number {
    return compose(divide(this.#sum, this.#count, this.#unit));
  }

  /** `correction` is the degrees of freedom given up: 1 for a sample, 0 for a population. */
  variance(correction: number): number {
    return compose(this.#variance(correction));
  }

  /** The root is taken before the scale is put back, so it is right even where the variance would overflow. */
  stdev(correction: number): number {
    const { digits, exponent } = this.#variance(correction);
    return compose({ digits: Math.sqrt(digits), exponent: exponent / 2 });
  }

  #variance(correction: number): Scaled<number> {
    const count = this.#count;
    return divide(count * this.#squares - this.#sum * this.#sum, count * (count - BigInt(correction)), 2 * this.#unit);
  }

  #refine(unit: number): void {
    const shift = BigInt(this.#unit - unit);
    this.#sum <<= shift;
    this.#squares <<= 2n * shift;
    this.#unit = unit;
  }
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function decompose(value: number): Scaled<bigint> {
  if (Number.isInteger(value)) return { digits: BigInt(value), exponent: 0 };
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  const exponent = Math.max(biased, 1) - 1075;
  return { digits: BigInt(compose({ digits: value, exponent: -exponent })), exponent };
}

/** In two halves, since the whole power of two may be out of range where the result is not. */
function compose({ digits, exponent }: Scaled<number>): number {
  const half = exponent >> 1;
  return digits * 2 ** half * 2 ** (exponent - half);
}

/** `dividend / divisor × 2^exponent`, correctly rounded. An even exponent stays even. */
function divide(dividend: bigint, divisor: bigint, exponent: number): Scaled<number> {
  if (dividend === 0n) return { digits: 0, exponent: 0 };
  const magnitude = dividend < 0n ? -dividend : dividend;
  const shift = 64 + 4 * (divisor.toString(16).length - magnitude.toString(16).length);
  const top = magnitude << BigInt(Math.max(shift, 0));
  const bottom = divisor << BigInt(Math.max(-shift, 0));
  const quotient = top / bottom;
  // The quotient has more bits than a number keeps. Setting the last tells the rounding that something was cut off.
  const digits = Number(quotient * bottom === top ? quotient : quotient | 1n);
  return { digits: dividend < 0n ? -digits : digits, exponent: exponent - shift };
}
