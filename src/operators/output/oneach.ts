import type { OperatorFunction } from 'rxjs';
import { checkFunction } from '../../core/arguments.js';
import { mapEach } from '../../core/stages.js';

/**
 * `fn(thing)` for each thing. Unlike `map` it passes no index, so a function such as `parseInt` is safe.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of('10', '10', '10').pipe(oneach(parseInt)); // → 10, 10, 10
 */
export function oneach<T, R>(fn: (thing: T) => R): OperatorFunction<T, R> {
  checkFunction('oneach', 'fn', fn);
  return mapEach((thing) => fn(thing));
}
