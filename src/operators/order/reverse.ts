import type { MonoTypeOperatorFunction } from 'rxjs';
import { collecting } from '../../core/stages.js';

/**
 * The things, last first.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(1, 2, 3).pipe(reverse()); // → 3, 2, 1
 */
export function reverse<T>(): MonoTypeOperatorFunction<T> {
  return collecting((things) => things.reverse());
}
