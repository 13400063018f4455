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

/** Random tests repeat themselves, unless the environment says otherwise, as `npm run test:long` does. */
export const SEED = Number(process.env.SEED ?? 1);
export const RUNS = Number(process.env.RUNS ?? 40);

/** Checks a property on `RUNS` cases. */
export function holds(...args) {
  fc.assert(fc.property(...args), { seed: SEED, numRuns: RUNS });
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
