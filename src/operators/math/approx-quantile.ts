import type { Removable } from '../../algorithms/statistics/accumulator.js';
import { LogScale } from '../../algorithms/statistics/log-scale.js';
import { QuantileSketch } from '../../algorithms/statistics/quantile-sketch.js';
import { SlidingByRemoval } from '../../algorithms/statistics/sliding.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import { numberThat } from '../../core/arguments.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { checkShare, readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

export interface ApproxQuantileOptions extends StatisticOptions {
  /** The greatest relative error, from 1e-9 to below 1. By default 0.01. */
  readonly accuracy?: number;
}

/**
 * The quantile `p`, from 0 to 1, within `accuracy` of `quantile(p)` wherever the two values around it share a sign.
 *
 * It gives the middle of a bucket, so even equal values come back slightly changed. The result does not depend on the
 * order in which things come or partials merge.
 *
 * @emits On completion, unless there were no things.
 * @holds A count for each bucket in use: by default at most 64 for each doubling of the values.
 * @example
 * of(10, 20, 30, 40, 50).pipe(approxQuantile(0.75), map(Math.round)); // → 40
 */
export function approxQuantile<T>(
  p: number,
  value: (thing: T) => number,
  options?: ApproxQuantileOptions,
): Aggregate<T, number>;
// These three are those of `quantile`, so that a function which may be either can be called.
export function approxQuantile<T, Value = unknown>(
  p: number,
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): Aggregate<T, number>;
export function approxQuantile<Length, _>(
  p: number,
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): Aggregate<Maybe<number>, number>;
export function approxQuantile<Length, _>(
  p: number,
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<number, number>;
// These take its own options too.
export function approxQuantile<T, Value = unknown>(
  p: number,
  ...args: IfCallbackGives<Value, number, Picking<T, ApproxQuantileOptions>>
): Aggregate<T, number>;
export function approxQuantile<Length, _>(
  p: number,
  ...args: UnlessCallback<Length, [options: Skipping<ApproxQuantileOptions>]>
): Aggregate<Maybe<number>, number>;
export function approxQuantile<Length, _>(
  p: number,
  ...args: UnlessCallback<Length, [options?: ApproxQuantileOptions]>
): Aggregate<number, number>;
export function approxQuantile(p: number, ...args: unknown[]): Aggregate<unknown, number> {
  checkShare('approxQuantile', 'p', p);
  const [read, { accuracy = 0.01, skipMissing }] = readNumbers<ApproxQuantileOptions>('approxQuantile', args, {
    accuracy: numberThat('a number from 1e-9 to below 1', (value) => value >= 1e-9 && value < 1),
    ...statisticChecks,
  });
  const scale = new LogScale(accuracy);
  const create = (): QuantileSketch => new QuantileSketch(p, scale);
  return aggregate<unknown, number, number>({
    kind: 'approxQuantile',
    options: { p, accuracy, skipMissing },
    read,
    create,
    removable: create,
    sliding: () => new SlidingByRemoval(create()),
    slidingParts: () => new SlidingByRemoval(byParts(create())),
  });
}

function byParts(whole: QuantileSketch): Removable<QuantileSketch, number> {
  return { add: (part) => whole.merge(part), remove: (part) => whole.subtract(part), result: () => whole.result() };
}
