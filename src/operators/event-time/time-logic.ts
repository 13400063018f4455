import type { Output } from '../../core/kernel.js';
import type { StreamTime } from './stream-time.js';

/**
 * What one operator does with things as event time passes. The driver owns the rest: stream time, late things, the
 * timer and the checkpoint.
 *
 * A logic emits only in `fire`, `finish` and `early.show`, and stops as soon as `out` is closed. The subscriber may save
 * at any result, so at each one `save` has exactly what is still to come.
 */
export interface TimeLogic<In, Out, State = unknown> {
  /** `fire` has nothing to do before the watermark reaches this. It is `Infinity` when nothing waits for time. */
  readonly due: number;
  /** It holds even while something is due and has not been fired. */
  isLate(time: number, watermark: number): boolean;
  /** Whether a thing only moves time on, and so is never late. */
  ignores?(thing: In): boolean;
  /** Throws for a thing's time that is too far from the others. Stream time has not yet been moved to it. */
  checkTime?(time: number, now: StreamTime): void;
  /** Takes a thing that is not late, even while something is due. `index` is its position in the stream. */
  add(time: number, thing: In, index: number): void;
  /** Emits all that is due by the watermark. */
  fire(watermark: number, out: Output<Out>): void;
  /** Emits the rest on completion. It raises the watermark over what it closes, so that no later run reopens that. */
  finish(now: StreamTime, out: Output<Out>): void;
  /** Says that things take the clock's time, and that they may come from this time on. */
  expectFrom?(time: number): void;
  readonly early?: EarlyOutput<Out>;
  /** What it holds, as plain data. The shape is a stored format. */
  save(): State;
  /** Makes a new logic hold what `save` gave. It throws a `TypeError` for data that contradicts itself. */
  load(state: State): void;
}

/** Results that are shown ahead of their time. They follow the clock, and are in no checkpoint. */
export interface EarlyOutput<Out> {
  /** When the clock next has something to show, or `Infinity`. */
  wakeTime(): number;
  /** Called once a thing, or the timer, has fired all that it made due. */
  show(cause: 'thing' | 'timer', out: Output<Out>): void;
}
