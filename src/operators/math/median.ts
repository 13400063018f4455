import type { Aggregate } from '../../core/aggregate.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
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
export function median<T>(value: (thing: T) => number, options?: StatisticOptions): Aggregate<T, number>;
export function median<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function median<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function median<Length, _>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
export function median(...args: unknown[]): Aggregate<unknown, number> {
  return quantileAggregate('median', 0.5, args);
}
