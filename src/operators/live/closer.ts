import { nextAbove } from '../../algorithms/next-above.js';
import { NOTHING, type Accumulator } from '../../algorithms/statistics/accumulator.js';
import { valueReader } from '../../core/aggregate.js';
import type { Definition } from '../../core/definition.js';
import type { Output } from '../../core/kernel.js';
import type { ClosingOptions, KeyedWindowResult, WindowResult } from './closing-options.js';
import { millisecondsOf } from './time.js';

/** Takes a window that has closed. Its result is asked for only if someone still wants it. */
export type Emit = (
  start: number,
  end: number,
  key: unknown,
  closed: Pick<Accumulator<never, unknown>, 'result'>,
) => void;

/** The windows or sessions that are still open. */
export interface OpenWindows {
  readonly isEmpty: boolean;
  /** Nothing closes before the watermark reaches this. It is `Infinity` when nothing is open. */
  readonly due: number;
  isLate(time: number, watermark: number): boolean;
  /** Adds the value of a thing that is not late. `NOTHING` takes a place in time and no more. */
  add(time: number, key: unknown, value: unknown): void;
  /** Closes what ends at `due`, which may be nothing, and moves `due` on. Something must be open. */
  closeDue(emit: Emit): void;
}

/** Owns stream time: it turns late things away, adds the others to their windows, and emits what closes. */
export class Closer<T> {
  private streamTime = -Infinity;
  private readonly grace: number;
  private readonly readValue: (thing: T) => unknown;
  private index = 0;
  private lateThings = 0;

  constructor(
    private readonly operator: string,
    private readonly options: ClosingOptions<T>,
    definition: Definition<T, unknown>,
    private readonly windows: OpenWindows,
    private readonly out: Output<WindowResult<unknown>>,
  ) {
    this.grace = options.grace ?? 0;
    this.readValue = valueReader(definition, () => this.lateThings);
  }

  /** The stream time for a timer to wait for. It is rounded up, since clocks count whole milliseconds. */
  get due(): number {
    const watermark = Math.ceil(this.windows.due);
    const time = watermark + this.grace;
    // The sum may have been rounded down, to a time that closes nothing.
    return time - this.grace < watermark ? nextAbove(time) : time;
  }

  /** Takes a thing at its own time, and gives that time. */
  takeStamped(thing: T, timestamp: (thing: T) => unknown): number {
    const time = millisecondsOf(this.operator, timestamp(thing), this.index);
    this.take(thing, time);
    return time;
  }

  take(thing: T, time: number): void {
    this.advance(time);
    if (this.out.closed) return;
    if (this.windows.isLate(time, this.streamTime - this.grace)) this.turnAway(thing, time);
    else this.admit(thing, time);
    this.index++;
  }

  /** Moves stream time on, never back. */
  advance(time: number): void {
    if (time <= this.streamTime) return;
    this.streamTime = time;
    const watermark = time - this.grace;
    if (watermark >= this.windows.due) this.closeUpTo(watermark);
  }

  closeUpTo(watermark: number): void {
    const { windows, out } = this;
    while (!windows.isEmpty && windows.due <= watermark && !out.closed) windows.closeDue(this.emit);
  }

  private readonly emit: Emit = (start, end, key, closed) => {
    if (this.out.closed) return;
    const value = closed.result();
    if (value === NOTHING) return;
    const result: WindowResult<unknown> | KeyedWindowResult<unknown, unknown> = this.options.key
      ? { start, end, key, value }
      : { start, end, value };
    this.out.next(result);
  };

  private admit(thing: T, time: number): void {
    const { key } = this.options;
    this.windows.add(time, key?.(thing), this.readValue(thing));
  }

  private turnAway(thing: T, time: number): void {
    const { onLate } = this.options;
    this.lateThings++;
    if (onLate) return onLate(thing);
    throw new RangeError(
      `${this.operator}: the thing at index ${this.index} is late, ${this.streamTime - time} ms behind stream time; ` +
        `raise grace (now ${this.grace}) to wait for such things, or give onLate to take them`,
    );
  }
}
