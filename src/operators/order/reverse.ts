import type { MonoTypeOperatorFunction } from 'rxjs';
import { refuseExtra } from '../../core/arguments.js';
import { collecting } from '../../core/stages.js';

/**
 * The things, last first.
 *
 * @emits On completion.
 * @holds Every thing.
 * @example
 * of(1, 2, 3).pipe(reverse()); // → 3, 2, 1
 */
export function reverse<T>(): MonoTypeOperatorFunction<T>;
export function reverse<T>(...extra: unknown[]): MonoTypeOperatorFunction<T> {
  refuseExtra('reverse', extra);
  return collecting((things) => things.reverse(), { role: { kind: 'reverse' } });
}
