import { NOTHING, type Sliding } from '../../algorithms/statistics/accumulator.js';
import { SlidingBatches } from '../../algorithms/statistics/sliding.js';
import { GrowingSummary, SlidingSummary, Summary, type MemberResults } from '../../algorithms/statistics/summary.js';
import { partOf, slidingOf, slidingPartsOf, wholeOf } from '../../core/accumulators.js';
import { aggregate, definitionOf, growingOf, growingPartOf, valueReader } from '../../core/aggregate.js';
import type { Aggregate, DefiniteAggregate, IsDefinite, ResultOf } from '../../core/aggregate.js';
import { checkPlainObject, refuseExtra } from '../../core/arguments.js';
import type { Definition, Reader } from '../../core/definition.js';
import { summaryPlugin } from '../../views/plugins/summary.js';

/** The result of `summary`. A member that may have no result may be `undefined`. */
export type Summarized<Members> = {
  -readonly [Name in keyof Members]:
    ResultOf<Members[Name]> | (IsDefinite<Members[Name]> extends true ? never : undefined);
} & {}; // So that an editor shows the results' types, and not the aggregates'.

/**
 * Works out several figures in one pass. Give it an object of aggregates, such as `sum()` and `average()`, and it emits
 * an object of their results. One that has no result, such as the average of nothing, is `undefined`.
 *
 * Summaries nest. Every member reads every value, even an `any` that has its answer, but a summary of only `all` and
 * `any` ends as soon as each has one.
 *
 * @emits On completion, also for no values.
 * @holds What its members hold.
 * @example
 * of(2, 4, 9).pipe(summary({ n: size(), mean: average() })); // → { n: 3, mean: 5 }
 */
export function summary<T, Members extends Record<string, Aggregate<T, unknown>>>(
  members: Members,
): DefiniteAggregate<T, Summarized<Members>>;
// Inside `pipe` the stream says what the things are, even if a member needs less; outside it, the members do.
export function summary<T, Members extends Record<string, Aggregate<T, unknown>>>(
  members: Members & Record<string, Aggregate<T, unknown>>,
): DefiniteAggregate<T, Summarized<Members>>;
export function summary(
  given: Record<string, Aggregate<unknown, unknown>>,
  ...extra: unknown[]
): Aggregate<unknown, MemberResults> {
  refuseExtra('summary', extra);
  checkPlainObject('summary', 'the members', given);
  const names = Object.keys(given);
  const definitions = names.map((name) => definitionOf('summary', given[name], `the member "${name}"`));
  return aggregate<unknown, MemberResults, unknown[]>({
    kind: 'summary',
    members: names.map((name, index) => ({ name, definition: definitions[index] })),
    read: readEach(definitions),
    create: () => new Summary(names, definitions.map(wholeOf)),
    part: () => new Summary(names, definitions.map(partOf)),
    growing: () => new GrowingSummary(names, definitions.map(growingOf)),
    growingPart: () => new GrowingSummary(names, definitions.map(growingPartOf)),
    sliding: () => new SlidingSummary(names, definitions.map(slidingWithGaps), (values: unknown[]) => values),
    slidingParts: () => new SlidingSummary(names, definitions.map(slidingPartsOf), (part: Summary) => part.members),
    ofMembers: (create) => new GrowingSummary(names, definitions.map(create)),
    plugin: summaryPlugin,
  });
}

/** Reads a value for each member, or `NOTHING` for one that passes the thing over. */
function readEach(definitions: readonly Definition<unknown, unknown>[]): Reader<unknown, unknown[]> {
  return (into, unread) => {
    const readers = definitions.map((definition) => valueReader(definition, unread));
    return (thing) => {
      into.add(readers.map((read) => read(thing)));
      return true;
    };
  };
}

/** A window in which `NOTHING` takes a place and no more. */
function slidingWithGaps(definition: Definition<unknown, unknown>): Sliding<unknown, unknown> {
  const window = slidingOf(definition);
  return new SlidingBatches(window, (value) => {
    if (value === NOTHING) return 0;
    window.add(value);
    return 1;
  });
}
