import { ExactMoment } from '../../algorithms/statistics/exact-statistics.js';
import { identity } from 'rxjs';
import { Spread } from '../../algorithms/statistics/spread.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import { checkBoolean } from '../../core/arguments.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

export interface VarianceOptions extends StatisticOptions {
  /** Divide by n, for a whole population, rather than by n − 1, for a sample. */
  readonly population?: boolean;
}

/**
 * The variance of a sample, or with `population` of a whole population. A large offset costs no accuracy.
 *
 * @emits On completion, given two things (one for a population).
 * @holds Nothing.
 * @example
 * of(2, 4, 6).pipe(variance()); // → 4
 */
export function variance<T>(value: (thing: T) => number, options?: VarianceOptions): Aggregate<T, number>;
// These three are those of `average`, so that a function which may be either can be called.
export function variance<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function variance<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function variance<Length, _>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
// These take its own options too.
export function variance<T, Value = unknown>(
  ...args: IfCallbackGives<Value, number, Picking<T, VarianceOptions>>
): Aggregate<T, number>;
export function variance<Length, _>(
  ...args: UnlessCallback<Length, [options: Skipping<VarianceOptions>]>
): Aggregate<Maybe<number>, number>;
export function variance<Length, _>(
  ...args: UnlessCallback<Length, [options?: VarianceOptions]>
): Aggregate<number, number>;
export function variance(...args: unknown[]): Aggregate<unknown, number> {
  return spreadAggregate('variance', identity, args);
}

export function spreadAggregate(
  operator: 'variance' | 'stdev',
  conclude: (variance: number) => number,
  args: unknown[],
): Aggregate<unknown, number> {
  const checks = { ...statisticChecks, population: checkBoolean };
  const [read, options] = readNumbers<VarianceOptions>(operator, args, checks);
  const correction = options.population ? 0 : 1;
  return aggregate({
    kind: operator,
    options,
    read,
    create: () => new Spread(correction, conclude),
    exact: () => new ExactMoment(operator, correction),
  });
}
