import type { TimerClock } from '../live/timer-clock.js';
import type { Driver } from './driver.js';

/** One of the ways in which stream time moves. */
export interface Pace<T> {
  readonly next: (thing: T) => void;
  /** Moves stream time to where the clock has taken it. */
  catchUp(): void;
  /** When, by the clock, stream time next makes something due, or `Infinity`. */
  wakeTime(): number;
  /** For how many ms no thing has come, where that moves stream time. */
  idleTime(): number;
}

/** Stream time is the latest timestamp. */
export function byTimestamp<T, R>(driver: Driver<T, R>, timestamp: (thing: T) => unknown): Pace<T> {
  return {
    next: (thing) => driver.takeStamped(thing, timestamp),
    catchUp: () => {},
    wakeTime: () => Infinity,
    idleTime: () => 0,
  };
}

/** Stream time is the clock's. */
export function byClock<T, R>(driver: Driver<T, R>, clock: TimerClock, hasFixedEnds = false): Pace<T> {
  return {
    next: (thing) => driver.take(thing, hasFixedEnds ? clock.now() : clock.stamp()),
    catchUp: () => driver.time.advance(clock.now()),
    wakeTime: () => driver.due,
    idleTime: () => 0,
  };
}

/**
 * Stream time is the latest timestamp, and after `idle` ms of quiet, that plus the time since the last thing.
 * `idleBefore` is how long an earlier run had been quiet when it stopped.
 */
export function byTimestampUntilIdle<T, R>(
  driver: Driver<T, R>,
  clock: TimerClock,
  timestamp: (thing: T) => unknown,
  idle: number,
  idleBefore: number,
): Pace<T> {
  let heardAt = clock.now() - idleBefore;
  const advanceTo = (now: number): void => {
    if (now - heardAt >= idle) driver.time.advance(driver.time.latest + (now - heardAt));
  };
  const wakeTime = (): number => heardAt + Math.max(idle, driver.due - driver.time.latest);
  return {
    next: (thing) => {
      const now = clock.stamp();
      advanceTo(now);
      heardAt = now;
      driver.takeStamped(thing, timestamp);
    },
    catchUp: () => {
      const now = clock.now();
      // Rounding could leave `advanceTo` just short of what the timer waited for.
      if (now >= wakeTime()) driver.time.advance(driver.due);
      advanceTo(now);
    },
    wakeTime,
    idleTime: () => clock.now() - heardAt,
  };
}
