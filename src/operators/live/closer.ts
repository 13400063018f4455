import { nextAbove } from '../../algorithms/next-above.js';
import { NOTHING, type Accumulator } from '../../algorithms/statistics/accumulator.js';
import type { Definition } from '../../core/definition.js';
import type { Output } from '../../core/kernel.js';
import type { ClosingOptions, KeyedWindowResult, WindowResult } from './closing-options.js';
import { millisecondsOf } from './time.js';

/** The windows or sessions that are still open. */
export interface OpenWindows {
  /** Nothing closes before the watermark reaches this. It is `Infinity` when nothing is open. */
  readonly due: number;
  isLate(time: number, watermark: number): boolean;
  /** Adds the value of a thing that is not late. `NOTHING` takes a place in time and no more. */
  add(time: number, key: unknown, value: unknown): void;
  /** Closes all that the watermark allows, in order of `end`, each as it is drawn. A value may be `NOTHING`. */
  close(watermark: number): Iterable<KeyedWindowResult<unknown, unknown>>;
}

/** Owns stream time: it turns late things away, adds the others to their windows, and emits what closes. */
export class Closer<T> {
  private streamTime = -Infinity;
  private readonly grace: number;
  private readonly read: (thing: T) => boolean;
  private value: unknown = NOTHING;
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
    const catcher: Pick<Accumulator<unknown, unknown>, 'add'> = { add: (value) => (this.value = value) };
    this.read = definition.read(catcher, () => this.lateThings);
  }

  /** A stream time at which `advance` has something to do: the first, but that clocks count whole milliseconds. */
  get due(): number {
    const watermark = Math.ceil(this.windows.due);
    const time = watermark + this.grace;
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

  advance(time: number): void {
    if (time <= this.streamTime) return;
    this.streamTime = time;
    const watermark = time - this.grace;
    if (watermark >= this.windows.due) this.closeUpTo(watermark);
  }

  closeUpTo(watermark: number): void {
    const { out } = this;
    for (const { start, end, key, value } of this.windows.close(watermark)) {
      if (value !== NOTHING)
        out.next(this.options.key ? ({ start, end, key, value } as WindowResult<unknown>) : { start, end, value });
      if (out.closed) return;
    }
  }

  private admit(thing: T, time: number): void {
    const { key } = this.options;
    const itsKey = key?.(thing);
    this.read(thing);
    this.windows.add(time, itsKey, this.value);
    this.value = NOTHING;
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
