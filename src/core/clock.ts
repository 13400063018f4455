import type { SchedulerLike, Subscription } from 'rxjs';
import type { Check } from './arguments.js';
import { badArgument } from './errors.js';

/** Platform timers fire at once when asked for more. */
const LONGEST_DELAY = 0x7fffffff;

/** A timer may fire this many ms early by a clock that nobody has set. */
const JITTER = 20;

export const checkScheduler: Check = (operator, name, value) => {
  const { now, schedule } = Object(value) as Partial<SchedulerLike>;
  if (!now || !schedule) throw badArgument(operator, name, 'an RxJS scheduler', value);
};

/** How a clock stood when a timer was started. */
export interface ClockReading {
  readonly time: number;
  readonly ahead: number;
}

/**
 * Hears that the clock is about to leap by the time that was lost when it was set back, some time after `since`. It
 * gives `false` to prevent the leap.
 */
export type OnLeap = (lost: number, since: ClockReading) => boolean | void;

/** A scheduler's time, made steady: when the system clock is set back, this one goes on from where it was. */
export class Clock {
  /** How far the scheduler's clock has been set back in all. */
  private lead = 0;

  constructor(
    private readonly scheduler: SchedulerLike,
    /** The latest time that it has shown. */
    private latest = -Infinity,
  ) {}

  now(): number {
    const time = this.scheduler.now() + this.lead;
    if (time >= this.latest) return (this.latest = time);
    this.lead += this.latest - time;
    return this.latest;
  }

  /** What this clock adds to the scheduler's, as of the last `now()`. */
  get ahead(): number {
    return this.lead;
  }

  /** Runs `work` at about `time`, or sooner if that is weeks away. */
  schedule(time: number, work: () => void, onLeap?: OnLeap): Subscription {
    const start = this.now();
    const { lead } = this;
    // With no delay at all, some schedulers would run it before this returns.
    const delay = Math.min(Math.max(time - start, Number.MIN_VALUE), LONGEST_DELAY);
    return this.scheduler.schedule(() => {
      // Timers do not follow the system clock, so one that has fired shows how much time has really passed.
      const missing = start + delay - this.now();
      const hasStalled = this.lead !== lead;
      if (missing > (hasStalled ? 0 : JITTER)) {
        const isPrevented = onLeap?.(missing, { time: start, ahead: lead }) === false;
        if (!isPrevented) this.lead += missing;
      }
      work();
    }, delay);
  }
}

/** One timer that rings once its clock has reached the time last set. Putting that time off costs nothing. */
export class Alarm {
  private time = Infinity;
  private timer: Subscription | undefined;
  private timerTime = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly ring: () => void,
    private readonly onLeap?: OnLeap,
  ) {}

  /** Replaces the time. `Infinity` is never. It does not ring during this call, even for a time that has passed. */
  set(time: number): void {
    this.time = time;
    if (time === Infinity) this.stopTimer();
    else if (time < this.timerTime) this.startTimer();
  }

  cancel(): void {
    this.set(Infinity);
  }

  private startTimer(): void {
    this.stopTimer();
    this.timerTime = this.time;
    const wake = (): void => {
      if (this.clock.now() < this.time) return this.startTimer();
      this.cancel();
      this.ring();
    };
    this.timer = this.clock.schedule(this.time, wake, this.onLeap);
  }

  private stopTimer(): void {
    this.timer?.unsubscribe();
    this.timer = undefined;
    this.timerTime = Infinity;
  }
}
