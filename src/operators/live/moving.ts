import { asyncScheduler, type OperatorFunction, type SchedulerLike } from 'rxjs';
import { isPlainObject } from '../../algorithms/kinds.js';
import { definitionOf, emitResult, type Aggregate } from '../../core/aggregate.js';
import { checkFunction, countFrom, readOptions } from '../../core/arguments.js';
import { checkScheduler } from '../../core/clock.js';
import type { Definition } from '../../core/definition.js';
import { perThing } from '../../core/kernel.js';
import type { IfStamped, InStream, Known } from '../../core/overloads.js';
import { clockWindow } from './clock-window.js';
import { checkSpan, millisecondsOf } from './time.js';
import { Window } from './window.js';

export interface MovingOptions<T = unknown> {
  /** How long a thing stays in the window, in milliseconds. */
  readonly time: number;
  /** The clock, and the source of the timer. By default `asyncScheduler`, which `TestScheduler.run` makes virtual. */
  readonly scheduler?: SchedulerLike;
  /** Each thing's own time, in place of a clock. A late thing counts as having the latest time seen. */
  readonly timestamp?: (thing: T) => number | Date;
}

/**
 * A moving average, total, median or other aggregate. After each value, it emits the result for the latest values: the
 * last so many, or with `{ time }` those younger than that many ms. Age goes by the clock, or by the values' own
 * `timestamp`.
 *
 * A value that has left the window leaves no trace: no NaN, no rounding error, no memory.
 *
 * When a window by the clock empties, `sum` emits 0 (`0n` after bigints) and `average` emits nothing. Such a window
 * keeps one timer at most, and one by `timestamp` keeps none. A value that `skipMissing` passes over still takes its
 * place in the window.
 *
 * A value costs O(1), or O(log n) under `median` and the quantiles, and `count` also pays for the table that it emits.
 * The sketches hold a number for each value in the window. No number is ever subtracted from a total, so the terms of a
 * `sum` are grouped differently from a plain one, and its last digit can differ unless you ask for `precision`.
 *
 * @emits After each value, if there is a result; by the clock, also when values expire.
 * @holds What the aggregate needs of the values in the window.
 * @example
 * of(2, 4, 9, 5).pipe(moving(3, average())); // → 2, 3, 5, 6
 * const hits = of({ at: 0, n: 1 }, { at: 500, n: 2 }, { at: 1000, n: 4 });
 * hits.pipe(moving({ time: 1000, timestamp: (hit) => hit.at }, sum((hit) => hit.n))); // → 1, 3, 6
 */
export function moving<T, R, Timestamp>(
  ...args: IfStamped<Timestamp, [window: InStream<T, MovingOptions<Known<T>>>, aggregate: Aggregate<Known<T>, R>]>
): OperatorFunction<T, R>;
export function moving<T, R>(window: number | MovingOptions<T>, aggregate: Aggregate<T, R>): OperatorFunction<T, R>;
export function moving<T, R>(window: number | MovingOptions<T>, aggregate: Aggregate<T, R>): OperatorFunction<T, R> {
  const definition = definitionOf('moving', aggregate);
  if (!isPlainObject(window)) {
    countFrom(1)('moving', 'the window', window);
    return windowBy(definition, window as number, (_, index) => index);
  }
  const checks = { time: checkSpan, scheduler: checkScheduler, timestamp: checkFunction };
  const { time, scheduler, timestamp } = readOptions<MovingOptions<T>>('moving', window, checks);
  checkSpan('moving', 'time', time);
  if (!timestamp) return clockWindow(definition, time, scheduler ?? asyncScheduler);
  if (scheduler) throw new TypeError('moving: give a timestamp or a scheduler, not both');
  return windowBy(definition, time, (thing, index) => millisecondsOf('moving', timestamp(thing), index));
}

function windowBy<T, R>(
  definition: Definition<T, R>,
  span: number,
  placeOf: (thing: T, index: number) => number,
): OperatorFunction<T, R> {
  return perThing((out) => {
    const window = new Window(definition);
    let latest = -Infinity;
    let index = 0;
    return (thing) => {
      const place = placeOf(thing, index++);
      if (place > latest) latest = place;
      window.add(thing, latest, span);
      emitResult(out, window);
    };
  });
}
