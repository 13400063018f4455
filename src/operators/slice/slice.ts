import type { MonoTypeOperatorFunction } from 'rxjs';
import { countFrom, limitFrom } from '../../core/arguments.js';
import { finish, perThing } from '../../core/kernel.js';

/**
 * Every `step`th thing from `start` up to but not including `stop`, as Python's `islice`: **one argument is the
 * stop**. `Infinity` is a stop.
 *
 * @emits For each thing in the slice, and completes with the last.
 * @holds Nothing.
 * @example
 * of(5, 4, 3, 2, 1).pipe(slice(2)); // → 5, 4
 * of(5, 4, 3, 2, 1).pipe(slice(1, Infinity, 2)); // → 4, 2
 */
export function slice<T>(
  ...bounds: [stop: number] | [start: number, stop: number, step?: number]
): MonoTypeOperatorFunction<T> {
  const [start, stop, step = 1] = bounds.length === 1 ? [0, bounds[0]] : [bounds[0], bounds[1] ?? Infinity, bounds[2]];
  countFrom(0)('slice', 'start', start);
  limitFrom(0)('slice', 'stop', stop);
  countFrom(1)('slice', 'step', step);
  return perThing(
    (out, input) => {
      if (start >= stop) out.complete();
      let index = 0;
      let wanted = start;
      return (thing) => {
        if (index++ < wanted) return;
        wanted += step;
        if (wanted < stop) out.next(thing);
        else finish(out, input, thing);
      };
    },
    step === 1 ? { kind: 'slice', start, stop } : undefined,
  );
}
