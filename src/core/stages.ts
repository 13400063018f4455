import type { OperatorFunction } from 'rxjs';
import { calling } from './callback-stage.js';
import { operate, perThing, type Output } from './kernel.js';
import type { Traits } from './traits.js';

/** Emits the values in turn, and draws no more of them once downstream has left. */
export function emitAll<R>(out: Output<R>, values: Iterable<R>): void {
  if (out.closed) return;
  for (const value of values) {
    out.next(value);
    if (out.closed) return;
  }
}

/** An operator that emits one value for each thing. */
export function mapEach<T, R>(fn: (thing: T, index: number) => R): OperatorFunction<T, R> {
  return perThing(({ next }) => calling(fn, 'map', next));
}

/** An operator that emits any number of values for each thing. */
export function expanding<T, R>(expand: (thing: T, index: number) => Iterable<R>): OperatorFunction<T, R> {
  return perThing((out) => {
    let index = 0;
    return (thing) => emitAll(out, expand(thing, index++));
  });
}

/** An operator that needs its whole input. The array is `conclude`'s to keep or change. */
export function collecting<T, R>(conclude: (things: T[]) => Iterable<R>, traits?: Traits): OperatorFunction<T, R> {
  return operate((out) => {
    const things: T[] = [];
    return { next: (thing) => things.push(thing), flush: () => emitAll(out, conclude(things)) };
  }, traits);
}

/** An operator that emits more things before and after its input. */
export function padding<T>(before: Iterable<T>, after?: Iterable<T>): OperatorFunction<T, T> {
  return operate(
    (out) => {
      emitAll(out, before);
      return { next: out.next, flush: after && (() => emitAll(out, after)) };
    },
    { perThing: !after },
  );
}
