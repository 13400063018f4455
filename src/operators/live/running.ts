import type { OperatorFunction } from 'rxjs';
import { emitResult, definitionOf, growingOf, type Aggregate } from '../../core/aggregate.js';
import { perThing } from '../../core/kernel.js';

/**
 * Emits the result so far after each value, where an aggregate such as `sum()` or `median()` alone would wait for the
 * stream to complete.
 *
 * @emits After each value, if there is a result.
 * @holds What the aggregate holds.
 * @example
 * of(1, 2, 3).pipe(running(sum())); // → 1, 3, 6
 * of(5, 1, 9, 3).pipe(running(median())); // → 5, 3, 5, 4
 */
export function running<T, R>(aggregate: Aggregate<T, R>): OperatorFunction<T, R> {
  const definition = definitionOf('running', aggregate);
  return perThing((out) => {
    const accumulator = growingOf(definition);
    const add = definition.read(accumulator);
    return (thing) => {
      if (!accumulator.settled) add(thing);
      emitResult(out, accumulator);
    };
  });
}
