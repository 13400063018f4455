import { ExactMoment } from '../../algorithms/statistics/exact-statistics.js';
import { Mean } from '../../algorithms/statistics/mean.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

/**
 * The mean, with compensated summation.
 *
 * @emits On completion, unless there were no things.
 * @holds Nothing.
 * @example
 * of(2, 4, 9).pipe(average()); // → 5
 * of(1, null, NaN, 3).pipe(average({ skipMissing: true })); // → 2
 */
export function average<T>(value: (thing: T) => number, options?: StatisticOptions): Aggregate<T, number>;
export function average<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function average<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function average<Length, _>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
export function average(...args: unknown[]): Aggregate<unknown, number> {
  const [read, options] = readNumbers('average', args, statisticChecks);
  return aggregate({
    kind: 'average',
    options,
    read,
    create: () => new Mean(),
    exact: () => new ExactMoment('average', 0),
  });
}
