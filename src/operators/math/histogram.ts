import { binOf, Histogram } from '../../algorithms/statistics/histogram.js';
import { SlidingByRemoval } from '../../algorithms/statistics/sliding.js';
import { aggregate, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { badArgument } from '../../core/errors.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

/**
 * How many values lie in each bin `[edge, next edge)`, for two or more rising edges. Values outside the edges, and
 * NaN, count nowhere.
 *
 * @emits On completion; all zeros for no things.
 * @holds A count for each bin.
 * @example
 * of(5, 50, 70, 900).pipe(histogram([0, 50, 100, Infinity])); // → [1, 2, 1]
 */
export function histogram<T>(
  edges: readonly number[],
  value: (thing: T) => number,
  options?: StatisticOptions,
): DefiniteAggregate<T, number[]>;
export function histogram<T, Value = unknown>(
  edges: readonly number[],
  ...args: IfCallbackGives<Value, number, Picking<T, StatisticOptions>>
): DefiniteAggregate<T, number[]>;
export function histogram<Length, _>(
  edges: readonly number[],
  ...args: UnlessCallback<Length, [options: Skipping<StatisticOptions>]>
): DefiniteAggregate<Maybe<number>, number[]>;
export function histogram<Length, _>(
  edges: readonly number[],
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): DefiniteAggregate<number, number[]>;
export function histogram(given: readonly number[], ...args: unknown[]): Aggregate<unknown, number[]> {
  const edges = readEdges(given);
  const [read, options] = readNumbers('histogram', args, statisticChecks);
  const create = (): Histogram => new Histogram(edges.length - 1);
  return aggregate<unknown, number[], number>({
    kind: 'histogram',
    options: { ...options, edges },
    read: (into, unread) => read({ add: (value) => into.add(binOf(edges, value)) }, unread),
    create,
    removable: create,
    sliding: () => new SlidingByRemoval(create()),
  });
}

function readEdges(given: unknown): number[] {
  const expected = 'an array of two or more rising numbers';
  const edges = Array.isArray(given) ? Array.from<unknown>(given) : undefined;
  if (!edges?.every((edge) => typeof edge === 'number')) throw badArgument('histogram', 'the edges', expected, given);
  const rise = edges.slice(1).every((edge, index) => edge > edges[index]);
  if (edges.length < 2 || !rise) throw badArgument('histogram', 'the edges', expected, given, RangeError);
  return edges;
}
