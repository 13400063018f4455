import { Quantile } from '../../algorithms/statistics/quantile.js';
import { SlidingQuantile } from '../../algorithms/statistics/sliding-quantile.js';
import { slidingByPouring } from '../../algorithms/statistics/sliding.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { quantilePlugin } from '../../views/plugins/quantile.js';
import { checkShare, readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

/**
 * The exact quantile `p`, from 0 to 1, with linear interpolation as in NumPy's default.
 *
 * @emits On completion, unless there were no things.
 * @holds Every number, but not its thing.
 * @example
 * of(10, 20, 30, 40).pipe(quantile(0.25)); // → 17.5
 */
export function quantile<T>(p: number, value: (thing: T) => number, options?: StatisticOptions): Aggregate<T, number>;
export function quantile<T, Value = unknown>(
  p: number,
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function quantile<Length, _>(
  p: number,
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function quantile<Length, _>(
  p: number,
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
export function quantile(p: number, ...args: unknown[]): Aggregate<unknown, number> {
  checkShare('quantile', 'p', p);
  return quantileAggregate('quantile', p, args);
}

export function quantileAggregate(operator: string, p: number, args: unknown[]): Aggregate<unknown, number> {
  const [read, options] = readNumbers(operator, args, statisticChecks);
  const sliding = (): SlidingQuantile => new SlidingQuantile(p);
  return aggregate<unknown, number, number>({
    kind: operator,
    options: { ...options, p },
    read,
    create: () => new Quantile(p),
    growing: sliding,
    sliding,
    slidingParts: () => slidingByPouring(sliding()),
    plugin: quantilePlugin,
  });
}
