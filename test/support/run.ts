import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { from } from 'rxjs';

/** What a synchronous pipeline emits. Its error is thrown, and so is its failure to end. */
export function run(source, ...operators) {
  const { values, ending } = record(from(source).pipe(...operators));
  if (ending === 'complete') return values;
  throw ending ? ending.error : new Error('the pipeline did not end');
}

/** A record that fills as an observable emits and ends. */
export function record(observable) {
  const log = { values: [], ending: undefined };
  const subscription = observable.subscribe({
    next: (value) => log.values.push(value),
    error: (error) => (log.ending = { error }),
    complete: () => (log.ending = 'complete'),
  });
  return Object.defineProperty(log, 'stop', { value: () => subscription.unsubscribe() });
}

/** Checks a property with a fixed seed. `SEED` and `RUNS` in the environment search further, as CI does. */
export function holds(...args) {
  fc.assert(fc.property(...args), { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) });
}

/** `toEqual` for plain data in a hot loop. Each `expect` captures a stack, so it is called only to judge a difference. */
export function expectEqual(actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual).toEqual(expected);
}

/** A seeded stand-in for `Math.random`: Park and Miller's generator. */
export function seeded(seed = 12345) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

export const numbers = (length) => Array.from({ length }, (_, index) => index);
export const even = (n) => n % 2 === 0;
