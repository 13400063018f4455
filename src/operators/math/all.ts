import { Verdict } from '../../algorithms/statistics/verdict.js';
import { aggregate, readAll, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkFunction, refuseExtra } from '../../core/arguments.js';
import { verdictPlugin } from '../../views/plugins/verdict.js';

/**
 * Whether every thing passes the test, or with no test is truthy.
 *
 * @emits `false` at the first thing that fails, else `true` on completion.
 * @holds Nothing.
 * @example
 * of(2, 4, 5).pipe(all((n) => n % 2 === 0)); // → false
 */
export function all<T>(test?: (thing: T) => unknown): DefiniteAggregate<T, boolean>;
export function all<T>(test: (thing: T) => unknown = Boolean, ...extra: unknown[]): Aggregate<T, boolean> {
  refuseExtra('all', extra);
  checkFunction('all', 'test', test);
  return aggregate({
    kind: 'all',
    read: readAll((thing: T) => !!test(thing)),
    create: () => new Verdict(false),
    plugin: verdictPlugin,
  });
}
