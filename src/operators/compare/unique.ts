import { asyncScheduler, identity, type MonoTypeOperatorFunction, type SchedulerLike } from 'rxjs';
import { Recent } from '../../algorithms/recent.js';
import { idsFor } from '../../algorithms/value-map.js';
import { checkFunction, limitFrom, readArguments } from '../../core/arguments.js';
import { byValueChecks, type ByValueOptions } from '../../core/by-value.js';
import { checkScheduler, Clock } from '../../core/clock.js';
import { operate, perThing } from '../../core/kernel.js';
import { uniquePlugin } from '../../views/plugins/unique.js';
import { checkSpan, deadlineOf, millisecondsOf } from '../live/time.js';

export interface UniqueOptions<T = unknown> extends ByValueOptions {
  /** Remember only this many of the most recently seen keys. */
  readonly limit?: number;
  /** A key passes again once this many ms have gone by since it last passed. With `limit` too, either forgets a key. */
  readonly time?: number;
  /** With `time`: each thing's own time, in place of a clock. A late thing counts as having the latest time seen. */
  readonly timestamp?: (thing: T) => number | Date;
  /** With `time`: the clock. By default `asyncScheduler`. No timer is set. */
  readonly scheduler?: SchedulerLike;
}

/**
 * The first thing of each key.
 *
 * @emits For each thing whose key is new, or has been forgotten.
 * @holds Each distinct key, or those within `limit` and `time`.
 * @example
 * of(1, 2, 1, 3).pipe(unique()); // → 1, 2, 3
 * of('a', 'b', 'c', 'a', 'c').pipe(unique({ limit: 2 })); // → 'a', 'b', 'c', 'a'
 * of(0, 4, 5, 9).pipe(unique(() => 'alarm', { time: 5, timestamp: (t) => t })); // → 0, 5
 */
export function unique<T>(
  key?: (thing: T) => unknown,
  options?: UniqueOptions<NoInfer<T>>,
): MonoTypeOperatorFunction<T>;
export function unique<T>(options: UniqueOptions<NoInfer<T>>): MonoTypeOperatorFunction<T>;
// Inside `pipe` the stream says what the things are, even if `timestamp` needs less; outside it, `timestamp` does.
export function unique<T>(options: UniqueOptions<T>): MonoTypeOperatorFunction<T>;
export function unique(...args: unknown[]): MonoTypeOperatorFunction<unknown> {
  const [key = identity, options] = readArguments<UniqueOptions>('unique', args, {
    limit: limitFrom(1),
    ...byValueChecks,
    time: checkSpan,
    timestamp: checkFunction,
    scheduler: checkScheduler,
  });
  const { limit = Infinity, byValue, time, timestamp, scheduler } = options;
  const idOf = idsFor(byValue);
  if (timestamp && scheduler) throw new TypeError('unique: give a timestamp or a scheduler, not both');
  if (time !== undefined) return uniqueWithin(time, (thing) => idOf(key(thing)), options);
  if (timestamp || scheduler) throw new TypeError(`unique: ${timestamp ? 'timestamp' : 'scheduler'} needs time`);
  return perThing(
    ({ next }) => {
      const isNew = limit === Infinity ? newEver() : newLately(limit);
      return (thing) => {
        if (isNew(idOf(key(thing)))) next(thing);
      };
    },
    limit === Infinity ? { kind: 'plugin', plugin: uniquePlugin({ key, byValue }) } : undefined,
  );
}

function uniqueWithin(
  time: number,
  idOf: (thing: unknown) => unknown,
  { limit = Infinity, timestamp, scheduler = asyncScheduler }: UniqueOptions,
): MonoTypeOperatorFunction<unknown> {
  return operate(
    (out) => {
      const isNew = newWithin(time, limit);
      const clock = new Clock(scheduler);
      let now = -Infinity;
      let index = 0;
      return {
        next: (thing) => {
          now = Math.max(now, timestamp ? millisecondsOf('unique', timestamp(thing), index++) : clock.now());
          if (isNew(idOf(thing), now)) out.next(thing);
        },
      };
    },
    { perThing: true, readsClock: !timestamp },
  );
}

/** A test that passes each key once. */
export function newEver(): (key: unknown) => boolean {
  const seen = new Set();
  return (key) => seen.size < seen.add(key).size;
}

function newLately(limit: number): (key: unknown) => boolean {
  const seen = new Recent<unknown, true>();
  return (key) => {
    if (seen.use(key)) return false;
    if (seen.size === limit) seen.evict();
    seen.add(key, true);
    return true;
  };
}

/** `time` forgets keys in the order in which they passed, and `limit` in that in which they were last seen. */
function newWithin(time: number, limit: number): (key: unknown, now: number) => boolean {
  const deadlines = new Recent<unknown, number>();
  const seen = limit < Infinity ? new Recent<unknown, true>() : undefined;
  const forget = (key: unknown): void => {
    deadlines.delete(key);
    seen?.delete(key);
  };
  return (key, now) => {
    while (deadlines.leastRecent && deadlines.leastRecent.value <= now) forget(deadlines.leastRecent.key);
    if (deadlines.get(key) !== undefined) {
      seen?.use(key);
      return false;
    }
    if (seen?.size === limit) forget(seen.leastRecent?.key);
    deadlines.add(key, deadlineOf(now, time));
    seen?.add(key, true);
    return true;
  };
}
