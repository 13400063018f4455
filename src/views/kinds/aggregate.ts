import { keepKey } from '../../algorithms/same-data.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Contender } from '../../algorithms/statistics/best.js';
import { interpolate } from '../../algorithms/statistics/quantile.js';
import { summaryOf } from '../../algorithms/statistics/summary.js';
import { rankCounts } from '../../core/counts.js';
import type { Definition } from '../../core/definition.js';
import { withIterator } from '../../core/things.js';
import { arrayOf, type Things } from '../things.js';
import { chained, type StartView } from '../view.js';
import { AccumulatedView } from './accumulated.js';
import { firstSeenView } from './by-key.js';
import { eachView, pulling, type Give } from './each.js';
import { sliceView } from './positions.js';
import { reorderView } from './reorder.js';
import { combinedView, resultView } from './result.js';
import { compareCheckedKeys } from './sort.js';

type AnyDefinition = Definition<never, unknown>;

/** An aggregate is two views: its own reader turns each thing into a value, and the second sums the values up. */
export function aggregateView(definition: AnyDefinition): StartView {
  const { kind, members, options: { p = 0.5, byValue } = {} } = definition;
  const values = valuesView(definition);
  switch (kind) {
    case 'median':
    case 'quantile':
      return chained(values, ascendingView(), resultView(ofNumbers((sorted) => quantileOf(sorted, p))));
    case 'range':
      return chained(values, ascendingView(), resultView(ofNumbers(rangeOf)));
    case 'min':
    case 'max':
      return chained(valuesView(definition, keepContender), winnerView(kind));
    case 'minmax':
      return chained(
        valuesView(definition, keepContender),
        combinedView([winnerView('min'), winnerView('max')], minMaxOf),
      );
    case 'any':
    case 'all':
      return verdictView(definition, kind === 'any');
    case 'count':
      return chained(values, firstSeenView({ key: (value) => value, byValue }, countOf), resultView(countsOf));
    case 'summary':
      return summaryView(members ?? []);
    default:
      return chained(values, () => new AccumulatedView(definition));
  }
}

function valuesView(definition: AnyDefinition, adapt?: (value: never) => unknown): StartView {
  return eachView((): Give =>
    pulling((push) => {
      const add = adapt ? (value: unknown): void => push(adapt(value as never)) : push;
      return definition.read({ add }) as (thing: unknown) => boolean;
    }),
  );
}

/** NaN comes first, where one look finds it. */
function nanFirst(a: unknown, b: unknown): number {
  return Number(b !== b) - Number(a !== a);
}

function ascendingView(): StartView {
  return reorderView(
    (input) => (a, b) => (a.thing as number) - (b.thing as number) || nanFirst(a.thing, b.thing) || input(a, b),
  );
}

function numberAt(sorted: Things, index: number): number {
  return sorted.at(index)?.thing as number;
}

function ofNumbers(statistic: (sorted: Things) => number): (sorted: Things) => unknown {
  return (sorted) => {
    if (sorted.size === 0) return NOTHING;
    return Number.isNaN(numberAt(sorted, 0)) ? NaN : statistic(sorted);
  };
}

function quantileOf(sorted: Things, p: number): number {
  const position = p * (sorted.size - 1);
  const rank = Math.floor(position);
  return interpolate(numberAt(sorted, rank), numberAt(sorted, Math.ceil(position)), position - rank);
}

function rangeOf(sorted: Things): number {
  return Math.abs(numberAt(sorted, sorted.size - 1) - numberAt(sorted, 0));
}

function keepContender({ thing, key, index }: Contender<unknown>): Contender<unknown> {
  return { thing, key: keepKey(key), index };
}

/** The first NaN wins, and otherwise the first of the best. */
function winnerView(kind: 'min' | 'max'): StartView {
  const sign = kind === 'min' ? 1 : -1;
  return chained(
    reorderView((input) => (first, second) => {
      const { key: a } = first.thing as Contender<unknown>;
      const { key: b } = second.thing as Contender<unknown>;
      return (a !== a || b !== b ? nanFirst(a, b) : sign * compareCheckedKeys(a, b)) || input(first, second);
    }),
    sliceView(0, 1),
    resultView(({ last }) => (last ? (last.thing as Contender<unknown>).thing : NOTHING)),
  );
}

function minMaxOf([min, max]: unknown[]): unknown {
  return min === NOTHING ? NOTHING : withIterator({ min, max });
}

/** One `decisive` value settles the answer, and that is where the operator stops. */
function verdictView(definition: AnyDefinition, decisive: boolean): StartView {
  return chained(
    valuesView(definition, (value) => (value === decisive ? value : NOTHING)),
    sliceView(0, 1),
    resultView(({ size }) => size > 0 === decisive),
  );
}

function countOf(key: unknown, { size }: Things): [unknown, number] {
  // As a `Map` keeps its keys.
  return [key === 0 ? 0 : key, size];
}

function countsOf(counts: Things): unknown {
  return rankCounts((arrayOf(counts) as [unknown, number][]).map(([key, count]) => [key, count]));
}

function summaryView(members: NonNullable<AnyDefinition['members']>): StartView {
  const names = members.map(({ name }) => name);
  const starts = members.map(({ definition }) => aggregateView(definition));
  return combinedView(starts, (results) => summaryOf(names, results));
}
