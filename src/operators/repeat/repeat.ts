import type { OperatorFunction } from 'rxjs';
import { checkFunction, limitFrom, type Callback } from '../../core/arguments.js';
import { collecting } from '../../core/stages.js';
import { callSpread } from '../../core/things.js';
import { vastTrait } from '../../views/plugins/vast-limits.js';

const FEW_CALLS = 100_000;

/**
 * A new array of all the things, or `fn(...things)`, `n` times; with no `n`, for as long as they are wanted.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(4, 5).pipe(repeat(2)); // → [4, 5], [4, 5]
 * of(4, 5).pipe(repeat(2, (a, b) => a * b)); // → 20, 20
 */
export function repeat<T>(n?: number): OperatorFunction<T, T[]>;
export function repeat<T, R>(n: number | undefined, fn: (...things: T[]) => R): OperatorFunction<T, R>;
export function repeat(n = Infinity, fn?: Callback): OperatorFunction<unknown, unknown> {
  limitFrom(0)('repeat', 'n', n);
  if (fn !== undefined) checkFunction('repeat', 'fn', fn);
  // A subject may run a vast step more than once, so calls of `fn` count as vast only where there are very many.
  const vast = fn && n <= FEW_CALLS ? undefined : vastTrait((size) => ({ count: n, width: fn ? 0 : size }));
  return collecting(
    function* (things) {
      for (let round = 0; round < n; round++) yield fn ? callSpread('repeat', fn, things, round) : things.slice();
    },
    { vast },
  );
}
