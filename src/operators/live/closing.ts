import { asyncScheduler, type OperatorFunction } from 'rxjs';
import { Clock } from '../../core/clock.js';
import { operate, type Output } from '../../core/kernel.js';
import { Closer, type Closing } from './closer.js';
import type { WindowResult } from './closing-options.js';
import { keeperOf, type Owner, type Progress } from './keeper.js';
import type { EarlyResults, OpenWindows } from './open-windows.js';
import { byClock, byTimestamp, byTimestampUntilIdle, type Pace } from './pace.js';
import { withTimer } from './timed.js';

/** An operator that puts things into windows of some kind, and emits each window as time closes it. */
export function closing<T, Windows extends OpenWindows>(
  owner: Closing<T> & Owner,
  open: () => Windows,
  earlyOf?: (windows: Windows, clock: Clock) => EarlyResults,
): OperatorFunction<T, WindowResult<unknown>> {
  const { timestamp, key, idle = Infinity, early: delay = 0, checkpoint, scheduler = asyncScheduler } = owner.options;
  const readsClock = !timestamp || idle < Infinity || (delay > 0 && delay < Infinity);
  const keeper = checkpoint && keeperOf(checkpoint);
  // A trial, so that a checkpoint which does not fit is refused as any bad argument is.
  keeper?.load(owner, open());

  return operate(
    (out, input) => {
      const windows = open();
      const before = keeper?.load(owner, windows);
      // The system clock may have been set back since the earlier run.
      const clock = new Clock(scheduler, timestamp ? undefined : before?.streamTime);
      const early = earlyOf?.(windows, clock);
      const closer = new Closer(owner, windows, early, out);
      if (before) closer.resume(before);

      let pace: Pace<T>;
      if (!timestamp) pace = byClock(closer, clock);
      else if (idle === Infinity) pace = byTimestamp(closer, timestamp);
      else pace = byTimestampUntilIdle(closer, clock, timestamp, idle, before?.idleTime ?? 0);

      const release = keeper?.follow(owner, windows, () => progressOf(closer, pace));
      if (release) releaseAtEnd(out, release);
      const wake = (): void => {
        pace.catchUp();
        closer.closeDue();
        closer.showEarly('timer');
      };
      const flush = (): void => {
        pace.catchUp();
        closer.closeAll();
        release?.();
      };

      // An earlier run may have left results that are due.
      wake();
      if (!timestamp && !key) windows.expectFrom?.(Math.max(closer.streamTime, closer.watermark));
      if (!readsClock) return { next: pace.next, flush };
      const wakeTime = (): number => Math.min(pace.wakeTime(), early?.wakeTime ?? Infinity);
      return withTimer(out, input, clock, { next: pace.next, wakeTime, wake, flush });
    },
    { readsClock, hasCheckpoint: keeper !== undefined },
  );
}

function progressOf<T>({ latest, streamTime, watermark }: Closer<T>, pace: Pace<T>): Progress {
  return { latest, streamTime, watermark, idleTime: pace.idleTime() };
}

/** The checkpoint is released before an error is passed on, since the subscriber may answer by subscribing again. */
function releaseAtEnd(out: Output<WindowResult<unknown>>, release: () => void): void {
  const { error: fail } = out;
  out.add(release);
  out.error = (error) => {
    release();
    fail(error);
  };
}
