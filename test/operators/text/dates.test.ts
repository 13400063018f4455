import fc from 'fast-check';
import * as k from '../../../src/index.js';
import { holds, run } from '../../support/run.js';

/** The date at the start of a line, which must leave the rest of the line alone. */
function dateIn(type, text, options) {
  const [{ at, rest }] = run([`${text} x y`], k.parse(`{at:${type}} {rest}`, { unmatched: 'error', ...options }));
  expect(rest).toBe('x y');
  return at;
}

test.each([
  ['ti', '2024-03-02 10:00:00,123', '2024-03-02T10:00:00.123Z'],
  ['ti', '2024-03-02 10:00:00,5+01:00', '2024-03-02T09:00:00.500Z'],
  ['ti', '2024-03-02 10:00:00+02', '2024-03-02T08:00Z'],
  ['ti', '2024-03-02T10:00-03', '2024-03-02T13:00Z'],
  ['ti', '2024-03-02 10:00:00.123456789-03', '2024-03-02T13:00:00.123Z'],
  ['ti', '2024-03-02T10:00:00+0530', '2024-03-02T04:30Z'],
  ['ti', '0001-01-01', '0001-01-01T00:00Z'],
  ['tc', 'Sun Dec  4 17:05:48 2005', '2005-12-04T17:05:48Z'],
  ['te', 'Mon, 20 Jan 2020 10:21:36 +1000', '2020-01-20T00:21:36Z'],
  ['te', '20 jan 2020 10:21 -0100', '2020-01-20T11:21Z'],
  ['tg', '2/1/2020', '2020-01-02T00:00Z'],
  ['tg', '2-March-2020 12:05 AM +1:00', '2020-03-01T23:05Z'],
  ['tg', '2/1/2020 10:21:36,25', '2020-01-02T10:21:36.250Z'],
  ['tg', '2/1/2020 10:21:36+02', '2020-01-02T08:21:36Z'],
  ['ta', '2/1/2020 12:21:36 PM', '2020-02-01T12:21:36Z'],
  ['ta', 'Feb/1/2020 1:21pm', '2020-02-01T13:21Z'],
  ['%Y-%m-%d %H:%M:%S,%f', '2024-03-02 10:00:00,12', '2024-03-02T10:00:00.120Z'],
  ['%d.%m.%y', '2.3.68', '2068-03-02T00:00Z'],
  ['%d.%m.%y', '02.03.69', '1969-03-02T00:00Z'],
  ['%A, %B %e %Y', 'saturday, MARCH  2 2024', '2024-03-02T00:00Z'],
  ['%Y/%m/%e', '2024/03/ 2', '2024-03-02T00:00Z'],
  ['%Y %j', '2024 \t 366', '2024-12-31T00:00Z'],
  ['%Y\t%m', '2024  03', '2024-03-01T00:00Z'],
  ['%Y%m%d', '2024131', '2024-01-31T00:00Z'],
  ['%H%M', '930', '1970-01-01T09:30Z'],
  ['%I:%M %p', '12:30 am', '1970-01-01T00:30Z'],
  ['%I:%M %p', '12:30 PM', '1970-01-01T12:30Z'],
  ['%H:%M %p', '03:30 PM', '1970-01-01T03:30Z'],
  ['%H:%M%z', '10:00Z', '1970-01-01T10:00Z'],
  ['%H:%M%z', '10:00-03', '1970-01-01T13:00Z'],
  ['%H:%M%z', '10:00+00:19:32', '1970-01-01T09:40:28Z'],
  ['%Y%%', '2024%', '2024-01-01T00:00Z'],
  ['%s', '1700000000', '2023-11-14T22:13:20Z'],
  ['%s.%f', '1700000000.25', '2023-11-14T22:13:20.250Z'],
  ['%s.%f', '-0.25', '1969-12-31T23:59:59.750Z'],
  ['%s %z', '1700000000 +0100', '2023-11-14T22:13:20Z'],
])('%j reads %j', (type, text, expected) => expect(dateIn(type, text)).toEqual(new Date(expected)));

test.each([
  ['ti', '2016-12-31T23:59:60Z'],
  ['th', '01/Jan/2017:00:59:60 +0100'],
  ['ts', 'Dec 31 23:59:60'],
  ['tc', 'Sat Dec 31 23:59:60 2016'],
  ['te', '31 Dec 2016 23:59:60 +0000'],
  ['tg', '31/12/2016 23:59:60'],
  ['ta', '12/31/2016 11:59:60 PM'],
  ['%y%m%d%H%M%S', '161231235960'],
])('in %s, second 60 is the start of the next minute', (type, text) =>
  expect(dateIn(type, text, { year: 2016 })).toEqual(new Date('2017-01-01T00:00Z')),
);

test.each([
  ['ti', '2023-02-29'],
  ['ti', '1900-02-29'],
  ['ti', '2024-13-01'],
  ['ti', '2024-03-02 24:00'],
  ['ti', '2024-03-02 10:00:61'],
  ['ti', '2024-03-02 10:00:00+24'],
  ['ts', 'Feb 30 10:00:00'],
  ['tg', '1/13/2020'],
  ['ta', '1/1/2020 13:00 PM'],
  ['%Y-%m-%d', '2024-04-31'],
  ['%Y%m%d', '20240001'],
  ['%Y %j', '2023 366'],
  ['%I %p', '13 PM'],
  ['%s', '99999999999999'],
])('%s refuses %s, and names the field', (type, text) =>
  expect(() => dateIn(type, text)).toThrow(`parse: field "at" at index 0: "${text}" is not a real date`),
);

test.each([
  ['{at:ti},{rest}', '2024-03-02 10:00:00,12,x', '12,x'],
  ['{at:ti}-{rest}', '2024-03-02 10:00:00-12-x', '12-x'],
  ['{at:ti}+{rest}', '2024-03-02 10:00:00+12+x', '12+x'],
  ['{at:ti}-{rest}', '2024-03-02 12:00:00+02-x', 'x'],
  ['{at:ti} {rest}', '2024-03-02 10:00:00 -12 dBm', '-12 dBm'],
])('%s leaves what is no part of the time in %s', (template, line, rest) =>
  expect(run([line], k.parse(template))).toEqual([{ at: new Date('2024-03-02T10:00Z'), rest }]),
);

test.each([
  ['tg', '2/1/2020 12:30:00 amavis[7]: up', '2020-01-02T12:30Z'],
  ['ta', '2/1/2020 10:00:00 pm2 restarted', '2020-02-01T10:00Z'],
  ['ta', '2/1/2020 PMTU changed', '2020-02-01T00:00Z'],
  ['ta', '2/1/2020 10:00:00 pm, up', '2020-02-01T22:00Z'],
  ['tg', '2/1/2020 12:30 AM', '2020-01-02T00:30Z'],
])('a search for %s takes only a whole word for AM or PM in %j', (type, line, expected) => {
  // A line this long goes to the machine.
  const lines = [line, ' '.repeat(100_000) + line];
  const at = new Date(expected);
  expect(run(lines, k.parse(`{at:${type}}`, { search: true }))).toEqual([{ at }, { at }]);
});

describe('a date with no year', () => {
  afterEach(() => jest.restoreAllMocks());

  test.each([
    ['2025-01-01T00:10Z', 'ts', 'Dec 31 23:59:00', '2024-12-31T23:59Z'],
    ['2025-01-01T00:10Z', 'ts', 'Jan  1 00:05:00', '2025-01-01T00:05Z'],
    ['2024-12-31T20:00Z', 'ts', 'Jan  1 05:00:00', '2025-01-01T05:00Z'],
    ['2025-06-01T12:00Z', 'ts', 'Jun  2 12:00:00', '2025-06-02T12:00Z'],
    ['2025-06-01T12:00Z', 'ts', 'Jun  2 12:00:01', '2024-06-02T12:00:01Z'],
    ['2027-06-01T12:00Z', '%m-%d', '02-29', '2024-02-29T00:00Z'],
    ['2104-02-01T00:00Z', '%m-%d', '02-29', '2096-02-29T00:00Z'],
    ['2026-06-01T12:00Z', '%j', '366', '2024-12-31T00:00Z'],
    ['2025-06-01T12:00Z', '%H:%M', '10:00', '1970-01-01T10:00Z'],
  ])('at %s, %s reads %s as %s', (now, type, text, expected) => {
    jest.spyOn(Date, 'now').mockReturnValue(Date.parse(now));
    expect(dateIn(type, text)).toEqual(new Date(expected));
  });

  test('takes the option, which no other date heeds', () => {
    const dates = [
      dateIn('%b', 'Jul', { year: 99 }),
      dateIn('%y', '24', { year: 99 }),
      dateIn('%H', '1', { year: 99 }),
    ];
    expect(dates).toEqual(['0099-07-01T00:00Z', '2024-01-01T00:00Z', '1970-01-01T01:00Z'].map((iso) => new Date(iso)));
    expect(() => dateIn('%m-%d', '02-29', { year: 2023 })).toThrow('is not a real date');
  });
});

test('every type reads back a date that the platform wrote', () =>
  holds(fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }), (date) => {
    date.setUTCMilliseconds(0);
    const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
    const american = date.toLocaleString('en-US', { timeZone: 'UTC' }).replace(',', '');
    const written = {
      ti: date.toISOString(),
      th: `${day}/${month}/${year}:${time} +0000`,
      ts: `${month} ${day} ${time}`,
      tc: `${weekday} ${month} ${day} ${time} ${year}`,
      te: `${weekday}, ${day} ${month} ${year} ${time} -0000`,
      tg: `${day}-${month}-${year} ${time}`,
      ta: american,
      '%m/%d/%Y %I:%M:%S %p': american,
      '%a, %d %b %Y %H:%M:%S GMT': date.toUTCString(),
      '%s': date.getTime() / 1000,
    };
    for (const [type, text] of Object.entries(written)) expect(dateIn(type, text, { year: +year })).toEqual(date);
  }));
