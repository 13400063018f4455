/** The number of no window: it is before them all. */
export const NO_WINDOW = Number.MIN_SAFE_INTEGER;

/** A stretch of time that lies in the same windows throughout: those numbered `first` to `last`. */
export interface Pane {
  readonly first: number;
  readonly last: number;
}

/** Numbers the windows of a job, from 0 at `offset`. Their bounds are those of `perWindow`, to the last digit. */
export class Grid {
  /** The pane that was last asked for, where most things go, and its times. */
  private recent = { start: 0, end: 0, pane: { first: 0, last: 0 } };

  constructor(
    private readonly time: number,
    private readonly every: number,
    private readonly offset: number,
    private readonly grace: number,
  ) {}

  startOf(window: number): number {
    return this.offset + window * this.every;
  }

  endOf(window: number): number {
    // Where an end is a later window's start, rounding must not part them.
    const steps = this.time / this.every;
    return Number.isInteger(steps) ? this.startOf(window + steps) : this.startOf(window) + this.time;
  }

  paneAt(time: number): Pane {
    if (time >= this.recent.start && time < this.recent.end) return this.recent.pane;
    const first = this.lastEndedBy(time) + 1;
    const last = this.lastStartedBy(time);
    if (!(Math.abs(last) < 2 ** 52)) {
      throw new RangeError(`streamJob: the time ${time} is too large for windows that are ${this.every} ms apart`);
    }
    const start = Math.max(this.startOf(last), this.endOf(first - 1));
    const end = Math.min(this.startOf(last + 1), this.endOf(first));
    this.recent = { start, end, pane: { first, last } };
    return this.recent.pane;
  }

  /** The last window that is closed once stream time has reached `time`. */
  lastClosedBy(time: number): number {
    return Math.max(this.lastEndedBy(time - this.grace), NO_WINDOW);
  }

  // With fractions, a quotient can round to the wrong side of a bound, so the bound has the last word.
  private lastStartedBy(time: number): number {
    const nearest = Math.round((time - this.offset) / this.every);
    return this.startOf(nearest) <= time ? nearest : nearest - 1;
  }

  private lastEndedBy(time: number): number {
    const nearest = Math.round((time - this.time - this.offset) / this.every);
    return this.endOf(nearest) <= time ? nearest : nearest - 1;
  }
}
