import { identity } from 'rxjs';
import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';
import { changesIn, clockOf, DAY, HOUR, ZONE_YEARS } from '../../support/zones.js';

const iso = (time) => new Date(time).toISOString().replace(':00.000Z', '');
const windows = (texts, options) =>
  run(texts, k.perWindow({ timestamp: Date.parse, ...options }, k.size())).map(
    ({ start, end, value }) => `${iso(start)} ${iso(end)} ${value}`,
  );

test.each([
  ['day', 'Europe/Berlin', '2024-03-31T12:00Z', '2024-03-30T23:00 2024-03-31T22:00'],
  ['day', 'Europe/Berlin', '2024-10-27T22:59Z', '2024-10-26T22:00 2024-10-27T23:00'],
  ['day', 'America/Sao_Paulo', '2018-11-04T03:00Z', '2018-11-04T03:00 2018-11-05T02:00'],
  ['day', 'Australia/Lord_Howe', '2024-10-06T00:00Z', '2024-10-05T13:30 2024-10-06T13:00'],
  ['day', undefined, '1969-12-31T23:59Z', '1969-12-31T00:00 1970-01-01T00:00'],
  ['week', undefined, '2024-03-03T23:59Z', '2024-02-26T00:00 2024-03-04T00:00'],
  ['week', 'Asia/Tokyo', '2024-03-03T15:00Z', '2024-03-03T15:00 2024-03-10T15:00'],
  ['month', 'America/New_York', '2024-04-01T03:59Z', '2024-03-01T05:00 2024-04-01T04:00'],
  ['month', undefined, '0050-02-10T00:00Z', '0050-02-01T00:00 0050-03-01T00:00'],
  ['year', 'Pacific/Auckland', '2023-12-31T11:00Z', '2023-12-31T11:00 2024-12-31T11:00'],
])('the %s in %s that has %s', (calendar, timeZone, text, bounds) => {
  expect(windows([text], { calendar, timeZone })).toEqual([`${bounds} 1`]);
});

test('a date that is skipped has no window, and is not one of the empty ones', () => {
  expect(
    windows(['2011-12-29T12:00Z', '2012-02-01T12:00Z'], { calendar: 'day', timeZone: 'Pacific/Apia', empty: 1 }),
  ).toEqual([
    '2011-12-29T10:00 2011-12-30T10:00 1',
    '2011-12-30T10:00 2011-12-31T10:00 0',
    '2012-02-01T10:00 2012-02-02T10:00 1',
  ]);
});

test.each(ZONE_YEARS)('around the changes of %s in %d, a day begins when its date is first shown', (timeZone, year) => {
  const localAt = clockOf(timeZone);
  const dateAt = (instant) => Math.floor(localAt(instant) / DAY);
  for (const { at } of changesIn(timeZone, year)) {
    const times = Array.from({ length: 200 }, (_, n) => at + ((n - 100) * HOUR) / 2);
    const days = run(times, k.perWindow({ calendar: 'day', timeZone, timestamp: identity }, k.minmax()));
    expect(days.slice(1).map(({ start }) => start)).toEqual(days.slice(0, -1).map(({ end }) => end));
    for (const { start, end, value } of days) {
      expect([start <= value.min, value.max < end, dateAt(start - 1) < dateAt(start)]).toEqual([true, true, true]);
      expect(times.filter((time) => time < start && dateAt(time) >= dateAt(start))).toEqual([]);
      expect(times.filter((time) => time < end && dateAt(time) > dateAt(start))).toEqual([]);
    }
  }
});

test('a timestamp that no date has is an error', () => {
  expect(() => run([1.7e18], k.perWindow({ calendar: 'day', timestamp: identity }, k.size()))).toThrow(
    new RangeError('perWindow: a timestamp of 1700000000000000000 ms is beyond the calendar'),
  );
});

test.each([
  [{ calendar: 'day', timeZone: 'Mars/Base' }, RangeError, 'timeZone must be an IANA time zone'],
  [{ calendar: 'day', timeZone: 1 }, TypeError, 'timeZone must be a string'],
  [{ calendar: 'hour' }, RangeError, 'calendar must be "day" or'],
  [{ calendar: 'day', time: 5 }, TypeError, 'give calendar or time, not both'],
  [{ calendar: 'day', every: 5 }, TypeError, 'give calendar or every, not both'],
  [{ calendar: 'day', offset: 0 }, TypeError, 'give calendar or offset, not both'],
  [{ time: 5, timeZone: 'UTC' }, TypeError, 'timeZone needs calendar'],
  [{ timeZone: 'UTC' }, TypeError, 'timeZone needs calendar'],
  [{ time: 5, empty: 1.5 }, RangeError, 'empty must be a whole number'],
  [{ time: 5, empty: true }, TypeError, 'empty must be a whole number'],
  [{ time: 5, early: -1 }, RangeError, 'early must be a number from 0'],
  [{ time: 5, checkpoint: { format: 1 } }, TypeError, 'checkpoint must be what checkpoint() gives'],
])('%j is refused', (options, Kind, message) => {
  expect(() => k.perWindow(options, k.size())).toThrow(Kind);
  expect(() => k.perWindow(options, k.size())).toThrow(`perWindow: ${message}`);
});
