import type { Mergeable } from '../../algorithms/statistics/accumulator.js';
import { Merging } from '../../algorithms/statistics/merging.js';
import { partOf, slidingPartsOf } from '../../core/accumulators.js';
import {
  aggregate,
  definitionOf,
  growingPartOf,
  type Aggregate,
  type DefiniteAggregate,
} from '../../core/aggregate.js';
import type { IsDefinite, ResultOf } from '../../core/aggregate.js';
import { refuseExtra } from '../../core/arguments.js';
import { readPartial, signatureOf } from './partial-format.js';

/** An aggregate of partials, with the result of `A`. It takes any thing, since it checks each at run time. */
export type Combined<A> =
  IsDefinite<A> extends true ? DefiniteAggregate<unknown, ResultOf<A>> : Aggregate<unknown, ResultOf<A>>;

/**
 * An aggregate's result for the things of all the partials that it is given. Anything else, or a partial of another
 * aggregate, is a `TypeError`.
 *
 * Partials that are combined in order give what one pass gives, but for the last digits of `average`, `variance`,
 * `stdev` and a `sum` without `precision`. `start` counts once. To combine in stages, use `partial(combine(a))`, which
 * gives a partial of `a`.
 *
 * Two aggregates are the same if their kinds, options and members are. Callbacks are never compared, so any two `fold`s
 * pass for the same. Only the shape of a partial is checked: a number that was changed into another is not noticed, nor
 * is any change inside a `fold`'s state.
 *
 * @emits As the aggregate does.
 * @holds What the aggregate holds.
 * @example
 * of([9, 1], [5]).pipe(perList(partial(median())), combine(median())); // → 5
 */
export function combine<A extends Aggregate<never, unknown>>(aggregate: A): Combined<A>;
export function combine(given: Aggregate<never, unknown>, ...extra: unknown[]): Aggregate<unknown, unknown> {
  refuseExtra('combine', extra);
  const inner = definitionOf('combine', given);
  const signature = signatureOf(inner);
  const { growing } = inner;
  return aggregate<unknown, unknown, Mergeable<unknown, unknown>>({
    kind: 'combine',
    inner,
    read: (into, unread) => {
      let index = 0;
      return (thing) => {
        const part = partOf(inner);
        readPartial(signature, thing, index++ + (unread?.() ?? 0), part);
        into.add(part);
        return true;
      };
    },
    create: () => new Merging(inner.create()),
    part: () => new Merging(partOf(inner)),
    growing: growing && (() => Merging.growing(growing())),
    growingPart: growing && (() => Merging.growing(growingPartOf(inner))),
    sliding: () => slidingPartsOf(inner),
    slidingParts: () => Merging.sliding(slidingPartsOf(inner)),
  });
}
