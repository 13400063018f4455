import type { SchedulerLike, Subscription } from 'rxjs';
import { Clock } from '../../core/clock.js';

/** Gives the last `count` things `lost` ms more. */
type Spare = (count: number, lost: number) => void;

/**
 * The clock of a stage that waits some time after a thing. When the system clock is set back, a `Clock` loses the time
 * since it was last read, and leaps by that much once its timer has fired. The leap would cut short the wait of each
 * thing that came in between. So if any did, this clock spares them where the stage can, and otherwise does not leap.
 */
export class TimerClock extends Clock {
  /** How many things may have come after the system clock was set back. */
  private exposed = 0;
  /** A thing with a later time is one of those. */
  private trustedUntil = Infinity;

  constructor(
    scheduler: SchedulerLike,
    private readonly options: { readonly from?: number; readonly spare?: Spare } = {},
  ) {
    super(scheduler, options.from);
  }

  override now(): number {
    const { ahead } = this;
    const now = super.now();
    if (this.ahead !== ahead) this.trustUntil(-Infinity);
    return now;
  }

  /** The time of a thing whose wait begins now. */
  stamp(): number {
    const now = this.now();
    if (now > this.trustedUntil) this.exposed++;
    return now;
  }

  override schedule(time: number, work: () => void): Subscription {
    this.trustUntil(this.now());
    return super.schedule(time, work, (lost) => {
      if (this.exposed === 0) return true;
      const { spare } = this.options;
      spare?.(this.exposed, lost);
      return spare !== undefined;
    });
  }

  private trustUntil(time: number): void {
    this.trustedUntil = time;
    this.exposed = 0;
  }
}
