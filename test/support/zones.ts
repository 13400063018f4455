export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** Zones with a year in which they did something hard. */
export const ZONE_YEARS = [
  ['Europe/Oslo', 2024],
  ['America/New_York', 1883], // From an offset with seconds.
  ['America/Sao_Paulo', 2018], // No midnight.
  ['America/Havana', 2023], // Midnight twice.
  ['America/St_Johns', 2006], // Back across midnight, from 00:01.
  ['America/Toronto', 1919], // Forward across midnight, from 23:30.
  ['America/Boa_Vista', 2000], // Two changes in a week.
  ['Australia/Lord_Howe', 2024], // By half an hour.
  ['Asia/Kathmandu', 1985],
  ['Pacific/Apia', 2011], // No 30 December.
  ['Pacific/Kwajalein', 1969], // Back by 23 hours.
  ['Antarctica/Troll', 2024], // By two hours.
];

/** What a zone's clocks show at an instant, as if that were UTC. It asks `Intl` for the fields every time. */
export function clockOf(timeZone) {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  return (instant) => Date.parse(`${format.format(instant).replace(' ', 'T')}Z`) + (((instant % 1000) + 1000) % 1000);
}

/** Each change of offset in a year and the day after it, as `{ at, before, after }`. */
export function changesIn(timeZone, year) {
  const localAt = clockOf(timeZone);
  const offsetAt = (instant) => localAt(instant) - instant;
  const changes = [];
  let after = offsetAt(Date.UTC(year, 0));
  for (let day = Date.UTC(year, 0); day <= Date.UTC(year + 1, 0); day += DAY) {
    const before = after;
    after = offsetAt(day + DAY);
    if (before === after) continue;
    let at = day;
    for (const step of [HOUR, 60_000, 1000]) while (offsetAt(at + step) === before) at += step;
    changes.push({ at: at + 1000, before, after });
  }
  return changes;
}
