import { asyncScheduler, type OperatorFunction } from 'rxjs';
import { Clock } from '../../core/clock.js';
import type { Definition } from '../../core/definition.js';
import { operate } from '../../core/kernel.js';
import { Closer, type OpenWindows } from './closer.js';
import type { ClosingOptions, WindowResult } from './closing-options.js';
import { withTimer, type Timed } from './timed.js';

/** An operator that puts things into windows of some kind, and emits each window as time closes it. */
export function closing<T>(
  operator: string,
  options: ClosingOptions<T>,
  definition: Definition<T, unknown>,
  open: () => OpenWindows,
): OperatorFunction<T, WindowResult<unknown>> {
  const { timestamp, idle = Infinity, scheduler = asyncScheduler } = options;
  const readsClock = !timestamp || idle < Infinity;
  return operate(
    (out, input) => {
      const closer = new Closer(operator, options, definition, open(), out);
      const flush = (): void => closer.closeUpTo(Infinity);
      if (timestamp && !readsClock) return { next: (thing) => closer.takeStamped(thing, timestamp), flush };
      const clock = new Clock(scheduler);
      const pace = timestamp ? byTimestampUntilIdle(closer, clock, timestamp, idle) : byClock(closer, clock);
      return withTimer(out, input, clock, { ...pace, flush });
    },
    { readsClock },
  );
}

/** Stream time is the clock's. */
function byClock<T>(closer: Closer<T>, clock: Clock): Timed<T> {
  return {
    next: (thing) => closer.take(thing, clock.now()),
    wakeTime: () => closer.due,
    wake: () => closer.advance(clock.now()),
  };
}

/** Stream time is the latest timestamp, and after `idle` ms of quiet, that plus the time since the last thing. */
function byTimestampUntilIdle<T>(
  closer: Closer<T>,
  clock: Clock,
  timestamp: (thing: T) => unknown,
  idle: number,
): Timed<T> {
  let latest = -Infinity;
  let heardAt = clock.now();
  const catchUp = (now: number): void => {
    if (now - heardAt >= idle) closer.advance(latest + (now - heardAt));
  };
  const wakeTime = (): number => heardAt + Math.max(idle, closer.due - latest);
  return {
    next: (thing) => {
      const now = clock.now();
      catchUp(now);
      heardAt = now;
      latest = Math.max(latest, closer.takeStamped(thing, timestamp));
    },
    wakeTime,
    wake: () => {
      const now = clock.now();
      // Rounding could leave `catchUp` just short of what this waking is for.
      if (now >= wakeTime()) closer.advance(closer.due);
      catchUp(now);
    },
  };
}
