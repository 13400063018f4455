import type { Aggregate } from '../../core/aggregate.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';
import { spreadAggregate, type VarianceOptions } from './variance.js';

/**
 * The standard deviation: the square root of `variance`, with the same options.
 *
 * @emits On completion, given two things (one for a population).
 * @holds Nothing.
 * @example
 * of(1, 3).pipe(stdev({ population: true })); // → 1
 */
export function stdev<T>(value: (thing: T) => number, options?: VarianceOptions): Aggregate<T, number>;
// These three are those of `average`, so that a function which may be either can be called.
export function stdev<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function stdev<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function stdev<Length, _>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
// These take its own options too.
export function stdev<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, VarianceOptions>>
): Aggregate<T, number>;
export function stdev<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<VarianceOptions>]>
): Aggregate<Maybe<number>, number>;
export function stdev<Length, _>(
  ...args: UnlessCallback<Length, [options?: VarianceOptions]>
): Aggregate<number, number>;
export function stdev(...args: unknown[]): Aggregate<unknown, number> {
  return spreadAggregate('stdev', Math.sqrt, args);
}
