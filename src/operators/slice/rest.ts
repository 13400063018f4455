import type { MonoTypeOperatorFunction } from 'rxjs';
import { refuseExtra } from '../../core/arguments.js';
import { slice } from './slice.js';

/**
 * All things but the first.
 *
 * @emits For each thing after the first.
 * @holds Nothing.
 * @example
 * of(5, 4, 3).pipe(rest()); // → 4, 3
 */
export function rest<T>(): MonoTypeOperatorFunction<T>;
export function rest<T>(...extra: unknown[]): MonoTypeOperatorFunction<T> {
  refuseExtra('rest', extra);
  return slice(1, Infinity);
}
