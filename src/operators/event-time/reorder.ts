import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkFunction, readOptions, refuseExtra } from '../../core/arguments.js';
import type { Output } from '../../core/kernel.js';
import type { Known } from '../../core/overloads.js';
import type { Waiting } from './due-heap.js';
import { DueQueue } from './due-queue.js';
import { inEventTime } from './in-event-time.js';
import { eventTimeChecks, type EventTimeOptions } from './options.js';
import type { StreamTime } from './stream-time.js';
import type { TimeLogic } from './time-logic.js';

interface ReorderOptions<T> extends EventTimeOptions<T> {
  /** Each thing's own time. Stream time is the latest seen. */
  readonly timestamp: (thing: T) => number | Date;
}

/**
 * Puts values in order of their `timestamp`, and equals in order of arrival. `grace` is how long it waits for a value
 * that was held up; one that is further behind stream time is late. A value costs O(1) if it comes in order, and
 * otherwise O(log n).
 *
 * @emits Each value when stream time, less `grace`, reaches its time; the rest on completion.
 * @holds The values of the last `grace` ms.
 * @example
 * of(1, 3, 2, 9).pipe(reorder({ timestamp: (t) => t, grace: 5 })); // → 1, 2, 3, 9
 */
export function reorder<T>(options: ReorderOptions<Known<T>>): MonoTypeOperatorFunction<T>;
// Inside `pipe` the stream says what the things are, even if `timestamp` needs less; outside it, `timestamp` does.
export function reorder<T>(options: ReorderOptions<T>): MonoTypeOperatorFunction<T>;
export function reorder<T>(given: ReorderOptions<T>, ...extra: unknown[]): MonoTypeOperatorFunction<T> {
  refuseExtra('reorder', extra);
  const options = readOptions<ReorderOptions<T>>('reorder', given, eventTimeChecks);
  checkFunction('reorder', 'timestamp', options.timestamp);
  return inEventTime({ operator: 'reorder', bounds: {} }, options, () => new ReorderLogic<T>());
}

export interface ReorderState<T = unknown> {
  /** In order of arrival. */
  readonly waiting: readonly { readonly time: number; readonly thing: T }[];
}

class ReorderLogic<T> implements TimeLogic<T, T, ReorderState<T>> {
  private readonly waiting = new DueQueue<Waiting & { readonly thing: T }>();
  private arrivals = 0;

  get due(): number {
    return this.waiting.due;
  }

  isLate(time: number, watermark: number): boolean {
    return time < watermark;
  }

  add(time: number, thing: T): void {
    this.waiting.push({ due: time, serial: this.arrivals++, place: 0, thing });
  }

  fire(watermark: number, out: Output<T>): void {
    const { waiting } = this;
    while (waiting.due <= watermark && !out.closed) out.next(waiting.shift().thing);
  }

  finish(now: StreamTime, out: Output<T>): void {
    now.closeUpTo(now.streamTime);
    this.fire(now.watermark, out);
  }

  save(): ReorderState<T> {
    return { waiting: this.waiting.toArray().map(({ due, thing }) => ({ time: due, thing })) };
  }

  load({ waiting }: ReorderState<T>): void {
    for (const { time, thing } of waiting) this.add(time, thing);
  }
}
