import type { OperatorFunction, SchedulerLike } from 'rxjs';
import { emitResult } from '../../core/aggregate.js';
import type { Definition } from '../../core/definition.js';
import { operate } from '../../core/kernel.js';
import { withTimer } from './timed.js';
import { TimerClock } from './timer-clock.js';
import { Window } from './window.js';

/** A window on a scheduler's clock. Its one timer waits for the oldest thing. */
export function clockWindow<T, R>(
  definition: Definition<T, R>,
  time: number,
  scheduler: SchedulerLike,
): OperatorFunction<T, R> {
  return operate(
    (out, input) => {
      const window = new Window(definition);
      const clock = new TimerClock(scheduler, { spare: (count, lost) => window.putOff(count, lost) });
      return withTimer(out, input, clock, {
        next: (thing: T) => {
          window.add(thing, clock.stamp(), time);
          if (!out.closed) emitResult(out, window);
        },
        wakeTime: () => window.deadline,
        wake: () => {
          if (window.expire(clock.now())) emitResult(out, window);
        },
      });
    },
    { readsClock: true },
  );
}
