import type { Aggregate } from '../../core/aggregate.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { bestAggregate, GREATEST } from './contest.js';
import type { StatisticOptions } from './numbers.js';

/**
 * The thing with the greatest key: the first of equals, or the first whose key is NaN.
 *
 * @emits On completion, unless there were no things.
 * @holds One thing.
 * @example
 * of({ ms: 20 }, { ms: 90 }).pipe(max((r) => r.ms)); // → { ms: 90 }
 */
export function max<T, Length = unknown>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<T, NonNullable<T>>;
export function max<T>(key: (thing: T) => unknown, options?: StatisticOptions): Aggregate<T, T>;
export function max(...args: unknown[]): Aggregate<unknown, unknown> {
  return bestAggregate('max', GREATEST, args);
}
