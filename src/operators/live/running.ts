import type { OperatorFunction } from 'rxjs';
import { emitResult, definitionOf, growingOf, type Aggregate } from '../../core/aggregate.js';
import { perThing } from '../../core/kernel.js';

/**
 * An aggregate's result so far.
 *
 * @emits After each thing, if there is a result.
 * @holds What the aggregate holds.
 * @example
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
