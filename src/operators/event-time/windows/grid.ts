/** A stretch of time `[start, end)` in which no window starts or ends, so that its things are all in the same ones. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** The numbers of the first and the last window that hold it. */
  readonly first: number;
  readonly last: number;
}

/** Where windows lie. They are numbered in order of time. */
export interface Layout {
  readonly overlaps: boolean;
  startOf(window: number): number;
  endOf(window: number): number;
  /** The number of the next window. */
  after(window: number): number;
  stretchAt(time: number): Stretch;
}

/** Windows of one length. Window number n starts at `offset + n * every`, and lasts for `time`. */
export class Grid implements Layout {
  /** How many steps of `every` a window lasts, if that is a whole number. */
  private readonly steps: number | undefined;
  private readonly offset: number;

  constructor(
    private readonly time: number,
    private readonly every: number,
    offset: number,
  ) {
    this.steps = Number.isInteger(time / every) ? time / every : undefined;
    this.offset = offset % every;
  }

  get overlaps(): boolean {
    return this.steps !== 1;
  }

  startOf(window: number): number {
    return this.offset + window * this.every;
  }

  endOf(window: number): number {
    // Where an end is a later window's start, rounding must not part them.
    return this.steps === undefined ? this.startOf(window) + this.time : this.startOf(window + this.steps);
  }

  after(window: number): number {
    return window + 1;
  }

  stretchAt(time: number): Stretch {
    // A quotient can round across a boundary, so the boundaries themselves have the last word.
    let last = Math.floor((time - this.offset) / this.every);
    if (this.startOf(last) > time) last--;
    else if (this.startOf(last + 1) <= time) last++;
    let first =
      this.steps === undefined ? Math.floor((time - this.time - this.offset) / this.every) + 1 : last - this.steps + 1;
    if (this.endOf(first) <= time) first++;
    else if (this.endOf(first - 1) > time) first--;

    const start = Math.max(this.startOf(last), this.endOf(first - 1));
    const end = Math.min(this.startOf(last + 1), this.endOf(first));
    if (start <= time && time < end && Number.isSafeInteger(first - 1) && Number.isSafeInteger(last + 1)) {
      return { start, end, first, last };
    }
    throw new RangeError(`perWindow: near a timestamp of ${time}, numbers cannot tell windows ${this.every} ms apart`);
  }
}
