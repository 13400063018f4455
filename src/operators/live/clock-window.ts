import type { OperatorFunction, SchedulerLike, Subscription } from 'rxjs';
import { emitResult } from '../../core/aggregate.js';
import type { Definition } from '../../core/definition.js';
import { guard, operate } from '../../core/kernel.js';
import { Window } from './window.js';

/** Platform timers fire at once when asked for more. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A window on a scheduler's clock. Its one timer waits for the oldest thing. */
export function clockWindow<T, R>(
  definition: Definition<T, R>,
  time: number,
  scheduler: SchedulerLike,
): OperatorFunction<T, R> {
  return operate(
    (out, input) => {
      const window = new Window(definition);
      // Results come from the timer as well as the source, and either may set off the other.
      const results = guard(out);
      let timer: Subscription | undefined;
      let latest = -Infinity;
      const now = (): number => (latest = Math.max(latest, scheduler.now()));

      const arm = (): void => {
        const { deadline } = window;
        if (timer || deadline === undefined || input.closed) return;
        // With no delay at all, some schedulers would run it before `timer` is set.
        const delay = Math.max(deadline - scheduler.now(), Number.MIN_VALUE);
        timer = scheduler.schedule(onTimer, Math.min(delay, LONGEST_DELAY));
      };
      const onTimer = (): void => {
        timer?.unsubscribe();
        timer = undefined;
        const expired = window.expire(now());
        arm();
        if (expired) emitResult(results, window);
      };
      input.add(() => timer?.unsubscribe());

      return {
        next: (thing) => {
          window.add(thing, now(), time);
          arm();
          emitResult(results, window);
        },
        complete: () => results.complete(),
      };
    },
    { readsClock: true },
  );
}
