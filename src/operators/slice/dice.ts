import type { OperatorFunction } from 'rxjs';
import { countFrom } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import { operate } from '../../core/kernel.js';

/** Not far past this, V8 ends the process rather than grow an array. */
const LONGEST = 100_000_000;

/**
 * Arrays of `n` things, the last padded with `fill` or `undefined`. An `n` past 100,000,000 is a `RangeError`.
 *
 * @emits At every `n`th thing, and any remainder on completion.
 * @holds Up to `n` things.
 * @example
 * of(1, 2, 3).pipe(dice(2, 'x')); // → [1, 2], [3, 'x']
 */
export function dice<T>(n: number): OperatorFunction<T, (T | undefined)[]>;
export function dice<T, F>(n: number, fill: F): OperatorFunction<T, (T | F)[]>;
export function dice(n: number, fill?: unknown): OperatorFunction<unknown, unknown[]> {
  countFrom(1)('dice', 'n', n);
  if (n > LONGEST) throw badArgument('dice', 'n', `at most ${LONGEST}`, n, RangeError);
  return operate((out) => {
    let piece: unknown[] = [];
    return {
      next: (thing) => {
        if (piece.push(thing) < n) return;
        out.next(piece);
        piece = [];
      },
      flush: () => {
        if (piece.length === 0) return;
        // A long `new Array(n)` is sparse, and far slower to fill.
        while (piece.length < n) piece.push(fill);
        out.next(piece);
      },
    };
  });
}
