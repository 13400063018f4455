import { Extent } from '../../algorithms/statistics/extent.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { rangePlugin } from '../../views/plugins/best.js';
import { readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

/**
 * The greatest value minus the least.
 *
 * @emits On completion, unless there were no things.
 * @holds Nothing.
 * @example
 * of(3, 5, 11, 7).pipe(range()); // → 8
 */
export function range<T>(value: (thing: T) => number, options?: StatisticOptions): Aggregate<T, number>;
export function range<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function range<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function range<Length, _>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
export function range(...args: unknown[]): Aggregate<unknown, number> {
  const [read, options] = readNumbers('range', args, statisticChecks);
  return aggregate({ kind: 'range', options, read, create: () => new Extent(), plugin: rangePlugin });
}
