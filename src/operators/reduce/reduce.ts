import type { OperatorFunction } from 'rxjs';
import { NOTHING, type Accumulator } from '../../algorithms/statistics/accumulator.js';
import { emitResult } from '../../core/aggregate.js';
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
  const create = (): Accumulator<unknown, unknown> => {
    let result = seed.length > 0 ? seed[0] : NOTHING;
    let index = 0;
    return {
      add: (thing) => {
        result = result === NOTHING ? thing : fn(result, thing, index);
        index++;
      },
      result: () => result,
    };
  };
  return operate(
    (out) => {
      const reduction = create();
      return { next: reduction.add, flush: () => emitResult(out, reduction) };
    },
    { role: { kind: 'reduce', create } },
  );
}
