import * as rx from 'rxjs';

export const MILLION = 1_000_000;

/** Seeded numbers from 0 up to `limit`, whole by default. */
export function numbers(length, limit = 1000, round = Math.floor) {
  let seed = 12345;
  return Array.from({ length }, () => round(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit));
}

export const fractions = (length) => numbers(length, 1000, rx.identity);

/** The last value of a synchronous pipeline. */
export function last(source, ...operators) {
  let result;
  let failure;
  rx.from(source)
    .pipe(...operators)
    .subscribe({ next: (value) => (result = value), error: (error) => (failure = error) });
  if (failure) throw failure;
  return result;
}

/** A number that depends on every value of a pipeline and on their order, so that two sides can be compared. */
export function digest(source, operator, numberOf = rx.identity) {
  let total = 0;
  let index = 0;
  rx.from(source)
    .pipe(operator)
    .subscribe((value) => (total += numberOf(value) * ((index++ & 7) + 1)));
  return total;
}
