import type { MonoTypeOperatorFunction } from 'rxjs';
import { deepCopy } from '../../algorithms/deep-copy.js';
import { refuseExtra } from '../../core/arguments.js';
import { mapEach } from '../../core/stages.js';

/**
 * A deep copy of each thing, at any depth, that keeps classes and cycles. Functions and opaque platform objects
 * (a `Promise`, a `URL`) are shared. No code outside a class can copy its `#private` fields, so they are left out.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * const list = [2, 1];
 * of(list).pipe(copy(), invoke('sort')); // → [1, 2]
 * list; // → [2, 1]
 */
export function copy<T>(): MonoTypeOperatorFunction<T>;
export function copy<T>(...extra: unknown[]): MonoTypeOperatorFunction<T> {
  refuseExtra('copy', extra);
  return mapEach((thing) => deepCopy(thing));
}
