import { NOTHING, type Accumulator, type Nothing } from '../../algorithms/statistics/accumulator.js';
import { Best, SlidingBest, type Contender } from '../../algorithms/statistics/best.js';
import { checkState, field } from '../../algorithms/statistics/state.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import type { UnlessCallback } from '../../core/overloads.js';
import { withIterator } from '../../core/things.js';
import { minMaxPlugin } from '../../views/plugins/best.js';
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
export function minmax<T, Length = unknown>(
  ...args: UnlessCallback<Length, [options?: StatisticOptions]>
): Aggregate<T, MinMax<NonNullable<T>>>;
export function minmax<T>(key: (thing: T) => unknown, options?: StatisticOptions): Aggregate<T, MinMax<T>>;
export function minmax(...args: unknown[]): Aggregate<unknown, MinMax<unknown>> {
  const less = beats('minmax', LEAST);
  const greater = beats('minmax', GREATEST);
  const [read, options, pick] = readContenders('minmax', args);
  return aggregate({
    kind: 'minmax',
    options,
    read,
    create: () => new BothEnds(new Best(less, pick), new Best(greater, pick)),
    sliding: () => new SlidingEnds(new SlidingBest(less), new SlidingBest(greater)),
    plugin: minMaxPlugin,
  });
}

abstract class Ends<End extends Accumulator<Contender<unknown>, unknown>> {
  constructor(
    protected readonly least: End,
    protected readonly greatest: End,
  ) {}

  add(contender: Contender<unknown>): void {
    this.least.add(contender);
    this.greatest.add(contender);
  }

  result(): MinMax<unknown> | Nothing {
    const min = this.least.result();
    return min === NOTHING ? NOTHING : withIterator({ min, max: this.greatest.result() });
  }
}

class BothEnds extends Ends<Best<unknown>> {
  merge(later: BothEnds): void {
    this.least.merge(later.least);
    this.greatest.merge(later.greatest);
  }

  save(): unknown {
    return { min: this.least.save(), max: this.greatest.save() };
  }

  load(state: unknown): void {
    this.least.load(field(state, 'min'));
    this.greatest.load(field(state, 'max'));
    checkState((this.least.result() === NOTHING) === (this.greatest.result() === NOTHING), 'best');
  }
}

class SlidingEnds extends Ends<SlidingBest<unknown>> {
  dropOldest(): void {
    this.least.dropOldest();
    this.greatest.dropOldest();
  }
}
