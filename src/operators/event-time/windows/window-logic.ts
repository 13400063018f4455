import { NOTHING } from '../../../algorithms/statistics/accumulator.js';
import { valueReader } from '../../../core/aggregate.js';
import type { Definition } from '../../../core/definition.js';
import type { Output } from '../../../core/kernel.js';
import type { StreamTime } from '../stream-time.js';
import type { EarlyOutput, TimeLogic } from '../time-logic.js';
import type { ClosingOptions, WindowResult } from './closing-options.js';
import type { EarlyResults, OpenWindows, WindowValue } from './open-windows.js';

type AnyWindowResult = WindowResult<unknown>;

/** The logic of `perWindow` and `perSession`: it reads each thing into open windows, and shapes their results. */
export class WindowLogic<T> implements TimeLogic<T, AnyWindowResult> {
  readonly early: EarlyOutput<AnyWindowResult> | undefined;
  private readonly keyOf: ((thing: T) => unknown) | undefined;
  private readonly empty: number;
  private readonly marksFinal: boolean;
  private readonly readValue: (thing: T) => unknown;
  private thingsRead = 0;
  /** How many things were late, and so never reached the aggregate, whose errors must name the right index. */
  private thingsMissed = 0;

  constructor(
    { key, empty = 0, early }: ClosingOptions<T> & { readonly empty?: number; readonly early?: number },
    definition: Definition<T, unknown>,
    private readonly windows: OpenWindows,
    private readonly earlyResults?: EarlyResults,
  ) {
    this.keyOf = key;
    this.empty = empty;
    this.marksFinal = early !== undefined;
    this.readValue = valueReader(definition, () => this.thingsMissed);
    this.early = earlyResults && {
      wakeTime: () => earlyResults.wakeTime,
      show: (cause, out) => {
        if (!out.closed) this.emit(earlyResults.takeDue(cause), false, out);
      },
    };
  }

  get due(): number {
    return this.windows.due;
  }

  isLate(time: number, watermark: number): boolean {
    return this.windows.isLate(time, watermark);
  }

  checkTime(time: number, { streamTime, watermark }: StreamTime): void {
    if (this.empty === Infinity && !this.isLate(time, watermark)) this.windows.checkOwed?.(time, streamTime);
  }

  add(time: number, thing: T, index: number): void {
    const { keyOf } = this;
    const key = keyOf?.(thing);
    this.thingsMissed = index - this.thingsRead++;
    const value = this.readValue(thing);
    this.windows.add(time, key, value);
    this.earlyResults?.note(time, key, value);
  }

  fire(watermark: number, out: Output<AnyWindowResult>): void {
    const { windows } = this;
    while (windows.due <= watermark && !out.closed) this.emit(windows.closeDue(), true, out);
  }

  finish(now: StreamTime, out: Output<AnyWindowResult>): void {
    const { windows } = this;
    while (windows.hasBegun(now.streamTime) && !out.closed) {
      // A session with a vast gap is never due, and the watermark must stay finite.
      now.closeUpTo(Math.min(windows.due, Number.MAX_VALUE));
      this.emit(windows.closeDue(), true, out);
    }
  }

  expectFrom(time: number): void {
    if (!this.keyOf) this.windows.expectFrom?.(time);
  }

  save(): unknown {
    return this.windows.save();
  }

  load(state: unknown): void {
    this.windows.load(state);
  }

  private emit(values: Iterable<WindowValue>, final: boolean, out: Output<AnyWindowResult>): void {
    for (const { start, end, key, value: found } of values) {
      if (found === NOTHING && this.empty === 0) continue;
      const value = found === NOTHING ? undefined : found;
      const result = this.keyOf ? { start, end, key, value } : { start, end, value };
      out.next(this.marksFinal ? Object.assign(result, { final }) : result);
      if (out.closed) return;
    }
  }
}
