import { identity } from 'rxjs';
import { slidingByPouring } from '../../algorithms/statistics/sliding.js';
import { SlidingTally, Tally } from '../../algorithms/statistics/tally.js';
import { idsFor } from '../../algorithms/value-map.js';
import { aggregate, readAll, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { readArguments, refuseExtra } from '../../core/arguments.js';
import { byValueChecks, type ByValueOptions } from '../../core/by-value.js';
import { rankCounts, type Counts } from '../../core/counts.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { countPlugin } from '../../views/plugins/count.js';

export type { Counts };

/**
 * How often each key came, with the rarest and the commonest.
 *
 * @emits On completion; an empty `overall` for no things.
 * @holds Each distinct key.
 * @example
 * of('a', 'b', 'b').pipe(count()); // → { least: 'a', most: 'b', overall: [['b', 2], ['a', 1]] }
 */
export function count<T, Length = unknown>(
  ...args: UnlessCallback<Length, [options?: ByValueOptions]>
): DefiniteAggregate<T, Counts<T>>;
export function count<T, K>(key: (thing: T) => K, options?: ByValueOptions): DefiniteAggregate<T, Counts<K>>;
export function count(...args: unknown[]): Aggregate<unknown, Counts<unknown>> {
  refuseExtra('count', args.slice(2));
  const [key = identity, options] = readArguments('count', args, byValueChecks);
  const idOf = idsFor(options.byValue);
  const sliding = (): SlidingTally<unknown, Counts<unknown>> => new SlidingTally(rankCounts, idOf);
  return aggregate<unknown, Counts<unknown>, unknown>({
    kind: 'count',
    options,
    read: readAll(key),
    create: () => new Tally(rankCounts, idOf),
    sliding,
    slidingParts: () => slidingByPouring(sliding()),
    plugin: countPlugin,
  });
}
