import type { OperatorFunction } from 'rxjs';
import { padding } from '../../core/stages.js';

/**
 * These, then all things.
 *
 * @emits Its own on subscription, then for each thing.
 * @holds Nothing but its arguments.
 * @example
 * of(3, 4).pipe(prepend(1, 2)); // → 1, 2, 3, 4
 */
export function prepend<T, Added extends unknown[]>(...things: Added): OperatorFunction<T, T | Added[number]> {
  return padding<T | Added[number]>(things);
}
