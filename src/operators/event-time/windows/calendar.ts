import { DAY, LAST_INSTANT, type TimeZone } from '../../../algorithms/time-zone.js';
import type { Layout, Stretch } from './grid.js';

/** Numbers the periods of one kind from that of 1 January 1970, by local time. */
interface PeriodNumbering {
  readonly numberAt: (local: number) => number;
  readonly startOf: (period: number) => number;
}

/** 1 January 1970 was a Thursday. */
const FIRST_MONDAY = -3 * DAY;

const NUMBERINGS = {
  day: { numberAt: (local) => Math.floor(local / DAY), startOf: (day) => day * DAY },
  week: {
    numberAt: (local) => Math.floor((local - FIRST_MONDAY) / (7 * DAY)),
    startOf: (week) => FIRST_MONDAY + week * 7 * DAY,
  },
  month: {
    numberAt: (local) => (new Date(local).getUTCFullYear() - 1970) * 12 + new Date(local).getUTCMonth(),
    startOf: (month) => Date.UTC(1970, month),
  },
  year: { numberAt: (local) => new Date(local).getUTCFullYear() - 1970, startOf: (year) => Date.UTC(1970, year * 12) },
} satisfies Record<string, PeriodNumbering>;

/** Where the days, weeks, months or years of a time zone lie. Each begins when the zone's clocks first reach it. */
export class Calendar implements Layout {
  readonly overlaps = false;
  private readonly numbering: PeriodNumbering;

  constructor(
    unit: keyof typeof NUMBERINGS,
    private readonly zone: TimeZone,
  ) {
    this.numbering = NUMBERINGS[unit];
  }

  startOf(window: number): number {
    return this.zone.firstReaching(this.numbering.startOf(window));
  }

  endOf(window: number): number {
    return this.startOf(window + 1);
  }

  after(window: number): number {
    const isSkipped = this.startOf(window + 1) === this.endOf(window + 1);
    return isSkipped ? window + 2 : window + 1;
  }

  stretchAt(time: number): Stretch {
    // The margin leaves room for the end of this year and of the next.
    if (Math.abs(time) > LAST_INSTANT - 1000 * DAY) {
      throw new RangeError(`perWindow: a timestamp of ${time} ms is beyond the calendar`);
    }
    let window = this.numbering.numberAt(this.zone.localTimeAt(Math.floor(time)));
    // Clocks that are set back across midnight show a date whose window has already ended.
    while (this.endOf(window) <= time) window++;
    return { start: this.startOf(window), end: this.endOf(window), first: window, last: window };
  }
}
