import { Verdict } from '../../algorithms/statistics/verdict.js';
import { aggregate, readAll, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkFunction, refuseExtra } from '../../core/arguments.js';
import { verdictPlugin } from '../../views/plugins/verdict.js';

/**
 * Whether some thing passes the test, or with no test is truthy.
 *
 * @emits `true` at the first thing that passes, else `false` on completion.
 * @holds Nothing.
 * @example
 * of(0, '', 'x').pipe(any()); // → true
 */
export function any<T>(test?: (thing: T) => unknown): DefiniteAggregate<T, boolean>;
export function any<T>(test: (thing: T) => unknown = Boolean, ...extra: unknown[]): Aggregate<T, boolean> {
  refuseExtra('any', extra);
  checkFunction('any', 'test', test);
  return aggregate({
    kind: 'any',
    read: readAll((thing: T) => !!test(thing)),
    create: () => new Verdict(true),
    plugin: verdictPlugin,
  });
}
