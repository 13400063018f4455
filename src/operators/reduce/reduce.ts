import type { OperatorFunction } from 'rxjs';
import { checkFunction } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';

/**
 * Folds the things with `fn(result, thing, index)`, as RxJS's `reduce`. With no seed, the first thing is the seed.
 *
 * @emits On completion, unless there were no things and no seed.
 * @holds The result so far.
 * @example
 * of(1, 2, 3).pipe(reduce((product, n) => product * n, 10)); // → 60
 */
export function reduce<T, R = T>(fn: (result: R | T, thing: T, index: number) => R): OperatorFunction<T, T | R>;
export function reduce<T, R>(fn: (result: R, thing: T, index: number) => R, seed: R): OperatorFunction<T, R>;
export function reduce<T, R, Seed>(
  fn: (result: R | Seed, thing: T, index: number) => R,
  seed: Seed,
): OperatorFunction<T, R | Seed>;
export function reduce(
  fn: (result: unknown, thing: unknown, index: number) => unknown,
  ...seed: unknown[]
): OperatorFunction<unknown, unknown> {
  checkFunction('reduce', 'fn', fn);
  return operate((out) => {
    let started = seed.length > 0;
    let result = seed[0];
    let index = 0;
    return {
      next: (thing) => {
        result = started ? fn(result, thing, index) : thing;
        started = true;
        index++;
      },
      flush: () => {
        if (started) out.next(result);
      },
    };
  });
}
