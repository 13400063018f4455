import type { Output } from '../../core/kernel.js';
import { millisecondsOf } from '../live/time.js';
import type { EventTimeOptions } from './options.js';
import { StreamTime } from './stream-time.js';
import type { TimeLogic } from './time-logic.js';

/** Runs a logic for one subscription: it moves stream time, turns late things away, and fires what is due. */
export class Driver<In, Out> {
  readonly time: StreamTime;
  private readonly onLate: ((thing: In) => void) | undefined;
  private readonly hasCheckpoint: boolean;
  private index = 0;

  constructor(
    private readonly operator: string,
    { grace = 0, onLate, checkpoint }: EventTimeOptions<In>,
    private readonly logic: TimeLogic<In, Out>,
    private readonly out: Output<Out>,
  ) {
    this.time = new StreamTime(grace);
    this.onLate = onLate;
    this.hasCheckpoint = checkpoint !== undefined;
  }

  /** The stream time at which something is next due. */
  get due(): number {
    return this.time.whenWatermarkReaches(this.logic.due);
  }

  takeStamped(thing: In, timestamp: (thing: In) => unknown): void {
    this.take(thing, millisecondsOf(this.operator, timestamp(thing), this.index));
  }

  take(thing: In, time: number): void {
    const { logic } = this;
    logic.checkTime?.(time, this.time);
    this.time.see(time, this.index);
    if (this.hasCheckpoint) this.placeThenFire(thing, time);
    else this.fireThenPlace(thing, time);
    this.index++;
    logic.early?.show('thing', this.out);
  }

  /** Acts on time that has passed with no thing. */
  wake(): void {
    this.fireDue();
    this.logic.early?.show('timer', this.out);
  }

  private fireDue(): void {
    const { logic, out } = this;
    const { watermark } = this.time;
    if (logic.due <= watermark && !out.closed) logic.fire(watermark, out);
  }

  /** A subscriber who leaves at a result is spared the callbacks of the thing that made it due. */
  private fireThenPlace(thing: In, time: number): void {
    this.fireDue();
    if (this.out.closed) return;
    this.place(thing, time);
    this.fireDue();
  }

  /** The subscriber may save at a result, and the thing that made it due must be in what is saved. */
  private placeThenFire(thing: In, time: number): void {
    try {
      this.place(thing, time);
    } finally {
      this.fireDue();
    }
  }

  private place(thing: In, time: number): void {
    const { logic, onLate } = this;
    if (!logic.isLate(time, this.time.watermark)) return logic.add(time, thing, this.index);
    if (logic.ignores?.(thing)) return;
    if (!onLate) throw this.lateError(time);
    onLate(thing);
  }

  private lateError(time: number): RangeError {
    const { streamTime, grace } = this.time;
    const culprit = `${this.operator}: the thing at index ${this.index} is late`;
    if (!this.logic.isLate(time, streamTime - grace)) {
      return new RangeError(
        `${culprit}: an earlier run with this checkpoint completed, or had less grace, and closed its time; ` +
          'unsubscribe to pause a run, or give onLate to take such things',
      );
    }
    return new RangeError(
      `${culprit}, ${streamTime - time} ms behind stream time; ` +
        `raise grace (now ${grace}) to wait for such things, or give onLate to take them. ` +
        this.time.describeOrigin(),
    );
  }
}
