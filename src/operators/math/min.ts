import type { Aggregate } from '../../core/aggregate.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { bestAggregate, LEAST } from './contest.js';
import type { StatisticOptions } from './numbers.js';

/**
 * The thing with the least key: the first of equals, or the first whose key is NaN.
 *
 * @emits On completion, unless there were no things.
 * @holds One thing.
 * @example
 * of('pear', 'fig', 'yam').pipe(min((word) => word.length)); // → 'fig'
 */
export function min<T, Length = unknown>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<T, NonNullable<T>>;
export function min<T>(key: (thing: T) => unknown, options?: StatisticOptions): Aggregate<T, T>;
export function min(...args: unknown[]): Aggregate<unknown, unknown> {
  return bestAggregate('min', LEAST, args);
}
