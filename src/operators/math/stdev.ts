import type { Aggregate } from '../../core/aggregate.js';
import type { Maybe, Picking, Skipping } from './numbers.js';
import { spreadAggregate, type VarianceOptions } from './variance.js';

/**
 * The standard deviation: the square root of `variance`, with the same options.
 *
 * @emits On completion, given two things (one for a population).
 * @holds Nothing.
 * @example
 * of(1, 3).pipe(stdev({ population: true })); // → 1
 */
export function stdev<T>(...args: Picking<T, VarianceOptions>): Aggregate<T, number>;
export function stdev(options: Skipping<VarianceOptions>): Aggregate<Maybe<number>, number>;
export function stdev(options?: VarianceOptions): Aggregate<number, number>;
export function stdev(...args: unknown[]): Aggregate<unknown, number> {
  return spreadAggregate('stdev', Math.sqrt, args);
}
