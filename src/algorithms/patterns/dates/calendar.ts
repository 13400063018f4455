import { DAY, LAST_INSTANT, type TimeZone } from '../../time-zone.js';
import { instantNamed } from './zone-names.js';

/** What the text of a date says. A value that is out of its range is NaN. */
export class Units {
  year: number | undefined = undefined;
  month: number | undefined = undefined;
  day = 1;
  dayOfYear: number | undefined = undefined;
  hour = 0;
  isPm: boolean | undefined = undefined;
  minute = 0;
  second = 0;
  millisecond = 0;
  /** Seconds east of UTC. */
  zone: number | undefined = undefined;
  /** An abbreviation such as CST, which is used in several places and so gives no offset. */
  zoneName: string | undefined = undefined;
  /** Seconds since 1970, which leave nothing but the fraction to say. */
  epoch: number | undefined = undefined;
}

/** What a date's text may leave unsaid. */
export interface Defaults {
  /** For a date with a month but no year. */
  readonly year?: number;
  /** For a date with no offset. Without it, that is in UTC. */
  readonly zone?: TimeZone;
}

/** The lines of a log are written a little out of order. A step back of more than this many ms is the clock's. */
const DISORDER = 60_000;
/** The days of a common year before each month, and before the next year. */
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** The most years from one 29 February to the next. */
const LEAP_GAP = 8;

/** The milliseconds since 1970, or NaN if there is no such date. `lastDate` settles a local time that comes twice. */
export function timeOf(units: Units, { year, zone }: Defaults, lastDate = -Infinity): number {
  if (units.epoch !== undefined) return sinceEpoch(units.epoch, units.millisecond);
  const hasDate = units.month !== undefined || units.dayOfYear !== undefined;
  const known = units.year ?? (hasDate ? year : 1970);
  return known === undefined ? latestTime(units, zone, lastDate) : timeIn(known, units, zone, lastDate);
}

function sinceEpoch(seconds: number, millisecond: number): number {
  const isBefore = seconds < 0 || Object.is(seconds, -0);
  const time = seconds * 1000 + (isBefore ? -millisecond : millisecond);
  return Math.abs(time) <= LAST_INSTANT ? time : NaN;
}

/** A log's clock may be in a zone ahead of ours, so a day from now still counts as past. */
function latestTime(units: Units, zone: TimeZone | undefined, lastDate: number): number {
  const limit = Date.now() + DAY;
  const thisYear = new Date(limit).getUTCFullYear();
  // East of UTC, the next year may have begun.
  for (let year = thisYear + 1; year >= thisYear - LEAP_GAP; year--) {
    const time = timeIn(year, units, zone, lastDate);
    if (time <= limit) return time;
  }
  return NaN;
}

function timeIn(year: number, units: Units, zone: TimeZone | undefined, lastDate: number): number {
  const { minute, second, millisecond } = units;
  const days = (year - 1970) * 365 + leapYearsBefore(year) - leapYearsBefore(1970) + daysInto(year, units);
  // A `Date` has no leap seconds, so second 60 is what follows second 59, even if the offset changes there.
  const leap = second === 60 ? 1000 : 0;
  const local = days * DAY + ((hourOf(units) * 60 + minute) * 60 + second) * 1000 + millisecond - leap;
  return instantOf(local, units, zone, lastDate) + leap;
}

function instantOf(local: number, units: Units, zone: TimeZone | undefined, lastDate: number): number {
  const { zone: offset, zoneName } = units;
  if (offset !== undefined || Number.isNaN(local)) return local - (offset ?? 0) * 1000;
  if (!zone) {
    if (zoneName === undefined) return local;
    throw new RangeError(
      `is in the zone ${zoneName}, which gives no offset; say where that is with the option timeZone`,
    );
  }
  const named = zoneName === undefined ? undefined : instantNamed(zoneName, local, zone);
  if (named !== undefined) return named;
  const earlier = zone.earlier(local);
  return earlier < lastDate - DISORDER ? zone.later(local) : earlier;
}

// `Date.UTC` would not do: it reads years below 100 as the 1900s, and rolls 30 February over into March.
function daysInto(year: number, { month = 1, day, dayOfYear }: Units): number {
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (dayOfYear !== undefined) return dayOfYear <= 365 + leapDay ? dayOfYear - 1 : NaN;
  const start = DAYS_BEFORE[month - 1] + (month > 2 ? leapDay : 0);
  const end = DAYS_BEFORE[month] + (month >= 2 ? leapDay : 0);
  return start + day <= end ? start + day - 1 : NaN;
}

function leapYearsBefore(year: number): number {
  return Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
}

function hourOf({ hour, isPm }: Units): number {
  if (isPm === undefined) return hour;
  if (!isPm) return hour === 12 ? 0 : hour;
  return hour <= 12 ? (hour % 12) + 12 : NaN;
}
