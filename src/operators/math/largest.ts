import type { Aggregate, DefiniteAggregate } from '../../core/aggregate.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { rankingAggregate, type TiesOptions } from './ranking.js';

/**
 * The `n` things with the greatest keys, as an array, greatest first: what `sort(key, { reverse: true })` would begin with.
 * Equals keep their order, and things with a `null`, `undefined` or NaN key come last. With `ties`, it also gives all
 * that equal the last of the `n`.
 *
 * @emits On completion; `[]` for no things.
 * @holds The things that it would give. In `moving` and in a select, where things leave, it holds all.
 * @example
 * of(5, 7, 9, 7).pipe(largest(2)); // → [9, 7]
 * of('fig', 'pear', 'plum').pipe(largest(1, (word) => word.length, { ties: true })); // → ['pear', 'plum']
 */
export function largest<T, Length = unknown>(
  n: number,
  ...args: UnlessCallback<Length, [options?: TiesOptions]>
): DefiniteAggregate<T, T[]>;
export function largest<T>(n: number, key: (thing: T) => unknown, options?: TiesOptions): DefiniteAggregate<T, T[]>;
export function largest(n: number, ...args: unknown[]): Aggregate<unknown, unknown[]> {
  return rankingAggregate('largest', n, args);
}
