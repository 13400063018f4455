import { Size } from '../../algorithms/statistics/size.js';
import { aggregate, readAll, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkFunction, refuseExtra } from '../../core/arguments.js';

/**
 * How many things there are, or how many pass the test.
 *
 * @emits On completion; 0 for no things.
 * @holds Nothing.
 * @example
 * of(200, 404, 500).pipe(size()); // → 3
 * of(200, 404, 500).pipe(size((status) => status >= 400)); // → 2
 */
export function size<T>(test?: (thing: T) => unknown): DefiniteAggregate<T, number>;
export function size<T>(test: (thing: T) => unknown = () => true, ...extra: unknown[]): Aggregate<T, number> {
  refuseExtra('size', extra);
  checkFunction('size', 'test', test);
  const create = (): Size => new Size();
  return aggregate({ kind: 'size', read: readAll((thing: T) => !!test(thing)), create, removable: create });
}
