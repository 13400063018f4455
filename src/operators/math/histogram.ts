import { binOf, Histogram } from '../../algorithms/statistics/histogram.js';
import { SlidingByRemoval } from '../../algorithms/statistics/sliding.js';
import { aggregate, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkBoolean } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import type { IfCallbackGives, UnlessCallback } from '../../core/overloads.js';
import { readNumbers, statisticChecks } from './numbers.js';
import type { Maybe, Picking, Skipping, StatisticOptions } from './numbers.js';

interface HistogramOptions extends StatisticOptions {
  /** A value on the last edge counts in the last bin, as in NumPy. Percentages need this for their 100. */
  readonly includeLast?: boolean;
}

/**
 * How many values lie in each bin `[edge, next edge)`, for two or more rising edges. Values outside the edges, and
 * NaN, count nowhere. Nor does a value on the last edge, unless you ask for `includeLast`.
 *
 * @emits On completion; all zeros for no things.
 * @holds A count for each bin.
 * @example
 * of(5, 50, 70, 900).pipe(histogram([0, 50, 100, Infinity])); // → [1, 2, 1]
 * of(20, 80, 100).pipe(histogram([0, 50, 100], { includeLast: true })); // → [1, 2]
 */
export function histogram<T>(
  edges: readonly number[],
  value: (thing: T) => number,
  options?: HistogramOptions,
): DefiniteAggregate<T, number[]>;
export function histogram<T, Value = unknown>(
  edges: readonly number[],
  ...args: IfCallbackGives<Value, number, Picking<T, HistogramOptions>>
): DefiniteAggregate<T, number[]>;
export function histogram<Length, _>(
  edges: readonly number[],
  ...args: UnlessCallback<Length, [options: Skipping<HistogramOptions>]>
): DefiniteAggregate<Maybe<number>, number[]>;
export function histogram<Length, _>(
  edges: readonly number[],
  ...args: UnlessCallback<Length, [options?: HistogramOptions]>
): DefiniteAggregate<number, number[]>;
export function histogram(given: readonly number[], ...args: unknown[]): Aggregate<unknown, number[]> {
  const edges = readEdges(given);
  const [read, options] = readNumbers<HistogramOptions>('histogram', args, {
    ...statisticChecks,
    includeLast: checkBoolean,
  });
  const bins = edges.length - 1;
  const binFor = (value: number): number =>
    options.includeLast && value === edges[bins] ? bins - 1 : binOf(edges, value);
  const create = (): Histogram => new Histogram(bins);
  return aggregate<unknown, number[], number>({
    kind: 'histogram',
    options: { ...options, edges },
    read: (into, unread) => read({ add: (value) => into.add(binFor(value)) }, unread),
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
