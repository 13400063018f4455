import { identity } from 'rxjs';
import { Collection, SlidingCollection } from '../../algorithms/statistics/lists.js';
import { slidingByPouring } from '../../algorithms/statistics/sliding.js';
import { aggregate, readAll, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkFunction, refuseExtra } from '../../core/arguments.js';
import { collectPlugin } from '../../views/plugins/lists.js';

/**
 * The things, or their values, as an array. Unlike RxJS's `toArray` it is an aggregate, so it can list the things of a
 * window, a session or a group.
 *
 * @emits On completion; `[]` for no things.
 * @holds Every value.
 * @example
 * of({ page: '/' }, { page: '/cart' }).pipe(collect((view) => view.page)); // → ['/', '/cart']
 * of(1, 2, 3).pipe(moving(2, collect())); // → [1], [1, 2], [2, 3]
 */
export function collect<T>(): DefiniteAggregate<T, T[]>;
export function collect<T, V>(value: (thing: T) => V): DefiniteAggregate<T, V[]>;
export function collect(
  value: (thing: unknown) => unknown = identity,
  ...extra: unknown[]
): Aggregate<unknown, unknown[]> {
  refuseExtra('collect', extra);
  checkFunction('collect', 'value', value);
  return aggregate<unknown, unknown[], unknown>({
    kind: 'collect',
    read: readAll(value),
    create: () => new Collection(),
    sliding: () => new SlidingCollection(),
    slidingParts: () => slidingByPouring(new SlidingCollection()),
    plugin: collectPlugin,
  });
}
