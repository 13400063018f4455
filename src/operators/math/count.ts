import { identity } from 'rxjs';
import { SlidingTally, Tally } from '../../algorithms/statistics/tally.js';
import { aggregate, readAll, type Aggregate } from '../../core/aggregate.js';
import { checkFunction, refuseExtra } from '../../core/arguments.js';
import { withIterator } from '../../core/things.js';

/** The result of `count`. It also iterates, as `[least, most, overall]`. */
export interface Counts<K> extends Iterable<K | undefined | [K, number][]> {
  /** The last key of `overall`. */
  readonly least: K | undefined;
  /** The first key of `overall`. */
  readonly most: K | undefined;
  /** Each key with its count: commonest first, ties in first-seen order. */
  readonly overall: [key: K, count: number][];
}

/**
 * How often each key came, with the rarest and the commonest.
 *
 * @emits On completion; an empty `overall` for no things.
 * @holds Each distinct key.
 * @example
 * of('a', 'b', 'b').pipe(count()); // → { least: 'a', most: 'b', overall: [['b', 2], ['a', 1]] }
 */
export function count<T>(): Aggregate<T, Counts<T>>;
export function count<T, K>(key: (thing: T) => K): Aggregate<T, Counts<K>>;
export function count(
  key: (thing: unknown) => unknown = identity,
  ...extra: unknown[]
): Aggregate<unknown, Counts<unknown>> {
  refuseExtra('count', extra);
  checkFunction('count', 'key', key);
  return aggregate({
    kind: 'count',
    read: readAll(key),
    create: () => new Tally(rank),
    sliding: () => new SlidingTally(rank),
  });
}

function rank(overall: [unknown, number][]): Counts<unknown> {
  overall.sort((a, b) => b[1] - a[1]);
  return withIterator({ least: overall.at(-1)?.[0], most: overall.at(0)?.[0], overall });
}
