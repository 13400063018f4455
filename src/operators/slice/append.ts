import type { OperatorFunction } from 'rxjs';
import { padding } from '../../core/stages.js';

/**
 * All things, then these.
 *
 * @emits For each thing, and its own on completion.
 * @holds Nothing but its arguments.
 * @example
 * of(1, 2).pipe(append(3, 4)); // → 1, 2, 3, 4
 */
export function append<T, Added extends unknown[]>(...things: Added): OperatorFunction<T, T | Added[number]> {
  return padding<T | Added[number]>([], things);
}
