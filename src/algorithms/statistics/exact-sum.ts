/** Values from here up are summed apart, scaled down, so that no partial sum overflows. */
export const HUGE = 2 ** 960;
export const SCALE = 2 ** 64;

export interface ExactTerms {
  readonly terms: readonly number[];
  readonly hugeTerms: readonly number[];
  readonly notFinite: number;
}

/**
 * The correctly rounded sum of doubles, by Shewchuk's expansions: the exact total is kept as a few doubles that share
 * no bits. O(1) per value, since the range of doubles bounds their number.
 */
export class ExactSum {
  readonly #partials: number[] = [];
  readonly #hugePartials: number[] = [];
  #notFinite = 0;

  add(value: number): void {
    if (Math.abs(value) < HUGE) grow(this.#partials, value);
    else if (Number.isFinite(value)) grow(this.#hugePartials, value / SCALE);
    else this.#notFinite += value;
  }

  merge(other: ExactSum): void {
    for (const partial of other.#partials) grow(this.#partials, partial);
    for (const partial of other.#hugePartials) grow(this.#hugePartials, partial);
    this.#notFinite += other.#notFinite;
  }

  result(): number {
    if (this.#notFinite !== 0) return this.#notFinite;
    const partials = [...this.#partials];
    for (const partial of this.#hugePartials) grow(partials, partial * SCALE);
    const total = round(partials);
    return Number.isFinite(total) ? total : round(this.#hugePartials) * Infinity;
  }

  save(): ExactTerms {
    return { terms: this.#partials, hugeTerms: this.#hugePartials, notFinite: this.#notFinite };
  }

  load({ terms, hugeTerms, notFinite }: ExactTerms): void {
    for (const term of terms) grow(this.#partials, term);
    for (const term of hugeTerms) grow(this.#hugePartials, term);
    this.#notFinite = notFinite;
  }
}

/** Adds a value to partials that rise in magnitude, keeping each rounding error as a partial of its own. */
function grow(partials: number[], value: number): void {
  let kept = 0;
  for (const partial of partials) {
    const sum = value + partial;
    const error = roundingError(value, partial, sum);
    if (error !== 0) partials[kept++] = error;
    value = sum;
  }
  partials[kept++] = value;
  if (kept < partials.length) partials.length = kept;
}

/** Exactly what `sum = a + b` lost. */
export function roundingError(a: number, b: number, sum: number): number {
  return Math.abs(a) < Math.abs(b) ? a - (sum - b) : b - (sum - a);
}

function round(partials: readonly number[]): number {
  let total = 0;
  for (let i = partials.length - 1; i >= 0; i--) {
    const sum = total + partials[i];
    const error = partials[i] - (sum - total);
    total = sum;
    if (error === 0) continue;
    // What looked like a tie is none if the partials still to come lean the same way as the error.
    const beyond = total + 2 * error;
    return Math.sign(partials[i - 1]) === Math.sign(error) && beyond - total === 2 * error ? beyond : total;
  }
  return total;
}
