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
  zone = 0;
  /** Seconds since 1970, which leave nothing but the fraction to say. */
  epoch: number | undefined = undefined;
}

const DAY = 86_400_000;
/** The days of a common year before each month, and before the next year. */
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
/** The most years from one 29 February to the next. */
const LEAP_GAP = 8;
/** The furthest from 1970 that a `Date` reaches. */
const LAST_TIME = 8.64e15;

/** The milliseconds since 1970, or NaN if there is no such date. `year` is for a date with a month but no year. */
export function timeOf(units: Units, year: number | undefined): number {
  if (units.epoch !== undefined) return sinceEpoch(units.epoch, units.millisecond);
  if (units.year !== undefined) return timeIn(units.year, units);
  if (units.month === undefined && units.dayOfYear === undefined) return timeIn(1970, units);
  return year === undefined ? latestTime(units) : timeIn(year, units);
}

function sinceEpoch(seconds: number, millisecond: number): number {
  const isBefore = seconds < 0 || Object.is(seconds, -0);
  const time = seconds * 1000 + (isBefore ? -millisecond : millisecond);
  return Math.abs(time) <= LAST_TIME ? time : NaN;
}

/** A log's clock may be in a zone ahead of ours, so a day from now still counts as past. */
function latestTime(units: Units): number {
  const limit = Date.now() + DAY;
  const thisYear = new Date(limit).getUTCFullYear();
  // East of UTC, the next year may have begun.
  for (let year = thisYear + 1; year >= thisYear - LEAP_GAP; year--) {
    const time = timeIn(year, units);
    if (time <= limit) return time;
  }
  return NaN;
}

/** Second 60 runs over into the next minute, since a `Date` has no leap seconds. */
function timeIn(year: number, units: Units): number {
  const { minute, second, zone, millisecond } = units;
  const days = (year - 1970) * 365 + leapYearsBefore(year) - leapYearsBefore(1970) + daysInto(year, units);
  return days * DAY + ((hourOf(units) * 60 + minute) * 60 + second - zone) * 1000 + millisecond;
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
