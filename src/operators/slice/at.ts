import type { OperatorFunction } from 'rxjs';
import { numberThat } from '../../core/arguments.js';
import { finish, operate } from '../../core/kernel.js';
import { keepLast } from './last.js';

/**
 * The thing at position `n` (negative from the end), else the fallback or `undefined`.
 *
 * @emits When that thing comes; for a negative `n` or the fallback, on completion.
 * @holds Nothing; for a negative `n`, that many things.
 * @example
 * of(5, 4, 3).pipe(at(-1)); // → 3
 * of(5, 4, 3).pipe(at(9, 'none')); // → 'none'
 */
export function at<T>(n: number): OperatorFunction<T, T | undefined>;
export function at<T, F>(n: number, fallback: F): OperatorFunction<T, T | F>;
export function at(n: number, fallback?: unknown): OperatorFunction<unknown, unknown> {
  numberThat('a whole number', Number.isInteger)('at', 'n', n);
  return operate(
    (out, input) => {
      if (n < 0) return keepLast(-n, (things) => out.next(things.length === -n ? things.oldest() : fallback));
      let index = 0;
      return {
        next: (thing) => {
          if (index++ === n) finish(out, input, thing);
        },
        flush: () => out.next(fallback),
      };
    },
    { role: { kind: 'at', n, fallback } },
  );
}
