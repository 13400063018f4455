import type { OperatorFunction } from 'rxjs';
import { columns } from '../../algorithms/iteration.js';
import { refuseArguments } from '../../core/arguments.js';
import { operate } from '../../core/kernel.js';
import { emitAll } from '../../core/stages.js';
import { iterableAt, type ElementOf } from '../../core/things.js';

/**
 * For things that are iterables: an array of their first members, then of their second, and so on until the longest
 * ends. The shorter ones are padded with `undefined`.
 *
 * @emits On completion, drawing members only as they are wanted.
 * @holds Every thing.
 * @example
 * of([1, 2], [30]).pipe(zip()); // → [1, 30], [2, undefined]
 */
export function zip<T extends Iterable<unknown>>(): OperatorFunction<T, (ElementOf<T> | undefined)[]>;
export function zip(...none: unknown[]): OperatorFunction<unknown, unknown> {
  refuseArguments('zip', none);
  return operate((out) => {
    const rows: Iterable<unknown>[] = [];
    return {
      next: (thing) => rows.push(iterableAt('zip', thing, rows.length)),
      flush: () => emitAll(out, columns(rows)),
    };
  });
}
