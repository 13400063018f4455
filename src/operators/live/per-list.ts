import type { OperatorFunction } from 'rxjs';
import { definitionOf, isAggregate, type Aggregate, type FirstOrLast } from '../../core/aggregate.js';
import { checkFunction } from '../../core/arguments.js';
import { collect } from '../../core/collect.js';
import { sourceOf } from '../../core/source-of.js';
import { applyOperator } from '../../core/inlet.js';
import { operate } from '../../core/kernel.js';
import { iterableAt, type ElementOf } from '../../core/things.js';

/**
 * For streams of lists (stores, HTTP replies, `bufferTime`): an aggregate's result for each list, or `undefined` if it
 * has none; or the outputs of any other synchronous operator, as an array. `first()` and `last()` give arrays too.
 *
 * @emits For each list.
 * @holds Nothing between lists.
 * @example
 * of([3, 1], []).pipe(perList(median())); // → 2, undefined
 * of([3, 1], []).pipe(perList(sort())); // → [1, 3], []
 */
export function perList<List extends Iterable<unknown>, R>(
  end: Aggregate<ElementOf<List>, R> & FirstOrLast,
): OperatorFunction<List, R[]>;
export function perList<T, R>(end: Aggregate<T, R> & FirstOrLast): OperatorFunction<Iterable<T>, R[]>;
export function perList<List extends Iterable<unknown>, R>(
  aggregate: Aggregate<ElementOf<List>, R>,
): OperatorFunction<List, R | undefined>;
// Inside `pipe` the lists say what the things are, even as `T[] | never[]`; outside it, the operator does.
export function perList<T, R>(aggregate: Aggregate<T, R>): OperatorFunction<Iterable<T>, R | undefined>;
export function perList<List extends Iterable<unknown>, R>(
  operator: OperatorFunction<ElementOf<List>, R>,
): OperatorFunction<List, R[]>;
export function perList<T, R>(operator: OperatorFunction<T, R>): OperatorFunction<Iterable<T>, R[]>;
export function perList<T>(operator: OperatorFunction<T, unknown>): OperatorFunction<Iterable<T>, unknown> {
  checkFunction('perList', 'operator', operator);
  const givesOne = isAggregate(operator) && !isFirstOrLast(operator);
  const resultFor = (list: unknown, index: number): unknown => {
    const source = sourceOf(iterableAt('perList', list, index) as Iterable<T>);
    const { values, ending } = collect(applyOperator('perList', operator, source));
    if (!ending)
      throw new TypeError(`perList: the operator did not finish synchronously on the list at index ${index}`);
    if ('error' in ending) throw ending.error;
    return givesOne ? values[0] : values;
  };
  return operate(
    (out) => {
      let index = 0;
      return {
        next: (list) => {
          const result = resultFor(list, index++);
          if (!out.closed) out.next(result);
        },
      };
    },
    { perThing: true, role: { kind: 'each' }, inner: [operator] },
  );
}

/** They give arrays, as `first(n)` and `last(n)` do. */
function isFirstOrLast(aggregate: Aggregate<never, unknown>): boolean {
  const { kind, where } = definitionOf('perList', aggregate);
  return !where && (kind === 'first' || kind === 'last');
}
