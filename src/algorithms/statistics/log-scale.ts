/** Every positive double is above 2 to the first of these, and below 2 to the second. */
const LEAST_EXPONENT = -1075;
const GREATEST_EXPONENT = 1024;

/**
 * Buckets whose bounds are those of OpenTelemetry's exponential histograms: each doubling is cut into a power of two
 * of them, the fewest that meet the accuracy. Their ids rise with their values. A negative value has the negated id of
 * its magnitude, and zero and the infinities are their own ids.
 */
export class LogScale {
  private readonly perDoubling: number;
  /** From a bucket's upper bound to the point that is relatively as near to both bounds, as a power of two. */
  private readonly toMiddle: number;

  constructor(accuracy: number) {
    let perDoubling = 1;
    while (errorOf(2 ** (1 / perDoubling)) > accuracy) perDoubling *= 2;
    this.perDoubling = perDoubling;
    this.toMiddle = Math.log2(2 / (2 ** (1 / perDoubling) + 1));
  }

  bucketOf(value: number): number {
    if (value === 0) return 0;
    // Unlike a quotient of `Math.log`s, this is exact for powers of two.
    const id = Math.ceil(Math.log2(Math.abs(value)) * this.perDoubling) - LEAST_EXPONENT * this.perDoubling;
    return value < 0 ? -id : id;
  }

  /** The value that stands for all of a bucket's. */
  middleOf(id: number): number {
    return Math.sign(id) * 2 ** (Math.abs(id) / this.perDoubling + LEAST_EXPONENT + this.toMiddle);
  }

  isBucket(id: unknown): boolean {
    if (id === Infinity || id === -Infinity) return true;
    return Number.isInteger(id) && Math.abs(id as number) <= (GREATEST_EXPONENT - LEAST_EXPONENT) * this.perDoubling;
  }
}

/** The greatest relative error in a bucket whose bounds have this ratio. */
function errorOf(ratio: number): number {
  return (ratio - 1) / (ratio + 1);
}
