import type { OperatorFunction } from 'rxjs';
import type { Callback } from './arguments.js';
import { calling } from './callback-stage.js';
import { operate, perThing, type Output } from './kernel.js';
import type { Role, Traits } from './traits.js';

/** Emits the values in turn, and draws no more of them once downstream has left. */
export function emitAll<R>(out: Output<R>, values: Iterable<R>): void {
  if (out.closed) return;
  for (const value of values) {
    out.next(value);
    if (out.closed) return;
  }
}

/** An operator that emits one value for each thing. The index is for errors alone, unless it goes to `getsIndex`. */
export function mapEach<T, R>(fn: (thing: T, index: number) => R, getsIndex?: Callback): OperatorFunction<T, R> {
  return perThing(({ next }) => calling(fn, 'map', next), { kind: 'each', getsIndex });
}

/** An operator that emits the things that pass a test. The index is as in `mapEach`. */
export function keepEach<T>(test: (thing: T, index: number) => unknown, getsIndex?: Callback): OperatorFunction<T, T> {
  return perThing(({ next }) => calling(test, 'filter', next), { kind: 'each', getsIndex, test: test as Callback });
}

/** A filter whose test can also be answered from an index of the things' keys. */
export function keepIndexed<T>(test: (thing: T, index: number) => boolean, lookup: object): OperatorFunction<T, T> {
  return perThing(({ next }) => calling(test, 'filter', next), { kind: 'each', test: test as Callback, lookup });
}

/** An operator that emits any number of values for each thing. */
export function expanding<T, R>(expand: (thing: T, index: number) => Iterable<R>, role?: Role): OperatorFunction<T, R> {
  return perThing((out) => {
    let index = 0;
    return (thing) => emitAll(out, expand(thing, index++));
  }, role);
}

/** An operator that needs its whole input. The array is `conclude`'s to keep or change. */
export function collecting<T, R>(conclude: (things: T[]) => Iterable<R>, traits?: Traits): OperatorFunction<T, R> {
  return operate((out) => {
    const things: T[] = [];
    return { next: (thing) => things.push(thing), flush: () => emitAll(out, conclude(things)) };
  }, traits);
}

/** An operator that emits more things before and after its input. */
export function padding<T>(before: readonly T[], after?: readonly T[]): OperatorFunction<T, T> {
  return operate(
    (out) => {
      emitAll(out, before);
      return { next: out.next, flush: after && (() => emitAll(out, after)) };
    },
    { perThing: !after, role: { kind: 'pad', before, after: after ?? [] } },
  );
}
