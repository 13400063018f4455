import type { OperatorFunction } from 'rxjs';
import { refuseArguments } from '../../core/arguments.js';
import { expanding } from '../../core/stages.js';
import { iterableAt, type ElementOf } from '../../core/things.js';

/**
 * The members of each thing, which is an iterable: one level of flattening.
 *
 * @emits For each member.
 * @holds Nothing.
 * @example
 * of([1, [2]], [3]).pipe(merge()); // → 1, [2], 3
 */
export function merge<T extends Iterable<unknown>>(): OperatorFunction<T, ElementOf<T>>;
export function merge(...none: unknown[]): OperatorFunction<unknown, unknown> {
  refuseArguments('merge', none);
  return expanding((thing, index) => iterableAt('merge', thing, index), {
    kind: 'expand',
    members: (thing, inspect) => {
      inspect(thing);
      return thing as Iterable<unknown>;
    },
  });
}
