import { NOTHING, type Accumulator, type Sliding } from '../../algorithms/statistics/accumulator.js';
import { Best, SlidingBest, type Contender } from '../../algorithms/statistics/best.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import { withIterator } from '../../core/things.js';
import { beats, GREATEST, LEAST, readContenders } from './contest.js';
import type { StatisticOptions } from './numbers.js';

/** The result of `minmax`. It also iterates, as `[min, max]`. */
export interface MinMax<T> extends Iterable<T> {
  readonly min: T;
  readonly max: T;
}

/**
 * The things that `min` and `max` would give, in one pass.
 *
 * @emits On completion, unless there were no things.
 * @holds Two things.
 * @example
 * of(2, 4, 1).pipe(minmax()); // → { min: 1, max: 4 }
 */
export function minmax<T>(options?: StatisticOptions): Aggregate<T, MinMax<NonNullable<T>>>;
export function minmax<T>(key: (thing: T) => unknown, options?: StatisticOptions): Aggregate<T, MinMax<T>>;
export function minmax(...args: unknown[]): Aggregate<unknown, MinMax<unknown>> {
  const less = beats('minmax', LEAST);
  const greater = beats('minmax', GREATEST);
  const [read, options] = readContenders('minmax', args);
  return aggregate({
    kind: 'minmax',
    options,
    read,
    create: () => both(new Best(less), new Best(greater)),
    sliding: (): Sliding<Contender<unknown>, MinMax<unknown>> => {
      const ends = [new SlidingBest(less), new SlidingBest(greater)] as const;
      return { ...both(...ends), dropOldest: () => ends.forEach((end) => end.dropOldest()) };
    },
  });
}

function both<V>(least: Accumulator<V, unknown>, greatest: Accumulator<V, unknown>): Accumulator<V, MinMax<unknown>> {
  return {
    add: (value) => {
      least.add(value);
      greatest.add(value);
    },
    result: () => {
      const min = least.result();
      return min === NOTHING ? NOTHING : withIterator({ min, max: greatest.result() });
    },
  };
}
