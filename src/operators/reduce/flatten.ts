import type { OperatorFunction } from 'rxjs';
import { leaves } from '../../algorithms/iteration.js';
import { refuseExtra } from '../../core/arguments.js';
import { expanding } from '../../core/stages.js';

/** The leaves of `T`. A recursive type is followed for 16 levels, by when it has shown all the leaves it has. */
export type Leaf<T, Depth extends unknown[] = []> = T extends string | Uint8Array
  ? T
  : T extends Iterable<infer Member>
    ? Depth['length'] extends 16
      ? never
      : Leaf<Member, [...Depth, unknown]>
    : T;

/**
 * The leaves of nested iterables, at any depth. Strings and byte arrays are leaves. A cycle is an error.
 *
 * @emits For each leaf.
 * @holds The path to the current leaf.
 * @example
 * of([1, [2, new Set([3])]], 'here').pipe(flatten()); // → 1, 2, 3, 'here'
 */
export function flatten<T>(): OperatorFunction<T, Leaf<T>>;
export function flatten(...extra: unknown[]): OperatorFunction<unknown, unknown> {
  refuseExtra('flatten', extra);
  return expanding((thing, index) => leaves(thing, () => cycleAt(index)), {
    kind: 'expand',
    members: (thing, inspect) => leaves(thing, () => cycleAt(0), inspect),
  });
}

function cycleAt(index: number): TypeError {
  return new TypeError(`flatten: the thing at index ${index} has a cycle: an iterable contains itself`);
}
