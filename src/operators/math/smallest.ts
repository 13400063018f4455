import type { Aggregate, DefiniteAggregate } from '../../core/aggregate.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { rankingAggregate, type TiesOptions } from './ranking.js';

/**
 * The `n` things with the least keys, as an array, least first: what `sort(key)` would begin with.
 * Equals keep their order, and things with a `null`, `undefined` or NaN key come last. With `ties`, it also gives all
 * that equal the last of the `n`.
 *
 * @emits On completion; `[]` for no things.
 * @holds The things that it would give. In `moving` and in a select, where things leave, it holds all.
 * @example
 * of(5, null, 9, 7).pipe(smallest(2)); // → [5, 7]
 * of('fig', 'pear', 'yam').pipe(smallest(1, (word) => word.length, { ties: true })); // → ['fig', 'yam']
 */
export function smallest<T, Length = unknown>(
  n: number,
  ...args: UnlessCallback<Length, [options?: TiesOptions]>
): DefiniteAggregate<T, T[]>;
export function smallest<T>(n: number, key: (thing: T) => unknown, options?: TiesOptions): DefiniteAggregate<T, T[]>;
export function smallest(n: number, ...args: unknown[]): Aggregate<unknown, unknown[]> {
  return rankingAggregate('smallest', n, args);
}
