import { nextAbove } from '../../algorithms/next-above.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import { valueReader } from '../../core/aggregate.js';
import type { Definition } from '../../core/definition.js';
import type { Output } from '../../core/kernel.js';
import type { ClosingOptions, WindowResult } from './closing-options.js';
import type { Times } from './keeper.js';
import type { EarlyResults, OpenWindows, WindowValue } from './open-windows.js';
import { millisecondsOf } from './time.js';

/** An operator that closes windows or sessions, with its checked arguments. */
export interface Closing<T> {
  readonly operator: string;
  readonly options: ClosingOptions<T> & { readonly empty?: number; readonly early?: number };
  readonly definition: Definition<T, unknown>;
}

/** Owns stream time: it turns late things away, adds the others to their windows, and emits what closes. */
export class Closer<T> implements Times {
  latest = -Infinity;
  streamTime = -Infinity;
  /** Stream time less `grace`. It is further on if an earlier run had less grace, or completed. */
  watermark = -Infinity;
  private readonly operator: string;
  private readonly options: Closing<T>['options'];
  private readonly grace: number;
  private readonly hasCheckpoint: boolean;
  private readonly readValue: (thing: T) => unknown;
  private index = 0;
  private lateThings = 0;

  constructor(
    { operator, options, definition }: Closing<T>,
    private readonly windows: OpenWindows,
    private readonly early: EarlyResults | undefined,
    private readonly out: Output<WindowResult<unknown>>,
  ) {
    this.operator = operator;
    this.options = options;
    this.grace = options.grace ?? 0;
    this.hasCheckpoint = options.checkpoint !== undefined;
    this.readValue = valueReader(definition, () => this.lateThings);
  }

  /** The stream time for a timer to wait for. It is rounded up, since clocks count whole milliseconds. */
  get due(): number {
    const watermark = Math.ceil(this.windows.due);
    const time = watermark + this.grace;
    // The sum may have been rounded down, to a time that closes nothing.
    return time - this.grace < watermark ? nextAbove(time) : time;
  }

  /** Goes on from an earlier run. */
  resume({ latest, streamTime, watermark }: Times): void {
    this.latest = latest;
    this.watermark = watermark;
    this.advance(streamTime);
  }

  takeStamped(thing: T, timestamp: (thing: T) => unknown): void {
    this.take(thing, millisecondsOf(this.operator, timestamp(thing), this.index));
  }

  take(thing: T, time: number): void {
    if (time > this.latest) this.latest = time;
    this.advance(time);
    if (this.hasCheckpoint) this.placeThenClose(thing, time);
    else this.closeThenPlace(thing, time);
    this.index++;
    if (this.early !== undefined) this.showEarly('thing');
  }

  /** Moves stream time on, never back. What this makes due stays open until `closeDue`. */
  advance(time: number): void {
    if (time <= this.streamTime) return;
    this.streamTime = time;
    const watermark = time - this.grace;
    if (watermark > this.watermark) this.watermark = watermark;
  }

  closeDue(): void {
    const { windows } = this;
    while (windows.due <= this.watermark && !this.out.closed) this.emit(windows.closeDue(), true);
  }

  /** Closes all that has begun, for good: in a later run, things for those windows are late. */
  closeAll(): void {
    const { windows } = this;
    while (windows.hasBegun(this.streamTime) && !this.out.closed) {
      // A session with a vast gap is never due, and the watermark must stay finite.
      this.watermark = Math.max(this.watermark, Math.min(windows.due, Number.MAX_VALUE));
      this.emit(windows.closeDue(), true);
    }
  }

  showEarly(cause: 'thing' | 'timer'): void {
    if (this.early && !this.out.closed) this.emit(this.early.takeDue(cause), false);
  }

  /** A subscriber who leaves at a result is spared the callbacks of the thing that closed it. */
  private closeThenPlace(thing: T, time: number): void {
    if (this.windows.due <= this.watermark) this.closeDue();
    if (!this.out.closed) this.place(thing, time);
  }

  /** The subscriber may save at a result, and the thing that closed it must be in what is saved. */
  private placeThenClose(thing: T, time: number): void {
    try {
      this.place(thing, time);
    } finally {
      this.closeDue();
    }
  }

  private place(thing: T, time: number): void {
    if (this.windows.isLate(time, this.watermark)) return this.turnAway(thing, time);
    const { key: keyOf } = this.options;
    const key = keyOf?.(thing);
    const value = this.readValue(thing);
    this.windows.add(time, key, value);
    this.early?.note(time, key, value);
  }

  private emit(values: Iterable<WindowValue>, final: boolean): void {
    const { key: keyOf, empty, early } = this.options;
    for (const { start, end, key, value: found } of values) {
      if (found === NOTHING && !empty) continue;
      const value = found === NOTHING ? undefined : found;
      const result = keyOf ? { start, end, key, value } : { start, end, value };
      this.out.next(early === undefined ? result : Object.assign(result, { final }));
      if (this.out.closed) return;
    }
  }

  private turnAway(thing: T, time: number): void {
    const { onLate } = this.options;
    this.lateThings++;
    if (onLate) return onLate(thing);
    const culprit = `${this.operator}: the thing at index ${this.index} is late`;
    if (!this.windows.isLate(time, this.streamTime - this.grace)) {
      throw new RangeError(
        `${culprit}: an earlier run with this checkpoint completed, or had less grace, and closed its time; ` +
          'unsubscribe to pause a run, or give onLate to take such things',
      );
    }
    throw new RangeError(
      `${culprit}, ${this.streamTime - time} ms behind stream time; ` +
        `raise grace (now ${this.grace}) to wait for such things, or give onLate to take them`,
    );
  }
}
