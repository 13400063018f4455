import type { OperatorFunction } from 'rxjs';
import { checkFunction } from '../../core/arguments.js';
import { collecting } from '../../core/stages.js';

/**
 * `fn(things)`, once, for an array of all the things.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(1, 1, 2).pipe(wrap((things) => new Set(things))); // → new Set([1, 2])
 */
export function wrap<T, R>(fn: (things: T[]) => R): OperatorFunction<T, R> {
  checkFunction('wrap', 'fn', fn);
  return collecting((things) => [fn(things)]);
}
