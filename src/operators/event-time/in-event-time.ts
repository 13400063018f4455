import { asyncScheduler, type OperatorFunction } from 'rxjs';
import { Clock } from '../../core/clock.js';
import { operate, type Output } from '../../core/kernel.js';
import { withTimer } from '../live/timed.js';
import { TimerClock } from '../live/timer-clock.js';
import { Driver } from './driver.js';
import { keeperOf, type Owner, type CheckpointProgress } from './keeper.js';
import type { EventTimeOptions } from './options.js';
import { byClock, byTimestamp, byTimestampUntilIdle, type Pace } from './pace.js';
import type { Times } from './stream-time.js';
import type { TimeLogic } from './time-logic.js';

/** What only `perWindow` has to say about time. */
interface WindowTiming {
  readonly early?: number;
  /** Results are due at set times, and not some time after a thing. */
  readonly hasFixedEnds?: boolean;
}

/** Makes an operator of a logic. Each subscription gets a new one, with its driver, its pace and at most one timer. */
export function inEventTime<In, Out>(
  owner: Owner,
  options: EventTimeOptions<In> & WindowTiming,
  createLogic: (clock: Clock) => TimeLogic<In, Out>,
): OperatorFunction<In, Out> {
  const { timestamp, idle = Infinity, early = 0, checkpoint, scheduler = asyncScheduler } = options;
  const readsClock = !timestamp || idle < Infinity || (early > 0 && early < Infinity);
  const keeper = checkpoint && keeperOf(checkpoint);
  // A trial, so that a checkpoint which does not fit is refused as any bad argument is.
  keeper?.recall(owner)?.restore(createLogic(new Clock(scheduler)));

  return operate(
    (out, input) => {
      const before = keeper?.recall(owner);
      // The system clock may have been set back since the earlier run.
      const clock = new TimerClock(scheduler, { from: timestamp ? undefined : before?.progress.streamTime });
      const logic = createLogic(clock);
      const driver = new Driver(owner.operator, options, logic, out);
      const { time } = driver;
      if (before) {
        before.restore(logic);
        time.resume(before.progress);
      }

      let pace: Pace<In>;
      if (!timestamp) pace = byClock(driver, clock, options.hasFixedEnds);
      else if (idle === Infinity) pace = byTimestamp(driver, timestamp);
      else pace = byTimestampUntilIdle(driver, clock, timestamp, idle, before?.progress.idleTime ?? 0);

      const release = keeper?.follow(owner, logic, () => progressOf(time, pace));
      if (release) releaseAtEnd(out, release);
      const wake = (): void => {
        pace.catchUp();
        driver.wake();
      };
      const flush = (): void => {
        pace.catchUp();
        logic.finish(time, out);
        release?.();
      };

      // An earlier run may have left results that are due. The kernel does not catch a throw while a stage is set up.
      try {
        wake();
      } catch (error) {
        out.error(error);
      }
      if (!timestamp) logic.expectFrom?.(Math.max(time.streamTime, time.watermark));
      if (!readsClock) return { next: pace.next, flush };
      const wakeTime = (): number => Math.min(pace.wakeTime(), logic.early?.wakeTime() ?? Infinity);
      return withTimer(out, input, clock, { next: pace.next, wakeTime, wake, flush });
    },
    { readsClock, hasCheckpoint: keeper !== undefined },
  );
}

function progressOf<In>({ latest, streamTime, watermark }: Times, pace: Pace<In>): CheckpointProgress {
  return { latest, streamTime, watermark, idleTime: pace.idleTime() };
}

/** The checkpoint is released before an error is passed on, since the subscriber may answer by subscribing again. */
function releaseAtEnd<Out>(out: Output<Out>, release: () => void): void {
  const { error: fail } = out;
  out.add(release);
  out.error = (error) => {
    release();
    fail(error);
  };
}
