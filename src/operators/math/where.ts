import { aggregate, definitionOf } from '../../core/aggregate.js';
import type { Aggregate, DefiniteAggregate, MarkedAggregate } from '../../core/aggregate.js';
import { checkFunction, refuseExtra } from '../../core/arguments.js';
import type { Passed, ThingTest } from '../../core/guards.js';
import type { Known } from '../../core/overloads.js';
import { wherePlugin } from '../../views/plugins/where.js';

/**
 * An aggregate of only the things that pass a test, such as one member of a `summary`. A type guard narrows them.
 *
 * Unlike a `filter` ahead of the aggregate, it leaves the other things in the stream. They still move time on, and take
 * their place in a `moving` window.
 *
 * @emits As the aggregate does.
 * @holds What the aggregate holds.
 * @example
 * of(200, 404, 500).pipe(summary({ all: size(), errors: where((status) => status >= 400, collect()) }));
 * // → { all: 3, errors: [404, 500] }
 */
export function where<T, F extends ThingTest<T>, R, Mark>(
  test: F & ThingTest<T>,
  aggregate: MarkedAggregate<Known<Passed<T, F>>, R, Mark>,
): [Mark] extends [true] ? DefiniteAggregate<T, R> : Aggregate<T, R>;
export function where(
  test: ThingTest<unknown>,
  given: Aggregate<unknown, unknown>,
  ...extra: unknown[]
): Aggregate<unknown, unknown> {
  refuseExtra('where', extra);
  checkFunction('where', 'test', test);
  const definition = definitionOf('where', given);
  return aggregate({
    ...definition,
    where: { test, definition },
    plugin: wherePlugin,
    read: (into, unread) => {
      let failed = 0;
      const read = definition.read(into, () => failed + (unread?.() ?? 0));
      return (thing) => {
        if (test(thing)) return read(thing);
        failed++;
        return false;
      };
    },
  });
}
