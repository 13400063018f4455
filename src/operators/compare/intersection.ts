import { identity, type OperatorFunction } from 'rxjs';
import { checkFunction, refuseExtra, type Callback } from '../../core/arguments.js';
import type { ElementOf } from '../../core/things.js';
import { sifting } from './sifting.js';

/**
 * The members that are in all of the things, which are iterables: singly, in first-seen order.
 *
 * @emits On completion.
 * @holds The members of the first thing that are still in the running.
 * @example
 * of([1, 2, 3], [3, 2, 9]).pipe(intersection()); // → 2, 3
 */
export function intersection<T extends Iterable<unknown>>(
  key?: (member: ElementOf<T>) => unknown,
): OperatorFunction<T, ElementOf<T>>;
export function intersection(key: Callback = identity, ...extra: unknown[]): OperatorFunction<unknown, unknown> {
  refuseExtra('intersection', extra);
  checkFunction('intersection', 'key', key);
  return sifting('intersection', key, (candidates, keys) => {
    const unseen = new Set(candidates.keys());
    for (const id of keys) unseen.delete(id);
    for (const id of unseen) candidates.delete(id);
  });
}
