import type { Subscription } from 'rxjs';
import { Alarm, type Clock } from '../../core/clock.js';
import { Gate } from '../../core/gate.js';
import type { Input, Output } from '../../core/kernel.js';

/** A stage that acts on time passing as well as on things. */
export interface Timed<T> {
  next(thing: T): void;
  /** When `wake` is next due by the clock, or `Infinity`. */
  wakeTime(): number;
  wake(): void;
  flush?(): void;
  /** For a stage whose output may outlive its input, and which therefore completes it itself. */
  complete?(): void;
}

const WAKE: unique symbol = /* @__PURE__ */ Symbol();

/**
 * Gives a stage its one timer. Things and wakings pass through one gate, so that neither interrupts the other when a
 * subscriber feeds the source, and a throw on waking is an error notification too.
 */
export function withTimer<T, R>(out: Output<R>, input: Subscription, clock: Clock, stage: Timed<T>): Input<T> {
  const alarm = new Alarm(clock, () => gate.next(WAKE));
  const gate = new Gate<T | typeof WAKE>({
    next: (event) => {
      if (event === WAKE) stage.wake();
      else stage.next(event);
      if (!input.closed) alarm.set(stage.wakeTime());
    },
    error: out.error,
    complete: () => {
      stage.flush?.();
      (stage.complete ?? out.complete)();
    },
  });
  out.add(gate);
  // An error from upstream must not overtake the things that wait in the gate.
  out.error = (error) => gate.error(error);
  alarm.set(stage.wakeTime());
  input.add(() => alarm.cancel());
  return { next: (thing) => gate.next(thing), complete: () => gate.complete() };
}
