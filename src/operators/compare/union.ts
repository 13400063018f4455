import { identity, type OperatorFunction } from 'rxjs';
import { checkFunction, refuseExtra, type Callback } from '../../core/arguments.js';
import { perThing } from '../../core/kernel.js';
import { iterableAt, type ElementOf } from '../../core/things.js';
import { newEver } from './unique.js';

/**
 * The members that are in any of the things, which are iterables: singly, in first-seen order.
 *
 * @emits For each member whose key is new.
 * @holds Each distinct key.
 * @example
 * of([1, 2], [3, 2]).pipe(union()); // → 1, 2, 3
 */
export function union<T extends Iterable<unknown>>(
  key?: (member: ElementOf<T>) => unknown,
): OperatorFunction<T, ElementOf<T>>;
export function union(key: Callback = identity, ...extra: unknown[]): OperatorFunction<unknown, unknown> {
  refuseExtra('union', extra);
  checkFunction('union', 'key', key);
  return perThing((out) => {
    const isNew = newEver();
    let index = 0;
    return (thing) => {
      for (const member of iterableAt('union', thing, index++)) {
        if (isNew(key(member))) out.next(member);
        if (out.closed) return;
      }
    };
  });
}
