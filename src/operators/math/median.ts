import type { Aggregate } from '../../core/aggregate.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';
import { quantileAggregate } from './quantile.js';

/**
 * The middle value, or the mean of the middle two.
 *
 * @emits On completion, unless there were no things.
 * @holds Every number, but not its thing.
 * @example
 * of(4, 5, 7, 2, 1, 8).pipe(median()); // → 4.5
 */
export function median<T>(...args: Picking<T, StatisticOptions>): Aggregate<T, number>;
export function median(options: Skipping<StatisticOptions>): Aggregate<Maybe<number>, number>;
export function median(options?: StatisticOptions): Aggregate<number, number>;
export function median(...args: unknown[]): Aggregate<unknown, number> {
  return quantileAggregate('median', 0.5, args);
}
